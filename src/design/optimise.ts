import type { Case } from '../case/schema.js';
import { Reporter } from '../drivers/reporter.js';
import { simulate, type SimulateOptions } from '../drivers/simulate.js';
import { type Result, type Solution, succeeded } from '../drivers/solution.js';
import type { Assessment, DesignRecord, DesignSummary } from '../observe/design.js';
import { identityOf, memoryIn, snapshotOf } from './checkpoint.js';
import { Goal, momentRange } from './goal.js';
import { checkRoom } from './multipoint.js';
import { type DesignProblem, designProblemOf, reshaped, shapeFile } from './problem.js';
import { checkStart, momentExcess, reviewDesign } from './review.js';
import { type Ending, freshSearch, Search, type Iterate } from './search.js';

/** The search goes on, this many times at most, if the final solve does not bear it out or finds the moment outside its limits. */
const MOST_CORRECTIONS = 2;

/** Each condition's flow is solved from nothing, as `kinefoil run` would solve it. The first to fail is the last. */
async function solveAll(cases: { spec: Case; options: SimulateOptions }[]): Promise<Solution[]> {
  const solutions: Solution[] = [];
  for (const { spec, options } of cases) {
    solutions.push(await simulate(spec, options));
    if (!succeeded(solutions.at(-1)!.result.status)) break;
  }
  return solutions;
}

/** A problem whose conditions start from the angles that were found, and hold their own lift if that is to be kept. */
function startingFrom(problem: DesignProblem, found: Result[]): DesignProblem {
  const conditions = problem.conditions.map(({ spec, weight }, k) => {
    const cl = spec.flow.cl ?? (problem.design.cl === 'keep' && !problem.shape.symmetric ? found[k].cl : undefined);
    return { weight, spec: { ...spec, flow: { ...spec.flow, alpha: found[k].alpha, cl } } };
  });
  return { ...problem, conditions };
}

/** The cases of a final shape. The first writes the `output`. */
const finalCases = (
  { conditions, shape }: DesignProblem,
  { variables, alphas }: Iterate,
  output: Case['output'],
  options: SimulateOptions,
): Parameters<typeof solveAll>[0] =>
  conditions.map(({ spec: own }, k) => {
    const atAngle = { ...own, flow: { ...own.flow, alpha: alphas[k] }, ...(k === 0 && { output }) };
    const { spec, readFile } = reshaped(atAngle, shape, variables);
    return { spec, options: { ...options, readFile } };
  });

const allSolved = (solutions: Solution[]): boolean => solutions.every(({ result }) => succeeded(result.status));

const objectiveOf = ({ target }: DesignProblem, goal: Goal, solutions: Solution[]): number =>
  allSolved(solutions)
    ? goal.valueOf((name, k) =>
        name === 'misfit' ? target!.meanSquareFrom(solutions[k].field.surface) : solutions[k].result[name],
      )
    : NaN;

function assess(problem: DesignProblem, goal: Goal, variables: number[], solutions: Solution[]): Assessment {
  const { thickness, area } = goal.geometry.measures(variables);
  const objective = objectiveOf(problem, goal, solutions);
  const points = solutions.map(({ result: { alpha, cl, cd, cm, uncertainty, case: spec } }) => {
    return { mach: spec.flow.mach, alpha, cl, cd, cm, uncertainty };
  });
  return { objective: goal.shown(objective), thickness: thickness.value, area: area.value, points };
}

/**
 * Finds the shape that a case's `design` asks for. The solution is that of the final shape at the first condition, on a new
 * mesh, or else that of the solve which failed. Progress is reported for each step of the search.
 */
export async function optimise(spec: Case, options: SimulateOptions): Promise<Solution> {
  const started = performance.now();
  const given = await designProblemOf(spec, options.readFile);
  checkRoom(given.conditions.map((condition) => condition.spec));
  const identity = identityOf(given);
  const resumed = options.resume && memoryIn(options.resume, identity);
  const { host, threads, signal, readFile, observer } = options;
  const quietly = { host, threads, signal, readFile };
  const finished = (solution: Solution, more: Partial<Result>): Result => ({
    ...solution.result,
    ...more,
    seconds: (performance.now() - started) / 1000,
    case: spec,
  });

  const before = await solveAll(given.conditions.map((condition) => ({ spec: condition.spec, options: quietly })));
  const found = before.map(({ result }) => result);
  if (!allSolved(before)) {
    observer?.start?.({ case: spec, cells: found[0].cells });
    const failure = `The section as given cannot be optimised, since its own flow is not solved. ${found.at(-1)!.failure}`;
    return { ...before.at(-1)!, result: finished(before.at(-1)!, { failure }) };
  }
  const problem = startingFrom(given, found);
  const doubts = [...problem.warnings, ...checkStart(problem, before)];
  const goal = new Goal(
    problem,
    found.map(({ cm }) => momentRange(problem.design, cm)),
  );
  const memory = resumed ?? freshSearch(problem, objectiveOf(problem, goal, before));
  const reporter = new Reporter(options, () => snapshotOf(identity, memory));
  observer?.start?.({ case: spec, cells: found[0].cells });
  for (const note of problem.notes) reporter.note(note);
  for (const doubt of doubts) reporter.warn(doubt);

  const search = new Search(problem, goal, memory, { host, threads, reporter });
  let ending: Ending, after: Solution[], borneOut: boolean;
  for (let round = 0; ; round++) {
    ending = await search.run();
    const [first, last] = [memory.iterates[0], memory.iterates.at(-1)!];
    after = await solveAll(finalCases(problem, last, spec.output, quietly));
    borneOut = goal.bearsOut(objectiveOf(problem, goal, after), last.objective, first.objective);
    const excess = ending === 'converged' ? momentExcess(goal, after) : 0;
    if ((borneOut && excess === 0) || round === MOST_CORRECTIONS) break;
    if (borneOut) Object.assign(memory, { margin: memory.margin + 2 * excess, gains: [] });
  }

  const { variables, history } = memory;
  const none = variables.map(() => 0);
  const design: DesignSummary = {
    ending,
    iterations: history.iteration?.at(-1) ?? 0,
    variables,
    before: assess(problem, goal, none, before),
    after: assess(problem, goal, variables, after),
  };
  const drawn = (own: number[], solutions: Solution[]): DesignRecord['before'] => ({
    outline: problem.shape.outline(own),
    surfaces: solutions.map(({ field }) => field.surface),
  });
  const record: DesignRecord = {
    coordinates: shapeFile(problem.shape, variables),
    history,
    target: problem.target?.table,
    before: drawn(none, before),
    after: drawn(variables, after),
  };
  const shown = after.find(({ result }) => !succeeded(result.status)) ?? after[0];
  const searched = borneOut || !allSolved(after) ? undefined : goal.shown(memory.iterates.at(-1)!.objective);
  const warnings = [...reporter.warnings, ...reviewDesign(problem, goal, design, after, searched)];
  const notes = [...reporter.notes, ...shown.result.notes];
  const result = finished(shown, { design, warnings, notes });
  return { ...shown, result, design: record, snapshot: reporter.snapshot() };
}
