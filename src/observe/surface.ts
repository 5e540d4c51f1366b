import { baseSides } from '../geometry/base.js';
import { distance, type Point } from '../geometry/point.js';
import type { Body } from '../mesh/bodies.js';
import { FACE } from '../mesh/face.js';
import type { Volumes } from '../mesh/grid.js';
import type { Mesh } from '../mesh/topology.js';
import { dynamicPressure, type GasState } from '../physics/gas.js';
import { appendRow, type Table } from './table.js';

/** A face of a body, where it lies in the body's own axes. */
export interface Station {
  face: number;
  x: number;
  y: number;
  length: number;
  /** Whether it lies across a blunt trailing edge. */
  onBase: boolean;
  side: 'upper' | 'lower';
  /** 1 if the face's own direction leads from the nose to the tail, and -1 if not. */
  downstream: number;
}

/** The faces of a body in its order. `toBodyAxes` takes a point of the mesh at rest. */
export function stationsOf(mesh: Mesh, { nodes, closed }: Body, toBodyAxes: (point: Point) => Point): Station[] {
  const { faceNodes, topology } = mesh;
  const faceOf = new Map<string, number>();
  for (let face = topology.interiorFaces; face < topology.faces; face++) {
    faceOf.set(`${faceNodes[2 * face]} ${faceNodes[2 * face + 1]}`, face);
  }
  const points = Array.from(nodes, (node) => toBodyAxes([mesh.nodes[2 * node], mesh.nodes[2 * node + 1]]));
  const nose = points.reduce((best, [x], k) => (x < points[best][0] ? k : best), 0);
  const rightwards = points[points.length - 1][0] >= points[0][0];
  const base = new Set(closed ? baseSides(points) : []);

  // A face keeps the fluid on its left, so it runs with an open body and against a closed one.
  return points.slice(closed ? 0 : 1).map((_, k) => {
    const next = (k + 1) % nodes.length;
    const upper = closed ? k < nose : rightwards;
    return {
      face: faceOf.get(closed ? `${nodes[next]} ${nodes[k]}` : `${nodes[k]} ${nodes[next]}`)!,
      x: 0.5 * (points[k][0] + points[next][0]),
      y: 0.5 * (points[k][1] + points[next][1]),
      length: distance(points[k], points[next]),
      onBase: base.has(k),
      side: upper ? 'upper' : 'lower',
      downstream: upper ? 1 : -1,
    };
  });
}

export const lengthOf = (stations: Station[]): number => stations.reduce((sum, { length }) => sum + length, 0);

export const wallPressure = ({ interiorFaces }: Volumes, traction: Float64Array, { face }: Station): number =>
  traction[3 * (face - interiorFaces)];

/** The wall shear at a station, positive towards the tail. */
export function wallShear({ faceGeometry, interiorFaces }: Volumes, traction: Float64Array, station: Station): number {
  const [record, stress] = [FACE.width * station.face, 3 * (station.face - interiorFaces)];
  const along =
    traction[stress + 2] * faceGeometry[record + FACE.nx] - traction[stress + 1] * faceGeometry[record + FACE.ny];
  return station.downstream * along;
}

/**
 * `x, y, cp` and, in a viscous flow, `cf`, along each body in turn, and if they are `numbered` its `body`. The stress
 * is singular at the corners of a blunt base, and grows there as the mesh is refined. So the base is one row, with its
 * mean pressure, and the face that leads up to each corner has none.
 */
export function surfaceTable(
  volumes: Volumes,
  traction: Float64Array,
  bodies: Station[][],
  stream: GasState,
  viscous: boolean,
  numbered = false,
): Table {
  const q = dynamicPressure(stream);
  const table: Table = { x: [], y: [], cp: [] };
  const cp = (station: Station): number => (wallPressure(volumes, traction, station) - stream.p) / q;
  for (const [k, stations] of bodies.entries()) {
    const body = numbered && { body: k };
    const base = stations.filter(({ onBase }) => onBase);
    const mean = (value: (station: Station) => number): number =>
      base.reduce((sum, station) => sum + station.length * value(station), 0) / lengthOf(base);
    for (const station of clearOfBase(stations)) {
      const { x, y } = station;
      appendRow(table, {
        x,
        y,
        cp: cp(station),
        ...(viscous && { cf: wallShear(volumes, traction, station) / q }),
        ...body,
      });
    }
    if (!base.length) continue;
    appendRow(table, {
      x: mean(({ x }) => x),
      y: mean(({ y }) => y),
      cp: mean(cp),
      ...(viscous && { cf: 0 }),
      ...body,
    });
  }
  return table;
}

/** A body's stations, less any blunt base and the face that leads up to each of its corners, where the stress is singular. */
export function clearOfBase(stations: Station[]): Station[] {
  const sides = stations.filter(({ onBase }) => !onBase);
  return sides.length < stations.length ? sides.slice(1, -1) : sides;
}
