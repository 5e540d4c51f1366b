import type { Engine } from '../compute/engine.js';
import type { Weight } from '../equations/equations.js';
import type { Point } from '../geometry/point.js';
import type { GasState } from '../physics/gas.js';
import type { Loads } from './stream.kernels.js';

/**
 * A flow problem made discrete in space: d(volume * state)/dt + residual(state) = the stiff term. This is all that an
 * integrator sees. A state is `rows` records of `width` numbers in the engine's memory, the cells' records first.
 */
export interface System {
  readonly engine: Engine;
  readonly rows: number;
  readonly width: number;
  /** One for each row. It changes in place when the mesh moves. */
  readonly volume: Float64Array;
  readonly stiff?: StiffTerm;

  /** Fills `state` with a gas in equilibrium, uniform or cell by cell, that has the free stream's scalars. */
  impose(state: Float64Array, gas: GasState | ((cell: number) => GasState)): void;
  /** Fills `state` with a gas in equilibrium that has these primitives, in the order of `Flow`. */
  adopt(state: Float64Array, primitives: Float64Array): void;
  residual(state: Float64Array, out: Float64Array, rough?: boolean): void;
  /**
   * A `rough` residual is found in single precision, and shows only a large change of the state. This is the norm of the largest
   * that it still answers linearly. Absent if the system has no such form.
   */
  readonly roughReach?: number;
  /** For each row, its volume over the explicit step of Courant number 1. Valid until the next call. */
  waveRates(state: Float64Array): Float64Array;
  /** Shortens, row by row, a change that would take the state too far at once. Gives the largest change over its limit. */
  limitChange(state: Float64Array, change: Float32Array): number;
  /**
   * Where turbulence has to grow out of a laminar flow: gives each unknown a pseudo-time derivative of its own, for
   * Newton's method to add to the Jacobian's diagonal. It vanishes with the `residual`, which is that of the state.
   */
  restrain?(state: Float64Array, residual: Float64Array, restraint: Float32Array): void;
  /** Where layers begin laminar: for any other state, how far upstream of this one's its transition lies, over the most for one step. */
  frontAdvance?(state: Float64Array): (other: Float64Array) => number;
  /** Those of a row's unknowns whose equations have weights of their own. */
  readonly weighted?: ({ unknown: number } & Weight)[];
  /** For an absorbing layer, just after `residual`: what crosses each face from left to right, `width` numbers a face. */
  readonly faceFluxes: Float64Array;
  /** For an absorbing layer, just after `residual`: some cells' own flux along a unit vector, per unit length. */
  fluxAlong(direction: Point, cells: Int32Array, flux: Float64Array): void;
  /**
   * Made on request, since explicit integrators need none. A system that has a linearisation can be given the `imaginary` part
   * of the diagonal too, which it reads at each update. The vectors are then complex, with each number's parts side by side.
   */
  preconditioner(imaginary?: Float64Array): Preconditioner;
  /** Valid until the next call of any method. */
  flow(state: Float64Array): Flow;
  /** Made on request. A system that has none throws an `InputError` that names its model. */
  linearisation(): Linearisation;
  /** The first row whose gas the system's model cannot carry, and why. */
  outOfRange?(state: Float64Array): { row: number; reason: string } | undefined;
}

/** The part of a system that steps and corrections use, which says nothing of a gas. */
export type Discretisation = Pick<
  System,
  | 'engine'
  | 'rows'
  | 'width'
  | 'volume'
  | 'stiff'
  | 'restrain'
  | 'frontAdvance'
  | 'weighted'
  | 'residual'
  | 'roughReach'
  | 'waveRates'
  | 'limitChange'
  | 'preconditioner'
>;

/** Collisions: local to a row, conservative, and perhaps infinitely fast. */
export interface StiffTerm {
  /** Takes a backward Euler step of the stiff term alone, in place. */
  relax(state: Float64Array, step: number): void;
  /**
   * Completes the residual of an implicit problem, which holds its time derivative already, with the stiff term. It
   * may rescale the equations, as it must to keep them finite when the relaxation time is zero.
   */
  complete(state: Float64Array, residual: Float64Array): void;
}

/** An approximate inverse of the derivative of the residual, plus a diagonal. */
export interface Preconditioner {
  /** `diagonal` has one entry a row: volume over time step, physical and pseudo together. */
  update(state: Float64Array, diagonal: Float64Array): void;
  /** May overwrite `rightSide`. */
  solve(rightSide: Float32Array, solution: Float32Array): void;
  /** Set if its answers, each added to the state in turn, converge with no help from GMRES. */
  readonly convergesAlone?: boolean;
  /** Makes it surer and costlier from the next update on, if it can be. */
  strengthen?(): void;
}

/** What a state means, in the solver's units, whatever its unknowns are. */
export interface Flow {
  /** Numbers in a cell's record: density, u, v, pressure and the equations' scalars. */
  width: number;
  primitives: Float64Array;
  /** x and y derivatives of each primitive. */
  gradients: Float64Array;
  /** For each boundary face: pressure, and x and y of the viscous stress on the wall. Set on solid faces only. */
  traction: Float64Array;
  /** For each station of the domain's `layers`, if it has any: the amplification factor and the intermittency. */
  amplified?: Float64Array;
  /** Those of the monitored faces. */
  loads: Loads;
  /** The lift coefficient of all bodies together, if the far field has a vortex. */
  lift: number;
}

/** The exact derivatives of the residual and the loads. What a product gives is valid until the next. */
export interface Linearisation {
  /** Takes them at this state, with the geometry and the parameters as they now are. */
  about(state: Float64Array): void;
  /** The first-order effect of a small change. */
  product(change: Change): { residual: Float64Array; loads: Loads; traction: Float64Array };
  /** The gradient by the state of a weighted sum of the residual and the loads: the transpose of `product`. */
  transposed(weights: Weights): Float64Array;
  /** The gradient of the same sum by the x and y of each node. */
  transposedByNodes(weights: Weights): Float64Array;
  /** Made on request: an approximate inverse of `transposed`, as far as that weighs the residual. */
  transposedPreconditioner(): Preconditioner;
}

export interface Change {
  state?: Float64Array;
  nodes?: Float64Array;
  /** Of each face along its normal, and x and y of each boundary face. */
  speeds?: { faces: Float64Array; walls: Float64Array };
  /** In radians. */
  incidence?: number;
  /** The Reynolds number is held. */
  mach?: number;
  momentCentre?: Point;
  /** That of the far field's `BoundVortex`. */
  mirror?: number;
}

export interface Weights {
  residual?: Float64Array;
  loads?: Partial<Loads>;
  /** As in `Flow`. */
  traction?: Float64Array;
}

/** The area that each face sweeps between two times, and the weight with which it counts towards the face's speed. */
export interface SweptInterval {
  from: number;
  to: number;
  weight: number;
}

/**
 * Puts a system's mesh where it is at `time`; with no intervals, at rest there. An integrator gives its faces the speeds
 * that its own formula needs to reproduce the change of every volume, which meets the geometric conservation law exactly.
 */
export type Mover = (time: number, intervals: SweptInterval[]) => void;
