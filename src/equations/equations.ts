import type { Sample } from '../mesh/face.js';
import type { Gas } from './viscosity.js';

/** The flow in a cell or on a face, as a model of turbulence sees it. */
export interface Local {
  gas: Gas;
  rho: Sample;
  u: Sample;
  v: Sample;
  scalars: Sample[];
  /** The molecular dynamic viscosity. */
  viscosity: number;
  wallDistance: number;
}

/** Something that the gas carries with it, per unit mass. It should be scaled to be of order 1. */
export interface Scalar {
  name: string;
  /** What the stream brings. */
  freeStream(gas: Gas): number;
  /** Its value on a no-slip wall, from the cell beside that. */
  onWall(beside: Local): number;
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
  sources(at: Local): number[];
  turbulence?: Turbulence;
}

/** What makes some equations a model of turbulence. Only such a model is told the distance to the wall. */
export interface Turbulence {
  eddyViscosity(at: Local): number;
  /** The scalars with which a cold start begins, at a distance in chords from the wall. */
  firstGuess(wallDistance: number, reynolds: number): number[];
}

/** The unknowns of a cell begin with the gas's own: density, two of momentum, and energy. */
export const GAS_WIDTH = 4;

export const widthOf = ({ scalars }: Equations): number => GAS_WIDTH + scalars.length;

export const eddyViscosity = ({ turbulence }: Equations, at: Local): number => turbulence?.eddyViscosity(at) ?? 0;

export const vorticity = ({ u, v }: Pick<Local, 'u' | 'v'>): number => v.gradient[0] - u.gradient[1];

const gasAlone = { scalars: [], diffusivities: (): number[] => [], sources: (): number[] => [] };

export const EULER: Equations = { name: 'inviscid', viscous: false, ...gasAlone };
export const NAVIER_STOKES: Equations = { name: 'laminar', viscous: true, ...gasAlone };
