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

/** Gaussian elimination with partial pivoting, on rows that end with their right-hand side. */
function solveDense(rows: Float64Array[]): Float64Array {
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (let i = k + 1; i < size; i++) subtract(rows[i], rows[k], k);
  }
  const x = new Float64Array(size);
  for (let i = size - 1; i >= 0; i--) {
    let rest = rows[i][size];
    for (let j = i + 1; j < size; j++) rest -= rows[i][j] * x[j];
    x[i] = rest / rows[i][i];
  }
  return x;
}

function subtract(row: Float64Array, pivot: Float64Array, column: number): void {
  const factor = row[column] / pivot[column];
  for (let j = column; j < row.length; j++) row[j] -= factor * pivot[j];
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
  const solution = solveDense(
    bodies.flatMap((nodes, body) =>
      nodes.slice(0, -1).map((node) => influences(node).fill(1, starts[body], starts[body] + 1)),
    ),
  );
  return {
    strengths: bodies.map((_, body) => [0, ...solution.subarray(starts[body] + 1, starts[body + 1]), 0]),
    streamFunction: (point) =>
      influences(point).reduce((sum, each, k) => sum + each * (k < count ? solution[k] : -1), 0),
  };
}
