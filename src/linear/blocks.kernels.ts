import { type Arguments, inPlace, rangeKernel, variants } from '../compute/kernel.js';
import {
  type Column,
  fold,
  loadColumn,
  loadSpread,
  minus,
  plus,
  spread,
  storeColumn,
  times,
  toColumn,
  toEntries,
} from '../compute/primitives.js';
import { repeat, sequence, zeros } from '../compute/records.js';
import { WIDTHS } from '../equations/models.js';

/** Kernels on sparse matrices of small dense blocks, in single precision. A block is stored column by column. */

const BLOCKS = { width: WIDTHS };

const blockColumns = (blocks: Float32Array, block: number, width: number): Column[] =>
  sequence(width, (j) => loadColumn(blocks, (block * width + j) * width, width));

function storeBlock(blocks: Float32Array, block: number, columns: Column[]): void {
  columns.forEach((column, j) => storeColumn(blocks, (block * columns.length + j) * columns.length, column));
}

/** Adds in pairs, which keeps the chain of dependent additions short. */
const total = (columns: Column[]): Column =>
  columns.length === 1 ? columns[0] : total([...columns.slice(2), plus(columns[0], columns[1])]);

/** A block times one record of `vector`. */
const apply = (block: Column[], vector: Float32Array, record: number): Column =>
  total(block.map((column, j) => times(column, loadSpread(vector, record * block.length + j, block.length))));

/**
 * `from`, less the blocks `begin` up to `end` times the records of `vector` that `columnOf` names. A sweep takes them in
 * its own direction, so that it reads one stream, and needs last the record that it has only just found.
 */
function subtractRow(
  from: Column,
  { blocks, columnOf }: { blocks: Float32Array; columnOf: Int32Array },
  [begin, end]: number[],
  vector: Float32Array,
  backwards = false,
): Column {
  return fold(begin, end, from, (rest, step) => {
    const k = backwards ? begin + end - 1 - step : step;
    return minus(rest, apply(blockColumns(blocks, k, from.length), vector, columnOf[k]));
  });
}

/** Gauss-Jordan elimination. The diagonal blocks of an upwind scheme need no pivoting. */
function invert(matrix: number[][]): number[][] {
  const rows = matrix.map((row, i) => [...row, ...zeros(row.length).with(i, 1)]);
  rows.forEach((_, pivot) => {
    const scale = 1 / rows[pivot][pivot];
    const unit = rows[pivot].map((entry) => entry * scale);
    rows.forEach((row, i) => (rows[i] = i === pivot ? unit : row.map((entry, j) => entry - row[pivot] * unit[j])));
  });
  return rows.map((row) => row.slice(matrix.length));
}

/** See `Sums`. */
const SUMS = { start: 'i32', from: 'i32', sign: 'f32', source: 'f32' } as const;

const termOf = ({ from, sign, source }: Arguments<typeof SUMS>, k: number, size: number): Column =>
  times(loadSpread(sign, k, size), loadColumn(source, from[k] * size, size));

/** Makes each record of `target`, of `size` numbers, a signed sum of records of `source`. */
export const gather = variants({ size: WIDTHS.flatMap((width) => [width, width * width]) }, ({ size }) =>
  rangeKernel('gather', { ...SUMS, target: 'f32' }, (args, begin, end) =>
    repeat(begin, end, (record) => {
      const add = (sum: Column, k: number): Column => plus(sum, termOf(args, k, size));
      storeColumn(
        args.target,
        record * size,
        fold(args.start[record], args.start[record + 1], toColumn(zeros(size)), add),
      );
    }),
  ),
);

/** Adds to each row of `solution` the record of `coarse` that it belongs to. */
export const addCoarse = variants(BLOCKS, ({ width }) =>
  rangeKernel(
    'addCoarse',
    { parent: 'i32', coarse: 'f32', solution: 'f32' },
    ({ parent, coarse, solution }, begin, end) =>
      repeat(begin, end, (row) => {
        const sum = plus(loadColumn(solution, row * width, width), loadColumn(coarse, parent[row] * width, width));
        storeColumn(solution, row * width, sum);
      }),
  ),
);

