import { inner } from '../compute/vectors.js';
import { Gmres } from '../linear/gmres.js';
import { type Restartable, restarts } from '../linear/restarts.js';
import type { Loads } from '../system/stream.kernels.js';
import type { Change, Linearisation, Preconditioner, System, Weights } from '../system/system.js';
import { LEAST_MAGNITUDE } from './scales.js';
import { displace, stepRates, unweigh, weigh } from './states.kernels.js';

/** A weighted sum of the loads and of the traction on the walls. */
export type Output = Omit<Weights, 'residual'>;

/** With its `adjoint` as the weights of the residual, an output no longer depends on the state, to first order. */
export type Lagrangian = Output & { residual: Float64Array };

const KRYLOV_DIRECTIONS = 50;
const MOST_RESTARTS = 12;
/** See `Restartable`. */
const STAGNANT = 0.1;
/** The pseudo-time rate that keeps the factors regular round a closed streamline, as in the flow's own solver. */
const SAFE_RATE = 5e-4;

/** Solves the discrete adjoint equations, J' psi = -dF/dw, of a steady flow. */
export class AdjointSolver {
  /** Products with the transpose of J, or with a derivative by the nodes or a parameter. */
  products = 0;
  private readonly linear: Linearisation;
  private readonly preconditioner: Preconditioner;
  private readonly gmres: Gmres;
  private readonly weights: Float32Array;
  private readonly unweighted: Float32Array;
  private readonly trial: Float64Array;
  private readonly zero: Float64Array;
  private readonly diagonal: Float64Array;
  private stagnations = 0;

  constructor(
    private readonly system: System,
    private readonly state: Float64Array,
  ) {
    const { engine, rows } = system;
    this.linear = system.linearisation();
    this.preconditioner = this.linear.transposedPreconditioner();
    this.gmres = new Gmres(engine, state.length, KRYLOV_DIRECTIONS);
    [this.weights, this.unweighted] = [0, 1].map(() => engine.f32(state.length));
    [this.trial, this.zero] = [0, 1].map(() => engine.f64(state.length));
    this.diagonal = engine.f64(rows);
  }

  /** An output with an adjoint of zero. */
  lagrangianOf(output: Output): Lagrangian {
    return { ...output, residual: this.system.engine.f64(this.state.length) };
  }

  /** Linearises about the state, the geometry and the parameters as they now are. */
  update(): void {
    const { system, state, weights } = this;
    this.linear.about(state);
    // An equation counts by how much its unknown may change. Small cells count for more, but not for as much as large ones.
    const size = system.waveRates(state);
    for (let k = 0; k < weights.length; k++)
      weights[k] = (LEAST_MAGNITUDE + Math.abs(state[k])) / Math.sqrt(size[Math.floor(k / system.width)]);
    this.factorise();
  }

  /** Improves the adjoint of an output in place. Gives its residual over that of zero, which may be short of `tolerance`. */
  solve({ residual: adjoint, ...output }: Lagrangian, tolerance: number): number {
    const { gmres, trial } = this;
    const reference = this.defect(output);
    if (reference === 0) return (adjoint.fill(0), 0);
    const left = (): number => this.defect({ ...output, residual: adjoint }) / reference;
    const equations: Restartable = {
      step: (...vectors) => this.krylovStep(...vectors),
      correct: (change) => {
        this.system.engine.run(displace, trial.length, { state: adjoint, change, scale: 1, out: trial });
        adjoint.set(trial);
        return left();
      },
      stagnant: STAGNANT,
      strengthen: () => {
        if (++this.stagnations > 2) return;
        this.preconditioner.strengthen?.();
        this.factorise();
      },
    };
    let [fall, count] = [NaN, 0];
    for (fall of restarts(gmres, equations, adjoint.some(Boolean) ? left() : 1, tolerance))
      if (count++ === MOST_RESTARTS) break;
    return fall;
  }

  /** The derivative of an output by the x and y of each node. */
  byNodes(lagrangian: Lagrangian): Float64Array {
    this.products++;
    return this.linear.transposedByNodes(lagrangian).slice();
  }

  /** What a small change of the parameters does to each of some outputs, once the flow has followed it. */
  along(change: Omit<Change, 'state'>, lagrangians: Lagrangian[]): number[] {
    this.products++;
    const direct = this.linear.product(change);
    return lagrangians.map(
      ({ residual, loads = {}, traction }) =>
        inner(residual, direct.residual) +
        (traction ? inner(traction, direct.traction) : 0) +
        Object.entries(loads).reduce((sum, [load, weight]) => sum + weight * direct.loads[load as keyof Loads], 0),
    );
  }

  private factorise(): void {
    const { system, diagonal } = this;
    const rates = { pseudoRate: this.stagnations > 1 ? SAFE_RATE : 0, physicalRate: 0 };
    system.engine.run(stepRates, system.rows, { ...rates, volume: system.volume, diagonal });
    this.preconditioner.update(this.state, diagonal);
  }

  /** Leaves in GMRES what is still to be cancelled, and gives its size. */
  private defect(sum: Weights): number {
    this.weighed(sum, -1, this.gmres.rightSide);
    return this.gmres.length(this.gmres.rightSide);
  }

  private krylovStep(vector: Float32Array, direction: Float32Array, image: Float32Array): void {
    const { weights, unweighted, trial, zero } = this;
    const { engine } = this.system;
    engine.run(unweigh, trial.length, { vector, weights, out: unweighted });
    this.preconditioner.solve(unweighted, direction);
    engine.run(displace, trial.length, { state: zero, change: direction, scale: 1, out: trial });
    this.weighed({ residual: trial }, 1, image);
  }

  private weighed(sum: Weights, scale: number, out: Float32Array): void {
    this.products++;
    const { weights } = this;
    this.system.engine.run(weigh, out.length, { residual: this.linear.transposed(sum), weights, scale, out });
  }
}
