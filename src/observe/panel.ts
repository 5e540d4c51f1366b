import { distance, type Point } from '../geometry/point.js';
import { between } from '../geometry/section.js';
import { intervalOf } from '../geometry/spline.js';

/** Enough for the lift to 0.3 %, in a few milliseconds. */
const PANELS_A_SIDE = 40;

/** The incompressible potential flow round a section, as the pressure and the lift of each of its panels. */
export interface PanelFlow {
  cp: number[];
  /** The lift coefficient that a pressure coefficient of 1 on the panel gives. */
  lift: number[];
  /** From the circulation, which is more accurate than the sum over the panels. */
  cl: number;
}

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

/** The index of the point that is farthest from the first, at the trailing edge. */
export function noseIndex(outline: Point[]): number {
  const reach = outline.map((point) => distance(point, outline[0]));
  return reach.reduce((best, value, k) => (value > reach[best] ? k : best), 0);
}

/** Cosine spacing along each side. The Kutta condition is true only if the two panels at the edge are alike. */
function panelEnds(outline: Point[]): Point[] {
  const arcs = [0];
  for (let k = 1; k < outline.length; k++) arcs.push(arcs[k - 1] + distance(outline[k - 1], outline[k]));
  const [nose, whole] = [arcs[noseIndex(outline)], arcs[arcs.length - 1]];
  return Array.from({ length: 2 * PANELS_A_SIDE + 1 }, (_, k) => {
    const share = Math.cos((Math.PI * k) / (2 * PANELS_A_SIDE)) ** 2;
    const arc = nose + share * (k < PANELS_A_SIDE ? -nose : whole - nose);
    const side = intervalOf(arcs, arc);
    return between(outline[side], outline[side + 1], (arc - arcs[side]) / (arcs[side + 1] - arcs[side]));
  });
}

/**
 * Linear vortex panels with the wall as a streamline, after Drela (1989). `outline` runs counter-clockwise from a sharp
 * trailing edge and back to it, and `stream` is the unit vector along the free stream.
 */
export function panelFlow(outline: Point[], [cos, sin]: Point): PanelFlow {
  const nodes = panelEnds(outline);
  const count = nodes.length - 1;
  // The Kutta condition stops the flow at node 0, whose column is left for the wall's stream function.
  const rows = nodes.slice(0, count).map((node) => {
    const row = new Float64Array(count + 1);
    for (let j = 0; j < count; j++) {
      const ends = influence(node, nodes[j], nodes[j + 1]);
      row[j] += ends[0];
      row[j + 1] += ends[1];
    }
    row[0] = 1;
    row[count] = node[0] * sin - node[1] * cos;
    return row;
  });
  const speed = [0, ...solveDense(rows).subarray(1), 0];
  const flow: PanelFlow = { cp: [], lift: [], cl: 0 };
  for (let j = 0; j < count; j++) {
    const [dx, dy] = [nodes[j + 1][0] - nodes[j][0], nodes[j + 1][1] - nodes[j][1]];
    const mean = (speed[j] + speed[j + 1]) / 2;
    flow.cp.push(1 - mean * mean);
    flow.lift.push(dx * cos + dy * sin);
    flow.cl += 2 * mean * Math.hypot(dx, dy);
  }
  return flow;
}
