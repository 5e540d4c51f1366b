import { expect, it } from 'vitest';
import { blasiusSkinFriction, blasiusVelocity } from '../../../src/physics/exact/blasius.js';
import { couetteFlow } from '../../../src/physics/exact/couette.js';
import { temperature } from '../../../src/physics/gas.js';

it('gives Howarth’s (1938) table of the Blasius layer, as recalled', () => {
  const table = [0, 0.3298, 0.6298, 0.846, 0.9555, 0.9915];
  table.forEach((velocity, eta) => expect(blasiusVelocity(eta)).toBeCloseTo(velocity, 4));
  expect(blasiusVelocity(100)).toBeCloseTo(1, 9);
  expect(blasiusSkinFriction(1e6)).toBeCloseTo(0.664e-3, 6);
});

it.each([0.72, 2])('balances conduction and dissipation in Couette flow at Pr %d', (prandtl) => {
  const walls = { height: 2, wallSpeed: 1.5, lowerTemperature: 1, upperTemperature: 1.2, pressure: 3, prandtl };
  const [lower, middle, upper] = [0, 1, 2].map(couetteFlow(walls, 1.4));
  expect([lower.u, upper.u, temperature(lower), temperature(upper)]).toEqual([0, 1.5, 1, expect.closeTo(1.2, 12)]);
  const conduction = (3.5 / prandtl) * (temperature(lower) - 2 * temperature(middle) + temperature(upper));
  expect(conduction + (upper.u - middle.u) ** 2).toBeCloseTo(0, 12);
});
