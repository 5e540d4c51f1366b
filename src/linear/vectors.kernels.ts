import { inPlace, kernel, rangeKernel } from '../compute/kernel.js';
import {
  type Column,
  fold,
  loadColumn,
  loadSpread,
  plus,
  storeColumn,
  times,
  toColumn,
  toEntries,
} from '../compute/primitives.js';
import { repeat, store, sum, zeros } from '../compute/records.js';

/** Krylov vectors are single precision, and are worked through a cache line of this many entries at a time. */
export const LINE = 16;

const line = (vector: Float32Array, index: number): Column => loadColumn(vector, LINE * index, LINE);

/** The dot products of `vector` with the first `count` vectors of `basis`, which lie `lines` apart. One set a part. */
export const project = rangeKernel(
  'project',
  { vector: 'f32', basis: 'f32', lines: 'int', count: 'int', partials: 'f64' },
  ({ vector, basis, lines, count, partials }, begin, end, part) => {
    repeat(0, count, (j) => {
      const products = fold(begin, end, toColumn(zeros(LINE)), (sums, i) =>
        plus(sums, times(line(vector, i), line(basis, j * lines + i))),
      );
      partials[part * count + j] = sum(toEntries(products));
    });
  },
);

/** vector = weights[count] * vector + the sum of weights[j] * basis[j]. Each part reports its squared length. */
export const combine = inPlace(
  ['basis'],
  rangeKernel(
    'combine',
    { vector: 'f32', basis: 'f32', lines: 'int', count: 'int', weights: 'f32', partials: 'f64' },
    ({ vector, basis, lines, count, weights, partials }, begin, end, part) => {
      const squares = fold(begin, end, toColumn(zeros(LINE)), (sums, i) => {
        const own = times(loadSpread(weights, count, LINE), line(vector, i));
        const combined = fold(0, count, own, (total, j) =>
          plus(total, times(loadSpread(weights, j, LINE), line(basis, j * lines + i))),
        );
        storeColumn(vector, LINE * i, combined);
        return plus(sums, times(combined, combined));
      });
      partials[part] = sum(toEntries(squares));
    },
  ),
);

export const asComplex = kernel('asComplex', { real: 'f32', complex: 'f32' }, ({ real, complex }, k) =>
  store(complex, k, [real[k], 0]),
);
