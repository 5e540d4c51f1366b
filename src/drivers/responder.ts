import type { Complex } from '../physics/complex.js';
import { type Amplitude, FrequencyDomain } from '../solvers/frequency-domain.js';
import { blend } from '../solvers/states.kernels.js';
import { findForcing, PART_PHASES, type SmallMotion, straddle } from '../system/small-motion.js';
import type { Flow } from '../system/system.js';
import type { Run } from './run.js';

/** A solve that needs more restarts of GMRES than this has stalled. */
const MOST_RESTARTS = 25;

type Sampled = Record<'part' | 'weight' | 'size' | 'phase', number>;

/** Finds how a steady flow answers small motions. */
export class Responder {
  readonly solver: FrequencyDomain;
  private readonly forcing: Amplitude;
  private readonly displaced: Float64Array;
  private frequency = NaN;

  /** The mesh must be at rest, and the far field's circulation fixed. */
  constructor(
    private readonly run: Run,
    steady: Float64Array,
    directions?: number,
  ) {
    this.solver = new FrequencyDomain(run.problem.system, steady, directions);
    this.forcing = this.solver.amplitude();
    this.displaced = run.problem.system.engine.f64(steady.length);
  }

  /** Finds the `response`, and gives the residual that is left, over the forcing. */
  async solve(
    motion: SmallMotion,
    response: Amplitude,
    tolerance: number,
    mostRestarts = MOST_RESTARTS,
  ): Promise<number> {
    const { solver, forcing } = this;
    const { problem, reporter } = this.run;
    PART_PHASES.forEach((phase, k) => {
      const about = { steady: solver.steady, motion, phase };
      findForcing(problem.domain, problem.system, solver.linearisation, about, forcing[k]);
    });
    if (motion.frequency !== this.frequency) solver.tuneTo((this.frequency = motion.frequency));
    let [residual, restarts] = [NaN, 0];
    for (residual of solver.solve(forcing, response, tolerance)) {
      if (restarts++ === mostRestarts) break;
      await reporter.pause();
    }
    return residual;
  }

  /**
   * Shows `visit` some flows, with the mesh where it then is. The sum of `weight` times anything that it finds from them is that
   * thing's complex amplitude: the real part where `part` is 0, and the imaginary where it is 1.
   */
  sample(motion: SmallMotion, response: Amplitude, visit: (flow: Flow, at: Sampled) => void): void {
    const { displaced: out, solver } = this;
    const { system } = this.run.problem;
    PART_PHASES.forEach((phase, part) =>
      straddle(motion, phase, (size, weight) => {
        system.engine.run(blend, out.length, { a: 1, x: solver.steady, b: size, y: response[part], out });
        visit(system.flow(out), { part, weight, size, phase });
      }),
    );
  }

  /** The complex amplitudes of whatever `measure` finds from a flow, with the motion at that `size` and `phase`. */
  amplitudes(motion: SmallMotion, response: Amplitude, measure: (flow: Flow, at: Sampled) => number[]): Complex[] {
    const sums: [number, number][] = [];
    this.sample(motion, response, (flow, at) =>
      measure(flow, at).forEach((value, k) => ((sums[k] ??= [0, 0])[at.part] += at.weight * value)),
    );
    return sums;
  }
}
