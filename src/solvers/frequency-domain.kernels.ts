import { kernel } from '../compute/kernel.js';
import { load, repeat, store } from '../compute/records.js';

/** A complex vector in single precision has each number's parts side by side; in double precision, two arrays. */

/** (real, imaginary) = keep * (real, imaginary) + vector. */
export const addComplex = kernel(
  'addComplex',
  { vector: 'f32', keep: 'real', real: 'f64', imaginary: 'f64' },
  ({ vector, keep, real, imaginary }, k) => {
    const parts = load(vector, k, 2);
    [real[k], imaginary[k]] = [keep * real[k] + parts[0], keep * imaginary[k] + parts[1]];
  },
);

/** out = scale * weights * (J W + i w V W), from the two parts of W and of J W. `mass` is w V. */
export const weighOscillation = kernel(
  'weighOscillation',
  {
    width: 'int',
    real: 'f64',
    imaginary: 'f64',
    ofReal: 'f64',
    ofImaginary: 'f64',
    mass: 'f64',
    weights: 'f32',
    scale: 'real',
    out: 'f32',
  },
  ({ width, real, imaginary, ofReal, ofImaginary, mass, weights, scale, out }, row) =>
    repeat(row * width, row * width + width, (k) => {
      const parts = [ofReal[k] - mass[row] * imaginary[k], ofImaginary[k] + mass[row] * real[k]];
      store(
        out,
        k,
        parts.map((part) => scale * weights[k] * part),
      );
    }),
);

export const unweighComplex = kernel(
  'unweighComplex',
  { vector: 'f32', weights: 'f32', out: 'f32' },
  ({ vector, weights, out }, k) =>
    store(
      out,
      k,
      load(vector, k, 2).map((part) => part / weights[k]),
    ),
);
