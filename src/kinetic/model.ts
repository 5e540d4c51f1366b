import type { Point } from '../geometry/point.js';
import { fromConserved, type GasState } from '../physics/gas.js';
import { weightedSum } from './moments.js';

/** The sound speed squared of the isothermal lattices. */
export const LATTICE_TEMPERATURE = 1 / 3;
export const LATTICE_SOUND_SPEED = Math.sqrt(LATTICE_TEMPERATURE);

/**
 * A discrete-velocity model of a gas. It works in lattice units, in which `latticeSpeed` is 1: see `toLattice`.
 * `equilibrium`, `damp` and `reflect` never branch on their arguments, so that they can be traced into kernels.
 */
export interface KineticModel {
  name: string;
  /** One for each population; populations may share a velocity. */
  velocities: readonly Point[];
  /**
   * The mass, x and y momentum and energy of a unit of each population, a row for each. An isothermal model has no
   * energy row: its pressure is rho `LATTICE_TEMPERATURE` whatever gamma is, as in a gas with gamma = 1.
   */
  invariants: readonly (readonly number[])[];
  equilibrium(gas: GasState, gamma: number): number[];
  /** The equilibrium has the greatest entropy for its moments: it costs an iteration, and is positive where one exists. */
  entropic?: true;
  /**
   * Multiplies the part of a departure from equilibrium that relaxes in tau by `viscous`, and the part that relaxes in
   * tau / Pr by `thermal`. Absent in a model with one relaxation time, whose Prandtl number is 1.
   */
  damp?(departure: readonly number[], gas: GasState, viscous: number, thermal: number): number[];
  /** The mirror image of the populations in a wall at rest with this unit normal, projected onto the velocities. */
  reflect(populations: readonly number[], normal: Point): number[];
  /** The unit of velocity for a flow that starts from, or is fed by, these states, in their own units. */
  latticeSpeed(states: readonly GasState[], gamma: number): number;
  /** Why the model cannot carry this state, if it cannot. */
  outOfRange(gas: GasState, gamma: number): string | undefined;
}

export const isIsothermal = (model: KineticModel): boolean => model.invariants.length === 3;

/** A state in units in which `speed` is 1. `toLattice(gas, 1 / speed)` goes back. */
export function toLattice({ rho, u, v, p }: GasState, speed: number): GasState {
  const inverse = 1 / speed;
  return { rho, u: u * inverse, v: v * inverse, p: p * (inverse * inverse) };
}

export function conservedMoments(model: Pick<KineticModel, 'invariants'>, populations: readonly number[]): number[] {
  return model.invariants.map((row) => weightedSum(row, populations));
}

/** The state that has these conserved moments. */
export function gasOf(moments: readonly number[], gamma: number): GasState {
  if (moments.length === 4) return fromConserved(moments, gamma);
  const [rho, momentumX, momentumY] = moments;
  const volume = 1 / rho;
  return { rho, u: momentumX * volume, v: momentumY * volume, p: rho * LATTICE_TEMPERATURE };
}

/** `tau` is viscosity over pressure, and may be 0. */
export interface Relaxation {
  tau: number;
  prandtl: number;
}

/** Solves d = departure + step Q(d) for the collision term Q: what a backward Euler step leaves of a departure. */
export function relax(
  model: KineticModel,
  departure: readonly number[],
  gas: GasState,
  { tau, prandtl }: Relaxation,
  step: number,
): number[] {
  const viscous = tau / (tau + step);
  return model.damp?.(departure, gas, viscous, tau / (tau + prandtl * step)) ?? departure.map((d) => viscous * d);
}

/** The invariants of particles of unit mass; `internal` is the energy that each holds besides its motion. */
export function particleInvariants(velocities: readonly Point[], internal?: readonly number[]): number[][] {
  const rows = [velocities.map(() => 1), velocities.map(([x]) => x), velocities.map(([, y]) => y)];
  return internal ? [...rows, velocities.map(([x, y], i) => (x * x + y * y) / 2 + internal[i])] : rows;
}
