import { Gmres } from '../linear/gmres.js';
import { restarts } from '../linear/restarts.js';
import type { Linearisation, Preconditioner, System } from '../system/system.js';
import { addComplex, unweighComplex, weighOscillation } from './frequency-domain.kernels.js';
import { equationWeights, rowSizes } from './scales.js';
import { blend } from './states.kernels.js';

/** The complex amplitude A of a field that goes as Re(A exp(i w t)). */
export type Amplitude = readonly [real: Float64Array, imaginary: Float64Array];

const DIRECTIONS = 40;
/** See `Restartable`. */
const STAGNANT = 0.5;

/**
 * The response W of a steady flow to a small forcing F at one frequency: (J + i w V) W + F = 0, with the exact J. GMRES is
 * preconditioned by the steady solver's multigrid in complex arithmetic, and restarts from the residual in double precision.
 */
export class FrequencyDomain {
  readonly linearisation: Linearisation;
  /** Krylov iterations, and products with J. */
  iterations = 0;
  evaluations = 0;
  private readonly preconditioner: Preconditioner;
  private readonly gmres: Gmres;
  private readonly mass: Float64Array;
  private readonly noDiagonal: Float64Array;
  private readonly weights: Float32Array;
  private readonly unweighted: Float32Array;
  private readonly trial: Amplitude;
  private readonly images: Amplitude;

  /** The mesh must be at rest, here and in every other call. */
  constructor(
    private readonly system: System,
    readonly steady: Float64Array,
    directions = DIRECTIONS,
  ) {
    const { engine, rows } = system;
    [this.mass, this.noDiagonal] = [engine.f64(rows), engine.f64(rows)];
    [this.trial, this.images] = [this.amplitude(), this.amplitude()];
    this.weights = engine.f32(steady.length);
    equationWeights(system, steady, rowSizes(system), this.weights);
    this.unweighted = engine.f32(2 * steady.length);
    this.gmres = new Gmres(engine, 2 * steady.length, directions);
    this.preconditioner = system.preconditioner(this.mass);
    this.linearisation = system.linearisation();
    this.linearisation.about(steady);
  }

  /** Zeros, of the length of a state. */
  amplitude(): Amplitude {
    return [this.system.engine.f64(this.steady.length), this.system.engine.f64(this.steady.length)];
  }

  /** `frequency` is in radians for each unit of the solver's time. */
  tuneTo(frequency: number): void {
    this.system.volume.forEach((volume, row) => (this.mass[row] = frequency * volume));
    this.preconditioner.update(this.steady, this.noDiagonal);
  }

  /** Finds the `response`, until its residual is `tolerance` of the forcing. Yields that ratio at each restart. */
  solve(forcing: Amplitude, response: Amplitude, tolerance: number): Generator<number> {
    const { gmres, system, steady, trial, weights, unweighted } = this;
    const { engine } = system;
    const add = (vector: Float32Array, keep: number, [real, imaginary]: Amplitude): void =>
      engine.run(addComplex, steady.length, { vector, keep, real, imaginary });
    const step = (vector: Float32Array, direction: Float32Array, image: Float32Array): void => {
      this.iterations++;
      engine.run(unweighComplex, steady.length, { vector, weights, out: unweighted });
      this.preconditioner.solve(unweighted, direction);
      add(direction, 0, trial);
      this.weigh(trial, this.products(trial), 1, image);
    };
    const residualOf = (guess: Amplitude, images: Amplitude): number => {
      this.weigh(guess, images, -1, gmres.rightSide);
      return gmres.length(gmres.rightSide);
    };

    response.forEach((part) => part.fill(0));
    const reference = residualOf(response, forcing);
    const correct = (correction: Float32Array): number => {
      add(correction, 1, response);
      const images = this.products(response);
      images.forEach((out, k) => engine.run(blend, steady.length, { a: 1, x: out, b: 1, y: forcing[k], out }));
      return residualOf(response, images) / reference;
    };
    const strengthen = (): void => {
      this.preconditioner.strengthen?.();
      this.preconditioner.update(steady, this.noDiagonal);
    };
    return restarts(gmres, { step, correct, stagnant: STAGNANT, strengthen }, reference && 1, tolerance);
  }

  private products(parts: Amplitude): Amplitude {
    parts.forEach((state, k) => this.images[k].set(this.linearisation.product({ state }).residual));
    this.evaluations += 2;
    return this.images;
  }

  private weigh(
    [real, imaginary]: Amplitude,
    [ofReal, ofImaginary]: Amplitude,
    scale: number,
    out: Float32Array,
  ): void {
    const { system, mass, weights } = this;
    const { engine, rows, width } = system;
    engine.run(weighOscillation, rows, { width, real, imaginary, ofReal, ofImaginary, mass, weights, scale, out });
  }
}
