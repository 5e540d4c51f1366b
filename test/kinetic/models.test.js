import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { conservedMoments, gasOf, relax, toLattice } from '../../src/kinetic/model.js';
import { KINETIC_MODELS } from '../../src/kinetic/models.js';
import { mirror } from '../../src/kinetic/moments.js';
import { lostPositivity } from '../../src/kinetic/range.js';
import { freeStream } from '../../src/physics/gas.js';

const { watari65, d2q13l2, ddf12, ddf13, d2q9, entropic81, exponential21 } = KINETIC_MODELS;
const real = (min, max) => fc.double({ min, max, noNaN: true });
const flows = fc.record({
  rho: real(0.2, 3),
  mach: real(0, 1.5),
  angle: real(0, 7),
  heat: real(0.7, 1.3),
  gamma: real(1.1, 3),
});

function stateOf(model, { rho, mach, angle, heat, gamma }) {
  const stream = freeStream(model === d2q9 ? mach / 3 : mach, angle, gamma);
  const { u, v, p } = toLattice(stream, model.latticeSpeed([stream], gamma));
  return { rho, u, v, p: model === d2q9 ? rho / 3 : rho * p * heat };
}

/** The mean of c^n over a Gaussian. */
const gaussian = (n, u, T) => (n < 2 ? u ** n : u * gaussian(n - 1, u, T) + (n - 1) * T * gaussian(n - 2, u, T));
const maxwellMass = ({ rho, u, v, p }, a, b) => rho * gaussian(a, u, p / rho) * gaussian(b, v, p / rho);
const maxwellEnergy = (gas, gamma, a, b) =>
  (maxwellMass(gas, a + 2, b) + maxwellMass(gas, a, b + 2)) / 2 +
  (1 / (gamma - 1) - 1) * (gas.p / gas.rho) * maxwellMass(gas, a, b);

const [MASS, ENERGY] = [0, 3];
const moment = (model, row, f, a, b, velocities = model.velocities) =>
  f.reduce(
    (sum, value, i) => sum + model.invariants[row][i] * value * velocities[i][0] ** a * velocities[i][1] ** b,
    0,
  );
const powers = (order) =>
  [0, 1, 2, 3].flatMap((a) => [0, 1, 2, 3].map((b) => [a, b])).filter(([a, b]) => a + b <= order);

/** The same flow with a departure from equilibrium that carries no mass, momentum or energy. */
function departureOf(model, gas, gamma) {
  const f = model.equilibrium(gas, gamma).map((value, i) => value + 1e-4 * Math.sin(i * i + 1));
  const disturbed = gasOf(conservedMoments(model, f), gamma);
  return { gas: disturbed, departure: model.equilibrium(disturbed, gamma).map((value, i) => f[i] - value) };
}

