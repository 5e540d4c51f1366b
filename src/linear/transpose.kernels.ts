import { rangeKernel, variants } from '../compute/kernel.js';
import { loadColumn, storeColumn, toColumn, toEntries } from '../compute/primitives.js';
import { repeat, sequence } from '../compute/records.js';
import { WIDTHS } from '../equations/models.js';

/** Transposes each block of a matrix where it stands. */
export const transposeBlocks = variants({ width: WIDTHS }, ({ width }) =>
  rangeKernel('transposeBlocks', { blocks: 'f32' }, ({ blocks }, begin, end) =>
    repeat(begin, end, (block) => {
      const size = width * width;
      const entries = toEntries(loadColumn(blocks, block * size, size));
      const transposed = sequence(size, (k) => entries[(k % width) * width + Math.floor(k / width)]);
      storeColumn(blocks, block * size, toColumn(transposed));
    }),
  ),
);
