import { expect, it } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { readMeasurements, withMeasurements } from '../../src/drivers/measurements.js';

const spec = resolveCase({ airfoil: 'naca0012', flow: { mach: 0.5 }, output: { compare: ['data.csv'] } });
const steady = { status: 'converged', warnings: [], case: spec, alpha: 0, cl: 0, cd: 0, cm: 0 };
const surface = { x: [1, 0.5, 0, 0.5, 1], y: [0, 0.05, 0, -0.05, 0], cp: [0.2, -0.6, 1, -0.2, 0.2] };

function compare(text, result, history = {}) {
  const solution = { result: { ...steady, ...result }, history, field: { surface }, overlays: [] };
  return withMeasurements(
    solution,
    readMeasurements(spec.output.compare, () => new TextEncoder().encode(text)),
  );
}

const pressures = '# Mach = 0.7\nx,cp\n1,0.3\n0.5,-0.5\n0,1.1\n0.5,-0.1\n1,0.3\n';

it('gives the RMS difference in Cp, and warns of other conditions', () => {
  const { result, overlays } = compare(pressures);
  expect(result.comparisons).toEqual([{ file: 'data.csv', quantity: 'cp', points: 5, rms: expect.closeTo(0.1, 12) }]);
  expect(result.warnings.join()).toContain('measured at Mach 0.7');
  expect(overlays).toHaveLength(1);
});

it('draws measurements over a failed run, but gives no figure', () => {
  const { result, overlays } = compare(pressures, { status: 'diverged' });
  expect([result.comparisons.length, overlays.length]).toEqual([0, 1]);
});

it('sets loads against the last cycle only', () => {
  const time = Array.from({ length: 17 }, (_, step) => step / 8);
  const alpha = time.map((t) => 2 * Math.sin(2 * Math.PI * t));
  const history = { time, alpha, cl: alpha.map((angle, step) => 0.1 * angle + (step > 8 ? 0 : 5)) };
  const { result } = compare('alpha,cl\n-1,-0.1\n0,0\n1,0.1\n', { cycle: { period: 1 } }, history);
  expect(result.comparisons).toMatchObject([{ quantity: 'cl', points: 3, rms: expect.closeTo(0, 12) }]);
});
