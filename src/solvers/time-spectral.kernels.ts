import { kernel } from '../compute/kernel.js';
import { repeat, sumOver } from '../compute/records.js';

/** Adds a square matrix of `weights` times the `instants` parts of `amount` to those of `residual`. Each has `length` numbers. */
export const addSpectralTerm = kernel(
  'addSpectralTerm',
  { instants: 'int', length: 'int', weights: 'f64', amount: 'f64', residual: 'f64' },
  ({ instants, length, weights, amount, residual }, k) =>
    repeat(0, instants, (n) => {
      const [rate] = sumOver(0, instants, 1, (j) => [weights[n * instants + j] * amount[j * length + k]]);
      residual[n * length + k] += rate;
    }),
);

/** rightSide += rate * volume * change. */
export const carryOver = kernel(
  'carryOver',
  { width: 'int', rate: 'real', volume: 'f64', change: 'f32', rightSide: 'f32' },
  ({ width, rate, volume, change, rightSide }, row) =>
    repeat(row * width, row * width + width, (k) => (rightSide[k] += rate * volume[row] * change[k])),
);
