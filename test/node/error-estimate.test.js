import { expect, it } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { coarserCases, withErrorEstimate } from '../../src/node/error-estimate.js';

const spec = resolveCase({ airfoil: 'naca0012', flow: { mach: 0.5 } });

/** Lift with a second-order error, a moment that goes up and down, and no drag. */
const [coarse, medium, fine] = [...coarserCases(spec), spec].map(({ mesh: { cells } }, level) => ({
  status: 'converged',
  warnings: [],
  case: spec,
  cells,
  seconds: 1,
  cl: 0.5 + 16 / cells,
  cd: 0,
  cm: [0.01, 0.04, 0.02][level],
}));

const SQUARE = { nodes: [0, 0, 1, 0, 1, 1, 0, 1], cells: [0, 1, 2, 3] };
const peakingAt = (mach) => ({ result: fine, field: { ...SQUARE, values: { mach: [mach] } } });

it('extrapolates a sound sequence, and says which load has a wide band', () => {
  const { extrapolated, uncertainty, warnings } = withErrorEstimate(peakingAt(0.7), [coarse, medium]);
  expect(extrapolated.cl).toBeCloseTo(0.5, 8);
  expect(uncertainty.cl).toBeGreaterThan(fine.cl - 0.5);
  expect(uncertainty.cm).toBeGreaterThan(0.01);
  expect(warnings).toEqual([expect.stringMatching(/band is wide.*: CM 0\.02 ± /)]);
});

it('gives no band that rests on a failed run', () => {
  const result = withErrorEstimate(peakingAt(0.7), [{ ...coarse, status: 'stalled' }, medium]);
  expect(result).not.toHaveProperty('uncertainty');
  expect(result.warnings).toEqual([expect.stringMatching(/no error estimate.*stalled/)]);
});

it('covers a first-order error where there may be a shock', () => {
  const firstOrderError = medium.cl - fine.cl;
  expect(withErrorEstimate(peakingAt(0.7), [coarse, medium]).uncertainty.cl).toBeLessThan(firstOrderError);
  expect(withErrorEstimate(peakingAt(1.2), [coarse, medium]).uncertainty.cl).toBeGreaterThan(firstOrderError);
});
