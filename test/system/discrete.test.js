import { describe, expect, it } from 'vitest';
import { exactRiemann } from '../../src/physics/exact/riemann.js';
import { cellsOf, meanOver } from '../../src/validate/measures.js';
import { largestSize, problemOf, relativeGap, solve, stateOf } from '../support/solver.js';

const OPEN = { left: 'inflow', right: 'outflow', bottom: 'wall', top: 'farfield' };
const MIRRORED = { left: 'farfield', right: 'extrapolate', bottom: 'wall', top: 'symmetry' };

/** Between them these run every kernel of the family, for some model. */
const SCHEMES = [
  { scheme: { model: 'watari65' } },
  { scheme: { model: 'watari65', flux: 'central', relaxationTime: 0.01 }, boundaries: MIRRORED },
  { scheme: { model: 'd2q13l2', limiter: 'minmod' }, boundaries: MIRRORED },
  { scheme: { model: 'ddf12' }, flow: { reynolds: 100, wallTemperature: 1.2 } },
  { scheme: { model: 'ddf13' }, flow: { reynolds: 1e4, turbulence: 'sa' }, boundaries: MIRRORED },
  { scheme: { model: 'd2q9' }, flow: { mach: 0.3, reynolds: 100 } },
  { scheme: { model: 'entropic81', order: 1 } },
  { scheme: { model: 'exponential21', knudsenSensor: true, relaxationTime: 0.01 } },
];

/** A rough flow with a jump across it. */
const gasAt = (x, y) => ({
  rho: 1 + 0.1 * Math.sin(7 * x + y) + (x + y > 1.1 ? 0.4 : 0),
  u: 0.4 + 0.2 * Math.sin(5 * y + 1),
  v: 0.2 * Math.cos(6 * x + 2 * y),
  p: 0.7 + 0.1 * Math.cos(4 * x - 3 * y) + (x + y > 1.1 ? 0.4 : 0),
});

async function evaluate({ scheme, flow, boundaries = OPEN }, plain) {
  const mesh = { shape: 'rectangle', divisions: [4, 3], elements: 'irregular', boundaries };
  const problem = await problemOf({ mesh, flow: { mach: 0.6, alpha: 5, ...flow }, scheme, initial: {} }, { plain });
  const { system } = problem;
  const { engine, stiff } = system;
  const state = stateOf(problem, gasAt);
  if (stiff) state.forEach((value, k) => (state[k] = value * (1 + 0.01 * Math.sin(k * k))));

  const residual = engine.f64(state.length);
  system.residual(state, residual);
  stiff?.complete(state, residual);
  const rates = system.waveRates(state).slice();
  const preconditioner = system.preconditioner();
  preconditioner.update(state, engine.f64(rates));
  const correction = engine.f32(state.length);
  preconditioner.solve(engine.f32(residual), correction);
  system.limitChange(state, correction);
  stiff?.relax(state, 0.01);
  return { residual, rates, correction, state };
}

it.each(SCHEMES)('the SIMD kernels agree with their plain TypeScript for $scheme', async (each) => {
  const [simd, plain] = [await evaluate(each, false), await evaluate(each, true)];
  for (const name of ['residual', 'rates', 'state']) expect(relativeGap(simd[name], plain[name])).toBeLessThan(1e-11);
  // The plain Jacobian is differenced, and both are kept in single precision.
  expect(relativeGap(simd.correction, plain.correction)).toBeLessThan(1e-3);
});

describe.each(['watari65', 'ddf12', 'd2q9', 'entropic81'])('a gas of %s', (model) => {
  it('stays at rest round an airfoil, whose walls feel its pressure', async () => {
    const input = {
      airfoil: '2412',
      mesh: { cells: 400 },
      flow: { mach: 1e-9 },
      scheme: { model, relaxationTime: 0.01 },
    };
    const problem = await problemOf(input);
    const { system } = problem;
    const state = stateOf(problem, () => ({ rho: 1, u: 0, v: 0, p: 1 / 1.4 }));
    const residual = system.engine.f64(state.length);
    system.residual(state, residual);
    expect(largestSize(residual)).toBeLessThan(1e-7);
    expect(largestSize(system.flow(state).traction)).toBeCloseTo(1 / 1.4, 10);
  });
});

it('no mass crosses a curved wall, however far the populations are from equilibrium', async () => {
  const input = {
    airfoil: '2412',
    mesh: { cells: 400 },
    flow: { mach: 0.5 },
    scheme: { model: 'watari65', relaxationTime: 0.1 },
  };
  const problem = await problemOf(input);
  const { system, domain } = problem;
  const state = stateOf(problem, gasAt);
  state.forEach((value, k) => (state[k] = value * (1 + 0.05 * Math.sin(k * k))));
  system.residual(state, system.engine.f64(state.length));
  const wall = domain.boundaries.find(({ condition }) => condition === 'slip');
  for (let face = wall.begin; face < wall.end; face++) {
    const fluxes = system.faceFluxes.subarray(65 * face, 65 * face + 65);
    expect(Math.abs(fluxes.reduce((sum, flux) => sum + flux))).toBeLessThan(1e-13 * largestSize(fluxes));
  }
});

