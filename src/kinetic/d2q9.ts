import { soundSpeed } from '../physics/gas.js';
import { type KineticModel, LATTICE_SOUND_SPEED, particleInvariants } from './model.js';
import { momentSpace, shell, weightedSum } from './moments.js';
import { flowSpeed } from './range.js';

const velocities = [...shell(0, 0), ...shell(1, 0), ...shell(1, 1)];

export const D2Q9_WEIGHTS = velocities.map(([x, y]) => 4 / 9 / 4 ** (x * x + y * y));

const space = momentSpace(velocities, (x, y) => [1, x, y, x * x, x * y, y * y, x * x * y, x * y * y, x * x * y * y]);

/** The continuous equation has growing modes from a little above this. */
const MACH_LIMIT = 0.7;

/** The standard isothermal model, for low speeds. Its viscosity is p tau (1 - O(M^2)). */
export const d2q9: KineticModel = {
  name: 'd2q9',
  velocities,
  invariants: particleInvariants(velocities),
  equilibrium({ rho, u, v }) {
    const common = 1 - 1.5 * (u * u + v * v);
    return velocities.map((c, i) => {
      const along = weightedSum(c, [u, v]);
      return D2Q9_WEIGHTS[i] * rho * (common + along * (3 + 4.5 * along));
    });
  },
  reflect: space.reflect,
  latticeSpeed: ([first], gamma) => soundSpeed(first, gamma) / LATTICE_SOUND_SPEED,
  outOfRange(gas) {
    if (!(gas.rho > 0)) return 'the density is not positive';
    const mach = flowSpeed(gas) / LATTICE_SOUND_SPEED;
    return mach <= MACH_LIMIT ? undefined : `the Mach number ${mach.toPrecision(3)} is above ${MACH_LIMIT}`;
  },
};
