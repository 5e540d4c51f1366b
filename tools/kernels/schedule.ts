import { ANCHOR, type Block, isLoop, type Node, nodeIn, operandsOf, resultsOf, type Step } from './graph.js';

/**
 * The order of a block's arithmetic. A kernel has far more values in hand than the processor has registers, and left to
 * itself V8 computes breadth first, which keeps the most of them half done.
 */

/** Steps between anchors, and the fewest in a block for which they repay their branches. */
const ANCHORS = { every: 40, fewest: 150 };

const fixed = new WeakMap<Node, boolean>();

/** Whether a node follows from the kernel's arguments alone, so that V8 takes it out of every loop. */
function isFixed(node: Node): boolean {
  if (!fixed.has(node)) fixed.set(node, !node.block || (node.pure && node.operands.every(isFixed)));
  return fixed.get(node)!;
}

/** Constants and addresses are no work: they are found wherever they are wanted. */
const isWork = (step: Step): boolean => isLoop(step) || !step.pure || (step.type === 'v128' && !isFixed(step));

export const isLoad = (step: Step): boolean => !isLoop(step) && step.pure && step.instruction.includes('load');

/** For each step of work, those of the same block that it needs. */
function inputsIn({ steps }: Block): Map<Step, Step[]> {
  const sources = new Map<Node, Step[]>();
  const inputs = new Map<Step, Step[]>();
  for (const step of steps) {
    const own = [...new Set(operandsOf(step).flatMap((node) => sources.get(node) ?? []))];
    if (isWork(step)) inputs.set(step, own);
    for (const node of resultsOf(step)) sources.set(node, isWork(step) ? [step] : own);
  }
  return inputs;
}

/** The work as it was written, but with each load just before its use, and a value's last use as early as can be. */
export function orderOfWork(block: Block): Step[] {
  const inputs = inputsIn(block);
  const users = new Map<Step, Step[]>([...inputs.keys()].map((step) => [step, []]));
  for (const [step, own] of inputs) for (const input of own) users.get(input)!.push(step);

  const order = new Set<Step>();
  const isReady = (step: Step): boolean =>
    !isLoop(step) && step.pure && inputs.get(step)!.every((input) => order.has(input));
  const freesRegister = (step: Step): boolean =>
    inputs.get(step)!.some((input) => users.get(input)!.every((user) => user === step || order.has(user)));
  const take = (step: Step): void => {
    if (order.has(step)) return;
    inputs.get(step)!.forEach(take);
    order.add(step);
    for (const user of [step, ...inputs.get(step)!].flatMap((value) => users.get(value)!))
      if (!order.has(user) && isReady(user) && freesRegister(user)) take(user);
  };
  for (const step of inputs.keys()) if (!isLoad(step)) take(step);
  return [...order];
}

/** Puts every long block in order. V8 keeps to that order only where an anchor asks for the values made so far. */
export function schedule(block: Block): void {
  for (const { body } of block.steps.filter(isLoop)) schedule(body);
  if (block.steps.filter(isWork).length < ANCHORS.fewest) return;
  const work = orderOfWork(block);
  const lastUse = new Map(work.flatMap((step, k) => operandsOf(step).map((node): [Node, number] => [node, k])));
  const waiting = new Set(block.steps);
  const steps: Step[] = [];
  const place = (step: Step): void => {
    if (!waiting.delete(step)) return;
    operandsOf(step).forEach(place);
    steps.push(step);
  };
  let made: Node[] = [];
  work.forEach((step, k) => {
    place(step);
    if (!isLoop(step) && step.type === 'v128' && !isLoad(step)) made.push(step);
    if (made.length < ANCHORS.every) return;
    steps.push(
      nodeIn(
        block,
        ANCHOR,
        undefined,
        made.filter((node) => (lastUse.get(node) ?? Infinity) > k),
        false,
      ),
    );
    made = [];
  });
  block.steps.forEach(place);
  block.steps = steps;
}
