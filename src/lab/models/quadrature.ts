import type { Point } from '../../geometry/point.js';
import { d2q9, D2Q9_WEIGHTS } from '../../kinetic/d2q9.js';
import { LATTICE_SOUND_SPEED, LATTICE_TEMPERATURE, particleInvariants } from '../../kinetic/model.js';
import type { Model } from '../kinetics.js';

/**
 * The isothermal equilibrium of any quadrature with unit mass, covariance `LATTICE_TEMPERATURE` and an isotropic fourth
 * moment (Junk 1999, equations 15 and 16). Its viscosity is `kurtosis` p tau, and the kurtosis is 1 for a Gaussian.
 */
export function quadratureModel(velocities: readonly Point[], weights: readonly number[]): Model {
  const T = LATTICE_TEMPERATURE;
  const kurtosis = velocities.reduce((sum, [x, y], i) => sum + weights[i] * ((x * y) / T) ** 2, 0);
  const beta = 1 / (4 * kurtosis - 2);
  const [alongX, alongY] = [0, 1].map((axis) => Float64Array.from(velocities, (c) => c[axis] / T));
  const loss = velocities.map(([x, y]) => (beta / (2 * T)) * (((1 - 1 / kurtosis) * (x * x + y * y)) / T + 2));
  const gain = 0.5 / kurtosis;
  return {
    velocities,
    invariants: particleInvariants(velocities),
    equilibrium(moments, out) {
      const rho = moments[0];
      const u = moments[1] / rho;
      const v = moments[2] / rho;
      const square = u * u + v * v;
      for (let i = 0; i < out.length; i++) {
        const along = alongX[i] * u + alongY[i] * v;
        out[i] = weights[i] * rho * (1 + along * (1 + gain * along) - loss[i] * square);
      }
    },
  };
}

/** The same equilibrium as the solver's `d2q9`. */
export const square = quadratureModel(d2q9.velocities, D2Q9_WEIGHTS);

/** The hexagon (equation 26) whose radius, twice the sound speed, makes the kurtosis 1. */
const RADIUS = 2 * LATTICE_SOUND_SPEED;
const CORNERS = [0, 1, 2, 3, 4, 5].map((k): Point => {
  return [RADIUS * Math.cos((k * Math.PI) / 3), RADIUS * Math.sin((k * Math.PI) / 3)];
});
export const hexagon = quadratureModel([[0, 0], ...CORNERS], [1 / 2, ...CORNERS.map(() => 1 / 12)]);
