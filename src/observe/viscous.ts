import { load } from '../compute/records.js';
import { molecularViscosity } from '../equations/viscosity.js';
import { heightAbove } from '../mesh/wall-normals.js';
import { temperature } from '../physics/gas.js';
import { asGas } from '../system/cells.js';
import type { Flow } from '../system/system.js';
import type { Scene } from './field.js';
import { type Separation, separations } from './separation.js';
import { type Station, wallShear } from './surface.js';

/** What a viscous flow does at the walls. */
export interface WallSummary {
  /** The largest y+ of a cell centre at the wall of any body, a blunt base left out. */
  yPlus: number;
  /** Where the wall shear changes sign, on every body. Results of version 0.1.0 name no body. */
  separation: (Separation & { body?: string })[];
}

export interface BodySurface {
  name: string;
  closed: boolean;
  stations: Station[];
}

/** The friction velocity at a station, and the viscous length that goes with it. */
export function wallUnits({ geometry, gas }: Scene, flow: Flow, station: Station): { speed: number; length: number } {
  const beside = asGas(load(flow.primitives, geometry.faceCells[2 * station.face], flow.width));
  const speed = Math.sqrt(Math.abs(wallShear(geometry, flow.traction, station)) / beside.rho);
  return { speed, length: molecularViscosity(gas, temperature(beside)) / (beside.rho * speed) };
}

export function yPlusAt(scene: Scene, flow: Flow, station: Station): number {
  const { geometry } = scene;
  const height = heightAbove(geometry, station.face, geometry.faceCells[2 * station.face]);
  return height / wallUnits(scene, flow, station).length;
}

export function summariseWalls(scene: Scene, flow: Flow, bodies: BodySurface[]): WallSummary {
  const { geometry, stream } = scene;
  // A blunt base has no boundary layer to resolve.
  const layered = bodies.flatMap(({ stations }) => stations.filter(({ onBase }) => !onBase));
  return {
    yPlus: layered.reduce((most, station) => Math.max(most, yPlusAt(scene, flow, station)), 0),
    separation: bodies.flatMap(({ name, closed, stations }) =>
      separations(geometry, flow.traction, stations, closed, stream).map((point) => ({ body: name, ...point })),
    ),
  };
}
