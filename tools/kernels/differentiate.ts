import { changeName } from '../../src/compute/kernel.js';
import { type Block, i32, isLoop, type Loop, loop, type Node, pure, stepsWithin } from './graph.js';
import { type Access, accesses, type TracedArray } from './memory.js';
import { isStepwise, op, type Partial, partialsOf, scales, selects } from './partials.js';
import { Index, lanesOf, Real } from './values.js';

/**
 * Algorithmic differentiation of a kernel's record, forward and reverse (Griewank and Walther 2008). The record is
 * played again with its stores left out, so a derived kernel needs the arrays as the original left them.
 */

interface Arguments {
  parameters: Node[];
  arrays: Record<string, TracedArray>;
  reals: Record<string, Real>;
}

/** Records the tangent or the adjoint of `original`. What varies is whatever has a change among the `derived` arguments. */
export function differentiate(
  form: 'tangent' | 'adjoint',
  original: Arguments & { root: Block },
  derived: Arguments,
): void {
  const replay = new Replay(original, derived);
  if (form === 'tangent') forward(replay, original.root, replay.seeds);
  else reverse(replay, original.root, new Map());
}

/** The original's nodes, as they are computed again in the derived kernel. */
class Replay {
  /** The changes of the real arguments that vary. */
  readonly seeds = new Map<Node, Node>();
  /** The nodes that depend on something that varies. */
  readonly active = new Set<Node>();
  private readonly copies = new Map<Node, Node>();

  constructor(
    original: Arguments & { root: Block },
    private readonly derived: Arguments,
  ) {
    original.parameters.forEach((node, k) => this.copies.set(node, derived.parameters[k]));
    for (const [name, { node }] of Object.entries(original.reals)) {
      const change = derived.reals[changeName(name)];
      if (change) this.seeds.set(node, change.node);
    }
    this.findActive(stepsWithin(original.root));
  }

  value(node: Node): Node {
    return this.copies.get(node)!;
  }

  index({ index }: Access): Index {
    return new Index(
      index.lanes.map((lane) => this.value(lane)),
      index.offset,
    );
  }

  /** The array that holds the changes of the one accessed, if that varies. */
  changes({ array, stored }: Access): TracedArray | undefined {
    const changes = this.derived.arrays[changeName(array.name)];
    if (!changes && stored && this.active.has(stored)) throw new TypeError(`${array.name} varies, and has no change`);
    return changes;
  }

  /** Computes a node again. Nothing is stored meanwhile, so even a load may be shared and moved. */
  copy(node: Node): void {
    if (!node.type) return;
    this.copies.set(node, pure(node.instruction, node.type, ...node.operands.map((operand) => this.value(operand))));
  }

  /** Records a loop again, with `extra` values carried besides, and gives those as they end. */
  loop({ carried, limit }: Loop, extra: Node[], pass: (extra: Node[]) => Node[]): Node[] {
    const first = [...carried.map((each) => this.value(each.first)), ...extra];
    const last = loop(first, this.value(limit), (variables) => {
      carried.forEach(({ variable }, k) => this.copies.set(variable, variables[k]));
      const next = pass(variables.slice(carried.length));
      return [...carried.map((each) => this.value(each.next)), ...next];
    });
    return last.slice(carried.length);
  }

  /** Computes a whole block again. */
  block({ steps }: Block): void {
    for (const step of steps) {
      if (isLoop(step)) this.loop(step, [], () => (this.block(step.body), []));
      else this.copy(step);
    }
  }

  /** The operands of a node that vary, each with its partial derivative. */
  partials(node: Node): [operand: Node, partial: Partial][] {
    const operands = node.operands.map((operand) => this.value(operand));
    return partialsOf(node.instruction, operands, this.value(node))
      .map((partial, k): [Node, Partial] => [node.operands[k], partial])
      .filter(([operand]) => this.active.has(operand));
  }

  private findActive(steps: (Node | Loop)[]): void {
    const { active } = this;
    const varies = (node: Node): boolean => {
      const access = accesses.get(node);
      if (access) return !access.stored && this.changes(access) !== undefined;
      return this.seeds.has(node) || (!isStepwise(node) && node.operands.some((operand) => active.has(operand)));
    };
    for (let before = -1; active.size > before;) {
      before = active.size;
      for (const step of steps) {
        if (!isLoop(step)) {
          if (step.type && varies(step)) active.add(step);
          continue;
        }
        for (const { variable, first, next } of step.carried)
          if (active.has(first) || active.has(next)) active.add(variable);
      }
    }
  }
}

const plus = (a: Node, b: Node): Node => op('f64x2.add', a, b);

