import { type Block, isLoop, type Node, nodeIn, type Step } from './graph.js';

/**
 * A kernel reads and writes its records one number and one lane at a time. Where it takes two neighbouring numbers in both
 * lanes, each lane's pair goes as a whole register, and the two registers are transposed.
 */

/** The instructions that take the first and the second half of each of two registers. */
const HALVES = [0, 8].map(
  (half) =>
    `i8x16.shuffle ${[0, 16].flatMap((from) => [0, 1, 2, 3, 4, 5, 6, 7].map((byte) => from + half + byte)).join(' ')}`,
);

/** The steps of a block, with some others in the place of each that is `replaced`. */
function withReplaced({ steps }: Block, replaced: Map<Step, Step[]>): Step[] {
  const all: Step[] = [];
  for (const step of steps) {
    const others = replaced.get(step);
    if (others) all.push(...others);
    else all.push(step);
  }
  return all;
}

/** The offset of a step that loads or stores one double in this lane. */
function offsetOf(step: Step | undefined, verb: 'load' | 'store', lane: number): number {
  const found = step && !isLoop(step) && /^v128\.(load|store)64_lane offset=(\d+) (\d)$/.exec(step.instruction);
  return found && found[1] === verb && Number(found[3]) === lane ? Number(found[2]) : NaN;
}

function pairLoads(block: Block): void {
  const single = new Map<string, Node>();
  const replaced = new Map<Step, Node[]>();
  for (const step of block.steps as Node[]) {
    const offset = offsetOf(step, 'load', 1);
    if (!(offset >= 0 && step.pure)) continue;
    const addresses = [step.operands[1].operands[0], step.operands[0]];
    const key = (at: number): string => `${addresses[0].id} ${addresses[1].id} ${at}`;
    const last = single.get(key(offset - 8));
    if (!last) single.set(key(offset), step);
    else {
      single.delete(key(offset - 8));
      const operands = addresses.map((address) =>
        nodeIn(block, `v128.load offset=${offset - 8}`, 'v128', [address], true),
      );
      replaced.set(last, [...operands, last]);
      [last, step].forEach((node, half) => Object.assign(node, { instruction: HALVES[half], operands }));
    }
  }
  block.steps = withReplaced(block, replaced);
}

function pairStores(block: Block): void {
  const effects = block.steps.filter((step) => isLoop(step) || !step.pure) as Node[];
  const replaced = new Map<Step, Node[]>();
  for (let k = 0; k + 3 < effects.length; k++) {
    const four = effects.slice(k, k + 4);
    const offset = offsetOf(four[0], 'store', 0);
    if (!four.every((store, j) => offsetOf(store, 'store', j % 2) === offset + 8 * (j >> 1))) continue;
    if ([0, 1].some((lane) => four[lane].operands[0] !== four[lane + 2].operands[0])) continue;
    const values = [four[0].operands[1], four[2].operands[1]];
    const stores = [0, 1].flatMap((lane) => {
      const pair = nodeIn(block, HALVES[lane], 'v128', values, true);
      return [pair, nodeIn(block, `v128.store offset=${offset}`, undefined, [four[lane].operands[0], pair], false)];
    });
    four.forEach((store, j) => replaced.set(store, j === 3 ? stores : []));
    k += 3;
  }
  block.steps = withReplaced(block, replaced);
}

export function pairAccesses(block: Block): void {
  for (const { body } of block.steps.filter(isLoop)) pairAccesses(body);
  pairLoads(block);
  pairStores(block);
}
