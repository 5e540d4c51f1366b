import { cellCount, cornerCount, NO_NODE } from '../../mesh/data.js';
import { IntList } from '../../mesh/rows.js';
import type { Field } from '../../observe/field.js';

export type Polygons = Pick<Field, 'nodes' | 'cells'>;

/** Line `k` has the x, y pairs from `points[start[k]]` to those of the next. */
export interface Lines {
  points: Float64Array;
  start: Int32Array;
}

export const separated = ({ points, start }: Lines): Float64Array[] =>
  Array.from(start, (first, k) => points.subarray(first, start[k + 1]));

/** The sides that belong to one cell only, as node pairs with the fluid on their left. */
export const outline = (polygons: Polygons): number[] => [...unpairedSides(polygons)];

/** @compiled */
function unpairedSides({ nodes, cells }: Polygons): Int32Array {
  // Each node lists the sides that wait there for their twin; a side is known by the place in `cells` of its start.
  const firstWaiting = new Int32Array(nodes.length / 2).fill(-1);
  const nextWaiting = new Int32Array(cells.length);
  const unpairedEnd = new Int32Array(cells.length).fill(-1);
  for (let cell = 0, count = cellCount({ cells }); cell < count; cell++) {
    const last = 4 * cell + cornerCount(cells, cell) - 1;
    for (let side = last, next = 4 * cell; next <= last; side = next++) {
      const from = cells[side];
      const to = cells[next];
      let twin = firstWaiting[to];
      while (twin >= 0 && unpairedEnd[twin] !== from) twin = nextWaiting[twin];
      if (twin >= 0) {
        unpairedEnd[twin] = -1;
      } else {
        unpairedEnd[side] = to;
        nextWaiting[side] = firstWaiting[from];
        firstWaiting[from] = side;
      }
    }
  }
  const sides = new IntList(0);
  for (let side = 0; side < cells.length; side++) {
    if (unpairedEnd[side] < 0) continue;
    sides.push(cells[side]);
    sides.push(unpairedEnd[side]);
  }
  return sides.values;
}

/** The mean at each node of the cells round it. Values that are not finite are left out. @compiled */
export function atNodes({ nodes, cells }: Polygons, values: Float64Array): Float64Array {
  const means = new Float64Array(nodes.length / 2);
  const counts = new Int32Array(means.length);
  for (let cell = 0, count = values.length; cell < count; cell++) {
    const value = values[cell];
    if (!Number.isFinite(value)) continue;
    for (let corner = 4 * cell, end = corner + 4; corner < end; corner++) {
      const node = cells[corner];
      if (node !== NO_NODE) means[node] += (value - means[node]) / ++counts[node];
    }
  }
  return means;
}

/** The cell that holds a point, or -1, by counting the sides that a ray from it crosses. */
export function cellAt({ nodes, cells }: Polygons, x: number, y: number): number {
  for (let cell = 0, count = cellCount({ cells }); cell < count; cell++) {
    const last = 4 * cell + cornerCount(cells, cell) - 1;
    let inside = false;
    for (let side = last, next = 4 * cell; next <= last; side = next++) {
      const a = 2 * cells[side];
      const b = 2 * cells[next];
      if (nodes[a + 1] > y === nodes[b + 1] > y) continue;
      const share = (y - nodes[a + 1]) / (nodes[b + 1] - nodes[a + 1]);
      if (x < nodes[a] + share * (nodes[b] - nodes[a])) inside = !inside;
    }
    if (inside) return cell;
  }
  return -1;
}
