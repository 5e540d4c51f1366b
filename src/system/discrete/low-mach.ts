import { intoFrame } from '../../flux/frame.js';
import type { KineticModel } from '../../kinetic/model.js';
import { dot, type Face, gap } from '../../mesh/face.js';
import { fromConserved, type GasState, soundSpeed } from '../../physics/gas.js';
import { asGas, asValues } from '../cells.js';
import { changeOf, equilibriumOf, type LatticeUnits } from './lattice.js';

/**
 * Populations dissipate the jump at a face at their own speeds, which are near that of sound. Jumps of shear and of
 * temperature travel only with the gas, and across a boundary layer that dissipation would drown the true viscosity.
 * So a viscous flow spares the part of the jump that is a change of equilibrium due to those two waves.
 */

/** The cells on the two sides of a face. */
export interface Neighbours {
  conserved: number[][];
  relaxationTime: number;
}

/** The Mach number, across a square face, at which a gas at rest is still damped; less in a slow stream. */
const LEAST_MACH = 0.1;
/** The jump of pressure, over the sum of its two values, at which half the dissipation is back. */
const SHOCK = 0.1;

/**
 * The departures from equilibrium carry a viscous flux that cannot see odd-even modes. Keeping this many times the cell's
 * Knudsen number of the dissipation damps them as a compact viscous term would, and keeps all of it in free flight.
 */
const KNUDSEN_SHARE = 3;

/** The part of `jump` not to dissipate. Only `damping` of the normal velocity's is kept (Thornber et al. 2008). */
export function lowMachCorrection(
  model: KineticModel,
  lattice: LatticeUnits & { damping: number },
  face: Face,
  { conserved: [left, right], relaxationTime }: Neighbours,
  jump: number[],
): number[] {
  const { gamma, damping } = lattice;
  const mean = left.map((value, k) => 0.5 * (value + right[k]));
  const gas = fromConserved(mean, gamma);
  const { rho, u, v } = gas;
  const c = soundSpeed(gas, gamma);

  const [before, after] = [left, right].map((side) => fromConserved(side, gamma).p);
  const smoothness = 1 / (1 + ((after - before) / (SHOCK * (after + before))) ** 4);
  const rarefaction = 1 + (KNUDSEN_SHARE * relaxationTime * c) / gap(face);
  const crossing = Math.hypot(
    intoFrame(gas, face).u / c,
    LEAST_MACH * Math.sqrt(damping) * Math.min(gap(face) / face.length, 1),
  );
  const carried = smoothness / (rarefaction + 2 * crossing);

  const [mass, x, y, energy] = changeOf(model, lattice, mean, jump);
  const velocity = [(x - u * mass) / rho, (y - v * mass) / rho];
  const pressure = (gamma - 1) * (energy - u * x - v * y + 0.5 * (u * u + v * v) * mass);
  const normal = (smoothness / rarefaction) * (1 - damping) * dot(velocity, [face.nx, face.ny]);
  const shear = carried * dot(velocity, [-face.ny, face.nx]);
  const heat = carried * (mass - pressure / (c * c));
  const waves = [heat, normal * face.nx - shear * face.ny, normal * face.ny + shear * face.nx, 0];

  const shifted = (share: number): GasState => asGas(asValues(gas).map((value, k) => value + share * waves[k]));
  const [above, below] = [1 / 8, -1 / 8].map((share) => equilibriumOf(model, lattice, shifted(share)));
  return above.map((value, i) => 4 * (value - below[i]));
}
