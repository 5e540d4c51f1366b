import { expect, it } from 'vitest';
import { Stability } from '../../src/observe/flutter.js';
import { phasor } from '../../src/physics/exact/phasor.js';
import { theodorsenLoads } from '../../src/physics/exact/theodorsen.js';

const FREQUENCIES = [0.002, 0.025, 0.05, 0.1, 0.2, 0.35, 0.6, 1, 1.6];

/** A flat plate's loads, with the moment carried from the quarter chord to the elastic axis. */
function plate(a) {
  const axis = (1 + a) / 2;
  return FREQUENCIES.map((k) => {
    const motions = [{ plunge: { amplitude: 1, phase: 0 } }, { pitch: { amplitude: 180 / Math.PI, axis, phase: 0 } }];
    const columns = motions.map((motion) => {
      const loads = theodorsenLoads({ reducedFrequency: k, ...motion });
      const [cl, cm] = [loads.cl, loads.cm].map(({ amplitude, phase }) => phasor(amplitude, phase));
      return [cl, cm.map((part, n) => part + (axis - 0.25) * cl[n])];
    });
    return { k, loads: [columns[0][0], columns[1][0], columns[0][1], columns[1][1]] };
  });
}

const TEXTBOOK = { a: -0.2, xAlpha: 0.1, rAlphaSquared: 0.24, massRatio: 20, frequencyRatio: 0.4, damping: 0 };
const stabilityOf = (section) => new Stability(section, plate(section.a));

// The roots of the flutter determinant, with Theodorsen's function itself.
it('finds the flutter of a flat plate', () => {
  expect(stabilityOf(TEXTBOOK).flutter()).toMatchObject({
    kind: 'flutter',
    speed: expect.closeTo(2.1839, 2.5),
    frequency: expect.closeTo(0.649, 2.5),
    reducedFrequency: expect.closeTo(0.2972, 2.5),
  });
  const isogai = { a: -2, xAlpha: 1.8, rAlphaSquared: 3.48, massRatio: 60, frequencyRatio: 1, damping: 0 };
  expect(stabilityOf(isogai).flutter()).toMatchObject({
    speedIndex: expect.closeTo(2.3727, 2),
    frequency: expect.closeTo(2.535, 2),
  });
});

it('finds divergence where the mass lies ahead of the axis', () => {
  const { kind, speedIndex, frequency } = stabilityOf({ ...TEXTBOOK, xAlpha: -0.2 }).flutter();
  expect([kind, frequency]).toEqual(['divergence', 0]);
  expect(speedIndex).toBeCloseTo(Math.sqrt(TEXTBOOK.rAlphaSquared / (1 + 2 * TEXTBOOK.a)), 2);
});

it('says so when there is no flutter, and lets damping put it off', () => {
  expect(stabilityOf({ ...TEXTBOOK, a: -0.6, xAlpha: -0.2 }).flutter()).toEqual({ searchedTo: 10 });
  expect(stabilityOf({ ...TEXTBOOK, damping: 0.05 }).flutter().speed).toBeGreaterThan(2.22);
});

it('gives curves whose least damping changes sign at the flutter speed', () => {
  const stability = stabilityOf(TEXTBOOK);
  const { speedIndex } = stability.flutter();
  const { speedIndex: speeds, damping1, damping2 } = stability.curves(speedIndex);
  speeds.forEach((speed, row) => expect(damping1[row] < 0 || damping2[row] < 0).toBe(speed > speedIndex));
});
