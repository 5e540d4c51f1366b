import { radians } from '../geometry/point.js';
import type { GasState } from '../physics/gas.js';
import type { Parameters } from '../system/domain.js';
import type { System } from '../system/system.js';
import { freshCflState } from './continuation.js';
import type { Checkpointer } from './integrator.js';
import { type SteadyMemory, SteadySolver, type SteadyVerdict } from './steady.js';

/** Angles are in radians. */
export interface LiftTarget {
  cl: number;
  tolerance: number;
  /** The lift curve is followed only while it is steeper than this, and in strides no longer than that. */
  leastSlope: number;
  longestStride: number;
}

/** The angle waits until the pseudo-time step is this long: before that, the lift has not caught up with the last change. */
const SETTLED_CFL = 1000;
/** A stride that is longer than `stride` leaves the tangent out of date, and the flow in need of shorter steps. */
const LONG = { stride: radians(0.3), cfl: 100 };
const TANGENT_TOLERANCE = 0.01;
/** The change of angle over which the slope of the lift is differenced. */
const PROBE = 1e-6;

/**
 * Newton's method with the incidence as one more unknown, and the lift as one more equation. By block elimination (Keller's
 * bordering) each step is the usual one at a fixed angle, and then a move along the tangent dw/dalpha that cancels the
 * error in the lift. The tangent is that of the discrete equations, and serves until the angle has gone far.
 */
export class TrimSolver extends SteadySolver {
  /** `builtAt` is the preconditioner's incidence. `slope` is the lift curve's, and is not a number while there is no tangent. */
  private readonly trim: Record<'incidence' | 'builtAt' | 'slope', number>;
  private readonly tangent: Float64Array;

  constructor(
    private readonly system: System,
    private readonly parameters: Parameters,
    private readonly target: LiftTarget,
    checkpointer: Checkpointer,
    ...rest: [state: Float64Array, memory: SteadyMemory, stream: GasState, builtAt?: Float64Array]
  ) {
    const { incidence } = parameters;
    const trim = checkpointer.numbers('trim', { incidence, builtAt: incidence, slope: NaN });
    parameters.incidence = trim.builtAt;
    super(system, ...rest);
    this.trim = trim;
    this.tangent = checkpointer.array('tangent', system.engine.f64(this.state.length));
    parameters.incidence = trim.incidence;
    if (trim.incidence !== trim.builtAt) this.newton.measure(this.state);
  }

  /** The lift curve has begun to level off, and the angle stays where it is. */
  get abandoned(): boolean {
    return this.trim.slope < this.target.leastSlope;
  }

  override verdict(tolerance: number, maxIterations: number): SteadyVerdict | undefined {
    const verdict = super.verdict(tolerance, maxIterations);
    if (verdict !== 'converged' || Math.abs(this.shortfall()) <= this.target.tolerance) return verdict;
    return this.abandoned || this.memory.iterations >= maxIterations ? 'stalled' : undefined;
  }

  override iterate(tolerance: number): void {
    if (this.memory.age >= 1) this.trim.builtAt = this.trim.incidence;
    super.iterate(tolerance);
    if (this.abandoned || (this.memory.cfl < SETTLED_CFL && this.residual > tolerance)) return;
    const { trim, target } = this;
    const shortfall = this.shortfall();
    if (Math.abs(shortfall) <= 0.5 * target.tolerance) return;
    if (Number.isNaN(trim.slope)) this.findTangent();
    if (this.abandoned) return;

    const stride = Math.max(-target.longestStride, Math.min(shortfall / trim.slope, target.longestStride));
    this.parameters.incidence = trim.incidence += stride;
    this.newton.follow(this.state, this.tangent, stride);
    if (Math.abs(stride) < LONG.stride) return;
    trim.slope = NaN;
    Object.assign(this.memory, { ...freshCflState(LONG.cfl), stagnations: this.memory.stagnations });
  }

  override unknowns(): Float64Array {
    const unknowns = new Float64Array(this.state.length + 1).fill(this.trim.incidence, -1);
    unknowns.set(this.state);
    return unknowns;
  }

  protected override adopt(unknowns: Float64Array): void {
    this.parameters.incidence = this.trim.incidence = unknowns[this.state.length];
    super.adopt(unknowns);
  }

  private shortfall(state = this.state): number {
    return this.target.cl - this.system.flow(state).loads.cl;
  }

  private findTangent(): void {
    const { state, trim, tangent, parameters } = this;
    const offset = (step: number): void => void (parameters.incidence = trim.incidence + step);
    if (this.continuation.refresh(state)) trim.builtAt = trim.incidence;
    tangent.set(this.newton.tangent(state, offset, TANGENT_TOLERANCE));
    const before = this.shortfall();
    offset(PROBE);
    trim.slope = (before - this.shortfall(this.newton.displaced(state, PROBE))) / PROBE || 0;
    offset(0);
  }
}
