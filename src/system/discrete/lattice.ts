import type { Arguments } from '../../compute/kernel.js';
import { sum } from '../../compute/records.js';
import type { Point } from '../../geometry/point.js';
import { conservedMoments, isIsothermal, type KineticModel, toLattice } from '../../kinetic/model.js';
import { KINETIC_MODELS } from '../../kinetic/models.js';
import { weightedSum } from '../../kinetic/moments.js';
import type { Face } from '../../mesh/face.js';
import type { GasState } from '../../physics/gas.js';

/** A kinetic model seen in the solver's units, in which its unit of velocity is `latticeSpeed`. */

export type ModelName = keyof typeof KINETIC_MODELS;
export const MODELS = { model: Object.keys(KINETIC_MODELS) as ModelName[] };

export const LATTICE_UNITS = { gamma: 'real', latticeSpeed: 'real' } as const;
export type LatticeUnits = Arguments<typeof LATTICE_UNITS>;

export const sizeOf = (model: KineticModel): number => model.velocities.length;

export const equilibriumOf = (model: KineticModel, { gamma, latticeSpeed }: LatticeUnits, gas: GasState): number[] =>
  model.equilibrium(toLattice(gas, latticeSpeed), gamma);

/** An isothermal model has no energy. */
export const inSolverUnits = ({ latticeSpeed }: LatticeUnits, [mass, x, y, energy = 0]: number[]): number[] => [
  mass,
  latticeSpeed * x,
  latticeSpeed * y,
  latticeSpeed * latticeSpeed * energy,
];

/** Mass, momentum and energy of populations, or of their fluxes or changes. */
export const momentsOf = (model: KineticModel, lattice: LatticeUnits, populations: readonly number[]): number[] =>
  inSolverUnits(lattice, conservedMoments(model, populations));

/**
 * The conserved variables of populations. An isothermal gas gets the energy that gives it the free stream's pressure
 * plus its rise in density, which is its true pressure but for a constant.
 */
export function conservedOf(model: KineticModel, lattice: LatticeUnits, populations: readonly number[]): number[] {
  const moments = momentsOf(model, lattice, populations);
  if (!isIsothermal(model)) return moments;
  const [rho, x, y] = moments;
  return [rho, x, y, (1 / lattice.gamma + rho - 1) / (lattice.gamma - 1) + (0.5 * (x * x + y * y)) / rho];
}

/** The change of `conserved` that a small change of its populations makes. */
export function changeOf(model: KineticModel, lattice: LatticeUnits, conserved: number[], change: number[]): number[] {
  const moments = momentsOf(model, lattice, change);
  if (!isIsothermal(model)) return moments;
  const [mass, x, y] = moments;
  const [u, v] = [conserved[1] / conserved[0], conserved[2] / conserved[0]];
  return [mass, x, y, mass * (1 / (lattice.gamma - 1) - 0.5 * (u * u + v * v)) + u * x + v * y];
}

/** Populations that hold exactly these moments. `equilibriumJacobian` has four numbers a population: the free stream's d feq / dU. */
export const prolonged = (model: KineticModel, equilibriumJacobian: Float64Array, moments: number[]): number[] =>
  model.velocities.map((_, i) => sum(moments.map((moment, k) => equilibriumJacobian[4 * i + k] * moment)));

/** How fast a population of this velocity crosses a face. */
export const crossingSpeed = ({ latticeSpeed }: LatticeUnits, face: Face, velocity: Point): number =>
  weightedSum(velocity, [latticeSpeed * face.nx, latticeSpeed * face.ny]) - face.speed;

/** The fastest velocity along each line of the lattice, in one of its two senses. */
export function extremeVelocities({ velocities }: KineticModel): Point[] {
  const outruns = ([a, b]: Point, [x, y]: Point): boolean => Math.abs(a * y - b * x) < 1e-9 && Math.hypot(a, b) > 0;
  const byFallingSpeed = velocities.toSorted((a, b) => Math.hypot(...b) - Math.hypot(...a));
  return byFallingSpeed.filter((c, i) => !byFallingSpeed.slice(0, i).some((faster) => outruns(faster, c)));
}
