import { describe, expect, it } from 'vitest';
import { problemOf, relativeGap, stateOf } from '../support/solver.js';

const REGIMES = {
  inviscid: {},
  laminar: { reynolds: 100, wallTemperature: 1.2 },
  sa: { reynolds: 1e4, turbulence: 'sa' },
  'sa-fv3': { reynolds: 1e4, turbulence: 'sa-fv3' },
};

/** Between them these hold every kind of boundary. */
const SIDES = {
  'van-albada': { left: 'inflow', right: 'outflow', bottom: 'wall', top: 'farfield' },
  minmod: { left: 'farfield', right: 'extrapolate', bottom: 'wall', top: 'symmetry' },
};

const SCHEMES = ['d1q3', 'd1q4', 'd1q5'].flatMap((model) => Object.keys(SIDES).map((limiter) => ({ model, limiter })));

/** A rough flow, partly supersonic, with a jump across it. */
const gasAt = (x, y) => ({
  rho: 1 + 0.2 * Math.sin(7 * x + y) + (x + y > 1.1 ? 0.6 : 0),
  u: 0.7 + 0.5 * Math.sin(5 * y + 1),
  v: 0.3 * Math.cos(6 * x + 2 * y),
  p: 0.7 + 0.1 * Math.cos(4 * x - 3 * y) + (x + y > 1.1 ? 0.7 : 0),
});

async function evaluate(flow, scheme, plain) {
  const mesh = { shape: 'rectangle', divisions: [4, 3], elements: 'irregular', boundaries: SIDES[scheme.limiter] };
  const problem = await problemOf({ mesh, flow: { mach: 0.6, alpha: 5, ...flow }, scheme, initial: {} }, { plain });
  const { system } = problem;
  const { engine, rows, width } = system;
  const state = stateOf(problem, gasAt);
  // Some of the working viscosity is negative, for the model's other branch.
  if (width === 5) for (let row = 0; row < rows; row++) state[5 * row + 4] = 0.01 * (Math.sin(3 * row + 1) + 0.6);
  const residual = engine.f64(state.length);
  system.residual(state, residual);
  const rough = engine.f64(state.length);
  system.residual(state, rough, true);
  const rates = system.waveRates(state).slice();
  const preconditioner = system.preconditioner();
  preconditioner.update(state, engine.f64(rates));
  const correction = engine.f32(state.length);
  preconditioner.solve(engine.f32(residual), correction);
  return { residual, rough, rates, correction };
}

describe.each(Object.entries(REGIMES))('in %s flow', (_, flow) => {
  it.each(SCHEMES)('the SIMD kernels of $model with $limiter agree with their plain TypeScript', async (scheme) => {
    const [simd, plain] = [await evaluate(flow, scheme, false), await evaluate(flow, scheme, true)];
    expect(relativeGap(simd.residual, plain.residual)).toBeLessThan(1e-12);
    expect(relativeGap(simd.rough, plain.residual)).toBeLessThan(flow.reynolds ? 1e-12 : 1e-5);
    expect(relativeGap(simd.rates, plain.rates)).toBeLessThan(1e-12);
    // The plain Jacobian is differenced, and both are kept in single precision.
    expect(relativeGap(simd.correction, plain.correction)).toBeLessThan(1e-4);
  });
});
