import { type Point, pointAt } from '../geometry/point.js';
import { dot, loadFace } from '../mesh/face.js';
import { describePoint } from '../mesh/outline.js';
import { dynamicPressure } from '../observe/loads.js';
import { separations } from '../observe/separation.js';
import { type Station, stationsOf, surfaceTable, wallShear } from '../observe/surface.js';
import type { Table } from '../observe/table.js';
import { machNumber } from '../physics/gas.js';
import { asGas, viscositiesOf } from '../system/cells.js';
import type { Problem } from './problem.js';
import type { Field, Result } from './solution.js';

/** What people are shown of a state. */
export interface Views {
  /** The faces of each body, the subjects first. */
  stations: Station[][];
  surface(state: Float64Array): Table;
  field(state: Float64Array, time: number): Field;
  viscous(state: Float64Array): Result['viscous'];
  /** Where a row of the system lies, for a message. */
  place(row: number): string;
}

export function viewsOf(problem: Problem): Views {
  const { spec, geometry, conditions, mesh, measured, domain, system } = problem;
  const { grid } = domain;
  const { stream, physics } = conditions;
  const { gamma, transport } = physics;
  const viscous = Boolean(transport || spec.scheme.relaxationTime);

  const toBodyAxes = ([x, y]: Point): Point => {
    if (!geometry.incidence) return [x, y];
    const [[x0, y0], [x1, y1]] = [geometry.alongChord(0), geometry.alongChord(1)];
    return [(x - x0) * (x1 - x0) + (y - y0) * (y1 - y0), (y - y0) * (x1 - x0) - (x - x0) * (y1 - y0)];
  };
  const bodies = [...new Set([...geometry.subjects, ...geometry.bodies])];
  const stations = bodies.map((body) => stationsOf(mesh, body, toBodyAxes));

  const surface = (state: Float64Array): Table =>
    surfaceTable(grid, system.flow(state).traction, stations, stream, viscous);

  const field = (state: Float64Array, time: number): Field => {
    const onWalls = surface(state);
    const { width, primitives, gradients } = system.flow(state);
    const [density, u, v, pressure, mach, cp, vorticity] = [0, 1, 2, 3, 4, 5, 6].map(
      () => new Float64Array(grid.cells),
    );
    const q = dynamicPressure(stream);
    for (let cell = 0, k = 0; cell < grid.cells; cell++, k += width) {
      const gas = { rho: primitives[k], u: primitives[k + 1], v: primitives[k + 2], p: primitives[k + 3] };
      density[cell] = gas.rho;
      u[cell] = gas.u;
      v[cell] = gas.v;
      pressure[cell] = gas.p;
      mach[cell] = machNumber(gas, gamma);
      cp[cell] = (gas.p - stream.p) / q;
      vorticity[cell] = (gradients[2 * (k + 2)] - gradients[2 * (k + 1) + 1]) * conditions.timeUnit;
    }
    const values: Field['values'] = { density, u, v, pressure, mach, cp, vorticity };
    if (physics.turbulence) {
      const gas = { ...transport!, gamma };
      const eddy = (cell: number): number =>
        viscositiesOf(gas, [...primitives.subarray(cell * width, (cell + 1) * width)]).eddy;
      values.eddyViscosity = density.map((_, cell) => eddy(cell) / gas.viscosity);
    }
    return { time, nodes: new Float64Array(measured.nodes), cells: mesh.cells, values, surface: onWalls };
  };

  const viscousSummary = (state: Float64Array): Result['viscous'] => {
    if (!transport || !stations.length) return undefined;
    const { width, primitives, traction } = system.flow(state);
    const { cd, cdFriction } = problem.loads();
    const yPlusAt = (station: Station): number => {
      const face = loadFace(grid.faceGeometry, station.face);
      const cell = grid.faceCells[2 * station.face];
      const values = [...primitives.subarray(cell * width, cell * width + 4)];
      const scale = Math.sqrt(asGas(values).rho * Math.abs(wallShear(grid, traction, station)));
      return (scale * dot(face.leftArm, [face.nx, face.ny])) / viscositiesOf({ ...transport, gamma }, values).molecular;
    };
    // A blunt base has no boundary layer to resolve.
    const layered = stations.flat().filter(({ onBase }) => !onBase);
    const yPlus = layered.reduce((most, station) => Math.max(most, yPlusAt(station)), 0);
    const separation = bodies.flatMap(({ names, closed }, k) =>
      separations(grid, traction, stations[k], closed, stream).map((point) => ({ body: names.join(', '), ...point })),
    );
    return { cdPressure: cd - cdFriction, cdFriction, yPlus, separation };
  };

  const place = (row: number): string =>
    row < grid.cells ? `cell ${row} at ${describePoint(pointAt(grid.centre, row))}` : 'the absorbing layer';

  return { stations, surface, field, viscous: viscousSummary, place };
}