describe.each([
  { model: watari65, massOrder: 3, energyOrder: 2 },
  { model: d2q13l2, massOrder: 3, energyOrder: 1 },
  { model: ddf12, massOrder: 3, energyOrder: 2 },
  { model: ddf13, massOrder: 3, energyOrder: 2 },
  { model: d2q9, massOrder: 2, energyOrder: -1 },
  { model: entropic81, massOrder: 1, energyOrder: 0 },
  { model: exponential21, massOrder: 2, energyOrder: 1 },
])('$model.name', ({ model, massOrder, energyOrder }) => {
  it('has the Maxwellian moments', async () => {
    const property = fc.property(flows, (flow) => {
      const gas = stateOf(model, flow);
      const f = model.equilibrium(gas, flow.gamma);
      for (const [a, b] of powers(massOrder)) {
        expect(moment(model, MASS, f, a, b)).toBeCloseTo(maxwellMass(gas, a, b), 11);
      }
      for (const [a, b] of powers(energyOrder)) {
        expect(moment(model, ENERGY, f, a, b)).toBeCloseTo(maxwellEnergy(gas, flow.gamma, a, b), 10);
      }
      const back = gasOf(conservedMoments(model, f), flow.gamma);
      for (const key of ['rho', 'u', 'v', 'p']) expect(back[key]).toBeCloseTo(gas[key], 11);
    });
    // No exponential has the moments of these, so Newton's method ends on a nearly singular matrix.
    const extreme = [2.4, 2.7, 3].map((gamma) => [{ rho: 1, mach: 1.5, angle: 0.6, heat: 1.1, gamma }]);
    await fc.assert(property, { seed: 1, numRuns: 300, examples: extreme });
  });

  it('reflects the fluxes of mass, momentum and energy in a wall of any direction', async () => {
    const property = fc.property(real(0, 7), (angle) => {
      const normal = [Math.cos(angle), Math.sin(angle)];
      const f = model.velocities.map((_, i) => Math.sin(i * i + angle));
      const images = model.velocities.map((velocity) => mirror(velocity, normal));
      const reflected = model.reflect(f, normal);
      for (const [row, order] of [
        [MASS, massOrder],
        [ENERGY, Math.min(energyOrder, 1)],
      ]) {
        for (const [a, b] of powers(order)) {
          expect(moment(model, row, reflected, a, b)).toBeCloseTo(moment(model, row, f, a, b, images), 10);
        }
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('leaves a gas at rest as it is at an oblique wall', () => {
    const f = model.equilibrium(stateOf(model, { rho: 1, mach: 0, angle: 0, heat: 1, gamma: 1.4 }), 1.4);
    model.reflect(f, [0.6, 0.8]).forEach((value, i) => expect(value).toBeCloseTo(f[i], 13));
  });

  it('relaxes conservatively, and all the way at tau = 0', () => {
    const start = stateOf(model, { rho: 1, mach: 0.8, angle: 1, heat: 1, gamma: 1.4 });
    const { gas, departure } = departureOf(model, start, 1.4);
    const kept = relax(model, departure, gas, { tau: 0.3, prandtl: 0.72 }, 0.1);
    for (const total of conservedMoments(model, kept)) expect(total).toBeCloseTo(0, 13);
    expect(kept[1]).toBeCloseTo(0.75 * departure[1], 15);
    expect(relax(model, departure, gas, { tau: 0, prandtl: 0.72 }, 0.1).every((value) => value === 0)).toBe(true);
  });

  it('scales a stream into its range, and refuses a state far outside', () => {
    const stream = freeStream(0.6, 0.1, 1.4);
    const gas = toLattice(stream, model.latticeSpeed([stream], 1.4));
    expect(model.outOfRange(gas, 1.4)).toBeUndefined();
    expect(model.outOfRange({ ...gas, u: 6 }, 1.4)).toMatch(/Mach number|sound travels/);
    expect(model.outOfRange({ ...gas, rho: NaN }, 1.4)).toMatch(/not positive/);
  });
});

it('gives the Watari weights at rest', () => {
  const f = watari65.equilibrium({ rho: 1, u: 0, v: 0, p: 1 }, 1.4);
  [1 / 9, 17 / 60, -19 / 90].forEach((weight, k) => expect(f[[0, 1, 33][k]]).toBeCloseTo(weight, 13));
});

it('solves the implicit step of the coupled equations of Zhuo et al. (2010)', () => {
  const [tau, prandtl, step] = [0.3, 0.72, 0.1];
  const { gas, departure } = departureOf(ddf13, { rho: 1, u: 0.4, v: -0.2, p: 0.3 }, 1.4);
  const kept = relax(ddf13, departure, gas, { tau, prandtl }, step);
  const thermalTau = tau / prandtl;
  const couplingTau = (thermalTau * tau) / (tau - thermalTau);
  ddf13.velocities.slice(13).forEach(([x, y], i) => {
    const work = x * gas.u + y * gas.v - (gas.u ** 2 + gas.v ** 2) / 2;
    const collision = -kept[13 + i] / thermalTau + (work * kept[i]) / couplingTau;
    expect(kept[13 + i]).toBeCloseTo(departure[13 + i] + step * collision, 15);
  });
});

it('keeps the maximum-entropy populations positive through transonic speeds', async () => {
  for (const model of [entropic81, exponential21]) {
    const property = fc.property(real(0, 1.2), real(0, 7), (mach, angle) => {
      const gas = stateOf(model, { rho: 1, mach, angle, heat: 1, gamma: 1.4 });
      expect(Math.min(...model.equilibrium(gas, 1.4))).toBeGreaterThan(0);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  }
});

it.each([
  { model: exponential21, mach: 0, T: 0.6, gamma: 2.5, negative: true },
  { model: exponential21, mach: 1.9, T: 0.4, gamma: 1.4, negative: true },
  { model: exponential21, mach: 1.4, T: 1.2, gamma: 1.4, negative: true },
  { model: exponential21, mach: 1.5, T: 0.6, gamma: 1.4, negative: false },
  { model: entropic81, mach: 0, T: 0.8, gamma: 2.5, negative: true },
  { model: entropic81, mach: 0.5, T: 0.8, gamma: 1.67, negative: false },
])(
  'sees whether $model.name is negative at Mach $mach, T $T and gamma $gamma',
  ({ model, mach, T, gamma, negative }) => {
    const gas = toLattice(freeStream(mach, Math.PI / 8, gamma), 1 / Math.sqrt(gamma * T));
    expect(lostPositivity(model, gas, gamma)).toEqual(negative ? expect.stringContaining('is negative') : undefined);
  },
);

it('converges to an exponential of the constrained moments', () => {
  const f = exponential21.equilibrium({ rho: 1, u: 0.5, v: 0, p: 0.6 }, 1.4);
  const log = (x) => Math.log(f[exponential21.velocities.findIndex((c) => c[0] === x && c[1] === 0)]);
  const fourthDifference = log(-2) - 4 * log(-1) + 6 * log(0) - 4 * log(1) + log(2);
  expect(fourthDifference).toBeCloseTo(0, 5);
});

it('folds the 81 velocities with their Maxwellian moments through sixth order', () => {
  const gas = { rho: 1, u: 0, v: 0, p: 0.8210350063294478 };
  const f = entropic81.equilibrium(gas, 5 / 3);
  for (const [a, b] of [
    [4, 0],
    [2, 2],
    [6, 0],
    [4, 2],
  ]) {
    expect(moment(entropic81, MASS, f, a, b)).toBeCloseTo(maxwellMass(gas, a, b), 9);
  }
  expect(moment(entropic81, ENERGY, f, 2, 0)).toBeCloseTo(maxwellEnergy(gas, 5 / 3, 2, 0), 9);
});
