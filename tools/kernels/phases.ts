import { SCRATCH_BYTES } from '../../src/compute/kernel.js';
import { type Block, effect, i32, isLoop, loop, type Node, operandsOf, pure, resultsOf, type Step } from './graph.js';
import { precision } from './precision.js';
import { isLoad, orderOfWork } from './schedule.js';

/**
 * Loop fission. A flux is one long chain of roots and quotients, each waiting for the last, and too long for the
 * processor to see the next face beyond it. So it is cut into phases, each a short loop over a few dozen indices, in which
 * several passes are under way at once. What a later phase needs lies meanwhile in scratch memory.
 */

const STEPS_A_PHASE = 40;
const MOST_PASSES = 32;
const REGISTER_BYTES = 16;

export function phasesOf(pass: Block): Step[][] {
  const work = orderOfWork(pass);
  const size = work.length / Math.max(Math.round(work.length / STEPS_A_PHASE), 1);
  const phases: Step[][] = [[]];
  work.forEach((step, k) => {
    if (k >= phases.length * size && !isLoad(work[k - 1])) phases.push([]);
    phases.at(-1)!.push(step);
  });
  return phases;
}

/** The place in a pass's scratch of each value that outlives its phase. */
function offsetsOf(phases: Step[][]): Map<Node, number> {
  const offsets = new Map<Node, number>();
  const earlier = new Set<Node>();
  for (const phase of phases) {
    for (const node of phase.flatMap(operandsOf))
      if (earlier.has(node) && !offsets.has(node)) offsets.set(node, REGISTER_BYTES * offsets.size);
    for (const node of phase.flatMap(resultsOf)) earlier.add(node);
  }
  return offsets;
}

/** Records one phase again. `copies` starts with the index, and `scratch` is the address of this pass's own. */
function replay(pass: Block, phase: Step[], copies: Map<Node, Node>, offsets: Map<Node, number>, scratch: Node): void {
  const value = (node: Node): Node => {
    if (copies.has(node) || node.block !== pass) return copies.get(node) ?? node;
    if (offsets.has(node)) copies.set(node, effect(`v128.load offset=${offsets.get(node)}`, 'v128', scratch));
    else copy(node);
    return copies.get(node)!;
  };
  const copy = (step: Step): void => {
    const operands = operandsOf(step).map(value);
    if (!isLoop(step))
      return void copies.set(step, (step.pure ? pure : effect)(step.instruction, step.type!, ...operands));
    const { carried, limit, body } = step;
    loop(
      carried.map(({ first }) => value(first)),
      value(limit),
      (variables) => {
        carried.forEach(({ variable }, k) => copies.set(variable, variables[k]));
        body.steps.forEach(copy);
        return carried.map(({ next }) => value(next));
      },
    );
  };
  for (const step of phase) {
    copy(step);
    for (const node of resultsOf(step).filter((result) => offsets.has(result)))
      effect(`v128.store offset=${offsets.get(node)}`, undefined, scratch, value(node));
  }
}

/** Records the `phases` of a `pass`, which was made for the lanes from `index` on, over those from `begin` to `end`. */
export function inPhases(
  { pass, index }: { pass: Block; index: Node },
  phases: Step[][],
  { begin, end, scratch }: Record<'begin' | 'end' | 'scratch', Node>,
): void {
  const offsets = offsetsOf(phases);
  const bytes = REGISTER_BYTES * offsets.size;
  const passes = Math.min(Math.floor(SCRATCH_BYTES / bytes), MOST_PASSES);
  if (!passes) throw new TypeError('a kernel has too many values in hand to be phased');
  const plus = (node: Node, more: number): Node => pure('i32.add', 'i32', node, i32(more));
  loop([begin], end, ([first]) => {
    const full = plus(first, precision.lanes * passes);
    const stop = pure('select', 'i32', full, end, pure('i32.lt_s', 'i32', full, end));
    for (const phase of phases) {
      const each = ([own, place]: Node[]): Node[] => {
        replay(pass, phase, new Map([[index, own]]), offsets, place);
        return [plus(own, precision.lanes), plus(place, bytes)];
      };
      loop([first, scratch], stop, each, { entered: true });
    }
    return [stop];
  });
}
