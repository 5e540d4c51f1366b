import { expect, it } from 'vitest';
import { dragDivergenceMach, summarisePolar } from '../../src/observe/polar.js';

/** Lift of 0.11 a degree from -2 degrees, which stalls at 14, and a parabolic drag that is least at CL 0.44. */
function pointAt(alpha) {
  const cl = alpha <= 14 ? 0.11 * (alpha + 2) : 1.76 - 0.1 * (alpha - 14);
  return { alpha, cl, cd: 0.006 + 0.01 * (0.11 * (alpha + 2) - 0.44) ** 2, cm: -0.05 };
}
const summaryAt = (...angles) => summarisePolar(angles.map(pointAt));

it('finds every figure of a whole polar', () => {
  const summary = summaryAt(-4, -1, 0, 2, 4, 6, 8, 10, 12, 14, 16);
  expect(summary.liftSlope).toBeCloseTo(0.11, 12);
  expect(summary.zeroLiftAngle).toBeCloseTo(-2, 12);
  expect([summary.maxLift.alpha, summary.minDrag.alpha]).toEqual([14, 2]);
  // CL / CD is greatest at CL = sqrt(0.6 + 0.44^2) = 0.89.
  expect(summary.maxLiftOverDrag.alpha).toBe(6);
});

it('gives no extreme at the end of a curve, or beside a point that failed', () => {
  expect(summaryAt(2, 3, 4)).toMatchObject({ maxLift: undefined, minDrag: undefined, maxLiftOverDrag: undefined });
  const failed = { alpha: 16, cl: NaN, cd: NaN, cm: NaN };
  expect(summarisePolar([...[12, 14].map(pointAt), failed, pointAt(18)]).maxLift).toBeUndefined();
});

it('gives no slope from two points or from high lift, and no zero far from the points', () => {
  expect(summaryAt(0, 2).liftSlope).toBeUndefined();
  expect(summaryAt(10, 12, 14).liftSlope).toBeUndefined();
  expect(summaryAt(3, 4, 5).zeroLiftAngle).toBeUndefined();
});

it('places drag divergence where Lock’s fourth power has a slope of 0.1', () => {
  const rise = (machs) => machs.map((mach) => ({ mach, cd: 0.008 + 20 * Math.max(mach - 0.7, 0) ** 4 }));
  const close = Array.from({ length: 20 }, (_, k) => 0.68 + 0.01 * k);
  expect(dragDivergenceMach(rise(close))).toBeCloseTo(0.7 + Math.cbrt(0.1 / 80), 3);
  expect(dragDivergenceMach(rise([0.6, 0.7, 0.8, 0.9]))).toBeUndefined();
  expect(dragDivergenceMach(rise(close.slice(0, 8)))).toBeUndefined();
});
