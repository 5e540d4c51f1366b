import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cycleChange, firstHarmonic, workPerCycle } from '../../src/observe/harmonics.js';
import { describeShared, shared } from '../support/shared.js';

const period = 7;
const radians = Math.PI / 180;
const wave =
  (amplitude, phase, multiple = 1) =>
  (t) =>
    amplitude * Math.sin((multiple * 2 * Math.PI * t) / period + phase * radians);
const even = (cycles, steps = 32) => Array.from({ length: cycles * steps + 1 }, (_, i) => (i * period) / steps);
const uneven = (cycles) => even(cycles, 50).map((t, i) => 1.013 * t + 0.04 * Math.sin(i * i));

describe('the first harmonic', () => {
  it('ignores higher harmonics and earlier cycles', () => {
    const time = even(2.25);
    const values = time.map((t) => (t < period ? 9 : 0.3 + wave(2, -110)(t) + wave(0.5, 10, 3)(t)));
    expect(firstHarmonic(time, values, period)).toEqual({
      mean: expect.closeTo(0.3, 12),
      amplitude: expect.closeTo(2, 12),
      phase: expect.closeTo(-110, 10),
    });
  });

  it('is exact for a sinusoid at uneven steps', () => {
    const time = uneven(2);
    const { mean, amplitude, phase } = firstHarmonic(
      time,
      time.map((t) => 5 + wave(0.1, 170)(t)),
      period,
    );
    expect([mean, amplitude, phase]).toEqual([5, 0.1, 170].map((value) => expect.closeTo(value, 9)));
  });

  it('is withheld from a history that is too short or too coarse', () => {
    for (const time of [[], even(0.75), even(2, 2)]) expect(firstHarmonic(time, time, period)).toBeUndefined();
  });
});

describe('the change between cycles', () => {
  it.each([even(3), uneven(3)].map((time) => [time]))('is the drift over the size of a load', (time) => {
    const drifting = time.map((t) => 1.94 + wave(0.001, 0, 2)(t) + (0.02 * t) / period);
    expect(cycleChange(time, [time.map(wave(3, 0)), drifting], period)).toBeCloseTo(0.01, 3);
  });

  it('is not hidden by a large mean of the liveliest load', () => {
    const time = even(3);
    const lift = time.map((t) => 100 + wave(2, 0)(t) + (0.02 * t) / period);
    expect(cycleChange(time, [lift], period)).toBeCloseTo(0.01, 3);
  });

  it('is not set by noise in a coefficient with no amplitude', () => {
    const time = even(2);
    const noise = time.map((_, i) => 1e-9 * Math.sin(i * i));
    expect(cycleChange(time, [time.map(wave(1, 0)), noise], period)).toBeLessThan(1e-6);
    expect(cycleChange(time, [noise], period)).toBeLessThan(1e-4);
    expect(cycleChange(time, [time.map(() => 0)], period)).toBe(0);
  });

  it('never passes a short or broken history', () => {
    expect(cycleChange(even(1.5), [even(1.5).map(() => 0)], period)).toBe(Infinity);
    expect(cycleChange(even(2), [even(2).map(() => NaN)], period)).toBeNaN();
  });
});

it('finds the work of the loads along the path of the quarter chord', () => {
  const axis = 0.6;
  const signals = {
    alpha: (t) => 5 + wave(15, 30)(t),
    h: wave(0.2, -40),
    cl: (t) => 0.4 + wave(1, -20)(t) + wave(0.2, 0, 2)(t),
    cd: (t) => 0.1 + wave(0.1, 50, 2)(t),
    cm: wave(0.1, -100),
  };
  const { alpha, h, cl, cd, cm } = signals;
  const x = (t) => (0.25 - axis) * Math.cos(alpha(t) * radians);
  const y = (t) => h(t) - (0.25 - axis) * Math.sin(alpha(t) * radians);
  const dt = period / 20000;
  let expected = 0;
  for (const t of even(1, 20000).slice(1)) {
    const change = (f) => f(t + dt / 2) - f(t - dt / 2);
    expected += cl(t) * change(y) + cd(t) * change(x) + cm(t) * change(alpha) * radians;
  }
  const time = even(1, 16);
  const leverage = { arm: [axis - 0.25, 0], incidence: firstHarmonic(time, time.map(alpha), period).mean };
  const columns = Object.entries(signals).map(([name, signal]) => [name, time.map(signal)]);
  expect(workPerCycle({ time, ...Object.fromEntries(columns) }, period, leverage)).toBeCloseTo(expected, 7);
});

describeShared('SU2’s history of AGARD CT5', () => {
  it('has the harmonics that were published with it', () => {
    const rows = readFileSync(shared('peer/ct5.csv'), 'utf8').trim().split('\n').slice(1);
    const [cl, cd, cm, time] = [2, 3, 4, 5].map((column) => rows.map((row) => Number(row.split(',')[column])));
    const [lift, drag, moment] = [cl, cd, cm].map((values) => firstHarmonic(time, values, Math.PI / 0.0814));
    expect(lift).toMatchObject({ amplitude: expect.closeTo(0.354, 3), phase: expect.closeTo(-20.2, 1) });
    expect(moment).toMatchObject({ amplitude: expect.closeTo(0.012, 4), phase: expect.closeTo(-110, 0) });
    expect(drag.mean).toBeCloseTo(0.0068, 4);
  });
});
