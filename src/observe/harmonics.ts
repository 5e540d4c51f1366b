import { max, mean, min } from 'd3-array';
import { degrees, type Point, radians } from '../geometry/point.js';
import { times } from '../physics/complex.js';
import { type BackwardDifference, errorAt } from '../solvers/backward-difference.js';
import { averageSince, interpolate, last, type Samples } from './signal.js';

/** mean + amplitude sin(wt + phase), with the phase in degrees, from -180 to 180. */
export interface Harmonic {
  mean: number;
  amplitude: number;
  phase: number;
}

/** A change is measured against at least this fraction of the largest amplitude among the loads, and one drag count. */
const LEAST_RELATIVE_SWING = 0.1;
const LEAST_SWING = 1e-4;
/** What is faster than this in a load is the noise of a shock that crosses cells, and of unfinished steps. */
const MOST_HARMONICS = 15;
/** The flow's harmonics also disturb each other, and a load may hang on the square of a frequency. */
const SAFETY = 2;

/** Whether a history is that many periods long, give or take the round-off in its times. */
const spans = (time: Samples, cycles: number, period: number): boolean =>
  last(time) - time[0] >= cycles * period * (1 - 1e-6);

/**
 * The first harmonic over the last period of a history, or nothing if it is shorter than that. It is a least-squares
 * fit, which is the Fourier coefficient when the steps are even, and still exact for a sinusoid when they are not.
 */
export function firstHarmonic(time: Samples, values: Samples, period: number): Harmonic | undefined {
  if (!spans(time, 1, period)) return undefined;
  type Quantity = (row: number) => number;
  const average = (quantity: Quantity): number => averageSince(time, last(time) - period, quantity);
  const covariance = (a: Quantity, b: Quantity): number => average((row) => a(row) * b(row)) - average(a) * average(b);
  const signal: Quantity = (row) => values[row];
  const sin: Quantity = (row) => Math.sin((2 * Math.PI * time[row]) / period);
  const cos: Quantity = (row) => Math.cos((2 * Math.PI * time[row]) / period);

  const [sinSin, sinCos, cosCos] = [covariance(sin, sin), covariance(sin, cos), covariance(cos, cos)];
  const [withSin, withCos] = [covariance(signal, sin), covariance(signal, cos)];
  const determinant = sinSin * cosCos - sinCos * sinCos;
  // Two samples a cycle cannot tell a sine from a cosine. A well-sampled cycle gives 1/4.
  if (!(determinant > 1e-3)) return undefined;
  const inPhase = (withSin * cosCos - withCos * sinCos) / determinant;
  const quadrature = (withCos * sinSin - withSin * sinCos) / determinant;
  return {
    mean: average(signal) - inPhase * average(sin) - quadrature * average(cos),
    amplitude: Math.hypot(inPhase, quadrature),
    phase: degrees(Math.atan2(quadrature, inPhase)),
  };
}

/**
 * The largest change among some loads, each over its size in a cycle. That is its largest value, but no more than the
 * largest amplitude among them, so that a large mean cannot hide the change in a small oscillation.
 */
function overSize(loads: { low: number; high: number; change: number }[]): number {
  const largestAmplitude = Math.max(...loads.map(({ low, high }) => (high - low) / 2));
  const floor = Math.max(LEAST_SWING, LEAST_RELATIVE_SWING * largestAmplitude);
  return Math.max(
    ...loads.map(({ low, high, change }) => change / Math.max(Math.min(Math.max(high, -low), largestAmplitude), floor)),
  );
}

/**
 * How far load coefficients are from periodic: the largest change in any of them since a period before, through the
 * last `share` of a cycle, over its size. Infinite while the history is too short.
 */
export function cycleChange(time: Samples, coefficients: readonly Samples[], period: number, share = 1): number {
  if (!spans(time, 1 + share, period)) return Infinity;
  // The first row is left out: it might be compared with the state before the motion began.
  const [start, compared] = [1, share].map((cycles) => last(time) - cycles * period * (1 - 1e-6));
  return overSize(
    coefficients.map((values) => {
      let [low, high, change] = [Infinity, -Infinity, 0];
      for (let row = time.length - 1; time[row] > start; row--) {
        low = Math.min(low, values[row]);
        high = Math.max(high, values[row]);
        if (time[row] > compared)
          change = Math.max(change, Math.abs(values[row] - interpolate(time, values, time[row] - period)));
      }
      return { low, high, change };
    }),
  );
}

/** The largest RMS difference between two loops of a load, given at the same phases, over its size. */
export const loopChange = (pairs: number[][][]): number =>
  overSize(
    pairs.map(([before, now]) => ({
      low: min(now)!,
      high: max(now)!,
      change: Math.sqrt(mean(now, (load, row) => (load - before[row]) ** 2)!),
    })),
  );

/**
 * The largest error that a difference formula leaves in one cycle of a load, given at equal steps. The formula takes
 * each harmonic for one of a slightly different frequency, and that harmonic is taken to err in the same proportion.
 */
export function stepErrorOf(cycle: number[], formula: BackwardDifference): number {
  const errors = cycle.map(() => 0);
  for (let harmonic = 1; 2 * harmonic < cycle.length && harmonic <= MOST_HARMONICS; harmonic++) {
    const angle = (2 * Math.PI * harmonic) / cycle.length;
    const part = (wave: (x: number) => number): number =>
      (2 * cycle.reduce((sum, value, row) => sum + value * wave(angle * row), 0)) / cycle.length;
    const [real, imaginary] = times([part(Math.cos), -part(Math.sin)], errorAt(formula, angle));
    errors.forEach((_, row) => (errors[row] += real * Math.cos(angle * row) - imaginary * Math.sin(angle * row)));
  }
  return SAFETY * errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
}

/** How a history's loads bear on its body. */
export interface MomentArm {
  /** From the centre of the moment to the pitch axis, in the body's axes. */
  arm: Point;
  /** The mean angle of those axes to the stream, in degrees. */
  incidence: number;
}

/**
 * The work that the air does on a body in its last cycle of sinusoidal motion, per unit span, over q c^2. Positive work
 * would feed flutter. `alpha` and any `flap` are in degrees, and `h` is the plunge of the pitch axis. `ownPower` goes into
 * the motions of single bodies.
 */
export function workPerCycle(
  { time, alpha, h, flap, cl, cd, cm, ch, ownPower }: Record<string, Samples>,
  period: number,
  { arm, incidence }: MomentArm,
): number | undefined {
  const pitch = firstHarmonic(time, alpha, period);
  const plunge = firstHarmonic(time, h, period);
  const turn = flap && firstHarmonic(time, flap, period);
  if (!pitch || !plunge) return undefined;
  const frequency = (2 * Math.PI) / period;
  const rate = ({ amplitude, phase }: Harmonic, row: number): number =>
    frequency * amplitude * Math.cos(frequency * time[row] + radians(phase));
  const power = (row: number): number => {
    const angle = radians(incidence + alpha[row] - pitch.mean);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [normal, axial] = [cl[row] * cos + cd[row] * sin, cd[row] * cos - cl[row] * sin];
    const momentAboutAxis = cm[row] + arm[0] * normal - arm[1] * axial;
    const atHinge = turn ? ch[row] * radians(rate(turn, row)) : 0;
    return cl[row] * rate(plunge, row) + momentAboutAxis * radians(rate(pitch, row)) + atHinge + (ownPower?.[row] ?? 0);
  };
  return period * averageSince(time, last(time) - period, power);
}
