import type { Layer } from '../system/layer/system.js';
import { disturb } from './initial.js';
import type { Movement } from './movement.js';
import type { Problem } from './problem.js';
import type { Reporter } from './reporter.js';
import { runSteady } from './steady-run.js';

/** A flow whose residual is below this will do as the base of an absorbing layer. */
const NEARLY_STEADY = 1e-3;

interface StartOptions {
  resumed: boolean;
  movement?: Movement;
  layer?: Layer;
}

/** What the steady solves before a run came to. `baseless` is 1 if the layer found no steady flow. */
type Prelude = { evaluations: number; residual: number; baseless: number };

/**
 * Fills in the first state of an unsteady run, unless it is `resumed`, fixes the far field, and leaves the mesh where it
 * is at time 0. Gives the evaluations of the residual that this took.
 */
export async function startUnsteady(
  problem: Problem,
  state: Float64Array,
  reporter: Reporter,
  options: StartOptions,
): Promise<number> {
  const { spec, system, domain } = problem;
  const { journal } = reporter;
  const targets = journal.array('targets', new Float64Array(domain.targets.length));
  const prelude = journal.numbers<Prelude>('prelude', { evaluations: 0, residual: 0, baseless: 0 });
  // Groupings of cells depend on their shapes, and must be the same in a resumed run.
  if (options.movement) problem.coarsenings();
  if (options.resumed) {
    problem.freezeFarField();
    domain.targets.set(targets);
    options.movement?.move(0, []);
  } else {
    const flow = state.subarray(0, system.rows * system.width);
    await findFirstFlow(problem, flow, reporter, options, prelude);
    targets.set(domain.targets);
    disturb(problem, flow);
    options.layer?.begin(state);
  }

  if (prelude.baseless) {
    reporter.warn(
      'No steady flow was found, so the layer absorbs departures from the free stream. That lowers the mean lift of a ' +
        'body in a small domain: check it with a larger one.',
    );
  }
  if (!(prelude.residual <= spec.solver.tolerance)) {
    reporter.warn(
      `The steady flow from which the run starts reached a residual of only ${prelude.residual.toExponential(1)}, ` +
        'so the start-up may last longer.',
    );
  }
  return prelude.evaluations;
}

/**
 * A body that moves, or has a layer round it, starts from its own steady flow; any other flow from the free stream.
 * The far field and the layer keep the flow of the body's mean position: what circulation it gains is shed into its wake.
 */
async function findFirstFlow(
  problem: Problem,
  state: Float64Array,
  reporter: Reporter,
  { movement, layer }: StartOptions,
  prelude: Prelude,
): Promise<void> {
  const { spec, system, domain, conditions, geometry } = problem;
  const undisturbed = domain.targets.slice();
  const fillWithStream = (): void => system.impose(state, () => conditions.stream);
  const settle = async (warm?: Float64Array): Promise<void> => {
    const { evaluations, residual } = await runSteady(problem, state, reporter, { prelude: true, warm });
    Object.assign(prelude, { evaluations: prelude.evaluations + evaluations, residual });
    system.flow(state);
  };

  fillWithStream();
  const bodyMoves = movement !== undefined && spec.motion!.mesh !== 'waving';
  if (bodyMoves || (layer && spec.flow.mach > 0 && geometry.bodies.length > 0)) await settle();
  else if (conditions.vortex) reporter.note('The run starts from the free stream, so its far field has no vortex.');
  if (layer && !(prelude.residual < NEARLY_STEADY)) {
    Object.assign(prelude, { residual: 0, baseless: 1 });
    domain.targets.set(undisturbed);
    fillWithStream();
  }
  problem.freezeFarField();
  layer?.setBase(state);
  movement?.move(0, []);
  if (movement?.startsDisplaced && !prelude.baseless) await settle(state.slice());
}
