import { InputError } from '../errors.js';
import { intervalOf } from '../geometry/spline.js';
import { range } from '../geometry/traverses.js';
import { seriesNear } from '../observe/measured/compare.js';
import { readMeasured } from '../observe/measured/read.js';
import type { Stated } from '../observe/measured/conditions.js';
import type { Side } from '../observe/measured/zones.js';
import type { Table } from '../observe/table.js';

/** The pressures that an inverse design aims at. */
export interface TargetPressure {
  /** Nothing beyond the points of that side. */
  at(side: Side, x: number): number | undefined;
  /** Over the length of a section's surface, given as `x, y, cp` in Selig's order. */
  meanSquareFrom(surface: Table): number;
  table: Table;
  notes: string[];
}

const LEAST_POINTS = 5;

/** Reads any table of Cp that `output.compare` can. */
export function readTarget(bytes: Uint8Array, file: string, flow: Stated & { alpha: number }): TargetPressure {
  const { series, notes } = readMeasured(bytes, file);
  const near = seriesNear(series, flow.alpha, flow).flatMap((one) => (one.kind === 'cp' ? [one] : []));
  if (near.length !== 1) {
    const problem = near.length ? `${near.length} sets of Cp fit these conditions` : 'the file holds no Cp';
    throw new InputError(problem, 'Give one table of x and Cp, as in surface.csv', { file });
  }
  const [{ table, sides }] = near;
  // Cp is smooth in the root of the distance from the nose.
  const nose = Math.min(range(table.x).least, 0);
  const root = (x: number): number => Math.sqrt(Math.max(x - nose, 0));
  const along = (side: Side): ((x: number) => number | undefined) => {
    const own = [...sides.keys()].filter((row) => (sides[row] ?? side) === side && Number.isFinite(table.cp[row]));
    const rows = [...new Map(own.map((row) => [table.x[row], row])).values()].sort((a, b) => table.x[a] - table.x[b]);
    if (rows.length < LEAST_POINTS || !sides.includes(side)) {
      const fix = `Give at least ${LEAST_POINTS} on each, from the trailing edge over the upper side and back`;
      throw new InputError(`the target has too few points on the ${side} side`, fix, { file });
    }
    const knots = rows.map((row) => root(table.x[row]));
    return (x) => {
      const k = intervalOf(knots, root(x));
      const share = (root(x) - knots[k]) / (knots[k + 1] - knots[k]);
      return share >= 0 && share <= 1 ? (1 - share) * table.cp[rows[k]] + share * table.cp[rows[k + 1]] : undefined;
    };
  };
  const both = { upper: along('upper'), lower: along('lower') };
  const meanSquareFrom = ({ x, y, cp }: Table): number => {
    const foremost = x.indexOf(range(x).least);
    const gap = (row: number, other: number): number => Math.hypot(x[other] - x[row], y[other] - y[row]) || 0;
    let [squares, length] = [0, 0];
    cp.forEach((own, row) => {
      const [aim, share] = [both[row > foremost ? 'lower' : 'upper'](x[row]), gap(row, row - 1) + gap(row, row + 1)];
      if (aim !== undefined) [squares, length] = [squares + share * (own - aim) ** 2, length + share];
    });
    return squares / length;
  };
  return { at: (side, x) => both[side](x), meanSquareFrom, table, notes };
}
