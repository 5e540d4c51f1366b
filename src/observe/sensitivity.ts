import { distance, type Point, pointAt } from '../geometry/point.js';
import type { Body } from '../mesh/bodies.js';
import { byCoefficient, type Coefficient } from './loads.js';
import { appendRow, type Table } from './table.js';

/** A load's derivatives: for a degree, for a unit of Mach number, and for a chord of height. */
export interface LoadDerivatives {
  alpha?: number;
  mach: number;
  height?: number;
}

/**
 * `x, y, nx, ny, length, cl, cd, cm` at each node of some bodies: its normal into the gas, its share of the wall, and how
 * each load changes for each unit of area that the body gains there. `gradients` are by the walls' nodes.
 */
export function sensitivityTable(
  nodes: Float64Array,
  bodies: Body[],
  gradients: Record<Coefficient, Float64Array>,
  toBodyAxes: (point: Point) => Point,
): Table {
  const table: Table = {};
  for (const { nodes: own, closed } of bodies) {
    const at = (k: number): Point =>
      pointAt(nodes, closed ? own.at(k % own.length)! : own[Math.min(Math.max(k, 0), own.length - 1)]);
    // The gas lies to the right of a closed body's nodes, and to the left of an open one's.
    const normalOf = (from: Point, to: Point): Point => {
      const scale = (closed ? 1 : -1) / distance(from, to);
      return [scale * (to[1] - from[1]), scale * (from[0] - to[0])];
    };
    own.forEach((node, k) => {
      const [before, after] = [at(k - 1), at(k + 1)];
      const length = (distance(before, at(k)) + distance(at(k), after)) / 2;
      // The tip of a plate has the same neighbour on both sides.
      if (distance(before, after) === 0) return;
      const [[x, y], [nx, ny]] = [toBodyAxes(at(k)), normalOf(toBodyAxes(before), toBodyAxes(after))];
      const [alongX, alongY] = normalOf(before, after);
      const loads = byCoefficient(
        (load) => (gradients[load][2 * node] * alongX + gradients[load][2 * node + 1] * alongY) / length,
      );
      appendRow(table, { x, y, nx, ny, length, ...loads });
    });
  }
  return table;
}
