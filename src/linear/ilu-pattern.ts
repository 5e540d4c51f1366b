import type { Engine } from '../compute/engine.js';
import { IntList, inverse, lookUp } from '../mesh/rows.js';
import { eliminationOrder } from './bands.js';
import type { BlockMatrix } from './matrix.js';

/**
 * Where incomplete factors have blocks, by rank, the order of elimination. All lower blocks come first and all upper
 * blocks after, so that each sweep reads one unbroken stream. Each rank's upper blocks begin with its pivot.
 */
interface Layout {
  rowOf: Int32Array;
  lower: Int32Array;
  upper: Int32Array;
  columnOf: Int32Array;
}

export interface FactorPattern extends Layout {
  /** The ranks of each thread's band. */
  bounds: number[];
  /** The block of the factors that each term of the matrix goes to. */
  to: Int32Array;
  /** For each lower block, the pivot that eliminates it, and the pairs of blocks that this reads and changes. */
  pivotOf: Int32Array;
  updateStart: Int32Array;
  updates: Int32Array;
}

/** Separators are eliminated long after their neighbours, and need so many more levels of fill to make up for it. */
const SEPARATOR_FILL = 3;

/** Links `column` into a rising list, somewhere after `after`, or lowers its level if it is there. */
function insert(next: Int32Array, level: Int32Array, after: number, column: number, newLevel: number): void {
  while (next[after] < column) after = next[after];
  if (next[after] !== column) {
    next[column] = next[after];
    next[after] = column;
    level[column] = newLevel;
  } else if (newLevel < level[column]) level[column] = newLevel;
}

/** The factors' rows so far, by rank. The row in hand is a linked list that starts at `next[rows]` and ends at `rows`. */
class Fill {
  readonly lowerRank: IntList;
  readonly upperRank: IntList;
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  private readonly upperLevel: IntList;
  private readonly next: Int32Array;
  private readonly level: Int32Array;

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly rankOf: Int32Array,
    private readonly most: number,
    private readonly firstSeparator: number,
  ) {
    [this.lower, this.upper, this.next, this.level] = [0, 1, 2, 3].map(() => new Int32Array(matrix.rows + 1));
    [this.lowerRank, this.upperRank, this.upperLevel] = [0, 1, 2].map(() => new IntList(matrix.rows * (3 + 2 * most)));
  }

  /** An entry made by eliminating others is kept if their levels add to less than `most`. */
  addRow(rank: number, row: number): void {
    const { next, level, upper, upperRank, upperLevel, most, firstSeparator } = this;
    const { rows, start, columnOf } = this.matrix;
    next[rows] = rows;
    for (let k = start[row]; k < start[row + 1]; k++) insert(next, level, rows, this.rankOf[columnOf[k]], 0);
    let column = next[rows];
    for (; column < rank; column = next[column]) {
      this.lowerRank.push(column);
      if (level[column] >= most + (firstSeparator < rows ? SEPARATOR_FILL : 0)) continue;
      for (let k = upper[column] + 1; k < upper[column + 1]; k++) {
        const newLevel = level[column] + upperLevel.data[k] + 1;
        const more = Math.max(rank, upperRank.data[k]) >= firstSeparator ? SEPARATOR_FILL : 0;
        if (newLevel <= most + more) insert(next, level, column, upperRank.data[k], newLevel);
      }
    }
    for (; column < rows; column = next[column]) {
      upperRank.push(column);
      upperLevel.push(level[column]);
    }
    this.lower[rank + 1] = this.lowerRank.length;
    upper[rank + 1] = upperRank.length;
  }
}

/** Lists the work of eliminating one rank. `blockAt` is scratch: the latest block of each column. */
function planRank(
  pattern: Omit<FactorPattern, 'updates' | 'bounds'>,
  matrix: BlockMatrix,
  rankOf: Int32Array,
  rank: number,
  blockAt: Int32Array,
  updates: IntList,
): void {
  const { lower, upper, columnOf, to, pivotOf, updateStart } = pattern;
  const row = pattern.rowOf[rank];
  for (let k = lower[rank]; k < lower[rank + 1]; k++) blockAt[columnOf[k]] = k;
  for (let k = upper[rank]; k < upper[rank + 1]; k++) blockAt[columnOf[k]] = k;
  for (let k = matrix.start[row]; k < matrix.start[row + 1]; k++) to[k] = blockAt[matrix.columnOf[k]];
  for (let entry = lower[rank]; entry < lower[rank + 1]; entry++) {
    const pivot = rankOf[columnOf[entry]];
    pivotOf[entry] = upper[pivot];
    for (let source = upper[pivot] + 1; source < upper[pivot + 1]; source++) {
      const target = blockAt[columnOf[source]];
      if (target < upper[rank] && (target < lower[rank] || target >= lower[rank + 1])) continue;
      updates.push(source);
      updates.push(target);
    }
    updateStart[entry + 1] = updates.length >> 1;
  }
}

/** @compiled */
function patternInOrder(
  engine: Engine,
  matrix: BlockMatrix,
  rowOf: Int32Array,
  fill: number,
  firstSeparator: number,
): Omit<FactorPattern, 'bounds'> {
  const { rows } = matrix;
  const rankOf = inverse(rowOf);
  const filled = new Fill(matrix, rankOf, fill, firstSeparator);
  for (let rank = 0; rank < rows; rank++) filled.addRow(rank, rowOf[rank]);

  const lowerBlocks = filled.lowerRank.length;
  const upper = engine.i32(filled.upper);
  for (let rank = 0; rank <= rows; rank++) upper[rank] += lowerBlocks;
  const columnOf = engine.i32(upper[rows]);
  columnOf.set(lookUp(filled.lowerRank.values, rowOf));
  columnOf.set(lookUp(filled.upperRank.values, rowOf), lowerBlocks);

  const pattern = {
    upper,
    columnOf,
    rowOf: engine.i32(rowOf),
    lower: engine.i32(filled.lower),
    to: engine.i32(matrix.columnOf.length),
    pivotOf: engine.i32(lowerBlocks),
    updateStart: engine.i32(lowerBlocks + 1),
  };
  const blockAt = new Int32Array(rows).fill(-1);
  const updates = new IntList(6 * lowerBlocks);
  for (let rank = 0; rank < rows; rank++) planRank(pattern, matrix, rankOf, rank, blockAt, updates);
  return { ...pattern, updates: engine.i32(updates.values) };
}

/** The pattern of ILU(`fill`). */
export function factorPattern(engine: Engine, matrix: BlockMatrix, fill: number): FactorPattern {
  const { rowOf, middle, end } = eliminationOrder(matrix, matrix.band ?? new Uint8Array(matrix.rows));
  return { ...patternInOrder(engine, matrix, rowOf, fill, end), bounds: middle < end ? [0, middle, end] : [0, end] };
}
