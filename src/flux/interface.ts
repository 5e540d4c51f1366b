import { sum } from '../compute/records.js';
import type { InterfaceLattice } from '../kinetic/interface/lattices.js';
import type { Conserved, GasState } from '../physics/gas.js';

/** Fluxes from a lattice Boltzmann Riemann problem along the normal of a face. States are in the face's frame. */

export interface Dissipation {
  /** The share of the streamed flux in the blend. */
  streaming: number;
  /** The share of the acoustic pressure that a jump in normal velocity raises: the Mach number, in a slow stream. */
  damping: number;
}

/** What the populations that reach the face from one side hold, and what they carry through it. */
interface Streamed {
  held: { mass: number; momentum: number; energy: number };
  carried: { mass: number; momentum: number; energy: number };
}

/** `direction` is 1 for the left side and -1 for the right. Tangential motion is left out. */
function stream(lattice: InterfaceLattice, { rho, u, p }: GasState, direction: number, gamma: number): Streamed {
  const c2 = p / rho;
  const { moving, resting } = lattice(direction * u, c2);
  const moment = (order: number): number =>
    direction ** order * rho * sum(moving.map(({ share, speed }) => share * speed ** order));
  const potentialEnergy = (1 / (gamma - 1) - 0.5) * c2;
  const mass = moment(0) + 0.5 * rho * resting;
  return {
    held: { mass, momentum: moment(1), energy: 0.5 * moment(2) + potentialEnergy * mass },
    carried: { mass: moment(1), momentum: moment(2), energy: 0.5 * moment(3) + potentialEnergy * moment(1) },
  };
}

/** The upwind value of something that a mass flux carries, times that flux; smooth over a flux of `rounding`. */
export const carriedBy = (massFlux: number, left: number, right: number, rounding: number): number =>
  0.5 * (massFlux * (left + right) + (massFlux * massFlux * (left - right)) / Math.hypot(massFlux, rounding));

/**
 * With `streaming` 1 this is the flux of Yang, Shu and Wu (2012), equation 2.12: what the populations carry through
 * the face. It is robust at shocks but smears contacts and shear layers. With `streaming` 0 the populations first
 * collide at the face, and the flux is the Euler flux of the state that they form. Values between blend the two.
 */
export function interfaceFlux(
  lattice: InterfaceLattice,
  left: GasState,
  right: GasState,
  { streaming, damping }: Dissipation,
  gamma: number,
): Conserved {
  const [near, far] = lowMachCorrected(left, right, damping + streaming * (1 - damping));
  const [fromLeft, fromRight] = [stream(lattice, near, 1, gamma), stream(lattice, far, -1, gamma)];
  const met = (part: keyof Streamed, quantity: keyof Streamed['held']): number =>
    fromLeft[part][quantity] + fromRight[part][quantity];

  const [mass, momentum, energy] = [met('held', 'mass'), met('held', 'momentum'), met('held', 'energy')];
  const u = momentum / mass;
  const p = (gamma - 1) * (energy - 0.5 * momentum * u);
  const rounding = 5e-3 * damping * (fromLeft.carried.mass - fromRight.carried.mass);

  const blend = (streamed: number, collided: number): number => collided + streaming * (streamed - collided);
  const tangential = (quantity: (gas: GasState) => number): number =>
    blend(
      fromLeft.carried.mass * quantity(left) + fromRight.carried.mass * quantity(right),
      carriedBy(momentum, quantity(left), quantity(right), rounding),
    );
  return [
    momentum,
    blend(met('carried', 'momentum'), momentum * u + p),
    tangential(({ v }) => v),
    blend(met('carried', 'energy'), (energy + p) * u) + tangential(({ v }) => 0.5 * v * v),
  ];
}

/**
 * Shrinks the jump in normal velocity to `share` of itself (Thornber et al. 2008). The populations turn that jump into
 * a pressure at the speed of sound, which would swamp the true pressure differences of a slow stream.
 */
function lowMachCorrected(left: GasState, right: GasState, share: number): [GasState, GasState] {
  const cut = 0.5 * (1 - share) * (left.u - right.u);
  return [
    { ...left, u: left.u - cut },
    { ...right, u: right.u + cut },
  ];
}
