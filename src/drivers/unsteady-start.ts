import type { UnsteadyPlan } from '../setup/unsteady-plan.js';
import type { Run } from './run.js';
import { settle } from './steady.js';

/** A flow whose residual is below this will do as the base of an absorbing layer. */
const NEARLY_STEADY = 1e-3;

/** What the steady solves before a run came to. `baseless` is 1 if the absorbing layer found no steady flow. */
type Prelude = { evaluations: number; residual: number; baseless: number; circulation: number };

export interface FirstState {
  /** Of the residual, in finding the first state. */
  evaluations: number;
  /** The state a step earlier, if the flow is already in motion. */
  before?: Float64Array;
}

/**
 * Fills in the first state of an unsteady run, unless it is resumed, fixes the far field, and leaves the mesh where it
 * is at time 0.
 */
export async function startUnsteady(run: Run, unsteady: UnsteadyPlan, state: Float64Array): Promise<FirstState> {
  const { problem, plan, kept, reporter } = run;
  const { system, domain } = problem;
  const { motion, pml } = unsteady;
  const prelude = kept.numbers<Prelude>('prelude', { evaluations: 0, residual: 0, baseless: 0, circulation: NaN });
  const length = system.rows * system.width;
  // Groupings of cells depend on their shapes, and must be the same in a resumed run.
  if (motion) problem.coarsenings();
  let before: Float64Array | undefined;
  if (!kept.resumed) {
    const flow = state.subarray(0, length);
    before = await findFirstFlow(run, unsteady, flow, prelude);
    motion?.move(0, []);
    plan.disturb?.(flow);
    pml?.begin(state);
  } else if (Number.isNaN(prelude.circulation)) {
    // A checkpoint of format 1 does not state it.
    await findFirstFlow(run, unsteady, system.engine.f64(length), prelude);
  }
  domain.parameters.circulation = prelude.circulation;
  motion?.move(0, []);

  if (prelude.baseless) {
    reporter.warn(
      'No steady flow was found, so the layer absorbs departures from the free stream. That lowers the mean lift of a ' +
        'body in a small domain: check it with a larger one.',
    );
  }
  if (!(prelude.residual <= plan.steady.tolerance)) {
    reporter.warn(
      `The steady flow from which the run starts reached a residual of only ${prelude.residual.toExponential(1)}, ` +
        'so the start-up may last longer.',
    );
  }
  return { evaluations: prelude.evaluations, before };
}

/**
 * A body that moves, or has an absorbing layer round it, starts from its own steady flow; any other flow from the free
 * stream. The far field and the layer keep the flow of the body's mean position, or of its first if it has no
 * mean: what circulation it gains is shed into its wake. Gives the state of a step before, if it has one.
 */
async function findFirstFlow(
  run: Run,
  { motion, pml, cycle }: UnsteadyPlan,
  state: Float64Array,
  prelude: Prelude,
): Promise<FirstState['before']> {
  const { system, domain, conditions, configuration } = run.problem;
  const body = motion?.body;
  const fillWithStream = (): void => system.impose(state, conditions.stream);
  const solve = async (warm = false): Promise<void> => {
    const { evaluations, residual } = await settle(run, state, warm);
    Object.assign(prelude, { evaluations: prelude.evaluations + evaluations, residual });
  };
  const solveDisplaced = (): Promise<void> => {
    motion!.move(0, []);
    return solve(true);
  };

  fillWithStream();
  prelude.circulation = 0;
  if (body || (pml && domain.parameters.mach > 0 && configuration.bodies.length > 0)) {
    await solve();
    if (body?.startsDisplaced && !body.hasMean) await solveDisplaced();
    prelude.circulation = system.flow(state).lift;
  } else if (domain.vortex) run.reporter.note('The run starts from the free stream, so its far field has no vortex.');
  if (pml && !(prelude.residual < NEARLY_STEADY)) {
    Object.assign(prelude, { residual: 0, baseless: 1, circulation: 0 });
    fillWithStream();
  }
  domain.parameters.circulation = prelude.circulation;
  pml?.setBase(state);
  body?.elastic?.balance(system.flow(state));
  if (cycle?.startsFromResponse && prelude.residual <= run.plan.steady.tolerance) {
    const before = system.engine.f64(state.length);
    const { added, evaluations } = await (
      await import('./linear-start.js')
    ).addLinearResponse(run, cycle, state, before);
    prelude.evaluations += evaluations;
    if (added) return before;
  }
  if (body?.hasMean && body.startsDisplaced && !prelude.baseless) await solveDisplaced();
}

/** Solves for the steady flow round the body at rest, whose circulation the far field then keeps. */
export async function settleAtRest(run: Run, state: Float64Array): Promise<{ evaluations: number; residual: number }> {
  const { system, domain, conditions } = run.problem;
  system.impose(state, conditions.stream);
  const settled = await settle(run, state);
  domain.parameters.circulation = system.flow(state).lift;
  return settled;
}

export const unsettled = (residual: number): string =>
  `The steady flow reached a residual of only ${residual.toExponential(1)}, and a small motion cannot be taken about ` +
  'it. Run the case as a steady one to see why, or follow the motion with dual-time.';
