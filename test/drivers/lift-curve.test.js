import { expect, it } from 'vitest';
import { attachedBranch, nextAngle } from '../../src/drivers/lift-curve.js';

const SLOPE = 0.11;

/** Searches a curve as the driver does, and gives the angle found, if any, and all those tried. */
function search(curve, wanted, alpha) {
  const trials = [];
  while (alpha !== undefined && trials.length < 24) {
    trials.push({ alpha, cl: curve(alpha) });
    if (Math.abs(curve(alpha) - wanted) < 1e-5 && attachedBranch(trials, SLOPE).includes(trials.at(-1))) break;
    alpha = nextAngle(trials, wanted, SLOPE);
  }
  return { alpha, tried: trials.map((trial) => trial.alpha) };
}

/** Its lift peaks at 1.467 at 16 degrees, falls, and from 24 degrees rises again, past the peak. */
const stalling = (alpha) => {
  const size = Math.abs(alpha);
  return Math.sign(alpha) * (size < 24 ? SLOPE * size * (1 - (size / 16) ** 5 / 6) : -0.7 + 0.08 * (size - 24));
};
const levelling = (alpha) => Math.min(0.17 * alpha, 0.48 + 0.01 * (alpha - 2.8));
const failing = (alpha) => (Math.abs(alpha) > 12.5 ? NaN : SLOPE * alpha);

it.each([
  [stalling, 0.5, 0],
  [stalling, 1.45, 0],
  [stalling, -1.45, 2],
  [stalling, 1.2, 20],
  [stalling, 1.2, 17],
  [levelling, 0.45, 5],
  [failing, 1.33, 0],
  [failing, 0.5, 15],
])('finds the attached angle on curve %#', (curve, wanted, first) => {
  const { alpha, tried } = search(curve, wanted, first);
  expect(curve(alpha)).toBeCloseTo(wanted, 4);
  expect(Math.abs(alpha)).toBeLessThan(16);
  expect(tried.length).toBeLessThan(15);
});

it.each([
  [stalling, 1.5, 0, 19.1],
  [levelling, 0.529, 3, 4],
  [levelling, 0.529, 0, 4.5],
  [failing, 1.5, 0, 15],
])('stops where curve %# levels off or ends', (curve, wanted, first, farthest) => {
  const { alpha, tried } = search(curve, wanted, first);
  expect(alpha).toBeUndefined();
  expect(Math.max(...tried)).toBeLessThan(farthest);
});
