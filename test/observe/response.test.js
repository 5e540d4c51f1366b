import { expect, it } from 'vitest';
import { fitResponse } from '../../src/observe/response.js';

const time = Array.from({ length: 500 }, (_, k) => 0.1 * k);
const options = { from: 0, shortestPeriod: 2, unit: 2 };
const mode = (frequency, damping, phase) => (t) =>
  Math.exp((-damping * 2 * frequency * t) / Math.sqrt(1 - damping ** 2)) * Math.cos(2 * frequency * t + phase);
const near = (frequency, damping) => ({ frequency: expect.closeTo(frequency, 6), damping: expect.closeTo(damping, 6) });

it('finds two modes about a steady deflection, the least damped first', () => {
  const signals = [0, 1].map((k) => time.map((t) => 3 + mode(0.4, 0.02, k)(t) + 0.1 * mode(1.3, -0.005, 2 * k)(t)));
  expect(fitResponse(time, signals, options)).toEqual({
    ...near(1.3, -0.005),
    modes: [near(1.3, -0.005), near(0.4, 0.02)],
    misfit: expect.closeTo(0, 6),
  });
});

it('gives divergence no frequency', () => {
  expect(fitResponse(time, [time.map((t) => 1e-3 * Math.exp(0.05 * t))], options)).toMatchObject(near(0, -1));
});

it('gives the growth of a motion that ends in a limit cycle', () => {
  const response = fitResponse(time, [time.map((t) => 0.5 * Math.tanh(0.004 * mode(1, -0.1, 0)(t)))], options);
  expect(response).toMatchObject({ frequency: expect.closeTo(1, 2), damping: expect.closeTo(-0.1, 2) });
  expect(response.linearUntil).toBeLessThan(16);
});

it('has nothing to say of a short or still history', () => {
  expect(fitResponse(time.slice(0, 15), [time.map(mode(1, 0, 0))], options)).toBeUndefined();
  expect(fitResponse(time, [time.map(() => 1)], options)).toBeUndefined();
});
