import type { Engine } from '../compute/engine.js';
import { groupByKey, lookUp } from '../mesh/rows.js';
import { gather } from './blocks.kernels.js';

/** Terms of a sum: term `k` adds `sign[k]` times the record `from[k]` of some source to the record `to[k]`. */
export interface Terms {
  to: Int32Array;
  from?: Int32Array;
  sign?: Int32Array;
}

export type GroupedTerms = { start: Int32Array; from: Int32Array; sign: Float32Array };

type Summation = (source: Float32Array, target: Float32Array) => void;

/** The terms by their records. An empty list stands for one that was not given. @compiled */
export function groupTerms(engine: Engine, terms: Required<Terms>, records: number): GroupedTerms {
  const { start, entries } = groupByKey(terms.to, records);
  const sign = engine.f32(terms.sign.length ? entries.length : 0);
  for (let k = 0; k < sign.length; k++) sign[k] = terms.sign[entries[k]];
  if (terms.from.length) entries.set(lookUp(entries, terms.from));
  return { start: engine.i32(start), from: engine.i32(entries), sign };
}

export function groupedSummation(engine: Engine, { start, from, sign }: GroupedTerms, size: number): Summation {
  const kernel = gather({ size, signed: sign.length > 0 });
  return (source, target) => engine.run(kernel, start.length - 1, { start, from, sign, source, target });
}

const NONE = new Int32Array(0);

/**
 * Prepares to form `records` sums of `size` numbers each. Without `from`, term `k` takes record `k`; without `sign` it
 * adds. Gathering by target needs no locks between threads.
 */
export const summation = (engine: Engine, terms: Terms, records: number, size: number): Summation =>
  groupedSummation(engine, groupTerms(engine, { from: NONE, sign: NONE, ...terms }, records), size);

/** A square sparse matrix of `width` by `width` blocks, stored row by row. */
export interface BlockMatrix {
  rows: number;
  width: number;
  start: Int32Array;
  columnOf: Int32Array;
  blocks: Float32Array;
}

/** Where blocks are needed for some terms, and the block that each falls in. @compiled */
export function patternOfTerms(
  engine: Engine,
  rows: number,
  rowOfTerm: Int32Array,
  columnOfTerm: Int32Array,
): Record<'start' | 'columnOf' | 'to', Int32Array> {
  const byRow = groupByKey(rowOfTerm, rows);
  const start = engine.i32(rows + 1);
  const columns = new Int32Array(rowOfTerm.length);
  const to = new Int32Array(rowOfTerm.length).fill(-1);
  const latest = new Int32Array(rows).fill(-1);
  let entries = 0;
  for (let row = 0; row < rows; row++) {
    for (let k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      const column = columnOfTerm[byRow.entries[k]];
      if (latest[column] < start[row]) columns[(latest[column] = entries++)] = column;
      to[byRow.entries[k]] = latest[column];
    }
    start[row + 1] = entries;
  }
  return { start, columnOf: engine.i32(columns.subarray(0, entries)), to };
}

export const matrixOfPattern = (
  engine: Engine,
  width: number,
  start: Int32Array,
  columnOf: Int32Array,
): BlockMatrix => ({
  ...{ rows: start.length - 1, width, start, columnOf },
  blocks: engine.f32(columnOf.length * width * width),
});

/** The matrix that has a block wherever a term falls, and the block that each term falls in: -1 if it has no row. */
export function matrixOfTerms(
  engine: Engine,
  rows: number,
  width: number,
  rowOfTerm: Int32Array,
  columnOfTerm: Int32Array,
): { matrix: BlockMatrix; to: Int32Array } {
  const { start, columnOf, to } = patternOfTerms(engine, rows, rowOfTerm, columnOfTerm);
  return { matrix: matrixOfPattern(engine, width, start, columnOf), to };
}
