import { solveInPlace } from '../compute/dense.js';
import type { Point } from '../geometry/point.js';

/** The stream functions at a point of two vortex sheets on one panel, of unit strength at its start and at its end. */
function influence([px, py]: Point, from: Point, to: Point): [start: number, end: number] {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.sqrt(dx * dx + dy * dy);
  const x1 = ((px - from[0]) * dx + (py - from[1]) * dy) / length;
  const y = ((py - from[1]) * dx - (px - from[0]) * dy) / length;
  const x2 = x1 - length;
  const [square1, square2] = [x1 * x1 + y * y, x2 * x2 + y * y];
  const [log1, log2] = [Math.log(square1 || 1) / 2, Math.log(square2 || 1) / 2];
  const uniform = x1 * log1 - x2 * log2 - length + y * Math.atan2(y * length, x1 * x2 + y * y);
  const rising = (x1 * uniform + (square2 * (log2 - 0.5) - square1 * (log1 - 0.5)) / 2) / length;
  return [(uniform - rising) / (2 * Math.PI), rising / (2 * Math.PI)];
}

export interface VortexSheets {
  /** For each body, the strength at each node: the speed along its wall, over the stream's. */
  strengths: number[][];
  streamFunction(point: Point): number;
}

/**
 * The incompressible potential flow round some bodies: linear vortex panels with each wall as a streamline, after Drela
 * (1989). The nodes of each run from its trailing edge round and back to it. `stream` is the unit vector along the free
 * stream, and `ground` the y of a plane along it.
 */
export function vortexSheets(bodies: Point[][], [cos, sin]: Point, ground?: number): VortexSheets {
  const starts = [0];
  for (const nodes of bodies) starts.push(starts[starts.length - 1] + nodes.length - 1);
  const count = starts[bodies.length];
  /** The stream function at a point for a unit strength at each node, and then that of the stream, negated. */
  const influences = (point: Point): Float64Array => {
    const row = new Float64Array(count + 1);
    const add = (at: Point, sign: number): void =>
      bodies.forEach((nodes, body) => {
        for (let j = 0; j + 1 < nodes.length; j++) {
          const ends = influence(at, nodes[j], nodes[j + 1]);
          row[starts[body] + j] += sign * ends[0];
          row[starts[body] + j + 1] += sign * ends[1];
        }
      });
    add(point, 1);
    if (ground !== undefined) add([point[0], 2 * ground - point[1]], -1);
    // The Kutta condition stops the flow at each trailing edge, whose column is left for the wall's stream function.
    for (const start of starts) row[start] = 0;
    row[count] = point[0] * sin - point[1] * cos;
    return row;
  };
  const [matrix, solution] = [new Float64Array(count * count), new Float64Array(count)];
  bodies.forEach((nodes, body) =>
    nodes.slice(0, -1).forEach((node, k) => {
      const [row, equation] = [influences(node), starts[body] + k];
      row[starts[body]] = 1;
      matrix.set(row.subarray(0, count), equation * count);
      solution[equation] = row[count];
    }),
  );
  solveInPlace(matrix, solution);
  return {
    strengths: bodies.map((_, body) => [0, ...solution.subarray(starts[body] + 1, starts[body + 1]), 0]),
    streamFunction: (point) =>
      influences(point).reduce((sum, each, k) => sum + each * (k < count ? solution[k] : -1), 0),
  };
}
