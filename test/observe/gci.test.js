import { expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { gridConvergence } from '../../src/observe/gci.js';

const estimate = (cells, values) => gridConvergence(cells.map((count, i) => ({ cells: count, value: values[i] })));
const family = [4000, 30000, 9000];
const ofOrder = (order) =>
  estimate(
    family,
    family.map((cells) => 1 + 0.01 * (30000 / cells) ** (order / 2)),
  );

it.each([
  [[18000, 8000, 4500], [6.063, 5.972, 5.863], 1.53, 6.1685, 2.2],
  [[18000, 4500, 980], [10.788, 10.725, 10.605], 0.75, 10.8801, 1.1],
])(
  'reproduces table 1 of Celik et al. (2008), as recalled, column %#',
  (cells, values, order, extrapolated, percent) => {
    const result = estimate(cells, values);
    expect(result.verdict).toBe('asymptotic');
    expect(result.order).toBeCloseTo(order, 2);
    expect(result.extrapolated).toBeCloseTo(extrapolated, 3);
    expect((100 * result.uncertainty) / result.value).toBeCloseTo(percent, 1);
  },
);

it.each([0.6, 1, 2])('recovers the limit of errors of order %d', (order) => {
  expect(ofOrder(order)).toMatchObject({ order: expect.closeTo(order, 9), extrapolated: expect.closeTo(1, 9) });
});

it.each([0.45, 5])('doubts an order of %d, with a band that still holds the limit', (order) => {
  const { verdict, value, uncertainty } = ofOrder(order);
  expect(verdict).toBe('implausible-order');
  expect(uncertainty).toBeGreaterThan(value - 1);
});

it.each([
  ['oscillating', [6.0042, 5.9624, 6.0909]],
  ['diverging', [1.3, 1.1, 1]],
  ['diverging', [1.3, 1, 1]],
])('calls a sequence %s, and spans its last change', (verdict, values) => {
  const result = estimate([18000, 4500, 980], values);
  expect(result).toMatchObject({ verdict, extrapolated: values[0] });
  expect(result.uncertainty).toBeGreaterThanOrEqual(0.999 * Math.abs(values[0] - values[1]));
});

it('does not trust two meshes that agree by chance', () => {
  for (const coarse of [0.9, 1.1]) {
    // The error 7 h^2 - 3 h^3 is 4 on both finer meshes, and 84 less on the coarse one.
    const result = estimate([16000, 4000, 1000], [1, 1, coarse]);
    expect(result).toMatchObject({
      verdict: 'implausible-order',
      uncertainty: expect.closeTo(1.25 * 0.1 * (4 / 84), 9),
    });
  }
});

it('accepts the round-off in the lift of a symmetric flow', () => {
  expect(estimate(family, [1e-14, -3e-13, 0]).verdict).toBe('unchanged');
});

it('refuses repeated meshes and failed runs', () => {
  expect(() => estimate([100, 100, 50], [1, 2, 3])).toThrow(InputError);
  expect(() => estimate(family, [1, NaN, 3])).toThrow(InputError);
});
