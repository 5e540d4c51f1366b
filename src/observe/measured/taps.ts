import type { SurfaceSeries } from './series.js';

/**
 * A blocked or leaking tap stands alone. A shock is a step, and so lies between its neighbours; a true peak, at the
 * nose or at a hinge, has flanks that rise towards it.
 */

/** How far in Cp a point must lie beyond both its neighbours to be a spike. */
const SPIKE = 0.6;
/** The share of that by which a flank must rise, or the neighbours differ, to bear a peak out. */
const FLANK = 0.25;
/** Up to this x, suction and stagnation peaks are narrower than the spacing of taps. */
const NOSE = 0.05;
/** There a spike must be this many times the size of its neighbours. */
const NOSE_SPIKE = 4;
/** Where more than this share of the points are odd, the fault is not in single taps. */
const FEW = 0.2;

export const areFew = (points: number[], { table }: SurfaceSeries): boolean => points.length <= FEW * table.x.length;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Whether point `k` of one surface, in order of x, is a spike. It does not matter which sign the values have. */
function isSpike(x: number[], cp: number[], k: number): boolean {
  if (k === 0 || cp.length < 4) return false;
  if (k === cp.length - 1) {
    const jump = Math.abs(cp[k] - cp[k - 1]);
    return x[k] > NOSE && jump > 2 * SPIKE && Math.abs(cp[k - 1] - cp[k - 2]) < FLANK * jump;
  }
  const sign = Math.sign(cp[k] - cp[k - 1]);
  const [before, after] = [cp[k - 1], cp[k + 1]];
  const height = Math.min(sign * (cp[k] - before), sign * (cp[k] - after));
  if (height <= SPIKE) return false;
  if (x[k] <= NOSE) return height > NOSE_SPIKE * Math.max(Math.abs(before), Math.abs(after), 1);
  // A sound tap between two bad ones stands out from them, but not from the rest.
  if (Math.abs(cp[k] - median(cp.slice(Math.max(0, k - 2), k + 3))) <= SPIKE) return false;
  const flanks = [sign * (before - (cp[k - 2] ?? before)), sign * (after - (cp[k + 2] ?? after))];
  return Math.max(Math.abs(before - after), ...flanks) < FLANK * height;
}

/** The points of a series of Cp that are spikes on their own surface. */
export function spikesIn(series: SurfaceSeries): number[] {
  const { table, sides } = series;
  const spikes = ['upper', 'lower'].flatMap((side) => {
    const points = sides.flatMap((own, i) => (own === side ? i : [])).sort((a, b) => table.x[a] - table.x[b]);
    const [x, cp] = [table.x, table.cp].map((column) => points.map((i) => column[i]));
    return points.filter((_, k) => isSpike(x, cp, k));
  });
  return areFew(spikes, series) ? spikes : [];
}

/** Takes points out of a series of Cp, and describes each. */
export function leaveOut(series: SurfaceSeries, points: number[]): string[] {
  const { table, lines = [] } = series;
  const described = points.map((i) => `line ${lines[i]} (${table.cp[i]} at x = ${table.x[i]})`);
  const unwanted = new Set(points);
  const rest = <T>(column: T[]): T[] => column.filter((_, i) => !unwanted.has(i));
  for (const name in table) table[name] = rest(table[name]);
  [series.sides, series.lines] = [rest(series.sides), rest(lines)];
  return described;
}
