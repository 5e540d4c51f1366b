import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { d2q9 } from '../../src/kinetic/d2q9.js';
import { momentsOfGas } from '../../src/lab/analysis/waves.js';
import { CATALOGUE, CONDITIONS } from '../../src/lab/catalogue.js';
import { bgk, equilibriumOf, momentsOf } from '../../src/lab/kinetics.js';
import { linearised } from '../../src/lab/linearise.js';
import { barotropic, shallowWater } from '../../src/lab/models/barotropic.js';
import { binaryCollisions, boltzmannH } from '../../src/lab/models/binary.js';
import { mrt } from '../../src/lab/models/mrt.js';
import { hexagon, quadratureModel, square } from '../../src/lab/models/quadrature.js';
import { parseParameters } from '../../src/lab/parameters.js';

const expectClose = (values, expected, digits = 12) =>
  values.forEach((value, i) => expect(value).toBeCloseTo(expected[i], digits));
const disturbed = (f) => f.map((value, i) => value + 1e-4 * Math.sin(i * i + 1));
const stress = ({ velocities }, f) =>
  [(x) => x * x, (x, y) => x * y, (_, y) => y * y].map((term) =>
    f.reduce((sum, n, i) => sum + n * term(...velocities[i]), 0),
  );

it.each(Object.keys(CATALOGUE))('%s has a conservative collision whose fixed point is its equilibrium', (name) => {
  const mach = ['acoustic', 'linear-euler'].includes(name) ? 0 : 0.2;
  const { kinetics, stream, gamma } = CATALOGUE[name](parseParameters(CONDITIONS, { mach, alpha: 30, tau: 0.2 }));
  const moments = momentsOfGas(stream, gamma, kinetics.invariants.length);
  const equilibrium = equilibriumOf(kinetics, moments);
  expectClose(momentsOf(kinetics, equilibrium), moments);

  const kept = equilibrium.slice();
  kinetics.relax(kept, 0.7, 0);
  expectClose(kept, equilibrium);

  const f = disturbed(equilibrium);
  const before = momentsOf(kinetics, f);
  kinetics.relax(f, 1e4, 0);
  expectClose(momentsOf(kinetics, f), before, 9);
  expectClose(f, equilibriumOf(kinetics, before), 7);
});

it('gives any isotropic quadrature the Euler stress', () => {
  const radius = Math.sqrt(2.5 / 3);
  const octagon = Array.from({ length: 8 }, (_, k) => [Math.cos, Math.sin].map((f) => radius * f((k * Math.PI) / 4)));
  const flat = quadratureModel([[0, 0], ...octagon], [0.2, ...octagon.map(() => 0.1)]);
  for (const model of [square, hexagon, flat]) {
    expectClose(stress(model, equilibriumOf(model, [2, 0.4, -0.2])), [2 / 3 + 0.08, -0.04, 2 / 3 + 0.02]);
  }
  expectClose(equilibriumOf(square, [2, 0.4, -0.2]), d2q9.equilibrium({ rho: 2, u: 0.2, v: -0.1 }));
});

it('gives shallow water its pressure, and the rest population of Dellar (2002), equation 26', () => {
  const model = barotropic(shallowWater(0.1), 'stable');
  const f = equilibriumOf(model, [2, 0.4, 0]);
  expectClose(stress(model, f), [0.2 + 0.08, 0, 0.2]);
  expect(f[0]).toBeCloseTo(2 - (5 * 0.2) / 3 - (2 * 0.08) / 3, 13);
});

it('linearises D2Q9 as Song et al. (2022) do in equations 2 and 3', () => {
  const [R, U, V, rho, u, v] = [1.2, 0.2, -0.1, 0.5, 0.3, 0.7];
  const [mean, weights] = [equilibriumOf(square, [R, R * U, R * V]), equilibriumOf(square, [1, 0, 0])];
  const printed = square.velocities.map(([x, y], i) => {
    const along = x * u + y * v;
    return (rho / R) * mean[i] + R * weights[i] * (3 * along + 9 * along * (x * U + y * V) - 3 * (u * U + v * V));
  });
  const model = linearised(square, [[R, R * U, R * V]]);
  expectClose(equilibriumOf(model, [rho, R * u + rho * U, R * v + rho * V]), printed, 11);
});

it('makes MRT with equal times BGK', () => {
  const [one, other] = [0, 1].map(() => disturbed(equilibriumOf(square, [1, 0.1, 0.05])));
  mrt({ shear: 0.3, bulk: 0.3, flux: 0.3, ghost: 0.3 }).relax(one, 0.5, 0);
  bgk(square, 0.3).relax(other, 0.5, 0);
  expectClose(one, other, 15);
});

it('never raises H in a binary collision, however far from equilibrium', async () => {
  const kinetics = binaryCollisions(0.1);
  const populations = fc.array(fc.double({ min: 0.01, max: 0.5, noNaN: true }), { minLength: 9, maxLength: 9 });
  const property = fc.property(populations, fc.double({ min: 1e-3, max: 10, noNaN: true }), (values, step) => {
    const f = Float64Array.from(values);
    kinetics.relax(f, step, 0);
    expectClose(momentsOf(kinetics, f), momentsOf(kinetics, values));
    expect(boltzmannH(f)).toBeLessThanOrEqual(boltzmannH(values) + 1e-13);
  });
  await fc.assert(property, { seed: 1 });
});
