import { expect, it } from 'vitest';
import { stepErrorOf } from '../../src/observe/harmonics.js';
import { BDF2, errorAt, fittedTo } from '../../src/solvers/backward-difference.js';

const rateOf = ({ latest, earlier }, y, time, step) =>
  (latest * (y(time) - y(time - step)) - earlier * (y(time - step) - y(time - 2 * step))) / step;

it.each([16, 33, 500])('the formula that is fitted to %i steps is exact for their sine', (steps) => {
  expect(rateOf(fittedTo(steps), (t) => 3 + Math.sin(t), 0.7, (2 * Math.PI) / steps)).toBeCloseTo(Math.cos(0.7), 12);
});

it('is of second order for anything else', () => {
  const [coarse, fine] = [100, 200].map((steps) => rateOf(fittedTo(steps), Math.exp, 0, (2 * Math.PI) / steps) - 1);
  expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
});

it('the usual formula errs in a sine by a third of its angle squared', () => {
  expect(errorAt(BDF2, 0.01)).toEqual([expect.closeTo(1e-4 / 3, 8), expect.closeTo(-1e-6 / 4, 10)]);
});

it('the estimate for a load is twice the error in its rate, harmonic by harmonic', () => {
  const [formula, step] = [fittedTo(32), (2 * Math.PI) / 32];
  const times = Array.from({ length: 32 }, (_, k) => k * step);
  const load = (t) => Math.cos(t) + 0.1 * Math.cos(3 * t + 1);
  const integral = (t) => Math.sin(t) + (0.1 * Math.sin(3 * t + 1)) / 3;
  const error = Math.max(...times.map((t) => Math.abs(rateOf(formula, integral, t, step) - load(t))));
  expect(stepErrorOf(times.map(load), formula)).toBeCloseTo(2 * error, 12);
});
