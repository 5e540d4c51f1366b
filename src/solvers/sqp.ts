import { solveQP } from 'quadprog';
import { sum } from '../compute/records.js';
import { inner } from '../compute/vectors.js';

/** The parts of sequential quadratic programming, with a damped BFGS model of the Lagrangian's curvature. */

/** A function of the variables, at one point. As a constraint it must not be negative. */
export interface Linearised {
  value: number;
  gradient: number[];
}

export interface Subproblem {
  objective: Linearised;
  constraints: Linearised[];
}

export interface Direction {
  step: number[];
  /** One for each constraint. */
  multipliers: number[];
}

/** Many constraints may hold exactly at one point, and round-off must not make them contradict each other. */
const SLACK = 1e-9;
/** Where the linearised constraints cannot all be met, they are asked to mend only such a share of their violation. */
const MENDED = [1, 0.3, 0.1, 0.01, 0];
/** Powell's damping keeps this share of the curvature along a step, whatever the gradients say. */
const LEAST_CURVATURE = 0.2;

const fromOne = <T>(list: T[]): T[] => [list[0], ...list];
const times = (matrix: number[][], vector: number[]): number[] => matrix.map((row) => inner(row, vector));

export const curvatureAlong = (hessian: number[][], step: number[]): number => inner(step, times(hessian, step));

/** The step to the least of the quadratic model within the constraints, of which there is at least one. None if the model is singular. */
export function directionOf(hessian: number[][], { objective, constraints }: Subproblem): Direction | undefined {
  const sizes = constraints.map(({ gradient }) => Math.hypot(...gradient) || 1);
  const scale = 1 / Math.max(...hessian.map((row, k) => row[k]));
  for (const share of MENDED) {
    const { solution, Lagrangian, message } = solveQP(
      fromOne(hessian.map((row) => fromOne(row.map((entry) => scale * entry)))),
      fromOne(objective.gradient.map((slope) => -scale * slope)),
      fromOne(hessian.map((_, k) => fromOne(constraints.map(({ gradient }, c) => gradient[k] / sizes[c])))),
      fromOne(constraints.map(({ value }, c) => -Math.max(value, share * value) / sizes[c] - SLACK)),
    );
    const step = solution?.slice(1);
    if (!message && step.every(Number.isFinite))
      return { step, multipliers: sizes.map((size, c) => Lagrangian[c + 1] / (scale * size)) };
  }
  return undefined;
}

/** The exact penalty function, in which each violation has its own price. */
export const meritOf = (objective: number, constraints: number[], prices: number[]): number =>
  objective + sum(constraints.map((value, c) => prices[c] * Math.max(-value, 0)));

export const lagrangianGradient = ({ objective, constraints }: Subproblem, multipliers: number[]): number[] =>
  objective.gradient.map((slope, k) => slope - sum(constraints.map(({ gradient }, c) => multipliers[c] * gradient[k])));

/** The BFGS update for a `step` over which the gradient rose by `rise`. It stays positive definite. */
export function updatedHessian(hessian: number[][], step: number[], rise: number[]): number[][] {
  const foreseen = times(hessian, step);
  const [modelled, found] = [inner(step, foreseen), inner(step, rise)];
  const trust = found >= LEAST_CURVATURE * modelled ? 1 : ((1 - LEAST_CURVATURE) * modelled) / (modelled - found);
  const damped = rise.map((part, k) => trust * part + (1 - trust) * foreseen[k]);
  const curvature = inner(step, damped);
  return hessian.map((row, i) =>
    row.map((entry, j) => entry + (damped[i] * damped[j]) / curvature - (foreseen[i] * foreseen[j]) / modelled),
  );
}
