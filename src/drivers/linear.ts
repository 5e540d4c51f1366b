import type { UnsteadyPlan } from '../setup/unsteady-plan.js';
import { addFlow, blankFlow, combineFlows, keepPositive } from '../system/flows.js';
import { replay } from './replay.js';
import { Responder } from './responder.js';
import type { Outcome, Run } from './run.js';
import { settleAtRest, unsettled } from './unsteady-start.js';

/** The steady flow, in `state`, plus its linear response to the motion. */
export async function runLinear(
  run: Run,
  unsteady: UnsteadyPlan,
  tolerance: number,
  state: Float64Array,
): Promise<Outcome> {
  const { system } = run.problem;
  const settled = await settleAtRest(run, state);
  const responder = new Responder(run, state);
  const [motion, response] = [unsteady.cycle!.small!, responder.solver.amplitude()];
  const isSteady = settled.residual <= run.plan.steady.tolerance;
  const residual = isSteady ? await responder.solve(motion, response, tolerance) : settled.residual;

  const [sum, ...terms] = [0, 1, 2, 3].map(() => blankFlow(system.engine, system.flow(state)));
  const [steady, ...parts] = terms;
  addFlow(steady, 0, 1, system.flow(state));
  if (isSteady && residual < 1)
    responder.sample(motion, response, (flow, at) => addFlow(parts[at.part], 1, at.weight, flow));
  const { cycle, ...loop } = await replay(run, unsteady, (phase) =>
    keepPositive(combineFlows(sum, [1, Math.cos(phase), -Math.sin(phase)], terms), steady),
  );

  const failure = isSteady ? stalledResponse(residual, tolerance) : unsettled(settled.residual);
  const { iterations, evaluations } = responder.solver;
  return {
    ...(failure ? { status: 'stalled', failure } : { status: 'periodic' }),
    ...loop,
    iterations,
    evaluations: settled.evaluations + evaluations,
    residual,
    // Thrust goes as the square of the motion.
    cycle: { ...cycle, efficiency: undefined },
  };
}

export const stalledResponse = (residual: number, tolerance: number): string | undefined =>
  residual <= tolerance
    ? undefined
    : `The linear solve stalled at a residual of ${residual.toExponential(1)}. The steady flow may be near stall or ` +
      'buffet, where it is unstable by itself: lower the angle of attack, or follow the motion with dual-time.';
