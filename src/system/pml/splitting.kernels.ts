import { kernel } from '../../compute/kernel.js';
import { repeat, sequence, sum } from '../../compute/records.js';

/** Kernels over the cells of a layer, with four entries a cell in each table; a triangle's last has no weight. */

/** What crosses each face of a cell, times the face's `share`. */
export const shareOutflow = kernel(
  'pmlShareOutflow',
  { width: 'int', face: 'i32', share: 'f64', faceFluxes: 'f64', outflowX: 'f64' },
  ({ width, face, share, faceFluxes, outflowX }, index) => {
    const sides = sequence(4, (side) => ({ start: face[4 * index + side] * width, weight: share[4 * index + side] }));
    repeat(0, width, (k) => {
      outflowX[index * width + k] = sum(sides.map(({ start, weight }) => weight * faceFluxes[start + k]));
    });
  },
);

/** Adds the part of the flux along x that runs along slanting faces, from the fluxes of the cells on each side. */
export const addSlant = kernel(
  'pmlAddSlant',
  { width: 'int', neighbour: 'i32', weightX: 'f64', weightY: 'f64', fluxX: 'f64', fluxY: 'f64', outflowX: 'f64' },
  ({ width, neighbour, weightX, weightY, fluxX, fluxY, outflowX }, index) => {
    const sides = sequence(4, (side) => {
      const entry = 4 * index + side;
      return { start: neighbour[entry] * width, byX: weightX[entry], byY: weightY[entry] };
    });
    repeat(0, width, (k) => {
      const own = index * width + k;
      const parts = sides.map(
        ({ start, byX, byY }) => byX * (fluxX[own] + fluxX[start + k]) + byY * (fluxY[own] + fluxY[start + k]),
      );
      outflowX[own] += 0.5 * sum(parts);
    });
  },
);
