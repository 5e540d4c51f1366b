import { Gmres } from '../linear/gmres.js';
import type { Discretisation, Preconditioner } from '../system/system.js';
import { equationWeights } from './scales.js';
import {
  addBdfTerm,
  addRestraint,
  blend,
  copy,
  differenceQuotient,
  displace,
  narrow,
  unweigh,
  weigh,
  normSums,
  stepRates,
} from './states.kernels.js';

/** The time derivative of an implicit step: `rate * volume * state - past`. */
export interface BdfTerm {
  rate: number;
  past: Float64Array;
}

export interface Correction {
  /** The weighted norm of the residual that it is to cancel. */
  norm: number;
  /** Krylov iterations, and the fall of the linear residual that they reached. */
  iterations: number;
  reduction: number;
  /** The largest change that was asked of a row, over the most that it may change at once. */
  updateRatio: number;
}

export interface Norms {
  /** The root of the residual's sum of squares. */
  steady: number;
  /** The same with the pseudo-time derivative and each equation's weight, which is what a step sets out to reduce. */
  unsteady: number;
  /** The sum of magnitudes, in which a few cells at a shock count for little. */
  total: number;
}

/** The length of the step with which the Jacobian's product is differenced. */
const PROBE = 1e-6;
/** The error of a rough residual in each weighted equation. */
export const ROUGH_ERROR = 1e-7;
/** The product may be differenced from that, with a step that changes each by this much over the fall that is asked of GMRES. */
const ROUGH_PROBE = 60 * ROUGH_ERROR;

/** A defect correction is shortened to this, since the preconditioner overshoots some waves. */
const RELAXATION = 0.9;

/**
 * Jacobian-free Newton-Krylov corrections of a state, damped by a pseudo-time derivative. Each row's equation is
 * divided by its `size`, a length, so that small cells count as much as large ones.
 */
export class Newton {
  /** Those of the state last given to `measure` or reached by `advance`. */
  norms: Norms = { steady: NaN, unsteady: NaN, total: NaN };
  evaluations = 0;
  bdfTerm?: BdfTerm;
  /** While this is set every residual is a rough one. The state must be measured again when it changes. */
  roughly = false;
  private residual: Float64Array;
  private spare: Float64Array;
  private attempted = this.norms;
  private readonly trial: Float64Array;
  private readonly size: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly partials: Float64Array;
  private readonly weights: Float32Array;
  private readonly unweighted: Float32Array;
  private readonly gmres: Gmres;
  private readonly preconditioner: Preconditioner;
  private readonly length: number;
  /** For a system that can `restrain`. */
  private readonly breeding?: { restraint: Float32Array; restrained: Float64Array };

  constructor(
    readonly system: Discretisation,
    size: Float64Array,
    directions: number,
  ) {
    const { engine, rows, width } = system;
    this.length = rows * width;
    [this.residual, this.spare, this.trial] = [0, 1, 2].map(() => engine.f64(this.length));
    [this.size, this.diagonal] = [size, rows].map((content) => engine.f64(content));
    this.partials = engine.f64(3 * engine.threads);
    [this.weights, this.unweighted] = [0, 1].map(() => engine.f32(this.length));
    this.breeding = system.restrain && {
      restraint: engine.f32(this.length),
      restrained: engine.f64(this.length),
    };
    this.gmres = new Gmres(engine, this.length, directions);
    this.preconditioner = system.preconditioner();
  }

  get norm(): number {
    return this.norms.steady;
  }

  measure(state: Float64Array): Norms {
    this.norms = this.normsOf(this.evaluate(state, this.residual), 0);
    return this.norms;
  }

  get canCorrectDefects(): boolean {
    return this.preconditioner.convergesAlone ?? false;
  }

  /** The row whose residual is largest, or is not a number. */
  worstRow(): number {
    const { residual, size, system } = this;
    const weighted = (k: number): number => Math.abs(residual[k]) / size[Math.floor(k / system.width)];
    let worst = 0;
    for (let k = 1; k < this.length && !Number.isNaN(weighted(worst)); k++) {
      if (!(weighted(k) <= weighted(worst))) worst = k;
    }
    return Math.floor(worst / system.width);
  }

  /** Rebuilds the preconditioner at this state. `rate` sets the pseudo-time step: it is a speed over a Courant number. */
  linearise(state: Float64Array, rate: number): void {
    this.preconditioner.update(state, this.diagonalFor(rate, this.bdfTerm?.rate ?? 0));
  }

  strengthen(): void {
    this.preconditioner.strengthen?.();
  }

  /** Finds the change that Newton's method asks of the state last measured. */
  correct(state: Float64Array, rate: number, tolerance: number): Correction {
    const { system, residual, breeding } = this;
    if (breeding) system.restrain!(state, residual, breeding.restraint);
    const outcome = this.cancel(state, residual, rate, tolerance);
    return { ...outcome, updateRatio: this.system.limitChange(state, this.gmres.solution) };
  }

  /** Defect correction: the change is the preconditioner's own answer to the residual, and needs no product of the Jacobian. */
  correctDefect(state: Float64Array, rate: number): Correction {
    const { system, residual, unweighted, gmres } = this;
    const norm = this.weighAbout(state, residual, rate);
    system.engine.run(narrow, this.length, { residual, scale: -RELAXATION, out: unweighted });
    this.preconditioner.solve(unweighted, gmres.solution);
    return { norm, iterations: 0, reduction: 0, updateRatio: system.limitChange(state, gmres.solution) };
  }

