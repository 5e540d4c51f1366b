import type { Engine } from '../compute/engine.js';
import { lookUp, rowOfEntries } from '../mesh/rows.js';
import { type BlockMatrix, groupTerms, type Pattern, patternOf, type Sums, type Terms } from './matrix.js';

/** Which of `rows` coarser rows each row belongs to. */
export interface Aggregation {
  parent: Int32Array;
  rows: number;
}

/** With P the matrix that gives each row its aggregate's value, the products that multigrid needs of a matrix A. */
export interface GalerkinPlan {
  /** A P, row by row. It has little more than half of the blocks of A. */
  lumped: { start: Int32Array; columnOf: Int32Array };
  /** Its blocks, from those that A is made of. */
  lumps: Sums;
  /** P' A P, from the blocks of A P. */
  coarse: Pattern;
  /** P' times a vector. */
  restriction: Sums;
}

/** Terms that each add a record of their own. */
function plainTerms(to: Int32Array): Terms {
  const from = new Int32Array(to.length);
  for (let k = 0; k < from.length; k++) from[k] = k;
  return { to, from, sign: new Float32Array(to.length).fill(1) };
}

/** @compiled */
export function planGalerkin(engine: Engine, matrix: BlockMatrix, { parent, rows }: Aggregation): GalerkinPlan {
  const start = engine.i32(matrix.rows + 1);
  const [columns, to] = [new Int32Array(matrix.columnOf.length), new Int32Array(matrix.columnOf.length)];
  const latest = new Int32Array(rows).fill(-1);
  let blocks = 0;
  for (let row = 0; row < matrix.rows; row++) {
    for (let k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
      const column = parent[matrix.columnOf[k]];
      if (latest[column] < start[row]) columns[(latest[column] = blocks++)] = column;
      to[k] = latest[column];
    }
    start[row + 1] = blocks;
  }
  const columnOf = engine.i32(columns.subarray(0, blocks));
  return {
    lumped: { start, columnOf },
    lumps: groupTerms(engine, { to, from: matrix.from, sign: matrix.sign }, blocks).sums,
    coarse: patternOf(engine, plainTerms(lookUp(rowOfEntries(start), parent)), columnOf, rows),
    restriction: groupTerms(engine, plainTerms(parent), rows).sums,
  };
}
