import { degrees } from '../geometry/point.js';
import { cubicSpline, intervalOf } from '../geometry/spline.js';
import { range } from '../geometry/traverses.js';
import { byCoordinate, COORDINATES, type Coordinate } from './kinematics.js';
import { type Course, describeTime, type PoseLaw } from './law.js';

/** Each coordinate at some times that never fall. A time that comes twice is a jump. */
export type Samples = Record<'time' | Coordinate, number[]>;

/** A sine at 64 steps a cycle crosses its range in 20 at its fastest. A table takes between `fewest` and `most`. */
const STEPS = { acrossRange: 20, fewest: 100, most: 2000 };
const EVEN_SAMPLES = 64;

/** The step that follows the fastest part of a table, jumps aside, and divides its length. */
function stepFor(samples: Samples): number {
  const { time } = samples;
  const end = time.at(-1)!;
  // Plunge is weighed against an angle as the chord's ends feel them.
  const ranges = byCoordinate((coordinate) => range(samples[coordinate]).size);
  const scale = Math.max(ranges.pitch, degrees(ranges.plunge), ranges.flap);
  let rate = 0;
  for (const coordinate of COORDINATES) {
    const values = samples[coordinate];
    const span = Math.max(ranges[coordinate], (0.1 * scale) / (coordinate === 'plunge' ? degrees(1) : 1));
    for (let k = 1; k < time.length && span > 0; k++) {
      if (time[k] > time[k - 1])
        rate = Math.max(rate, Math.abs(values[k] - values[k - 1]) / (time[k] - time[k - 1]) / span);
    }
  }
  return end / Math.min(Math.max(Math.ceil(STEPS.acrossRange * rate * end - 1e-6), STEPS.fewest), STEPS.most);
}

const straightLines =
  (knots: number[], values: number[]) =>
  (x: number): number => {
    const k = intervalOf(knots, x);
    return values[k] + ((values[k + 1] - values[k]) * (x - knots[k])) / (knots[k + 1] - knots[k]);
  };

/** The rows that reach farthest in each coordinate, and in each sum and difference of them. */
function extremeRows(samples: Samples): number[] {
  const ranges = COORDINATES.map((coordinate) => range(samples[coordinate]).size || 1);
  return Array.from({ length: 3 ** COORDINATES.length }, (_, direction) => {
    const weights = ranges.map((span, k) => ((Math.floor(direction / 3 ** k) % 3) - 1) / span);
    const reach = (row: number): number =>
      COORDINATES.reduce((sum, coordinate, k) => sum + weights[k] * samples[coordinate][row], 0);
    return samples.time.reduce((best, _, row) => (reach(row) > reach(best) ? row : best), 0);
  });
}

/**
 * The motion through some samples, which holds the first pose before them and the last after. A jump takes one time
 * step: the `step` of the run, if that is fixed already.
 */
export function tabulatedLaw(samples: Samples, interpolation: 'linear' | 'spline', step?: number): Required<PoseLaw> {
  const { time } = samples;
  const pace = { step: step ?? stepFor(samples), end: time.at(-1)! };
  const jumps = [...time.keys()].filter((k) => time[k] === time[k - 1]);
  const knots = time.map((at, k) =>
    at === time[k - 1] ? at + Math.min(pace.step, ((time[k + 1] ?? Infinity) - at) / 2) : at,
  );
  const corners = [...new Set(jumps.flatMap((k) => [k - 1, k]))].filter((k) => k > 0 && k < time.length - 1);
  const curves = byCoordinate((coordinate) =>
    interpolation === 'spline'
      ? cubicSpline(knots, samples[coordinate], corners)
      : straightLines(knots, samples[coordinate]),
  );
  const [first, last] = [knots[0], knots.at(-1)!];
  const poseAt: PoseLaw['poseAt'] = (at) =>
    byCoordinate((coordinate) => curves[coordinate](Math.min(Math.max(at, first), last)));

  const even = Array.from({ length: EVEN_SAMPLES + 1 }, (_, k) => (k * last) / EVEN_SAMPLES);
  const course: Course = [...new Set([...even, ...extremeRows(samples).map((row) => knots[row])])]
    .sort((a, b) => a - b)
    .map((at) => ({ pose: poseAt(at), when: describeTime(at) }));
  return { poseAt, course, pace: { ...pace, end: last } };
}
