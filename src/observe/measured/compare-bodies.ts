import { distance } from '../../geometry/point.js';
import { type Comparison, rms } from './compare.js';
import type { SurfaceSeries } from './series.js';
import { nearestRow, type Table } from '../table.js';

/** The height and the pressure of a surface wherever it passes an x, or else at its nearest row. */
function passing({ x, y, cp }: Table, at: number): { y: number; cp: number; miss: number }[] {
  const found = x.slice(1).flatMap((to, k) => {
    const share = (at - x[k]) / (to - x[k]);
    if (!(share >= 0 && share <= 1)) return [];
    return { y: y[k] + share * (y[k + 1] - y[k]), cp: cp[k] + share * (cp[k + 1] - cp[k]), miss: 0 };
  });
  if (found.length) return found;
  const nearest = nearestRow(x, at);
  return [{ y: y[nearest], cp: cp[nearest], miss: Math.abs(x[nearest] - at) }];
}

/**
 * Compares measured Cp with several bodies, or with the one that its label names. Bodies overlap, and a cove has more
 * than two sides, so a tap is taken to lie on the surface that is nearest to its y or, if it has none, to its Cp.
 */
export function compareBodies(
  { label, table }: Pick<SurfaceSeries, 'label' | 'table'>,
  surfaces: [string, Table][],
): Comparison<'cp'> {
  const words = label.toLowerCase().split(/[^\w-]+/);
  const named = surfaces.filter(([name]) => words.includes(name.toLowerCase()));
  const hasHeights = table.y?.some((y) => y !== table.y[0]);
  const differences = table.x.map((x, i) => {
    const places = (named.length === 1 ? named : surfaces).flatMap(([, surface]) => passing(surface, x));
    const nearest = Math.min(...places.map(({ miss }) => miss));
    const away = ({ y, cp, miss }: (typeof places)[0]): number =>
      hasHeights ? distance([miss, y], [0, table.y[i]]) : miss > nearest ? Infinity : Math.abs(cp - table.cp[i]);
    return places.reduce((a, b) => (away(b) < away(a) ? b : a)).cp - table.cp[i];
  });
  return { quantity: 'cp', points: differences.length, rms: rms(differences) };
}
