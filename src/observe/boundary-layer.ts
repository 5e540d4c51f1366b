import { cellsAlongNormals, heightAbove, inwardNormal } from '../mesh/wall-normals.js';
import { dynamicPressure } from '../physics/gas.js';
import type { Layers } from '../system/transition.js';
import type { Flow } from '../system/system.js';
import { dissipationOf, type Scene } from './field.js';
import type { TransitionSummary } from './separation.js';
import { clearOfBase, type Station, wallPressure, wallShear } from './surface.js';
import { appendRow, type Table } from './table.js';
import { type Thicknesses, thicknessesOf } from './thickness.js';
import { type BodySurface, wallUnits, yPlusAt } from './viscous.js';

type Side = Station['side'];

export interface Profile {
  /** The side and the x that was asked for, after the body's name if there are several. */
  name: string;
  /** That of the nearest face. */
  x: number;
  /** `x, height, u, yPlus, uPlus` and, in a turbulent flow, `eddyViscosity`, from the wall to just beyond the edge. */
  table: Table;
}

export interface BoundaryLayers {
  /** The rows of `boundary-layer.csv`. */
  boundaryLayer: Table;
  profiles: Profile[];
  summary: TransitionSummary;
}

/** No layer is followed further from its wall than this, in chords. */
const REACH = 1;
/** A layer is turbulent once its eddy viscosity is this many times the molecular one. */
const TURBULENT = 2;
/** A profile goes on for this many cells beyond the edge. */
const BEYOND_EDGE = 3;

/** A station, with the number of its normal. */
type Row = Station & { row: number };

/** The rows of one body, side by side, each from the stagnation point. */
function streamsOf({ geometry }: Scene, { traction }: Flow, rows: Row[], closed: boolean): [Side, Row[]][] {
  if (!closed) return [[rows[0].side, rows[0].side === 'upper' ? rows : rows.toReversed()]];
  const pressures = rows.map((station) => wallPressure(geometry, traction, station));
  const stagnation = pressures.reduce((best, value, k) => (value > pressures[best] ? k : best), 0);
  return [
    ['upper', rows.slice(0, stagnation + 1).reverse()],
    ['lower', rows.slice(stagnation)],
  ];
}

function transitionAlong(stream: Row[], { eddies }: Thicknesses): number {
  const k = stream.findIndex(({ row }) => eddies[row] > TURBULENT);
  if (k < 0) return stream.at(-1)!.x + stream.at(-1)!.length / 2;
  if (k === 0) return stream[0].x;
  const [before, after] = [stream[k - 1], stream[k]];
  return (
    before.x + ((after.x - before.x) * (TURBULENT - eddies[before.row])) / (eddies[after.row] - eddies[before.row])
  );
}

/** The station of each side that is nearest to `x`, if the side reaches that far. */
const stationsNear = (rows: Row[], x: number): Row[] =>
  (['upper', 'lower'] as const).flatMap((side) =>
    rows
      .filter((station) => station.side === side && Math.abs(station.x - x) <= station.length)
      .sort((a, b) => Math.abs(a.x - x) - Math.abs(b.x - x))
      .slice(0, 1),
  );

/** `cells` lie along the station's normal, after its ghost. */
function profileTable(scene: Scene, flow: Flow, station: Row, cells: Int32Array, eddy: Float64Array): Table {
  const { geometry, stream, equations } = scene;
  const [nx, ny] = inwardNormal(geometry, station.face);
  const { speed, length } = wallUnits(scene, flow, station);
  const along = (cell: number): number =>
    station.downstream * (flow.primitives[cell * flow.width + 1] * ny - flow.primitives[cell * flow.width + 2] * nx);
  const table: Table = {};
  cells.forEach((cell, k) => {
    const [height, u] = [k && heightAbove(geometry, station.face, cell), along(cell) - along(cells[0])];
    appendRow(table, {
      x: station.x,
      height,
      u: u / (Math.hypot(stream.u, stream.v) || 1),
      yPlus: height / length,
      uPlus: u / speed,
      ...(equations.turbulence && { eddyViscosity: k && eddy[cell] }),
    });
  });
  return table;
}

/** The boundary layers of some bodies, with their profiles at each x of `profilesAt`. A blunt base has none. */
export function boundaryLayers(
  scene: Scene,
  flow: Flow,
  bodies: BodySurface[],
  { layers, profilesAt = [] }: { layers?: Layers; profilesAt?: number[] },
): BoundaryLayers {
  const { geometry, stream } = scene;
  let count = 0;
  const walls = bodies.map(({ stations, ...body }) => ({
    ...body,
    listed: new Set(clearOfBase(stations).map(({ face }) => face)),
    rows: stations.filter(({ onBase }) => !onBase).map((station): Row => ({ ...station, row: count++ })),
  }));
  const faces = Int32Array.from(walls.flatMap(({ rows }) => rows.map(({ face }) => face)));
  const normals = cellsAlongNormals(geometry, faces, REACH);
  const { eddyRatio } = dissipationOf(scene, flow);
  const found = thicknessesOf(geometry, flow, eddyRatio, faces, normals);
  const layerOn = new Map(Array.from(layers?.wallFaces ?? [], (face, k) => [face, k]));
  const [speed, q] = [Math.hypot(stream.u, stream.v) || 1, dynamicPressure(stream)];

  const table: Table = {};
  const profiles: Profile[] = [];
  walls.forEach(({ name, rows, listed }, body) => {
    for (const station of rows.filter(({ face }) => listed.has(face))) {
      const { x, y, side, face, row } = station;
      appendRow(table, {
        side: side === 'upper' ? 1 : -1,
        x,
        y,
        edgeSpeed: Math.abs(found.edgeSpeed[row]) / speed,
        displacementThickness: found.displacement[row],
        momentumThickness: found.momentum[row],
        shapeFactor: found.displacement[row] / found.momentum[row],
        cf: wallShear(geometry, flow.traction, station) / q,
        yPlus: yPlusAt(scene, flow, station),
        ...(layers && { amplification: Math.min(flow.amplified![2 * layerOn.get(face)!], layers.ncrit) }),
        ...(walls.length > 1 && { body }),
      });
    }
    for (const station of profilesAt.flatMap((at) => stationsNear(rows, at).map((near) => ({ ...near, at })))) {
      const { side, x, row, at } = station;
      const end = Math.min(found.edge[row] + BEYOND_EDGE + 1, normals.start[row + 1]);
      const cells = normals.entries.subarray(normals.start[row], end);
      profiles.push({
        name: [...(walls.length > 1 ? [name] : []), side, at].join('-'),
        x,
        table: profileTable(scene, flow, station, cells, eddyRatio),
      });
    }
  });
  const transitions = (layers ? walls : []).map(({ name, rows, closed }) => ({
    body: name,
    ...Object.fromEntries(
      streamsOf(scene, flow, rows, closed).map(([side, along]) => [side, transitionAlong(along, found)]),
    ),
  }));
  return { boundaryLayer: table, profiles, summary: summaryOf(transitions) };
}

function summaryOf(transitions: NonNullable<TransitionSummary['transitions']>): TransitionSummary {
  if (!transitions.length) return {};
  const { upper, lower } = transitions[0];
  return { transition: { upper, lower }, ...(transitions.length > 1 && { transitions }) };
}
