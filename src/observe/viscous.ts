import { dot, loadFace } from '../mesh/face.js';
import { inCell, loadCell } from '../system/cells.js';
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

export function summariseWalls({ geometry, gas, stream }: Scene, flow: Flow, bodies: BodySurface[]): WallSummary {
  const yPlusAt = (station: Station): number => {
    const face = loadFace(geometry.faceGeometry, station.face);
    const height = dot(face.leftArm, [face.nx, face.ny]);
    const { rho, viscosity } = inCell(gas, loadCell(flow, geometry.faceCells[2 * station.face], flow.width), height);
    return (Math.sqrt(rho.value * Math.abs(wallShear(geometry, flow.traction, station))) * height) / viscosity;
  };
  // A blunt base has no boundary layer to resolve.
  const layered = bodies.flatMap(({ stations }) => stations.filter(({ onBase }) => !onBase));
  return {
    yPlus: layered.reduce((most, station) => Math.max(most, yPlusAt(station)), 0),
    separation: bodies.flatMap(({ name, closed, stations }) =>
      separations(geometry, flow.traction, stations, closed, stream).map((point) => ({ body: name, ...point })),
    ),
  };
}
