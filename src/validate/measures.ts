import { sum } from '../compute/records.js';
import type { Result, Solution } from '../drivers/solution.js';
import { pointAt } from '../geometry/point.js';
import { cellArea, cellCount, centroids } from '../mesh/data.js';
import type { Field } from '../observe/field.js';
import type { Table } from '../observe/table.js';
import { criticalCp } from '../physics/exact/isentropic.js';
import type { GasState } from '../physics/gas.js';

/** A cell of a field, with its centroid and its gas. */
export interface Cell extends GasState {
  x: number;
  y: number;
  area: number;
}

export const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

export function cellsOf(field: Field): Cell[] {
  const { density, u, v, pressure } = field.values;
  const centres = centroids(field);
  return Array.from({ length: cellCount(field) }, (_, k) => {
    const [x, y] = pointAt(centres, k);
    return { x, y, area: cellArea(field.nodes, field.cells, k), rho: density[k], u: u[k], v: v[k], p: pressure[k] };
  });
}

/** The mean of a quantity over the area. */
export const meanOver = (cells: Cell[], quantity: (cell: Cell) => number): number =>
  sum(cells.map((cell) => cell.area * quantity(cell))) / sum(cells.map(({ area }) => area));

export const rmsOver = (cells: Cell[], quantity: (cell: Cell) => number): number =>
  Math.sqrt(meanOver(cells, (cell) => quantity(cell) ** 2));

/** A surface's pressure over the free stream's. */
export function pressureRatios({ field, result }: Solution): number[] {
  const { mach, gamma } = result.case.flow;
  return field.surface.cp.map((cp) => 1 + 0.5 * gamma * mach * mach * cp);
}

/** The Cp at which the stream of a run becomes sonic. */
export const sonicCp = ({ case: { flow } }: Result): number => criticalCp(flow.mach, flow.gamma);

/** Some rows of a table, in the order of x. */
export function rowsAlongX(table: Table, keep: (row: number) => boolean): Table {
  const rows = [...table.x.keys()].filter(keep).sort((a, b) => table.x[a] - table.x[b]);
  return Object.fromEntries(Object.entries(table).map(([name, column]) => [name, rows.map((row) => column[row])]));
}

/** From the nose to the tail of an airfoil's surface. */
export function upperSide(surface: Table): Table {
  const nose = surface.x.indexOf(least(surface.x));
  return rowsAlongX(surface, (row) => row <= nose);
}

/** Where `values` first rises through a level, with the spacing and the number of the point after. */
export function crossing(x: number[], values: number[], level: number): { x: number; spacing: number; row: number } {
  const row = values.findIndex((value, k) => k > 0 && values[k - 1] < level && value >= level);
  const spacing = x[row] - x[row - 1];
  return { x: x[row] - (spacing * (values[row] - level)) / (values[row] - values[row - 1]), spacing, row };
}

/** The force across the chord, from pressures that go round a section from its upper trailing edge. */
export const normalForce = ({ x, cp }: Table): number =>
  sum(x.map((at, k) => 0.5 * (cp[k] + cp.at(k - 1)!) * (at - x.at(k - 1)!)));
