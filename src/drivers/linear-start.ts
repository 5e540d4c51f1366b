import { modulus } from '../physics/complex.js';
import { displace } from '../solvers/states.kernels.js';
import type { PlannedCycle } from '../setup/unsteady-plan.js';
import { Responder } from './responder.js';
import type { Run } from './run.js';

/** The motion's own nonlinearity leaves more error than this. A solve that is slow to get there is no help. */
const EFFORT = { tolerance: 0.01, directions: 30, restarts: 1 };
/** A flow whose lift swings by more than this is too far from linear, and may be near stall. */
const LARGEST_LIFT = 0.75;

/**
 * Adds to a steady `state` its linear response at time 0, and fills `before` with that of a step earlier, unless it would
 * not help. The response has the wake and the far field of the periodic flow, which a march takes cycles to build.
 */
export function addLinearResponse(
  run: Run,
  { small, rows }: PlannedCycle,
  state: Float64Array,
  before: Float64Array,
): Promise<{ added: boolean; evaluations: number }> {
  const { system } = run.problem;
  const { engine } = system;
  return engine.withScratch(async () => {
    const steady = engine.f64(state);
    const responder = new Responder(run, steady, EFFORT.directions);
    const response = responder.solver.amplitude();
    const residual = await responder.solve(small!, response, EFFORT.tolerance, EFFORT.restarts);
    const { evaluations } = responder.solver;
    const [lift] = responder.amplitudes(small!, response, ({ loads }) => [loads.cl]);
    if (!(residual <= EFFORT.tolerance && modulus(lift) <= LARGEST_LIFT)) return { added: false, evaluations };

    const change = engine.f32(state.length);
    [state, before].forEach((out, stepsBack) => {
      const phase = (-2 * Math.PI * stepsBack) / rows;
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      for (let k = 0; k < change.length; k++) change[k] = cos * response[0][k] - sin * response[1][k];
      system.limitChange(steady, change);
      engine.run(displace, state.length, { state: steady, change, scale: 1, out });
    });
    return { added: true, evaluations };
  });
}
