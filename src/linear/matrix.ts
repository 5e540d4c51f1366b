import type { Engine } from '../compute/engine.js';
import { groupByKey, lookUp } from '../mesh/rows.js';
import type { Shape } from './block-algebra.js';
import { gather } from './blocks.kernels.js';

/** Sums of records. Each `k` from `start[r]` up to `start[r + 1]` adds `sign[k]` times the record `from[k]` to sum `r`. */
export type Sums = { start: Int32Array; from: Int32Array; sign: Float32Array };

/** Terms in any order, each for the sum `to[k]`, or for none if that is negative. */
export type Terms = { to: Int32Array; from: Int32Array; sign: Float32Array };

/** The terms by their sums, and their places in the list given. */
export function groupTerms(engine: Engine, { to, from, sign }: Terms, sums: number): { sums: Sums; order: Int32Array } {
  const { start, entries: order } = groupByKey(to, sums);
  const signs = engine.f32(order.length);
  for (let k = 0; k < order.length; k++) signs[k] = sign[order[k]];
  return { sums: { start: engine.i32(start), from: engine.i32(lookUp(order, from)), sign: signs }, order };
}

/** Forms sums of records of `size` numbers. Gathering by target needs no locks between threads. */
export function summation(
  engine: Engine,
  sums: Sums,
  size: number,
): (source: Float32Array, target: Float32Array) => void {
  const kernel = gather({ size });
  return (source, target) => engine.run(kernel, sums.start.length - 1, sums, { source, target });
}

/** Each row's terms, with the column that each falls in. Several may share a column. */
export type Pattern = Sums & { columnOf: Int32Array };

/**
 * A square sparse matrix of small blocks, as signed sums of `blocks`. It is never assembled, since it is read
 * only once for each factorisation. If two threads are to share that, it has a `band` for each row; see bands.ts.
 */
export type BlockMatrix = Pattern & Shape & { rows: number; blocks: Float32Array; band?: Uint8Array };

/** The pattern of terms whose rows are `to`. */
export function patternOf(engine: Engine, terms: Terms, columns: Int32Array, rows: number): Pattern {
  const { sums, order } = groupTerms(engine, terms, rows);
  return { start: sums.start, from: sums.from, sign: sums.sign, columnOf: engine.i32(lookUp(order, columns)) };
}
