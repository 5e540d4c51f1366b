import type { Case } from '../case/schema.js';
import { clamp } from '../equations/equations.js';
import { criticalAmplification } from '../equations/transition/envelope.js';
import { type Point, pointAt } from '../geometry/point.js';
import { type Body, chordLine } from '../mesh/bodies.js';
import type { MeshData } from '../mesh/data.js';
import { PADDING, paddedRows, type Rows } from '../mesh/rows.js';
import type { Mesh } from '../mesh/topology.js';
import { cellsAlongNormals } from '../mesh/wall-normals.js';
import { type Station, stationsOf } from '../observe/surface.js';
import type { Domain, Walls } from '../system/domain.js';
import type { Layers } from '../system/transition.js';

/** XFOIL's, and that of a quiet wind tunnel. */
const NCRIT = 9;

export const ncritOf = ({ ncrit, intensity }: Case['flow']): number =>
  ncrit ?? (intensity ? criticalAmplification(intensity) : NCRIT);

/** A trip is about as wide as a strip of grit, in chords, and spans so many faces however coarse those are. */
const TRIP_WIDTH = { chords: 0.004, faces: 1.5 };

/** No laminar layer or bubble is higher than this over the root of the Reynolds number. Blasius's layer has 5. */
const LAMINAR_REACH = 20;

/** Takes a point to a body's own axes and chord. An open wall has the mesh's. */
function ownAxes(mesh: MeshData, body: Body): (point: Point) => Point {
  if (!body.closed) return (point) => point;
  const { leadingEdge, trailingEdge, chord } = chordLine(mesh, body);
  const [dx, dy] = [0, 1].map((k) => (trailingEdge[k] - leadingEdge[k]) / chord ** 2);
  const [x0, y0] = leadingEdge;
  return ([x, y]) => [(x - x0) * dx + (y - y0) * dy, (y - y0) * dx - (x - x0) * dy];
}

interface LayerStation extends Station {
  body: Body;
  toBody(point: Point): Point;
  /** See `amplify`. */
  place: number[];
}

function stationsOn(mesh: Mesh, bodies: Body[]): LayerStation[] {
  return bodies.flatMap((body, wall) => {
    const toBody = ownAxes(mesh, body);
    const stations = stationsOf(mesh, body, toBody);
    const start = body.closed ? -1 : stations[0].side === 'upper' ? 0 : stations.length + 1;
    return stations.map((station, k) => ({ ...station, body, toBody, place: [k + 1, wall, start] }));
  });
}

/** The intermittency that the trips force at a point whose nearest wall is a station. A wake is always turbulent. */
function forcedAt({ trip, transition }: Case['flow'], station: LayerStation, point: Point): number {
  const { body, side, length, toBody } = station;
  const place = trip?.[side] ?? (transition !== 'free' ? 0 : body.closed ? 1 : Infinity);
  if (place === 0) return 1;
  const [own] = toBody(point);
  const x = body.closed && own > 1 ? own : station.x;
  return clamp(0.5 + (x - place) / Math.hypot(TRIP_WIDTH.chords, TRIP_WIDTH.faces * length), 0, 1);
}

/** The pairs of cells along each normal. Neighbouring rows are padded to one length with pairs that span nothing. */
function linksOf(normals: Rows): Pick<Layers, 'linkStart' | 'links'> {
  const { start, entries } = paddedRows(normals);
  const links: number[] = [];
  for (let row = 0; row + 1 < start.length; row++) {
    for (let k = start[row] + 1; k < start[row + 1]; k++) {
      if (entries[k] === PADDING) entries[k] = entries[k - 1];
      links.push(entries[k - 1], entries[k]);
    }
  }
  return { linkStart: start.map((first, row) => first - row), links: Int32Array.from(links) };
}

/**
 * Lays the trips on a domain's geometry, and gives the stations at which its laminar layers are followed. Beside closed
 * bodies, other walls and a ground are turbulent throughout.
 */
export function layersOf({ flow }: Case, mesh: Mesh, bodies: Body[], domain: Domain, walls: Walls): Layers | undefined {
  const { engine, geometry } = domain;
  const reach = LAMINAR_REACH / Math.sqrt(flow.reynolds!);
  const closed = bodies.filter((body) => body.closed);
  const stations = stationsOn(mesh, closed.length ? closed : bodies);
  if (!stations.length) return undefined;
  const startingAt = new Map(stations.map(({ face }, k) => [mesh.faceNodes[2 * face], k]));
  const nearestStation = new Int32Array(geometry.cells);
  walls.nearestEdge.forEach((edge, cell) => {
    const station = startingAt.get(walls.wallEdges[2 * edge]);
    // Further out, what turbulence there is comes from some other body's wake.
    const outside = clamp(geometry.wallDistance[cell] / reach - 1, 0, 1);
    if (station === undefined || outside === 1) return;
    nearestStation[cell] = station;
    geometry.intermittency[cell] = Math.max(outside, forcedAt(flow, stations[station], pointAt(geometry.centre, cell)));
  });
  const wallFaces = engine.i32(stations.map(({ face }) => face));
  const { linkStart, links } = linksOf(cellsAlongNormals(geometry, wallFaces, 2 * reach));
  return {
    wallFaces,
    places: engine.f64(stations.flatMap(({ place }) => place)),
    linkStart: engine.i32(linkStart),
    links: engine.i32(links),
    nearestStation: engine.i32(nearestStation),
    ncrit: ncritOf(flow),
    attached: flow.transition === 'free' ? 1 : 0,
  };
}
