import type { GasState } from '../physics/gas.js';
import { Continuation, freshCflState, type CflState, type Continuable } from './continuation.js';
import type { Newton } from './newton.js';

export type SteadyVerdict = 'converged' | 'stalled' | 'diverged';

/** All that a steady solve remembers besides its state. */
export type SteadyMemory = CflState & {
  iterations: number;
  /** The norm that residuals are given relative to. */
  reference: number;
};

/** Courant numbers with which to leave the free stream, and a state that is nearly the solution. */
const COLD_CFL = 5;
const WARM_CFL = 50;
/**
 * A similar flow on the same mesh is ready for nearly full Newton steps. Its errors are local, where those of a coarser
 * mesh's flow are smooth and hardly show in the residual, so it is allowed this many times as much.
 */
const SIMILAR = { cfl: 3000, allowance: 10 };
const LEAST_CFL = 1e-4;
/** Iterations with no new lowest residual, after which a solve has stalled. */
const PATIENCE = 80;
/** The least residual for each unknown that others are measured against, since 1e-8 of it is near round-off. */
const LEAST_REFERENCE = 1e-6;

export const freshMemory = (warm: boolean): SteadyMemory => ({
  ...freshCflState(warm ? WARM_CFL : COLD_CFL),
  iterations: 0,
  reference: 0,
});

/** Takes a state to the steady solution, one pseudo-time step at a time. */
export class SteadySolver {
  readonly newton: Newton;
  protected readonly continuation: Continuation;

  constructor(
    system: Continuable,
    protected readonly state: Float64Array,
    protected readonly memory: SteadyMemory,
    stream: GasState,
    builtAt?: Float64Array,
    directions?: number,
  ) {
    this.continuation = new Continuation(system, memory, 1 + Math.hypot(stream.u, stream.v), builtAt, directions);
    this.newton = this.continuation.newton;

    // Residuals are relative to the free stream's or, where that is already a solution, to the starting state's.
    const uniform = system.engine.f64(state.length);
    system.impose(uniform, stream);
    const norms = [uniform, state].map((flow) => this.newton.measure(flow).steady);
    const least = LEAST_REFERENCE * Math.sqrt(state.length);
    memory.reference ||= norms.find((norm) => norm > least) ?? least;
  }

  get residual(): number {
    return this.newton.norm / this.memory.reference;
  }

  /** A copy of all that is solved for: the state, and after it any parameter that is an unknown. */
  unknowns(): Float64Array {
    return new Float64Array(this.state);
  }

  /** Starts instead from the `unknowns` of a similar flow, unless their residual is much the higher. */
  consider(similar: Float64Array): void {
    const { newton, memory } = this;
    const [own, limit] = [this.unknowns(), SIMILAR.allowance * newton.norm];
    if (similar.length !== own.length) return;
    this.adopt(similar);
    if (newton.norm < limit) Object.assign(memory, freshCflState(SIMILAR.cfl));
    else this.adopt(own);
  }

  protected adopt(unknowns: Float64Array): void {
    this.state.set(unknowns.subarray(0, this.state.length));
    this.newton.measure(this.state);
  }

  /** Why the solve should stop here, if it should. */
  verdict(tolerance: number, maxIterations: number): SteadyVerdict | undefined {
    const { cfl, iterations, sinceBest } = this.memory;
    if (this.residual <= tolerance) return 'converged';
    if (cfl < LEAST_CFL || !Number.isFinite(this.residual)) return 'diverged';
    return iterations >= maxIterations || sinceBest >= PATIENCE ? 'stalled' : undefined;
  }

  iterate(tolerance: number): void {
    const { memory } = this;
    this.continuation.step(this.state, tolerance * memory.reference);
    memory.iterations++;
  }
}
