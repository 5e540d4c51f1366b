import { solve } from 'ml-matrix';
import { sequence } from '../compute/records.js';
import { inner, maxNorm } from '../compute/vectors.js';
import type { ShapeVariables } from '../geometry/shape-variables.js';
import {
  curvatureAlong,
  directionOf,
  lagrangianGradient,
  meritOf,
  type Subproblem,
  updatedHessian,
} from '../solvers/sqp.js';

/** All that the descent carries from step to step. */
export interface DescentMemory {
  variables: number[];
  /** Absent until the first step, and after one that found no way down. */
  hessian?: number[][];
  /** The most that a variable may change in the next step, in chords. */
  reach: number;
}

/** A function to be minimised, which may fail anywhere. */
export interface Evaluator {
  /** The values at some variables; the gradients are still those last found. */
  evaluate(variables: number[]): Promise<Subproblem | undefined>;
  /** The same with its own gradients, for the variables last evaluated. */
  linearise(): Promise<Subproblem | undefined>;
}

export interface Step {
  reached: Subproblem;
  /** The fall of the merit function, and the largest change of a variable. */
  gain: number;
  length: number;
}

/** In chords. */
export const REACH = { first: 0.002, least: 1e-6, most: 0.02 };
/** A trial that fails is shortened to `failed` of itself, and one that is only no better to a share between the other two. */
const SHORTENED = { failed: 0.3, least: 0.1, most: 0.5 };
const MOST_TRIALS = 6;
/** Armijo's rule: a step must make this share of the gain that its slope promised. */
const SUFFICIENT = 1e-4;
/** A violation costs this many times its multiplier. */
const PENALTY = 2;
/** Over this many chords from an edge, a change of slope counts less than its length along x would make it. */
const EDGE = 0.1;
const SAMPLES_A_VARIABLE = 8;

/**
 * The integral of the squared change of slope, as a quadratic form in the variables. By thin-airfoil theory so is that of the
 * squared change of Cp. As the first model of the curvature it keeps the steps smooth, however many variables there are.
 */
export function slopeMetric(shape: ShapeVariables): number[][] {
  const samples = SAMPLES_A_VARIABLE * shape.count;
  const rows = ([1, -1] as const).flatMap((side) => {
    const rises = sequence(samples + 1, (k) => shape.rise(side, shape.placeAt((Math.PI * k) / samples)));
    return sequence(samples, (k) => {
      const weight = Math.sqrt(samples / (Math.sin((Math.PI * (k + 0.5)) / samples) + EDGE));
      return rises[k].map((rise, j) => weight * (rises[k + 1][j] - rise));
    });
  });
  const columns = sequence(shape.count, (j) => rows.map((row) => row[j]));
  return columns.map((a) => columns.map((b) => inner(a, b)));
}

const scaled = (matrix: number[][], factor: number): number[][] =>
  matrix.map((row) => row.map((entry) => factor * entry));

/** The metric, scaled so that a step with no constraints would have this length. */
function firstHessian(metric: number[][], gradient: number[], length: number): number[][] {
  const step = solve(
    metric,
    gradient.map((slope) => [slope]),
  ).to1DArray();
  return scaled(metric, maxNorm(step) / length || 1);
}

/**
 * One step of sequential quadratic programming from `here`, with a line search on the merit function. A trial that fails is
 * shortened. If no trial will do there is no step, and the model of the curvature is forgotten.
 */
export async function descend(
  evaluator: Evaluator,
  here: Subproblem,
  memory: DescentMemory,
  metric: number[][],
): Promise<Step | undefined> {
  const known = memory.hessian;
  const hessian = known ?? firstHessian(metric, here.objective.gradient, REACH.first);
  memory.hessian = undefined;
  const direction = directionOf(hessian, here);
  if (!direction) return undefined;
  const { step, multipliers } = direction;
  const penalties = multipliers.map((multiplier) => PENALTY * multiplier);
  const merit = ({ objective, constraints }: Subproblem): number =>
    meritOf(
      objective.value,
      constraints.map(({ value }) => value),
      penalties,
    );
  const promised = merit(here) - here.objective.value - inner(here.objective.gradient, step);

  let share = Math.min(1, memory.reach / maxNorm(step));
  for (let trials = 1; trials <= MOST_TRIALS && promised > 0 && share * maxNorm(step) > REACH.least; trials++) {
    const move = step.map((part) => share * part);
    const variables = memory.variables.map((value, k) => value + move[k]);
    const tried = await evaluator.evaluate(variables);
    const gain = tried ? merit(here) - merit(tried) : NaN;
    const reached = gain > SUFFICIENT * share * promised ? await evaluator.linearise() : undefined;
    if (!reached) {
      // The least of the parabola through the two values and the first slope.
      const best = 0.5 / (1 - gain / (share * promised));
      share *= gain < 0 ? Math.min(Math.max(best, SHORTENED.least), SHORTENED.most) : SHORTENED.failed;
      continue;
    }

    const [before, after] = [here, reached].map((point) => lagrangianGradient(point, multipliers));
    const rise = after.map((slope, k) => slope - before[k]);
    const found = inner(move, rise) / curvatureAlong(hessian, move);
    memory.hessian = updatedHessian(known || !(found > 0) ? hessian : scaled(hessian, found), move, rise);
    memory.variables = variables;
    const length = maxNorm(move);
    memory.reach = Math.min(trials > 1 ? 2 * length : Math.max(memory.reach, 2 * length), REACH.most);
    return { reached, gain, length };
  }
  return undefined;
}