/** Carries changes from a block's loads to its stores. `tangents` holds the change of each active node. */
function forward(replay: Replay, block: Block, tangents: Map<Node, Node>): void {
  const tangentOf = (node: Node): Node => tangents.get(node) ?? lanesOf(0);
  for (const step of block.steps) {
    if (isLoop(step)) {
      const varying = step.carried.filter(({ variable }) => replay.active.has(variable));
      const firsts = varying.map(({ first }) => tangentOf(first));
      replay.loop(step, firsts, (carried) => {
        varying.forEach(({ variable }, k) => tangents.set(variable, carried[k]));
        forward(replay, step.body, tangents);
        return varying.map(({ next }) => tangentOf(next));
      });
      continue;
    }
    replay.copy(step);
    const access = accesses.get(step);
    if (access?.stored) replay.changes(access)?.store(replay.index(access), new Real(tangentOf(access.stored)));
    else if (!replay.active.has(step) || replay.seeds.has(step)) continue;
    else if (access) tangents.set(step, lanesOf(replay.changes(access)!.load(replay.index(access))));
    else {
      const terms = replay.partials(step).map(([operand, partial]) => partial(tangentOf(operand)));
      tangents.set(step, terms.reduce(plus));
    }
  }
}

/** The weight that the outputs give to a node. It is `optional` if every way to them lies through a selection. */
interface Adjoint {
  weight: Node;
  optional: boolean;
}

type Adjoints = Map<Node, Adjoint>;

function credit(adjoints: Adjoints, node: Node, { weight, optional }: Adjoint): void {
  const earlier = adjoints.get(node);
  adjoints.set(node, {
    weight: earlier ? plus(earlier.weight, weight) : weight,
    optional: optional && (earlier?.optional ?? true),
  });
}

/** Carries weights from a block's stores back to its loads, and leaves in `adjoints` those of nodes outside it. */
function reverse(replay: Replay, block: Block, adjoints: Adjoints): void {
  replay.block(block);
  for (const step of block.steps.toReversed()) {
    if (isLoop(step)) {
      reverseLoop(replay, step, adjoints);
      continue;
    }
    const [access, adjoint] = [accesses.get(step), adjoints.get(step)];
    if (access?.stored) {
      const weights = replay.changes(access);
      if (!weights || !replay.active.has(access.stored)) continue;
      credit(adjoints, access.stored, { weight: loadOnce(weights, replay.index(access)), optional: false });
    } else if (!adjoint) continue;
    else if (access) replay.changes(access)!.accumulate(replay.index(access), adjoint.weight);
    else {
      // A value that was not selected has no weight, but its partials may be infinite or no numbers.
      const used = adjoint.optional && scales(step) && op('f64x2.ne', adjoint.weight, lanesOf(0));
      for (const [operand, partial] of replay.partials(step)) {
        const weight = used ? op('v128.and', partial(adjoint.weight), used) : partial(adjoint.weight);
        credit(adjoints, operand, { weight, optional: adjoint.optional || selects(step) });
      }
    }
  }
}

/** Two lanes that stored to one place did so once, so only the first takes its weight. */
function loadOnce(weights: TracedArray, index: Index): Node {
  const apart = pure('i32.ne', 'i32', index.lanes[0], index.lanes.at(-1)!);
  return op('f64x2.mul', lanesOf(weights.load(index)), lanesOf(new Index([i32(1), apart])));
}

/** Every term of a sum has the weight of the whole, so the passes of a loop that only sums may be reversed in any order. */
function reverseLoop(replay: Replay, step: Loop, adjoints: Adjoints): void {
  const inside = stepsWithin(step.body);
  const own = new Set(
    [step, ...inside].flatMap((each) => (isLoop(each) ? each.carried.map(({ variable }) => variable) : [each])),
  );
  const used = inside.flatMap((each) => (isLoop(each) ? each.carried.map(({ first }) => first) : [...each.operands]));
  const sums = step.carried.filter(({ variable }) => adjoints.has(variable));
  for (const { variable, next } of step.carried.filter((each) => replay.active.has(each.variable))) {
    const uses = used.filter((node) => node === variable).length;
    const isSum =
      next === variable
        ? uses === 0
        : uses === 1 && next.instruction === 'f64x2.add' && next.operands.includes(variable) && !used.includes(next);
    if (!isSum) throw new TypeError('only a loop that sums has an adjoint');
  }

  const outside = [...new Set(used)].filter((node) => replay.active.has(node) && !own.has(node));
  const optional = outside.map(() => true);
  const totals = replay.loop(
    step,
    outside.map(() => lanesOf(0)),
    (running) => {
      const inner: Adjoints = new Map(sums.map(({ variable, next }) => [next, adjoints.get(variable)!]));
      reverse(replay, step.body, inner);
      outside.forEach((node, k) => (optional[k] = inner.get(node)?.optional ?? true));
      return outside.map((node, k) => (inner.has(node) ? plus(running[k], inner.get(node)!.weight) : running[k]));
    },
  );
  outside.forEach((node, k) => credit(adjoints, node, { weight: totals[k], optional: optional[k] }));
  for (const { variable, first } of sums)
    if (replay.active.has(first)) credit(adjoints, first, adjoints.get(variable)!);
}
