import { ANCHOR, ASSERT, type Block, isLoop, type Loop, type Node, type Step, stepsWithin } from './graph.js';
import { pairAccesses } from './pairs.js';
import { schedule } from './schedule.js';

/** A load from beyond any memory. `unreachable` would be a way out of the loop, past which V8 hoists no constant. */
const TRAP = '(drop (i32.load (i32.const -1)))';

/** The nodes and loops that some store or assertion depends on. */
function findLive(root: Block): Set<Step> {
  const steps = stepsWithin(root);
  const needs = new Map<Node | Block, Step[]>();
  for (const loop of steps.filter(isLoop)) {
    needs.set(loop.body, [loop]);
    for (const { variable, first, next } of loop.carried) needs.set(variable, [loop, first, next]);
  }
  const live = new Set(steps.filter((step) => !isLoop(step) && !step.type));
  const keep = (step: Step): void => void live.add(step);
  for (const step of live) {
    if (isLoop(step)) live.add(step.counter).add(step.limit);
    else {
      step.operands.forEach(keep);
      needs.get(step)?.forEach(keep);
      needs.get(step.block)?.forEach(keep);
    }
  }
  return live;
}

/** Drops the steps that nothing depends on. */
export function prune(block: Block, live = findLive(block)): void {
  block.steps = block.steps.filter((step) => live.has(step));
  for (const loop of block.steps.filter(isLoop)) {
    loop.carried = loop.carried.filter(({ variable }) => live.has(variable));
    prune(loop.body, live);
  }
}

/** The nodes that need a local: those used twice, or in another block than their own. */
function findShared(root: Block): Set<Node> {
  const [used, shared] = [new Set<Node>(), new Set<Node>()];
  const use = (node: Node, block: Block): void =>
    void (node.block !== block || used.has(node) ? shared : used).add(node);
  for (const step of stepsWithin(root)) {
    if (!isLoop(step)) for (const operand of step.operands) use(operand, step.block);
    else {
      use(step.limit, step.body);
      for (const { first, next } of step.carried) {
        use(first, step.body.parent!);
        use(next, step.body);
      }
    }
  }
  return shared;
}

/** A kernel in two forms: with the multiply-adds of relaxed SIMD, and without them, for browsers that have none. */
export type Forms<Code> = Record<'fused' | 'unfused', Code>;

/**
 * The WebAssembly text of a module whose one function, `run`, takes `parameters` and does what `root` records. It also
 * exports a marker `writes:NAME` for each array that it writes, by which the engine refuses arrays that alias.
 */
export function emit(parameters: Node[], root: Block, written: string[]): Forms<string> {
  prune(root);
  pairAccesses(root);
  prune(root);
  schedule(root);
  const shared = findShared(root);
  const isInline = (node: Node): boolean => node.pure && !shared.has(node);
  return {
    fused: moduleText(parameters, root, written, isInline, (node) => multiplyAdd(node, isInline) ?? node),
    unfused: moduleText(parameters, root, written, isInline, (node) => node),
  };
}

type Operation = Pick<Node, 'instruction' | 'operands'>;

/** A sum as one instruction, if a term of it is a product that nothing else needs. */
function multiplyAdd(
  { instruction, operands: [a, b] }: Node,
  isInline: (node: Node) => boolean,
): Operation | undefined {
  const [, reals, sum] = /^(f\w+)\.(add|sub)$/.exec(instruction) ?? [];
  const product =
    sum &&
    (sum === 'add' ? [b, a] : [b]).find((term) => term.instruction === `${reals}.mul` && !term.fixed && isInline(term));
  if (!product) return undefined;
  return {
    instruction: `${reals}.relaxed_${sum === 'add' ? 'madd' : 'nmadd'}`,
    operands: [...product.operands, product === a ? b : a],
  };
}

function moduleText(
  parameters: Node[],
  root: Block,
  written: string[],
  isInline: (node: Node) => boolean,
  operationOf: (node: Node) => Operation,
): string {
  const numbers = new Map(parameters.map((node, number) => [node, number]));
  const localTypes: string[] = [];
  const lines: string[] = [];

  const compute = (node: Node): string => {
    const { instruction, operands } = operationOf(node);
    return `(${operands.reduce((text, operand) => `${text} ${value(operand)}`, instruction)})`;
  };
  const value = (node: Node): string => (isInline(node) ? compute(node) : `(local.get ${numbers.get(node)})`);
  /** Sets a new local, and gives its number. */
  const declare = (type: string, text: string): number => {
    const number = parameters.length + localTypes.push(type) - 1;
    lines.push(`(local.set ${number} ${text})`);
    return number;
  };

  const writeLoop = ({ carried, counter, limit, body, entered }: Loop): void => {
    for (const { variable, first } of carried) numbers.set(variable, declare(variable.type!, value(first)));
    const test = `(i32.lt_s ${value(counter)} ${value(limit)})`;
    lines.push(`(if ${entered ? '(i32.const 1)' : test} (then (loop`);
    writeBlock(body);
    const nexts = carried.map(({ variable, next }) => declare(variable.type!, value(next)));
    carried.forEach(({ variable }, k) => lines.push(`(local.set ${numbers.get(variable)} (local.get ${nexts[k]}))`));
    lines.push(`(br_if 0 ${test}))))`);
  };

  const unless = (condition: string, action: string): void =>
    void lines.push(`(if (i32.eqz ${condition}) (then ${action}))`);

  /** The address of the arguments is never zero, but V8 must have the values ready in case. */
  const writeAnchor = ({ operands }: Node): void => {
    const all = operands.reduce((text, node) => `(v128.or ${text} ${value(node)})`, '(v128.const i64x2 0 0)');
    unless(value(parameters[0]), `(v128.store (i32.const -1) ${all})`);
  };

  const writeBlock = (block: Block): void => {
    for (const step of block.steps) {
      if (isLoop(step)) writeLoop(step);
      else if (step.instruction === ASSERT) unless(value(step.operands[0]), TRAP);
      else if (step.instruction === ANCHOR) writeAnchor(step);
      else if (!step.type) lines.push(compute(step));
      else if (!isInline(step)) numbers.set(step, declare(step.type, compute(step)));
    }
  };
  writeBlock(root);

  return [
    '(module (import "env" "memory" (memory 1 65536 shared))',
    ...written.map((name) => `(global (export "writes:${name}") i32 (i32.const 0))`),
    `(func (export "run") (param ${parameters.map(({ type }) => type).join(' ')}) (local ${localTypes.join(' ')})`,
    lines.join('\n'),
    '))',
  ].join('\n');
}
