import { refuse } from '../case/refuse.js';
import { type Solution, succeeded } from '../drivers/solution.js';
import type { DesignSummary } from '../observe/design.js';
import { supersonicArea } from '../observe/uncertainty.js';
import { significant } from '../text/numbers.js';
import type { Goal } from './goal.js';
import type { DesignProblem } from './problem.js';

/** What is doubtful in a design, before and after the search. */

/** A lift that is smaller than this is no lift. */
const LEAST_LIFT = 0.01;
/** A target is missed if Cp is further from it than this, RMS. */
const MISSED_TARGET = 0.05;
/** In chords, or square chords. */
const GEOMETRIC_SLACK = 1e-5;

/** Refuses a start from which the objective has no meaning, and gives the warnings of one that has little. */
export function checkStart({ design, conditions }: DesignProblem, before: Solution[]): string[] {
  if (design.minimise === 'cp') return [];
  const lifting = before.map(({ result }) => Math.abs(result.cl) > LEAST_LIFT);
  if (design.minimise === 'cd/cl' && lifting.includes(false))
    refuse(
      'design.minimise',
      'the section as given has no lift to divide by',
      'Give a flow.alpha or flow.cl with some',
    );
  const shockFree = before.every(({ result, field }) => !result.case.flow.reynolds && supersonicArea(field) === 0);
  const shedding =
    design.minimise === 'cd' && conditions.some(({ spec }, k) => spec.flow.cl === undefined && lifting[k]);
  return [
    shockFree &&
      'An inviscid flow with no shock has no drag, so the search can only lessen the error of its mesh. Give flow.reynolds.',
    shedding &&
      'The lift is not held, so the search may give it up to save drag. Give flow.cl, or set design.cl to keep.',
  ].flatMap((doubt) => doubt || []);
}

/** By how much the worst of some solutions' moments lies outside its limits. */
export const momentExcess = ({ moments }: Goal, solutions: Solution[]): number =>
  Math.max(
    ...solutions.map(({ result: { cm, status } }, k) => {
      const { min = -Infinity, max = Infinity } = moments[k];
      return succeeded(status) ? Math.max(min - cm, cm - max, 0) : 0;
    }),
  );

/** The warnings of a finished design, with those of each final solve. `searched` is an objective that those did not bear out. */
export function reviewDesign(
  { design }: DesignProblem,
  goal: Goal,
  { ending, iterations, variables, after }: DesignSummary,
  solutions: Solution[],
  searched?: number,
): string[] {
  const shortfall = Math.max(...goal.geometry.constraints(design, variables).map(({ value }) => -value));
  const excess = momentExcess(goal, solutions);
  const own = [
    ending === 'iterations' &&
      `The search was still gaining after ${iterations} steps. Raise design.maxIterations, and continue it with --resume.`,
    ending === 'stalled' &&
      `The search stalled after ${iterations} steps: no shape nearby both has a steady flow and is better.`,
    shortfall > GEOMETRIC_SLACK &&
      `The shape is short of its thickness or area by ${significant(shortfall)}. Ask for less.`,
    excess > 0 &&
      `On the new mesh CM is outside design.cm by ${significant(excess)}. Allow more, or give more design.variables.`,
    searched !== undefined &&
      `The search ended at ${significant(searched)}, and the new mesh gives ${significant(after.objective)}. The shape may have two ` +
        'flows at this condition, or lean on the errors of its mesh. Add design.points nearby, or raise mesh.cells.',
    design.minimise === 'cp' &&
      after.objective > MISSED_TARGET &&
      `Cp is still ${significant(after.objective)} RMS from its target. No section may have those pressures at these conditions: ` +
        'check flow.mach and flow.alpha, or give more design.variables.',
  ];
  const ofSolves = solutions.flatMap(({ result }, k) =>
    result.warnings.map((text) => (solutions.length > 1 ? `At point ${k + 1}: ${text}` : text)),
  );
  return [...own.flatMap((doubt) => doubt || []), ...ofSolves];
}