  /**
   * How fast the state last measured must change with some parameter, for its residual to stay as it is. `offset` puts the
   * parameter that far from its value. The tangent is valid until the next call of any method.
   */
  tangent(state: Float64Array, offset: (step: number) => void, tolerance: number): Float32Array {
    const { residual, spare: slope } = this;
    offset(PROBE);
    this.evaluate(state, slope);
    offset(0);
    this.system.engine.run(blend, this.length, { a: 1 / PROBE, x: slope, b: -1 / PROBE, y: residual, out: slope });
    this.breeding?.restraint.fill(0);
    this.cancel(state, slope, 0, tolerance);
    return this.gmres.solution;
  }

  /** Moves the state by `distance` along a tangent, as far as the system allows at once, and measures it. */
  follow(state: Float64Array, tangent: Float64Array, distance: number): void {
    const { solution } = this.gmres;
    for (let k = 0; k < this.length; k++) solution[k] = distance * tangent[k];
    this.system.limitChange(state, solution);
    this.attempt(state, 1);
    this.advance(state);
  }

  /** The norms of the residual after `share` of the change; not numbers if the gas would not be physical. */
  attempt(state: Float64Array, share: number): Norms {
    const residual = this.evaluate(this.displaced(state, share), this.spare);
    this.attempted = this.normsOf(residual, share);
    if (this.breeding)
      this.attempted.unsteady = this.normsOf(this.restrained(residual, share, this.gmres.solution), share).unsteady;
    return this.attempted;
  }

  /** The state after `share` of the last change or tangent. Valid until the next call of any method. */
  displaced(state: Float64Array, share: number): Float64Array {
    const { gmres, trial, system } = this;
    system.engine.run(displace, this.length, { state, change: gmres.solution, scale: share, out: trial });
    return trial;
  }

  /** Moves the state to the last attempt. */
  advance(state: Float64Array): void {
    this.system.engine.run(copy, this.length, { from: this.trial, to: state });
    [this.residual, this.spare] = [this.spare, this.residual];
    this.norms = this.attempted;
  }

  /** Sets the weights and the pseudo-time step for a correction of this state, and gives the norm of `excess` by them. */
  private weighAbout(state: Float64Array, excess: Float64Array, rate: number): number {
    this.diagonalFor(rate, 0);
    equationWeights(this.system, state, this.size, this.weights);
    return this.normsOf(excess, 0).unsteady;
  }

  /** Leaves in GMRES the change of the state whose effect on the residual would cancel `excess`. */
  private cancel(
    state: Float64Array,
    excess: Float64Array,
    rate: number,
    tolerance: number,
  ): Omit<Correction, 'updateRatio'> {
    const { system, gmres, diagonal: pseudoDiagonal, weights, residual, unweighted, trial } = this;
    const { engine, rows, width, roughReach = 0 } = system;
    const norm = this.weighAbout(state, excess, rate);
    engine.run(weigh, this.length, { residual: excess, weights, scale: -1 / norm, out: gmres.rightSide });
    const roughStep = (ROUGH_PROBE * Math.sqrt(this.length)) / tolerance;
    const outcome = gmres.solve(
      (vector, direction, image) => {
        engine.run(unweigh, this.length, { vector, weights, out: unweighted });
        this.preconditioner.solve(unweighted, direction);
        const length = gmres.length(direction);
        const rough = this.roughly || roughStep * length < roughReach;
        const step = rough ? Math.min(roughStep, roughReach / length) : PROBE / length;
        engine.run(displace, this.length, { state, change: direction, scale: step, out: trial });
        const moved = this.restrained(this.evaluate(trial, this.spare, rough), step, direction);
        engine.run(differenceQuotient, rows, {
          width,
          moved,
          residual,
          step,
          weights,
          pseudoDiagonal,
          direction,
          image,
        });
      },
      tolerance,
      norm,
    );
    return { ...outcome, norm };
  }

  /**
   * Each row's volume over its time steps, pseudo and physical. The pseudo-time step goes as the root of the volume, since one that
   * followed the thickness of a boundary layer's cells would hardly move the flow along them.
   */
  private diagonalFor(pseudoRate: number, physicalRate: number): Float64Array {
    const { diagonal, system } = this;
    system.engine.run(stepRates, system.rows, { volume: system.volume, pseudoRate, physicalRate, diagonal });
    return diagonal;
  }

  /** A residual, with the restraint on `scale` times a change. */
  private restrained(residual: Float64Array, scale: number, change: Float32Array): Float64Array {
    if (!this.breeding) return residual;
    const { restraint, restrained: out } = this.breeding;
    this.system.engine.run(addRestraint, this.length, { residual, scale, restraint, change, out });
    return out;
  }

  private evaluate(state: Float64Array, residual: Float64Array, rough = this.roughly): Float64Array {
    const { system, bdfTerm } = this;
    const { engine, rows, width, volume } = system;
    this.evaluations++;
    system.residual(state, residual, rough);
    if (bdfTerm) engine.run(addBdfTerm, rows, { ...bdfTerm, width, volume, state, residual });
    system.stiff?.complete(state, residual);
    return residual;
  }

  private normsOf(residual: Float64Array, share: number): Norms {
    const { size, weights, diagonal: pseudoDiagonal, partials, gmres, system } = this;
    const { engine, rows, width } = system;
    partials.fill(0);
    engine.run(normSums, rows, {
      width,
      residual,
      size,
      weights,
      pseudoDiagonal,
      share,
      change: gmres.solution,
      partials,
    });
    const sum = (entry: number): number =>
      partials.reduce((total, part, k) => (k % 3 === entry ? total + part : total), 0);
    return { steady: Math.sqrt(sum(0)), unsteady: Math.sqrt(sum(1)), total: sum(2) };
  }
}
