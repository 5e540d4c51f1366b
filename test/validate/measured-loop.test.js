import { expect, it } from 'vitest';
import { besideMeasuredLoop } from '../../src/validate/measured-loop.js';

it('finds the gain and the lag of a measured loop, wherever in the cycle its points begin', () => {
  const wave = (mean, amplitude, phase) =>
    Array.from({ length: 8 }, (_, k) => mean + amplitude * Math.sin(((45 * k + 170 + phase) * Math.PI) / 180));
  const measured = { alpha: wave(4, 2, 0), cl: wave(0.5, 0.2, -20), cm: wave(0, 0.01, 175) };
  const cycle = { cl: { mean: 0.4, amplitude: 0.3, phase: 10 }, cm: { mean: 0, amplitude: 0.03, phase: -145 } };
  const result = { cycle, case: { motion: { pitch: { amplitude: 3, phase: 30 } } } };
  const errors = besideMeasuredLoop({ result }, measured).map(({ error }) => error);
  expect(errors).toEqual([0, 0, -0.1, 0.005, 10, 0].map((error) => expect.closeTo(error, 9)));
});
