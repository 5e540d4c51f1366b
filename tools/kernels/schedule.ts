import { ANCHOR, type Block, isLoop, type Node, nodeIn, operandsOf, resultsOf, type Step } from './graph.js';

/**
 * The order of a block's arithmetic. A kernel has far more values in hand than the processor has registers, and left to
 * itself V8 computes breadth first, which keeps the most of them half done.
 */

/** Steps between anchors, and the fewest in a block for which they repay their branches. */
const ANCHORS = { every: 40, fewest: 150 };

/** Constants and addresses are no work: they are found wherever they are wanted. */
const isWork = (step: Step): boolean => isLoop(step) || !step.pure || (step.type === 'v128' && !step.fixed);

export const isLoad = (step: Step): boolean => !isLoop(step) && step.pure && step.instruction.includes('load');

/** A step of work, with the others of its block that it needs and that need it, and how many of each are still to do. */
interface Task {
  step: Step;
  inputs: Task[];
  users: Task[];
  inputsLeft: number;
  usersLeft: number;
  done: boolean;
}

function tasksIn({ steps }: Block): Task[] {
  const sources = new Map<Node, Task[]>();
  const tasks: Task[] = [];
  for (const step of steps) {
    const inputs: Task[] = [];
    for (const node of operandsOf(step))
      for (const source of sources.get(node) ?? []) if (!inputs.includes(source)) inputs.push(source);
    let made = inputs;
    if (isWork(step)) {
      const task = { step, inputs, users: [], inputsLeft: inputs.length, usersLeft: 0, done: false };
      for (const input of inputs) input.usersLeft = input.users.push(task);
      tasks.push(task);
      made = [task];
    }
    if (made.length > 0) for (const node of resultsOf(step)) sources.set(node, made);
  }
  return tasks;
}

/** Whether a task can be done at once, and is the last use of some value. */
const freesRegister = ({ step, inputs, inputsLeft }: Task): boolean =>
  inputsLeft === 0 && !isLoop(step) && step.pure && inputs.some(({ usersLeft }) => usersLeft === 1);

/** The work as it was written, but with each load just before its use, and a value's last use as early as can be. */
export function orderOfWork(block: Block): Step[] {
  const order: Step[] = [];
  const takeLastUses = ({ users }: Task): void => {
    for (const user of users) if (!user.done && freesRegister(user)) take(user);
  };
  const take = (task: Task): void => {
    if (task.done) return;
    task.inputs.forEach(take);
    if (!task.done) {
      task.done = true;
      order.push(task.step);
      for (const user of task.users) user.inputsLeft--;
      for (const input of task.inputs) input.usersLeft--;
    }
    takeLastUses(task);
    task.inputs.forEach(takeLastUses);
  };
  for (const task of tasksIn(block)) if (!isLoad(task.step)) take(task);
  return order;
}

/** Puts every long block in order. V8 keeps to that order only where an anchor asks for the values made so far. */
export function schedule(block: Block): void {
  for (const { body } of block.steps.filter(isLoop)) schedule(body);
  if (block.steps.filter(isWork).length < ANCHORS.fewest) return;
  const work = orderOfWork(block);
  const lastUse = new Map<Node, number>();
  work.forEach((step, k) => operandsOf(step).forEach((node) => lastUse.set(node, k)));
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
