import { temperature } from '../physics/gas.js';
import { maximumEntropy } from './maximum-entropy.js';
import type { KineticModel } from './model.js';
import { shell } from './moments.js';
import { withInternalEnergy } from './polyatomic.js';
import { withinRange } from './range.js';

/** The shadow of D3Q39 on the plane. */
const velocities = [shell(0, 0), shell(1, 0), shell(1, 1), shell(2, 0), shell(2, 2), shell(3, 0)].flat();

const solve = maximumEntropy({
  weights: velocities.map(() => 1),
  features: velocities.map(([x, y]) => [x, y, x * x, x * y, y * y, x * (x * x + y * y), y * (x * x + y * y)]),
  iterations: 5,
});

/**
 * Parmigiani, Coreixas, Beny and Latt: the exponential that has the Maxwellian's mass, momentum, stress and energy flux
 * (equations 11 to 15), which are 13 moments in space and 8 in the plane. A second population sets gamma (16).
 * Motion in the plane alone gives gamma = 2, so above that the second population is negative.
 */
export const exponential21: KineticModel = {
  name: 'exponential21',
  entropic: true,
  ...withInternalEnergy(
    velocities,
    velocities.map(([x, y]) => Math.exp(-0.75 * (x * x + y * y))),
  ),
  equilibrium(gas, gamma) {
    const { rho, u, v } = gas;
    const T = temperature(gas);
    const carried = u * u + v * v + 4 * T;
    const means = [u, v, u * u + T, u * v, v * v + T, u * carried, v * carried];
    const f = solve(means, [u / T, v / T, -0.5 / T, 0, -0.5 / T, 0, 0]).map((share) => rho * share);
    const internal = (1 / (gamma - 1) - 1) * T;
    return [...f, ...f.map((value) => internal * value)];
  },
  ...withinRange({ design: 0.6, temperature: [0.25, 1.2], waveSpeed: 3, mach: 2.1 }),
};
