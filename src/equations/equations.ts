import type { Sample } from '../mesh/face.js';
import type { Gas } from './viscosity.js';

/** The flow in a cell or on a face, as a model of turbulence sees it. */
export interface Local {
  gas: Gas;
  rho: Sample;
  u: Sample;
  v: Sample;
  scalars: Sample[];
  /**
   * On a face it is the mean of the two cells', which does not see the difference between them. A stress that is limited
   * by the face's own vorticity would not depend on that difference, and could not damp it.
   */
  vorticity: number;
  /** The molecular dynamic viscosity. */
  viscosity: number;
  wallDistance: number;
}

/** The flow in a cell, as the sources see it. */
export interface Site extends Local {
  /** The share of the production of turbulence that takes place: 0 in a laminar layer, and 1 after transition. */
  intermittency: number;
}

/** An equation counts by `share` over the magnitude of its unknown, to which `floor` is added. */
export type Weight = Record<'share' | 'floor', number>;

/** Something that the gas carries with it, per unit mass. It should be scaled to be of order 1. */
export interface Scalar {
  name: string;
  /** What the stream brings. */
  freeStream(gas: Gas): number;
  /** Its value on a no-slip wall, from the cell beside that. */
  onWall(beside: Local): number;
  /** Its value at a distance from a wall where nothing else has disturbed it, if that is not the stream's. */
  nearWall?(gas: Gas, wallDistance: number): number;
  /** For one that breeds, so that Newton's method must be helped to let it grow: the amount that counts as none. */
  seed?: number;
  /** How much its equation counts in Newton's linear solves, if not as the gas's do. */
  weight?: Weight;
  /** How much of a `wanted` change it may take in one of Newton's steps. Default: `growthStep`. */
  step?(value: number, wanted: number): number;
}

/**
 * What is solved: the conservation of mass, momentum and energy, and for each scalar s
 *
 *     d(rho s)/dt + div(rho u s) = div(diffusivity grad s) + source.
 *
 * The functions are traced into the kernels of both families, and into their derivatives.
 */
export interface Equations {
  name: string;
  viscous: boolean;
  scalars: readonly Scalar[];
  diffusivities(at: Local): number[];
  sources(at: Site): number[];
  turbulence?: Turbulence;
}

/** What makes some equations a model of turbulence. Only such a model is told the distance to the wall. */
export interface Turbulence {
  eddyViscosity(at: Local): number;
  /** The scalars with which a cold start begins, at a distance in chords from the wall. */
  firstGuess(wallDistance: number, gas: Gas): number[];
  /** Whether the model has a short laminar run of its own, with no trip. */
  beginsLaminar?: boolean;
}

/** The unknowns of a cell begin with the gas's own: density, two of momentum, and energy. */
export const GAS_WIDTH = 4;

export const widthOf = ({ scalars }: Equations): number => GAS_WIDTH + scalars.length;

export const eddyViscosity = ({ turbulence }: Equations, at: Local): number => turbulence?.eddyViscosity(at) ?? 0;

export const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

/**
 * A scalar may cross zero only by a little at a time, and do little more than double. Far below zero, or far above its
 * neighbours, a model of turbulence leads Newton's method astray.
 */
export const growthStep = (value: number, wanted: number): number =>
  clamp(wanted, -0.9 * Math.abs(value) - 1e-3, Math.abs(value) + 0.5);

/** 1 in the midst of transition, and 0 away from it. A model needs a seed there, or its turbulence is slow to grow. */
export const inTransition = ({ intermittency }: Site): number => 4 * intermittency * (1 - intermittency);

const gasAlone = { scalars: [], diffusivities: (): number[] => [], sources: (): number[] => [] };

export const EULER: Equations = { name: 'inviscid', viscous: false, ...gasAlone };
export const NAVIER_STOKES: Equations = { name: 'laminar', viscous: true, ...gasAlone };
