import { expect, it } from 'vitest';
import { solve } from '../support/solver.js';

const BASE = { mach: 0.2, alpha: 1, reynolds: 2e6, turbulence: 'sa' };
const FREE = { transition: 'free' };
const resultOf = async (flow, more) =>
  (await solve({ airfoil: 'naca0012', mesh: { cells: 2500 }, flow: { ...BASE, ...flow }, ...more })).result;

it.each(['sa', 'sst'])('with %s, each side turns turbulent just behind its trip', async (turbulence) => {
  const { upper, lower } = (await resultOf({ turbulence, trip: { upper: 0.1, lower: 0.3 } })).viscous.transition;
  expect(upper).toSatisfy((x) => x > 0.08 && x < 0.17);
  expect(lower).toSatisfy((x) => x > 0.27 && x < 0.39);
});

it('a noisier stream brings transition forward, and the friction up', async () => {
  const [quiet, noisy] = [await resultOf(FREE), await resultOf({ ...FREE, intensity: 0.5 })];
  expect(noisy.viscous.transition.upper).toBeLessThan(quiet.viscous.transition.upper - 0.05);
  expect(noisy.viscous.cdFriction).toBeGreaterThan(1.1 * quiet.viscous.cdFriction);
  expect(quiet.viscous.transition.upper).toBeLessThan(quiet.viscous.transition.lower);
});

it('at Ncrit 4 the drag is within 6 % of the 0.00714 of XFOIL 6.99', async () => {
  const flow = { ...FREE, mach: 0.1, alpha: 2, reynolds: 1e6, ncrit: 4 };
  const { cd } = await resultOf(flow, { airfoil: 'naca2412', mesh: {}, solver: { tolerance: 1e-5 } });
  expect(Math.abs(cd / 0.00714 - 1)).toBeLessThan(0.06);
});

it('transition near a shock does not swing to and fro for ever', async () => {
  const flow = { ...FREE, mach: 0.75, alpha: 2, reynolds: 3e6 };
  const { status } = await resultOf(flow, { mesh: { cells: 6000 }, solver: { tolerance: 1e-5, maxIterations: 50 } });
  expect(status).toBe('converged');
});

it.each([
  ['free transition', FREE],
  ['SST', { turbulence: 'sst' }],
])('%s works near the ground, and on a mesh that barely moves gives the steady loads', async (_, flow) => {
  const near = { ground: { gap: 0.5 }, mesh: { cells: 4000 } };
  const steady = await resultOf(flow, near);
  expect([steady.status, steady.uncertainty.cd > 0]).toEqual(['converged', true]);
  const motion = { reducedFrequency: 0.5, pitch: { amplitude: 1e-3 } };
  const moving = await resultOf(flow, { ...near, motion, time: { stepsPerCycle: 8, cycles: 1 } });
  expect(moving.cycle.cl.amplitude).toBeGreaterThan(3e-5);
  expect([moving.cl, moving.cd]).toEqual([expect.closeTo(steady.cl, 3), expect.closeTo(steady.cd, 4)]);
});

it.each(['linear', 'time-spectral'])('a %s cycle has a boundary layer with its transition', async (integrator) => {
  const motion = { reducedFrequency: 0.2, pitch: { amplitude: 0.1 } };
  const time = { integrator, ...(integrator !== 'linear' && { harmonics: 1 }) };
  const mesh = { cells: 1500 };
  const [steady, { status, viscous }] = [await resultOf(FREE, { mesh }), await resultOf(FREE, { motion, time, mesh })];
  expect(status).toBe('periodic');
  expect(viscous.transition.upper).toBeCloseTo(steady.viscous.transition.upper, 1);
});

it('the boundary layer of a blunt section leaves out the corners of its base, as the surface does', async () => {
  const side = Array.from({ length: 41 }, (_, k) => Math.sin((Math.PI * k) / 80) ** 2);
  const points = (sign) => side.map((x) => `${x} ${sign * (0.15 * Math.sqrt(x) * (1 - x) + 0.004 * x)}`);
  const text = [...points(1).reverse(), ...points(-1).slice(1)].join('\n');
  const input = { airfoil: 'blunt.dat', mesh: { cells: 2000 }, flow: BASE };
  const { boundaryLayer, field } = await solve(input, { readFile: () => new TextEncoder().encode(text) });
  expect(boundaryLayer.cf).toEqual(field.surface.cf.slice(0, -1));
});
