import type { Engine } from '../compute/engine.js';
import { groupByKey, lookUp } from '../mesh/rows.js';
import { gather } from './blocks.kernels.js';

/** Terms of a sum: term `k` adds `sign[k]` times the record `from[k]` of some source to the record `to[k]`. */
export interface Terms {
  to: Int32Array;
  from?: Int32Array;
  sign?: Int32Array;
}

function pick(target: Float32Array, source: Int32Array, indices: Int32Array): void {
  for (let k = 0; k < target.length; k++) target[k] = source[indices[k]];
}

/**
 * Prepares to form `records` sums of `size` numbers each. Without `from`, term `k` takes record `k`; without `sign` it
 * adds. Gathering by target needs no locks between threads.
 */
export function summation(
  engine: Engine,
  terms: Terms,
  records: number,
  size: number,
): (source: Float32Array, target: Float32Array) => void {
  const grouped = groupByKey(terms.to, records);
  const start = engine.i32(grouped.start);
  const sign = engine.f32(terms.sign ? grouped.entries.length : 0);
  if (terms.sign) pick(sign, terms.sign, grouped.entries);
  const from = engine.i32(terms.from ? lookUp(grouped.entries, terms.from) : grouped.entries);
  const kernel = gather({ size, signed: Boolean(terms.sign) });
  return (source, target) => engine.run(kernel, records, { start, from, sign, source, target });
}

/** A square sparse matrix of `width` by `width` blocks, stored row by row. */
export interface BlockMatrix {
  rows: number;
  width: number;
  start: Int32Array;
  columnOf: Int32Array;
  blocks: Float32Array;
}

/** The matrix that has a block wherever a term falls, and the block that each term falls in: -1 if it has no row. */
export function matrixOfTerms(
  engine: Engine,
  rows: number,
  width: number,
  rowOfTerm: Int32Array,
  columnOfTerm: Int32Array,
): { matrix: BlockMatrix; to: Int32Array } {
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
  const columnOf = engine.i32(columns.subarray(0, entries));
  return { matrix: { rows, width, start, columnOf, blocks: engine.f32(entries * width * width) }, to };
}