describe('a steady airfoil', () => {
  const airfoil = (scheme, flow, cells = 800) =>
    solve({ airfoil: '0012', mesh: { cells }, flow: { mach: 0.6, alpha: 2, ...flow }, scheme });

  it('has the loads of the inviscid limit at a tiny relaxation time', async () => {
    const [limit, relaxing] = [
      await airfoil({ model: 'd2q13l2' }),
      await airfoil({ model: 'd2q13l2', relaxationTime: 1e-9 }),
    ];
    expect(relaxing.result.status).toBe('converged');
    expect(relaxing.result.cl).toBeCloseTo(limit.result.cl, 5);
    expect(relaxing.result.cd).toBeCloseTo(limit.result.cd, 5);
  });

  it('has the drag of d1q4 in slow laminar flow with d2q9', async () => {
    const flow = { mach: 0.1, reynolds: 200 };
    const [reference, { result }] = [await airfoil({}, flow, 2000), await airfoil({ model: 'd2q9' }, flow, 2000)];
    expect(result.status).toBe('converged');
    expect(Math.abs(result.cd / reference.result.cd - 1)).toBeLessThan(0.04);
  });

  it('converges in few residuals at the relaxation time of the papers, the same way on two threads each time', async () => {
    const input = { airfoil: '0012', mesh: { cells: 2200 }, flow: { mach: 0.8, alpha: 1.25 } };
    const run = () => solve({ ...input, scheme: { model: 'watari65', relaxationTime: 0.001 } }, { threads: 2 });
    const [first, second] = [await run(), await run()];
    expect(first.result).toMatchObject({ status: 'converged', threads: 2 });
    expect(first.result.evaluations).toBeLessThan(400);
    expect(second.history).toEqual(first.history);
  });
});

describe('a flow that a model cannot carry', () => {
  const box = { shape: 'rectangle', divisions: [4, 3], boundaries: OPEN };

  it.each([
    ['watari65', 3, /flow\.mach.*watari65.*Mach number 3\.00 is above/],
    ['d2q9', 0.8, /flow\.mach.*d2q9.*above 0\.7/],
  ])('is refused for %s before it is solved', async (model, mach, message) => {
    await expect(problemOf({ mesh: box, flow: { mach }, scheme: { model } })).rejects.toThrow(message);
  });

  it('is found in a state, with its cell', async () => {
    const problem = await problemOf({ mesh: box, flow: { mach: 0.5 }, scheme: { model: 'watari65' } });
    const state = stateOf(problem, () => problem.conditions.stream);
    expect(problem.system.outOfRange(state)).toBeUndefined();
    state[4 * 5 + 3] *= 5;
    expect(problem.system.outOfRange(state)).toEqual({ row: 5, reason: expect.stringMatching(/lattice temperature/) });
  });

  it('is found where an entropic equilibrium is negative', async () => {
    const problem = await problemOf({ mesh: box, flow: { mach: 0.5, gamma: 2.5 }, scheme: { model: 'exponential21' } });
    const state = stateOf(problem, () => problem.conditions.stream);
    expect(problem.system.outOfRange(state).reason).toMatch(/equilibrium is negative.*gamma 2.5/);
  });

  it('is refused if its mesh would not fit in memory', async () => {
    const mesh = { ...box, divisions: [400, 400] };
    const input = { mesh, flow: { mach: 0.5 }, scheme: { model: 'watari65', relaxationTime: 0.001 } };
    await expect(problemOf(input)).rejects.toThrow(/160,000 cells.*watari65 has memory for 1\d\d,000/);
  });

  it('draws a warning if it asks for a Prandtl number that the model lacks', async () => {
    const { conditions } = await problemOf({
      mesh: box,
      flow: { mach: 0.5, reynolds: 100 },
      scheme: { model: 'watari65' },
    });
    expect(conditions.warnings).toContainEqual(expect.stringMatching(/Prandtl number of 1, not 0\.72/));
  });
});

it('the lattice is scaled for the hot gas behind a strong shock', async () => {
  const { result, field } = await solve({
    mesh: { shape: 'rectangle', divisions: [100, 1], boundaries: { ...MIRRORED, left: 'extrapolate' } },
    flow: { mach: 0 },
    scheme: { model: 'watari65' },
    initial: { regions: [{ x: [0, 0.5], density: 40, pressure: 40 / 1.4 }] },
    time: { end: 0.15 },
  });
  expect(result.status).toBe('completed');
  const [left, right] = [40, 1].map((rho) => ({ rho, u: 0, v: 0, p: rho / 1.4 }));
  const exact = exactRiemann(left, right, 1.4);
  const error = meanOver(cellsOf(field), ({ x, p }) => Math.abs(p / exact((x - 0.5) / 0.15).p - 1));
  expect(error).toBeLessThan(0.05);
});
