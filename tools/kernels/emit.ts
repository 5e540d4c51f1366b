import { ASSERT, type Block, isLoop, type Loop, type Node, stepsWithin } from './graph.js';

/**
 * Within a basic block V8 computes breadth first, so a kernel with many results, such as a Jacobian, would keep them
 * all half done and spill every register. A branch that is never taken, after so many stores, makes it finish each group.
 */
const STORES_A_BLOCK = 8;

/** A load from beyond any memory. `unreachable` would be a way out of the loop, past which V8 hoists no constant. */
const TRAP = '(drop (i32.load (i32.const -1)))';

/** The nodes and loops that some store or assertion depends on. */
function findLive(root: Block): Set<Node | Loop> {
  const steps = stepsWithin(root);
  const needs = new Map<Node | Block, (Node | Loop)[]>();
  for (const loop of steps.filter(isLoop)) {
    needs.set(loop.body, [loop]);
    for (const { variable, first, next } of loop.carried) needs.set(variable, [loop, first, next]);
  }
  const live = new Set(steps.filter((step) => !isLoop(step) && !step.type));
  const keep = (step: Node | Loop): void => void live.add(step);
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

function prune(block: Block, live: Set<Node | Loop>): void {
  block.steps = block.steps.filter((step) => live.has(step));
  for (const loop of block.steps.filter(isLoop)) {
    loop.carried = loop.carried.filter(({ variable }) => live.has(variable));
    prune(loop.body, live);
  }
}

/** For each node, the blocks that need its value, once for each use. */
function findUses(root: Block): Map<Node, Block[]> {
  const uses = new Map<Node, Block[]>();
  const use = (node: Node, block: Block): void => void (uses.get(node)?.push(block) ?? uses.set(node, [block]));
  for (const step of stepsWithin(root)) {
    if (!isLoop(step)) step.operands.forEach((operand) => use(operand, step.block));
    else {
      use(step.limit, step.body);
      for (const { first, next } of step.carried) {
        use(first, step.body.parent!);
        use(next, step.body);
      }
    }
  }
  return uses;
}

/**
 * The WebAssembly text of a module whose one function, `run`, takes `parameters` and does what `root` records. It also
 * exports a marker `writes:NAME` for each array that it writes, by which the engine refuses arrays that alias.
 */
export function emit(parameters: Node[], root: Block, written: string[]): string {
  prune(root, findLive(root));
  const uses = findUses(root);
  const locals = new Map<string, string>();
  const lines: string[] = [];

  const isInline = (node: Node): boolean =>
    node.pure && uses.get(node)!.length === 1 && uses.get(node)![0] === node.block;
  const compute = (node: Node): string =>
    `(${node.operands.reduce((text, operand) => `${text} ${value(operand)}`, node.instruction)})`;
  const value = (node: Node): string => (isInline(node) ? compute(node) : `(local.get $v${node.id})`);
  const assign = (name: string, type: string, text: string): void => {
    locals.set(name, type);
    lines.push(`(local.set $${name} ${text})`);
  };

  const writeLoop = ({ carried, counter, limit, body }: Loop): void => {
    for (const { variable, first } of carried) assign(`v${variable.id}`, variable.type!, value(first));
    const test = `(i32.lt_s (local.get $v${counter.id}) ${value(limit)})`;
    lines.push(`(if ${test} (then (loop $loop${counter.id}`);
    writeBlock(body);
    for (const { variable, next } of carried) assign(`next${variable.id}`, variable.type!, value(next));
    for (const { variable } of carried) assign(`v${variable.id}`, variable.type!, `(local.get $next${variable.id})`);
    lines.push(`(br_if $loop${counter.id} ${test}))))`);
  };

  const trapUnless = (condition: string): void => void lines.push(`(if (i32.eqz ${condition}) (then ${TRAP}))`);

  let stores = 0;
  const writeStore = (store: Node): void => {
    lines.push(compute(store));
    if (++stores % STORES_A_BLOCK === 0) trapUnless(`(local.get $v${parameters[0].id})`);
  };

  const writeBlock = (block: Block): void => {
    for (const step of block.steps) {
      if (isLoop(step)) writeLoop(step);
      else if (step.instruction === ASSERT) trapUnless(value(step.operands[0]));
      else if (!step.type) writeStore(step);
      else if (!isInline(step)) assign(`v${step.id}`, step.type, compute(step));
    }
  };
  writeBlock(root);

  const text = [
    '(module (import "env" "memory" (memory 1 65536 shared))',
    ...written.map((name) => `(global (export "writes:${name}") i32 (i32.const 0))`),
    `(func (export "run") ${parameters.map(({ id }) => `(param $v${id} i32)`).join(' ')}`,
    ...[...locals].map(([name, type]) => `(local $${name} ${type})`),
    ...lines,
    '))',
  ].join('\n');

  // Names are renumbered so that a kernel's text, and with it the build's cache, depends on that kernel alone.
  const names = new Map<string, string>();
  return text.replace(/\$\w+/g, (name) => names.get(name) ?? names.set(name, `$${names.size}`).get(name)!);
}
