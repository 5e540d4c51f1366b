import { type Arguments, inPlace, rangeKernel, variants } from '../compute/kernel.js';
import { type Column, fold, loadColumn, loadSpread, minus, plus, times, toColumn } from '../compute/primitives.js';
import { repeat, sequence, zeros } from '../compute/records.js';
import { WIDTHS } from '../equations/models.js';
import {
  blockSize,
  columnSize,
  inverseOf,
  loadBlock,
  loadRecord,
  type Shape,
  storeBlock,
  storeRecord,
  timesColumn,
  timesRecord,
} from './block-algebra.js';

/** Kernels on sparse matrices of small dense blocks, in single precision. */

const SHAPES = { width: WIDTHS, complex: [false, true] };
const SIZES = WIDTHS.flatMap((width) =>
  SHAPES.complex.flatMap((complex) => [columnSize({ width, complex }), blockSize({ width, complex })]),
);

/**
 * `from`, less the blocks `begin` up to `end` times the records of `vector` that `columnOf` names. A sweep takes them in
 * its own direction, so that it reads one stream, and needs last the record that it has only just found.
 */
function subtractRow(
  shape: Shape,
  from: Column,
  { blocks, columnOf }: { blocks: Float32Array; columnOf: Int32Array },
  [begin, end]: number[],
  vector: Float32Array,
  backwards = false,
): Column {
  return fold(begin, end, from, (rest, step) => {
    const k = backwards ? begin + end - 1 - step : step;
    return minus(rest, timesColumn(loadBlock(shape, blocks, k), loadRecord(shape, vector, columnOf[k])));
  });
}

/** See `Sums`. */
const SUMS = { start: 'i32', from: 'i32', sign: 'f32', source: 'f32' } as const;

const termOf = ({ from, sign, source }: Arguments<typeof SUMS>, k: number, size: number): Column =>
  times(loadSpread(sign, k, size), loadColumn(source, from[k] * size, size));

/** Makes each record of `target`, of `size` numbers, a signed sum of records of `source`. */
export const gather = variants({ size: [...new Set(SIZES)] }, ({ size }) =>
  rangeKernel('gather', { ...SUMS, target: 'f32' }, (args, begin, end) =>
    repeat(begin, end, (record) => {
      const add = (sum: Column, k: number): Column => plus(sum, termOf(args, k, size));
      storeRecord(args.target, record, fold(args.start[record], args.start[record + 1], toColumn(zeros(size)), add));
    }),
  ),
);

/** Adds to each row of `solution` the record of `coarse` that it belongs to. */
export const addCoarse = variants(SHAPES, (shape) =>
  rangeKernel(
    'addCoarse',
    { parent: 'i32', coarse: 'f32', solution: 'f32' },
    ({ parent, coarse, solution }, begin, end) =>
      repeat(begin, end, (row) => {
        const sum = plus(loadRecord(shape, solution, row), loadRecord(shape, coarse, parent[row]));
        storeRecord(solution, row, sum);
      }),
  ),
);

/** defect = rightSide - matrix * solution. */
export const defectOf = variants(SHAPES, (shape) =>
  rangeKernel(
    'defect',
    { start: 'i32', columnOf: 'i32', blocks: 'f32', rightSide: 'f32', solution: 'f32', defect: 'f32' },
    (args, begin, end) =>
      repeat(begin, end, (row) => {
        const wanted = loadRecord(shape, args.rightSide, row);
        const entries = [args.start[row], args.start[row + 1]];
        storeRecord(args.defect, row, subtractRow(shape, wanted, args, entries, args.solution));
      }),
  ),
);

/**
 * An incomplete factorisation, by rank, the order of elimination. `lower` and `upper` give each rank's blocks, and the
 * first upper block is the pivot, kept as its inverse.
 */
const FACTORS = { rowOf: 'i32', lower: 'i32', upper: 'i32', columnOf: 'i32', blocks: 'f32' } as const;

/** `to` is the block that each term of the matrix goes to. A rank is filled just before it is eliminated, while in cache. */
export const factorise = variants(SHAPES, (shape) =>
  rangeKernel(
    'factorise',
    { ...FACTORS, ...SUMS, to: 'i32', pivotOf: 'i32', updateStart: 'i32', updates: 'i32' },
    (args, begin, end) => {
      const { rowOf, lower, upper, blocks, start, to, pivotOf, updateStart, updates } = args;
      const [{ width }, size] = [shape, blockSize(shape)];
      repeat(begin, end, (rank) => {
        for (const part of [lower, upper])
          repeat(part[rank], part[rank + 1], (entry) => storeRecord(blocks, entry, toColumn(zeros(size))));
        repeat(start[rowOf[rank]], start[rowOf[rank] + 1], (k) =>
          storeRecord(blocks, to[k], plus(loadColumn(blocks, to[k] * size, size), termOf(args, k, size))),
        );
        repeat(lower[rank], lower[rank + 1], (entry) => {
          const own = loadBlock(shape, blocks, entry);
          const multiplier = sequence(width, (j) => timesRecord(own, blocks, pivotOf[entry] * width + j));
          storeBlock(blocks, entry, multiplier);
          repeat(updateStart[entry], updateStart[entry + 1], (k) => {
            const [above, target] = [updates[2 * k], updates[2 * k + 1]];
            for (let j = 0; j < width; j++) {
              const place = target * width + j;
              const change = timesRecord(multiplier, blocks, above * width + j);
              storeRecord(blocks, place, minus(loadRecord(shape, blocks, place), change));
            }
          });
        });
        storeBlock(blocks, upper[rank], inverseOf(loadBlock(shape, blocks, upper[rank])));
      });
    },
  ),
);

const SWEEP = { ...FACTORS, rightSide: 'f32', solution: 'f32' } as const;

export const forwardSweep = variants(SHAPES, (shape) =>
  inPlace(
    ['rightSide'],
    rangeKernel('forwardSweep', SWEEP, (args, begin, end) =>
      repeat(begin, end, (rank) => {
        const { rowOf, lower, rightSide, solution } = args;
        const wanted = loadRecord(shape, rightSide, rowOf[rank]);
        storeRecord(solution, rowOf[rank], subtractRow(shape, wanted, args, [lower[rank], lower[rank + 1]], solution));
      }),
    ),
  ),
);

export const backwardSweep = variants(SHAPES, (shape) =>
  rangeKernel('backwardSweep', { ...FACTORS, solution: 'f32' }, (args, begin, end) =>
    repeat(begin, end, (step) => {
      const { rowOf, upper, blocks, solution } = args;
      const rank = begin + end - 1 - step;
      const known = loadRecord(shape, solution, rowOf[rank]);
      const rest = subtractRow(shape, known, args, [upper[rank] + 1, upper[rank + 1]], solution, true);
      storeRecord(solution, rowOf[rank], timesColumn(loadBlock(shape, blocks, upper[rank]), rest));
    }),
  ),
);