/** defect = rightSide - matrix * solution. */
export const defectOf = variants(BLOCKS, ({ width }) =>
  rangeKernel(
    'defect',
    { start: 'i32', columnOf: 'i32', blocks: 'f32', rightSide: 'f32', solution: 'f32', defect: 'f32' },
    (args, begin, end) =>
      repeat(begin, end, (row) => {
        const wanted = loadColumn(args.rightSide, row * width, width);
        const entries = [args.start[row], args.start[row + 1]];
        storeColumn(args.defect, row * width, subtractRow(wanted, args, entries, args.solution));
      }),
  ),
);

/**
 * An incomplete factorisation, by rank, the order of elimination. `lower` and `upper` give each rank's blocks, and the
 * first upper block is the pivot, kept as its inverse.
 */
const FACTORS = { rowOf: 'i32', lower: 'i32', upper: 'i32', columnOf: 'i32', blocks: 'f32' } as const;

/** `to` is the block that each term of the matrix goes to. A rank is filled just before it is eliminated, while in cache. */
export const factorise = variants(BLOCKS, ({ width }) =>
  rangeKernel(
    'factorise',
    { ...FACTORS, ...SUMS, to: 'i32', pivotOf: 'i32', updateStart: 'i32', updates: 'i32' },
    (args, begin, end) => {
      const { rowOf, lower, upper, blocks, start, to, pivotOf, updateStart, updates } = args;
      const size = width * width;
      repeat(begin, end, (rank) => {
        for (const part of [lower, upper])
          repeat(part[rank], part[rank + 1], (entry) => storeColumn(blocks, entry * size, toColumn(zeros(size))));
        repeat(start[rowOf[rank]], start[rowOf[rank] + 1], (k) =>
          storeColumn(blocks, to[k] * size, plus(loadColumn(blocks, to[k] * size, size), termOf(args, k, size))),
        );
        repeat(lower[rank], lower[rank + 1], (entry) => {
          const own = blockColumns(blocks, entry, width);
          const multiplier = sequence(width, (j) => apply(own, blocks, pivotOf[entry] * width + j));
          storeBlock(blocks, entry, multiplier);
          repeat(updateStart[entry], updateStart[entry + 1], (k) => {
            const [above, target] = [updates[2 * k], updates[2 * k + 1]];
            for (let j = 0; j < width; j++) {
              const place = (target * width + j) * width;
              const change = apply(multiplier, blocks, above * width + j);
              storeColumn(blocks, place, minus(loadColumn(blocks, place, width), change));
            }
          });
        });
        const pivot = blockColumns(blocks, upper[rank], width).map(toEntries);
        storeBlock(blocks, upper[rank], invert(pivot).map(toColumn));
      });
    },
  ),
);

const SWEEP = { ...FACTORS, rightSide: 'f32', solution: 'f32' } as const;

export const forwardSweep = variants(BLOCKS, ({ width }) =>
  inPlace(
    ['rightSide'],
    rangeKernel('forwardSweep', SWEEP, (args, begin, end) =>
      repeat(begin, end, (rank) => {
        const { rowOf, lower, rightSide, solution } = args;
        const wanted = loadColumn(rightSide, rowOf[rank] * width, width);
        storeColumn(solution, rowOf[rank] * width, subtractRow(wanted, args, [lower[rank], lower[rank + 1]], solution));
      }),
    ),
  ),
);

export const backwardSweep = variants(BLOCKS, ({ width }) =>
  rangeKernel('backwardSweep', { ...FACTORS, solution: 'f32' }, (args, begin, end) =>
    repeat(begin, end, (step) => {
      const { rowOf, upper, blocks, solution } = args;
      const rank = begin + end - 1 - step;
      const known = loadColumn(solution, rowOf[rank] * width, width);
      const rest = subtractRow(known, args, [upper[rank] + 1, upper[rank + 1]], solution, true);
      const solved = total(blockColumns(blocks, upper[rank], width).map((column, j) => times(column, spread(rest, j))));
      storeColumn(solution, rowOf[rank] * width, solved);
    }),
  ),
);
