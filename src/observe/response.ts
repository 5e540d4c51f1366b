import { EigenvalueDecomposition, Matrix, SingularValueDecomposition, solve } from 'ml-matrix';
import { last, type Samples } from './signal.js';

/** A motion that goes as exp(p t). */
export interface Mode {
  /** The imaginary part of p, over the pitch spring's frequency. */
  frequency: number;
  /** The damping ratio, -Re p / |p|. It is negative if the mode grows. */
  damping: number;
}

/** The least damped mode of a free response, and all that were found. */
export interface Response extends Mode {
  modes: Mode[];
  /** The root mean square of what the fit leaves unexplained, over that of the motion. */
  misfit: number;
  /** The time at which the motion outgrew its linear range, and the fit ends. */
  linearUntil?: number;
}

/** The start of a response holds the sound and the wake of the release, which are no modes of the structure. */
const SKIPPED = 0.2;
const SAMPLES = { fewest: 16, most: 600, aPeriod: 6 };
const LONGEST_WINDOW = 40;
/** Two modes are four roots, and the lag of the wake takes some more. */
const MOST_ROOTS = 8;
/** Parts of a signal that are smaller than this are left out of the fit, and then out of its result. */
const LEAST_SHARE = { fitted: 1e-3, shown: 0.03 };

/** A motion is no longer linear once it is this large, in radians or half chords, and has grown so many times. */
const LINEAR = { size: 0.035, growth: 3 };

/** The roots z, as size and angle, of a sum of terms z^n that fits some signals: the matrix pencil (Hua and Sarkar 1990). */
function rootsOf(signals: number[][]): { size: number; angle: number }[] {
  const width = Math.min(Math.floor(signals[0].length / 3), LONGEST_WINDOW) + 1;
  const hankel = signals.flatMap((values) => values.slice(width - 1).map((_, k) => values.slice(k, k + width)));
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(hankel, {
    computeLeftSingularVectors: false,
  });
  const rank = Math.min(
    diagonal.filter((value) => value > LEAST_SHARE.fitted * diagonal[0]).length,
    MOST_ROOTS,
    width - 1,
  );
  if (rank === 0) return [];
  const [before, after] = [0, 1].map((shift) => rightSingularVectors.subMatrix(shift, width - 2 + shift, 0, rank - 1));
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(solve(before, after, true));
  return realEigenvalues
    .map((real, k) => ({
      size: Math.hypot(real, imaginaryEigenvalues[k]),
      angle: Math.atan2(imaginaryEigenvalues[k], real),
    }))
    .filter(({ angle }, k) => imaginaryEigenvalues[k] >= 0 && angle >= 0);
}

interface Scales {
  /** The time after which nothing drives the motion. */
  from: number;
  shortestPeriod: number;
  /** The frequency that the others are given over. */
  unit: number;
}

/**
 * The modes of some displacements at equal steps; nothing if they are too short to tell. One that grows into a limit
 * cycle has no damping there, so it is fitted only while it is small.
 */
export function fitResponse(time: number[], signals: number[][], scales: Scales): Response | undefined {
  const sizes = time.map((_, row) => Math.max(...signals.map((values) => Math.abs(values[row] - values[0]))));
  const early = sizes.reduce(
    (most, size, row) => (time[row] <= scales.from + scales.shortestPeriod ? Math.max(most, size) : most),
    0,
  );
  const beyond = sizes.findIndex((size) => size > Math.max(LINEAR.size, LINEAR.growth * early));
  const linear = beyond > 0 ? fitModes(time.slice(0, beyond), signals, scales) : undefined;
  return linear && linear.damping < 0 ? { ...linear, linearUntil: time[beyond] } : fitModes(time, signals, scales);
}

function fitModes(time: Samples, signals: number[][], { from, shortestPeriod, unit }: Scales): Response | undefined {
  const step = time[1] - time[0];
  const first = Math.ceil((from + SKIPPED * (last(time) - from)) / step);
  if (!(last(time) - first * step >= shortestPeriod)) return undefined;
  const rows = time.length - 1 - first;
  const stride = Math.max(
    Math.floor(Math.min(shortestPeriod / SAMPLES.aPeriod / step, rows / (4 * SAMPLES.fewest))),
    1,
  );
  const count = Math.min(Math.floor(rows / stride), SAMPLES.most);
  if (count < SAMPLES.fewest) return undefined;
  // Differences have the same modes, and no steady deflection.
  const changes = signals.map((values) =>
    Array.from({ length: count }, (_, n) => values[first + (n + 1) * stride] - values[first + n * stride]),
  );

  const roots = rootsOf(changes);
  if (roots.length === 0) return undefined;
  const shapes = new Matrix(
    changes[0].map((_, n) =>
      roots.flatMap(({ size, angle }) => {
        const envelope = size ** (size > 1 ? n - count : n);
        return [envelope * Math.cos(n * angle), envelope * Math.sin(n * angle)];
      }),
    ),
  );
  const data = new Matrix(changes).transpose();
  const amplitudes = solve(shapes, data, true);
  const shareOf = (k: number): number =>
    shapes
      .subMatrixColumn([2 * k, 2 * k + 1])
      .mmul(amplitudes.subMatrixRow([2 * k, 2 * k + 1]))
      .norm('frobenius') / data.norm('frobenius');

  const modes = roots
    .filter((_, k) => shareOf(k) > LEAST_SHARE.shown)
    .map(({ size, angle }) => ({
      frequency: angle / (stride * step * unit),
      damping: -Math.log(size) / Math.hypot(Math.log(size), angle),
    }))
    .sort((a, b) => a.damping - b.damping);
  if (modes.length === 0) return undefined;
  return { ...modes[0], modes, misfit: shapes.mmul(amplitudes).sub(data).norm('frobenius') / data.norm('frobenius') };
}
