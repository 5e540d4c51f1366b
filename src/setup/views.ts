import type { Case } from '../case/schema.js';
import { type Point, pointAt } from '../geometry/point.js';
import { unusedName } from '../mesh/boundary-names.js';
import { describePoint } from '../mesh/outline.js';
import { type BoundaryLayers, boundaryLayers } from '../observe/boundary-layer.js';
import { type DragParts, dragParts } from '../observe/drag.js';
import { cellValues, type Field, type Scene } from '../observe/field.js';
import type { Shares } from '../observe/shares.js';
import { type Station, stationsOf, surfaceTable } from '../observe/surface.js';
import type { Table } from '../observe/table.js';
import { type BodySurface, summariseWalls, type WallSummary } from '../observe/viscous.js';
import { gasOf, streamOf } from '../system/domain.js';
import type { Flow } from '../system/system.js';
import type { Configuration } from './configuration.js';
import type { Problem } from './problem.js';
import { shareOf } from './shares.js';

/** What people are shown of a flow. */
export interface Views {
  /** The monitored bodies come first. */
  bodies: BodySurface[];
  scene(): Scene;
  surface(flow: Flow): Table;
  field(flow: Flow, time: number): Field;
  /** Each closed body's loads, if there are several or the case lists them. */
  shares(flow: Flow): Shares | undefined;
  /** That of the case's `flap`, unless the body moves. */
  hingeMoment(flow: Flow): number | undefined;
  /** Absent if the flow is inviscid, or has no body. */
  walls(flow: Flow): WallSummary | undefined;
  /** Those of the no-slip bodies, if there are any. */
  layers(flow: Flow): BoundaryLayers | undefined;
  /** For a steady flow. Absent unless a subsonic stream meets closed bodies, all monitored, in the open or over a ground. */
  drag(flow: Flow): DragParts | undefined;
  /** Where a row of the system lies, for a message. */
  place(row: number): string;
}

/** Takes a point of the mesh at rest to where it would be if no incidence were built into the mesh. */
export function bodyAxesOf({ incidence, alongChord }: Configuration): (point: Point) => Point {
  if (!incidence) return (point) => point;
  const [[x0, y0], [x1, y1]] = [alongChord(0), alongChord(1)];
  return ([x, y]) => [(x - x0) * (x1 - x0) + (y - y0) * (y1 - y0), (y - y0) * (x1 - x0) - (x - x0) * (y1 - y0)];
}

export function viewsOf(spec: Case, problem: Problem): Views {
  const {
    configuration,
    conditions: { physics },
    mesh,
    nodes,
    domain,
  } = problem;
  const { geometry, parameters } = domain;
  const { equations } = physics;
  const hasShear = equations.viscous || Boolean(spec.scheme.relaxationTime);

  const toBodyAxes = bodyAxesOf(configuration);
  const ordered = [...new Set([...configuration.monitored, ...configuration.bodies])];
  const taken = new Set<string>();
  const bodies = ordered.map((body) => {
    const name = unusedName(body.names.join(', '), taken);
    taken.add(name);
    return { name, closed: body.closed, stations: stationsOf(mesh, body, toBodyAxes) };
  });
  const loaded = spec.flow.mach > 0 ? ordered.filter(({ closed }) => closed) : [];
  const shares = loaded.map((body) => {
    const surface = bodies[ordered.indexOf(body)];
    return { name: surface.name, of: shareOf(spec, problem, body, surface) };
  });
  const several = loaded.length > 1 || spec.bodies !== undefined;

  const sticks = ({ face }: Station): boolean =>
    domain.boundaries.some(({ condition, begin, end }) => condition === 'noSlip' && face >= begin && face < end);
  const sticking = bodies
    .map((body) => ({ ...body, stations: body.stations.filter(sticks) }))
    .filter(({ stations }) => stations.length > 0);
  const hasFarFieldDrag =
    parameters.mach > 0 &&
    parameters.mach < 1 &&
    bodies.length > 0 &&
    configuration.monitored.length === bodies.length &&
    bodies.every(({ closed }) => closed) &&
    !configuration.kinds.some((kind) => kind === 'periodic' || kind === 'symmetry');

  const scene = (): Scene => ({
    engine: domain.engine,
    geometry,
    equations,
    gas: gasOf(physics, parameters.mach),
    stream: streamOf(parameters, physics),
  });
  const surface = ({ traction }: Flow): Table =>
    surfaceTable(
      geometry,
      traction,
      bodies.map(({ stations }) => stations),
      scene().stream,
      hasShear,
      several,
    );

  return {
    bodies,
    scene,
    surface,
    field: (flow, time) => ({
      time,
      nodes: new Float64Array(nodes.nodes),
      cells: mesh.cells,
      values: cellValues(scene(), flow),
      surface: surface(flow),
    }),
    shares: (flow) => (several ? Object.fromEntries(shares.map(({ name, of }) => [name, of(flow)])) : undefined),
    hingeMoment: (flow) => (spec.flap ? shares[0]?.of(flow).ch : undefined),
    walls: (flow) => (equations.viscous && bodies.length ? summariseWalls(scene(), flow, bodies) : undefined),
    layers(flow) {
      const options = { layers: domain.layers, profilesAt: spec.output.profiles };
      return sticking.length ? boundaryLayers(scene(), flow, sticking, options) : undefined;
    },
    drag: (flow) => (hasFarFieldDrag ? dragParts(scene(), flow, [...domain.monitoredFaces]) : undefined),
    place: (row) =>
      row < geometry.cells ? `cell ${row} at ${describePoint(pointAt(geometry.centre, row))}` : 'the absorbing layer',
  };
}
