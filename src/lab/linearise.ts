import { Matrix } from 'ml-matrix';
import { equilibriumOf, type Model, type Vector } from './kinetics.js';

/** Where round-off and the truncation of a fourth-order difference meet, for values of order 1. */
const STEP = 2 ** -12;

/** The derivatives of a map at a point: element [k][i] is that of output i by input k. */
export function derivatives(map: (x: Vector) => ArrayLike<number>, point: ArrayLike<number>): Vector[] {
  return Array.from(point, (_, k) => {
    const [farLeft, left, right, farRight] = [-2, -1, 1, 2].map((steps) =>
      map(Float64Array.from(point, (value, j) => (j === k ? value + steps * STEP : value))),
    );
    return Float64Array.from(left, (_, i) => (8 * (right[i] - left[i]) - (farRight[i] - farLeft[i])) / (12 * STEP));
  });
}

export const jacobian = (map: (x: Vector) => ArrayLike<number>, point: ArrayLike<number>): Matrix =>
  new Matrix(derivatives(map, point).map((column) => [...column])).transpose();

/**
 * The model for small disturbances of a steady flow, given as conserved moments: one set if it is uniform, or one for
 * each site. For D2Q9 these are equations 1 to 5 of Song et al. (2022).
 */
export function linearised(model: Model, meanFlow: readonly ArrayLike<number>[]): Model {
  const slopes = meanFlow.map((mean, site) => derivatives((moments) => equilibriumOf(model, moments, site), mean));
  return {
    velocities: model.velocities,
    invariants: model.invariants,
    equilibrium(moments, out, site) {
      const slope = slopes[slopes.length === 1 ? 0 : site];
      for (let i = 0; i < out.length; i++) {
        let sum = 0;
        for (let k = 0; k < slope.length; k++) sum += slope[k][i] * moments[k];
        out[i] = sum;
      }
    },
  };
}
