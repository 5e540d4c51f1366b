/** The record of what a kernel did: WebAssembly instructions in single-assignment form, in nested loops. */

export type ValueType = 'i32' | 'v128';

export interface Node {
  id: number;
  /** The instruction with its immediates, as text; empty for a variable that is set from outside. */
  instruction: string;
  /** Absent for a store or an assertion. */
  type?: ValueType;
  operands: Node[];
  /** A pure node may be computed anywhere in its block; the others keep their order. */
  pure: boolean;
  /** Whether it follows from the kernel's arguments alone, so that V8 takes it out of every loop. */
  fixed: boolean;
  block: Block;
}

export interface Loop {
  /** Variables that live across passes, with their first values and their values after each pass. */
  carried: { variable: Node; first: Node; next: Node }[];
  /** Tested, as `counter < limit`, before each pass. */
  counter: Node;
  limit: Node;
  body: Block;
  /** Set if the first test is sure to hold. V8 hoists nothing out of a loop that may be skipped. */
  entered: boolean;
}

export type Step = Node | Loop;

export interface Block {
  parent?: Block;
  steps: Step[];
  /** Nodes by their text, so that a repeated expression is computed once. */
  known: Map<string, Node>;
  /** Whether it is still being recorded. */
  open: boolean;
}

export const isLoop = (step: Step): step is Loop => 'body' in step;

/** Every step of a block and of the loops in it. */
export function stepsWithin(block: Block, found: Step[] = []): Step[] {
  for (const step of block.steps) {
    found.push(step);
    if (isLoop(step)) stepsWithin(step.body, found);
  }
  return found;
}

export const resultsOf = (step: Step): Node[] => (isLoop(step) ? step.carried.map(({ variable }) => variable) : [step]);

/** Those of a loop are all that it takes from outside. */
export function operandsOf(step: Step): Node[] {
  if (!isLoop(step)) return step.operands;
  const { carried, limit, body } = step;
  const own = new Set([step, ...body.steps].flatMap(resultsOf));
  const used = [limit, ...carried.flatMap(({ first, next }) => [first, next]), ...body.steps.flatMap(operandsOf)];
  return used.filter((node) => !own.has(node));
}

/** The instruction that traps unless its operand is true. */
export const ASSERT = 'assert';
/** The instruction that does nothing, but must have its operands. */
export const ANCHOR = 'anchor';

let nodes = 0;
let current: Block;

/** Records what `run` does in a block of its own. */
export function record(run: () => void): Block {
  const parent = current;
  const block: Block = (current = { parent, steps: [], known: new Map(), open: true });
  try {
    run();
  } finally {
    block.open = false;
    current = parent;
  }
  return block;
}

/** A node that is not yet among its block's steps. */
export function nodeIn(
  block: Block,
  instruction: string,
  type: ValueType | undefined,
  operands: Node[],
  pure: boolean,
): Node {
  const fixed = !block || (pure && operands.every((operand) => operand.fixed));
  return { id: nodes++, instruction, type, operands, pure, fixed, block };
}

export const variable = (type: ValueType): Node => nodeIn(current, '', type, [], false);

function place(instruction: string, type: ValueType | undefined, operands: Node[], pure: boolean): Node {
  if (operands.some(({ block }) => block && !block.open)) {
    throw new TypeError('a kernel kept a value from inside a loop; carry it out with fold or sumOver');
  }
  const node = nodeIn(current, instruction, type, operands, pure);
  current.steps.push(node);
  return node;
}

/** An instruction that touches memory. */
export const effect = (instruction: string, type: ValueType | undefined, ...operands: Node[]): Node =>
  place(instruction, type, operands, false);

export function pure(instruction: string, type: ValueType, ...operands: Node[]): Node {
  let text = instruction;
  for (const { id } of operands) text += ` ${id}`;
  for (let block: Block | undefined = current; block; block = block.parent) {
    const node = block.known.get(text);
    if (node) return node;
  }
  const node = place(instruction, type, operands, true);
  current.known.set(text, node);
  return node;
}

export const i32 = (value: number): Node => pure(`i32.const ${value}`, 'i32');

/** Records a loop, and returns the variables that it carries. The first of them is the counter. */
export function loop(
  first: Node[],
  limit: Node,
  pass: (variables: Node[]) => Node[],
  { entered = false } = {},
): Node[] {
  const variables = first.map((node) => variable(node.type!));
  let next: Node[] = [];
  const body = record(() => (next = pass(variables)));
  const carried = variables.map((node, k) => ({ variable: node, first: first[k], next: next[k] }));
  current.steps.push({ carried, counter: variables[0], limit, body, entered });
  return variables;
}

let arms = 0;

/** Records one arm of a choice that the data make. Both arms always run, so neither may do anything but give a value. */
export function inArm<T>(arm: () => T): T {
  arms++;
  try {
    return arm();
  } finally {
    arms--;
  }
}

export function refuseInArm(deed: string): void {
  if (arms) throw new TypeError(`a kernel ${deed} in one arm of ?:, && or ||, and both arms always run`);
}
