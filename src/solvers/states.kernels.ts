import { inPlace, kernel, rangeKernel } from '../compute/kernel.js';
import { repeat, store, sumOver } from '../compute/records.js';

/** Arithmetic on whole states. Kernels that take a `width` run over rows, and the others over single numbers. */

function eachInRow(width: number, row: number, step: (k: number) => void): void {
  repeat(row * width, row * width + width, step);
}

/** out = state + scale * change. */
export const displace = kernel(
  'displace',
  { state: 'f64', change: 'f32', scale: 'real', out: 'f64' },
  ({ state, change, scale, out }, k) => void (out[k] = state[k] + scale * change[k]),
);

/** Several times as quick as `set`, which takes shared memory a word at a time. */
export const copy = kernel('copy', { from: 'f64', to: 'f64' }, ({ from, to }, k) => void (to[k] = from[k]));

/** out = a * x + b * y. */
export const blend = inPlace(
  ['x', 'y'],
  kernel(
    'blend',
    { a: 'real', x: 'f64', b: 'real', y: 'f64', out: 'f64' },
    ({ a, x, b, y, out }, k) => void (out[k] = a * x[k] + b * y[k]),
  ),
);

/** out = x * volume, or x / volume if `power` is negative. */
export const byVolume = kernel(
  'byVolume',
  { width: 'int', x: 'f64', volume: 'f64', power: 'real', out: 'f64' },
  ({ width, x, volume, power, out }, row) => {
    const factor = power > 0 ? volume[row] : 1 / volume[row];
    eachInRow(width, row, (k) => (out[k] = factor * x[k]));
  },
);

/** residual += rate * volume * state - past, the time derivative of a backward difference formula. */
export const addBdfTerm = kernel(
  'addBdfTerm',
  { width: 'int', rate: 'real', volume: 'f64', state: 'f64', past: 'f64', residual: 'f64' },
  ({ width, rate, volume, state, past, residual }, row) => {
    const mass = rate * volume[row];
    eachInRow(width, row, (k) => (residual[k] += mass * state[k] - past[k]));
  },
);

export const stepRates = kernel(
  'stepRates',
  { volume: 'f64', pseudoRate: 'real', physicalRate: 'real', diagonal: 'f64' },
  ({ volume, pseudoRate, physicalRate, diagonal }, row) =>
    void (diagonal[row] = pseudoRate * Math.sqrt(volume[row]) + physicalRate * volume[row]),
);

const weightOf = (value: number, size: number, floor: number): number => 1 / (size * (floor + Math.abs(value)));

/**
 * The weight of each equation: one over its row's size, and over the magnitude of its unknown with a `floor`. Otherwise the
 * turbulence of a wake, which can be a thousand times that of a boundary layer, would be all that GMRES attends to.
 */
export const findWeights = kernel(
  'findWeights',
  { width: 'int', state: 'f64', size: 'f64', floor: 'real', weights: 'f32' },
  ({ width, state, size, floor, weights }, row) =>
    eachInRow(width, row, (k) => (weights[k] = weightOf(state[k], size[row], floor))),
);

/** The same for one unknown of each row, with a `Weight` of its own. */
export const findOwnWeights = kernel(
  'findOwnWeights',
  { width: 'int', unknown: 'int', state: 'f64', size: 'f64', share: 'real', floor: 'real', weights: 'f32' },
  ({ width, unknown, state, size, share, floor, weights }, row) => {
    const k = row * width + unknown;
    weights[k] = share * weightOf(state[k], size[row], floor);
  },
);

/** out = residual + scale * restraint * change. */
export const addRestraint = kernel(
  'addRestraint',
  { residual: 'f64', scale: 'real', restraint: 'f32', change: 'f32', out: 'f64' },
  ({ residual, scale, restraint, change, out }, k) => void (out[k] = residual[k] + scale * restraint[k] * change[k]),
);

/** Each part's sums for the `Norms` of a residual, after `share` of a change. */
export const normSums = rangeKernel(
  'normSums',
  {
    width: 'int',
    residual: 'f64',
    size: 'f64',
    weights: 'f32',
    pseudoDiagonal: 'f64',
    share: 'real',
    change: 'f32',
    partials: 'f64',
  },
  ({ width, residual, size, weights, pseudoDiagonal, share, change, partials }, begin, end, part) => {
    const sums = sumOver(begin, end, 3, (row) => {
      const [factor, rate] = [1 / size[row], share * pseudoDiagonal[row]];
      return sumOver(row * width, row * width + width, 3, (k) => [
        (factor * residual[k]) ** 2,
        (weights[k] * (residual[k] + rate * change[k])) ** 2,
        factor * Math.abs(residual[k]),
      ]);
    });
    store(partials, part, sums);
  },
);

/** out = scale * weights * residual. */
export const weigh = kernel(
  'weigh',
  { residual: 'f64', weights: 'f32', scale: 'real', out: 'f32' },
  ({ residual, weights, scale, out }, k) => void (out[k] = scale * weights[k] * residual[k]),
);

/** out = scale * residual. */
export const narrow = kernel(
  'narrow',
  { residual: 'f64', scale: 'real', out: 'f32' },
  ({ residual, scale, out }, k) => void (out[k] = scale * residual[k]),
);

export const unweigh = kernel(
  'unweigh',
  { vector: 'f32', weights: 'f32', out: 'f32' },
  ({ vector, weights, out }, k) => void (out[k] = vector[k] / weights[k]),
);

/** The weighted Jacobian times `direction`, from the residuals a small step apart, with the pseudo-time derivative. */
export const differenceQuotient = kernel(
  'differenceQuotient',
  {
    width: 'int',
    moved: 'f64',
    residual: 'f64',
    step: 'real',
    weights: 'f32',
    pseudoDiagonal: 'f64',
    direction: 'f32',
    image: 'f32',
  },
  ({ width, moved, residual, step, weights, pseudoDiagonal, direction, image }, row) => {
    const [factor, rate] = [1 / step, pseudoDiagonal[row]];
    eachInRow(width, row, (k) => (image[k] = weights[k] * (factor * (moved[k] - residual[k]) + rate * direction[k])));
  },
);
