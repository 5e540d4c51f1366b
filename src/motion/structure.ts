import type { Pace } from './law.js';

/** The typical section's parameters, as the literature of flutter has them: lengths are in half chords. */
export interface TypicalSection {
  xAlpha: number;
  rAlphaSquared: number;
  massRatio: number;
  frequencyRatio: number;
  speedIndex: number;
  damping: number;
}

/** Plunge is in chords and upward, and pitch in radians and nose up. */
export const FREEDOMS = ['plunge', 'pitch'] as const;

/** By rows. Rows and columns are the `FREEDOMS`. */
export type Matrix = readonly [number, number, number, number];

/**
 * mass q'' + damping q' + stiffness q = the coefficients of lift and of moment about the axis, with time in chord /
 * free-stream speed.
 */
export interface Structure extends Record<'mass' | 'damping' | 'stiffness', Matrix> {
  /** wa, that of the pitch spring by itself. */
  frequency: number;
  /** The periods of its two modes in a vacuum, the longer first. */
  periods: [number, number];
}

export function structureOf(section: TypicalSection): Structure {
  const { xAlpha, rAlphaSquared, massRatio, frequencyRatio, speedIndex, damping } = section;
  const frequency = 2 / (speedIndex * Math.sqrt(massRatio));
  const mass = (Math.PI * massRatio) / 2;
  const [unbalance, inertia] = [(mass * xAlpha) / 2, (mass * rAlphaSquared) / 4];
  const plunging = frequencyRatio * frequency;

  // The squared frequencies w of the modes, over wa's, solve (1 - xa^2 / r^2) w^2 - (1 + ratio^2) w + ratio^2 = 0.
  const [a, b, c] = [1 - xAlpha ** 2 / rAlphaSquared, 1 + frequencyRatio ** 2, frequencyRatio ** 2];
  const root = Math.sqrt(Math.max(b * b - 4 * a * c, 0));
  const periodAt = (squared: number): number => (2 * Math.PI) / (frequency * Math.sqrt(squared));
  return {
    mass: [mass, -unbalance, -unbalance, inertia],
    damping: [2 * damping * plunging * mass, 0, 0, 2 * damping * frequency * inertia],
    stiffness: [plunging ** 2 * mass, 0, 0, frequency ** 2 * inertia],
    frequency,
    periods: [periodAt((2 * c) / (b + root)), periodAt((b + root) / (2 * a))],
  };
}

/** Both modes are resolved, and the slower is followed for long enough to show its damping. */
export const paceOf = ({ periods: [slow, fast] }: Structure): Pace => ({
  step: Math.min(slow / 64, fast / 32),
  end: Math.max(Math.min(6 * slow, 40 * fast), 2 * slow),
});
