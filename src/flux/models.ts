import { type InterfaceLattice, LATTICES } from '../kinetic/interface/lattices.js';
import type { Conserved, GasState } from '../physics/gas.js';
import { type Dissipation, interfaceFlux } from './interface.js';

/** The convective flux between two states, in the frame of their face. */
export type FaceFlux = (left: GasState, right: GasState, dissipation: Dissipation, gamma: number) => Conserved;

const onLattice =
  (lattice: InterfaceLattice): FaceFlux =>
  (...states) =>
    interfaceFlux(lattice, ...states);

/** By their names in `scheme.model`. */
export const INTERFACE_FLUXES = {
  d1q3: onLattice(LATTICES.d1q3),
  d1q4: onLattice(LATTICES.d1q4),
  d1q5: onLattice(LATTICES.d1q5),
};

export type InterfaceModel = keyof typeof INTERFACE_FLUXES;
