import { degrees } from '../geometry/point.js';
import { byCoefficient, meshLoadsIn } from '../observe/loads.js';
import { appendRow } from '../observe/table.js';
import { freshMemory, type SteadyVerdict } from '../solvers/steady.js';
import { FirstGuess } from './first-guess.js';
import { type Guess, solverFor, withPassingSolvers } from './levels.js';
import type { Outcome, Run } from './run.js';

const ADVICE = {
  stalled:
    'The flow may have no steady state: try an unsteady run (time.end). Otherwise check the mesh there, ' +
    'or set scheme.flux to streamed',
  diverged: 'Check the mesh and the boundary kinds there, or try scheme.order 1 to see whether the flow exists',
};

/**
 * Solves for the steady flow from which an unsteady run starts; from `state` itself, if that is `warm`. Its iterations are neither
 * reported nor kept, and its memory is given back.
 */
export function settle(
  run: Run,
  state: Float64Array,
  warm = false,
): Promise<{ evaluations: number; residual: number }> {
  const { problem, plan } = run;
  return withPassingSolvers(problem, async () => {
    const first = new FirstGuess(run);
    const guess = warm ? { state, warm } : await first.make(state);
    const { residual } = await first.solver.solve(problem, guess, plan.steady);
    return { evaluations: Math.round(first.solver.work), residual };
  });
}

/**
 * Solves for the steady flow, in `state`. `similar` is as in `FirstGuess`, and a run's own `start` replaces that. The history and the count of work go on from
 * any solve before.
 */
export async function runSteady(run: Run, state: Float64Array, similar?: Float64Array[]): Promise<Outcome> {
  const { problem, plan, kept, reporter } = run;
  const { system, domain } = problem;
  const { tolerance, maxIterations, lift } = plan.steady;
  const memory = kept.numbers('steady', freshMemory(false));
  const [tally, history] = [kept.numbers('tally', { evaluations: 0 }), kept.table('history')];
  const meshes = kept.table('coarser');
  const first = new FirstGuess(run, similar);
  let guess: Guess = { state, warm: true };
  if (memory.iterations === 0) {
    if (run.start) run.start(state);
    else guess = await first.make(state);
    Object.assign(memory, freshMemory(guess.warm));
    tally.evaluations += Math.round(first.solver.work);
    if (!meshes.cells) for (const mesh of first.coarser) appendRow(meshes, mesh);
  }
  const solver = solverFor(run, problem, guess, { memory, lift, resumable: true });
  const earlier = tally.evaluations;

  const loads = (): Pick<Outcome, 'cl' | 'cd' | 'cm'> => {
    const found = system.flow(state).loads;
    return byCoefficient((name) => found[name]);
  };
  const iterations = (): number => history.iteration?.at(-1) ?? 0;
  let status: SteadyVerdict | undefined;
  while (!(status = solver.verdict(tolerance, maxIterations))) {
    solver.iterate(tolerance);
    tally.evaluations = earlier + solver.newton.evaluations;
    const row = { iteration: iterations() + 1, residual: solver.residual, ...loads() };
    appendRow(history, row);
    const fraction = Math.max(0, Math.min(Math.log(solver.residual) / Math.log(tolerance), 1));
    await reporter.progress({ row, history, fraction, field: () => plan.views.field(system.flow(state), 0) }, true);
  }
  const { residual } = solver;
  if (!history.iteration) appendRow(history, { iteration: 0, residual, ...loads() });

  const failure =
    status === 'converged'
      ? undefined
      : `The residual ${status} at ${residual.toExponential(1)} after ${memory.iterations} iterations, and is largest in ` +
        `${plan.views.place(solver.newton.worstRow())}. ` +
        (memory.iterations >= maxIterations
          ? 'Raise solver.maxIterations if it was still falling.'
          : `${ADVICE[status]}.`);
  const coarser = meshLoadsIn(meshes);
  const { evaluations } = tally;
  return {
    status,
    failure,
    ...loads(),
    iterations: iterations(),
    evaluations,
    residual,
    history,
    coarser,
    flows: [solver.unknowns(), ...first.flows],
    ...(lift && { alpha: degrees(domain.parameters.incidence) }),
  };
}
