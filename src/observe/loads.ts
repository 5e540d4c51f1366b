import { degrees, type Point } from '../geometry/point.js';
import { heading, turn } from '../geometry/polygon.js';
import type { BodyAxes } from '../mesh/axes.js';
import type { GasState } from '../physics/gas.js';
import type { Table } from './table.js';

export type Coefficient = 'cl' | 'cd' | 'cm';
export const COEFFICIENTS: readonly Coefficient[] = ['cl', 'cd', 'cm'];

/** A drag count. */
export const COUNT = 1e-4;

export const byCoefficient = <T>(value: (load: Coefficient) => T): Record<Coefficient, T> => ({
  cl: value('cl'),
  cd: value('cd'),
  cm: value('cm'),
});

/** The unit vector along the stream; x if there is none. */
export function streamwise({ u, v }: GasState): Point {
  const speed = Math.hypot(u, v);
  return speed > 0 ? [u / speed, v / speed] : [1, 0];
}

/** The angle of a body's axes to the stream, in degrees. In a mesh file it need not be `flow.alpha`. */
export const incidenceOf = ({ aft }: BodyAxes, stream: GasState): number =>
  degrees(turn(heading([0, 0], aft), heading([0, 0], streamwise(stream))));

/** The loads of a flow on one of several meshes. */
export type MeshLoads = Record<'cells' | Coefficient, number>;

export const meshLoadsIn = (table: Table): MeshLoads[] =>
  (table.cells ?? []).map((cells, k) => ({ cells, ...byCoefficient((load) => table[load][k]) }));
