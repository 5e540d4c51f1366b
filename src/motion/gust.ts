import type { Pace } from './law.js';

/**
 * An upward velocity, over the stream's speed, that the stream carries unchanged. So it depends only on the time since
 * its origin passed, which is in chord / free-stream speed.
 */
export interface Gust {
  /** Where the origin is at time 0, in chords behind the leading edge. */
  station: number;
  velocity(time: number): number;
  /** The integral of that over time. */
  rise(time: number): number;
  /** The time after which it changes no more on the body; infinite if it never stops. */
  over: number;
  pace?: Pace;
}

/** The lift of a plate is within 7 % of its final value this long after a step. */
const SETTLING = 10;
const SHARP_STEP = 0.05;

/** Its phase is that at the middle of the chord, as in Sears's function. */
export const sineGust = (amplitude: number, k: number): Gust => ({
  station: 0.5,
  velocity: (time) => amplitude * Math.sin(2 * k * time),
  rise: (time) => (-amplitude * Math.cos(2 * k * time)) / (2 * k),
  over: Infinity,
});

/**
 * The front is spread evenly over the way that it goes in two time steps. A backward difference cannot follow one that
 * is sharper, and the lift would then have a spike as it left the trailing edge.
 */
export function sharpGust(amplitude: number, step = SHARP_STEP): Gust {
  const share = (time: number): number => Math.min(Math.max((time + step) / (2 * step), 0), 1);
  return {
    station: 0,
    velocity: (time) => amplitude * share(time),
    rise: (time) => amplitude * Math.max(time, step * share(time) ** 2),
    over: 1 + step,
    pace: { step, end: SETTLING },
  };
}

export function oneMinusCosineGust(amplitude: number, length: number): Gust {
  const angle = (time: number): number => 2 * Math.PI * Math.min(Math.max(time / length, 0), 1);
  return {
    station: 0,
    velocity: (time) => (amplitude * (1 - Math.cos(angle(time)))) / 2,
    rise: (time) => (amplitude * length * (angle(time) - Math.sin(angle(time)))) / (4 * Math.PI),
    over: length + 1,
    pace: { step: Math.min(length / 32, (length + 1) / 64), end: length + Math.min(Math.max(length, 3), SETTLING) },
  };
}

export const scaledGust = (gust: Gust, size: number): Gust => ({
  ...gust,
  velocity: (time) => size * gust.velocity(time),
  rise: (time) => size * gust.rise(time),
});
