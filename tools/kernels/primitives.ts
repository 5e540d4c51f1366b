import { add, sub } from './arithmetic.js';
import { ASSERT, effect, i32, loop, type Node, pure } from './graph.js';
import { demoted, promoted, type TracedArray } from './memory.js';
import { Index, lanesOf, type Plain, Real, shuffle } from './values.js';

/** The traced forms of src/compute/primitives.ts, where each is described. */

export { jacobian } from './jacobian.js';

type Whole = Index | number;
type Memory = { traced: TracedArray };

class Column {
  constructor(
    readonly registers: Node[],
    readonly length: number,
  ) {}
}

export function fold<T extends Plain[] | Column>(
  begin: Whole,
  end: Whole,
  state: T,
  step: (state: T, index: Index) => T,
): T {
  const flatten = (value: Plain[] | Column): Node[] => (value instanceof Column ? value.registers : value.map(lanesOf));
  const rebuild = (nodes: Node[]): T =>
    (state instanceof Column ? new Column(nodes, state.length) : nodes.map((node) => new Real(node))) as T;
  const first = Index.from(begin);
  const passes = Index.from(sub(end, begin) as Whole);
  if (passes.lanes.length > 1) effect(ASSERT, undefined, pure('i32.eq', 'i32', ...passes.lanes));
  const counters = first.lanes.map((_, lane) => first.lane(lane));
  const carried = loop([...counters, ...flatten(state)], Index.from(end).lane(0), (variables) => {
    const index = new Index(variables.slice(0, counters.length));
    const next = flatten(step(rebuild(variables.slice(counters.length)), index));
    return [...index.lanes.map((lane) => pure('i32.add', 'i32', lane, i32(1))), ...next];
  });
  return rebuild(carried.slice(counters.length));
}

/** A column of `length` entries whose registers `make` gives, from the first entry in each and the number held. */
function column(length: number, make: (first: number, held: number) => Node): Column {
  const registers = [];
  for (let first = 0; first < length; first += 4) registers.push(make(first, Math.min(4, length - first)));
  return new Column(registers, length);
}

const at = (offset: Whole, entry: number): Index => Index.from(add(offset, entry) as Whole);

export const loadColumn = ({ traced }: Memory, offset: Whole, length: number): Column =>
  column(length, (first, held) => {
    if (held === 4) return traced.access('v128.load {}', at(offset, first), 0);
    const low = traced.access(`v128.load${held === 1 ? 32 : 64}_zero {}`, at(offset, first), 0);
    return held === 3 ? traced.access('v128.load32_lane {} 2', at(offset, first + 2), 0, low) : low;
  });

export function storeColumn({ traced }: Memory, offset: Whole, { registers, length }: Column): void {
  column(length, (first, held) => {
    const register = registers[first / 4];
    if (held === 3) traced.access('v128.store32_lane {} 2', at(offset, first + 2), 0, register);
    const instruction = held === 4 ? 'v128.store {}' : `v128.store${held === 1 ? 32 : 64}_lane {} 0`;
    return traced.access(instruction, at(offset, first), 0, register);
  });
}

export function loadSpread({ traced }: Memory, offset: Whole, length: number): Column {
  const copies = traced.access('v128.load32_splat {}', at(offset, 0), 0);
  return column(length, () => copies);
}

export function spread({ registers, length }: Column, entry: number): Column {
  const register = registers[entry >> 2];
  return column(length, () => shuffle(register, register, new Array<number>(4).fill(entry & 3)));
}

export function toColumn(entries: Plain[]): Column {
  const single = (k: number): Node => demoted(lanesOf(entries[k] ?? 0));
  const pair = (k: number): Node => shuffle(single(k), single(k + 1), [0, 4, 1, 5]);
  return column(entries.length, (first) => shuffle(pair(first), pair(first + 2), [0, 1, 4, 5]));
}

export const toEntries = (values: Column): Real[] =>
  Array.from({ length: values.length }, (_, k) => new Real(promoted(spread(values, k).registers[0])));

function entryByEntry(instruction: string) {
  return (a: Column, b: Column): Column =>
    column(a.length, (first) => pure(instruction, 'v128', a.registers[first / 4], b.registers[first / 4]));
}

export const plus = entryByEntry('f32x4.add');
export const minus = entryByEntry('f32x4.sub');
export const times = entryByEntry('f32x4.mul');

export function timesI({ registers, length }: Column): Column {
  const turned = (register: Node): Node => shuffle(register, pure('f32x4.neg', 'v128', register), [5, 0, 7, 2]);
  return column(length, (first) => turned(registers[first / 4]));
}
