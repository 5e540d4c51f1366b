import { solveTridiagonal, tridiagonal, type Tridiagonal } from '../../geometry/tridiagonal.js';

/** A structured block of nodes, as x, y pairs row by row. The rows are stacked to the left of the first. */
export interface StructuredGrid {
  columns: number;
  rows: number;
  nodes: Float64Array;
}

interface March {
  /** The distance of each row from the first. */
  heights: Float64Array;
  /** The front diffuses over this fraction of the distance that it has come, squared. */
  smoothing: number;
  /** For a closed front, whose last node is its first moved by this along x. */
  period?: number;
  /** A further height for every row, by column. */
  widening?: Float64Array;
}

/** The smoothing to use, and then those to try if the grid folds. More of it costs orthogonality. */
export const SMOOTHINGS = [0.15, 0.4, 1, 3];

/**
 * Grows rows of nodes from a `front` along its normals, in the manner of hyperbolic grid generation (Chan and Steger,
 * 1992). Implicit diffusion along the front evens out its spacing and keeps grid lines from crossing over hollows. The
 * diffusivity is proportional to the distance marched, so the grid is orthogonal at the wall and tends to one smooth
 * map as it is refined.
 */
export function march(front: Float64Array, { period, widening, ...options }: March): StructuredGrid {
  widening ??= new Float64Array(front.length / 2);
  return growRows(front, { ...options, closed: period !== undefined, period: period ?? 0, widening });
}

type Growth = Required<March> & { closed: boolean };

/** @compiled */
function growRows(front: Float64Array, options: Growth): StructuredGrid {
  const columns = front.length / 2;
  const rows = options.heights.length;
  const nodes = new Float64Array(front.length * rows);
  nodes.set(front);
  const unknowns = options.closed ? columns - 1 : columns;
  const step = { matrix: tridiagonal(unknowns), x: new Float64Array(unknowns), y: new Float64Array(unknowns) };
  for (let row = 1; row < rows; row++) {
    const from = nodes.subarray((row - 1) * front.length, row * front.length);
    assembleStep(from, row, options, step);
    solveCyclic(step);
    advance(from, step, nodes.subarray(row * front.length));
  }
  return { columns, rows, nodes };
}

/** The equations for the displacement of each node, and then the displacement itself. */
interface Step {
  matrix: Tridiagonal;
  x: Float64Array;
  y: Float64Array;
}

function assembleStep(front: Float64Array, row: number, options: Growth, { matrix, x, y }: Step): void {
  const { heights, smoothing, closed, period, widening } = options;
  const last = front.length / 2 - 1;
  const rise = heights[row] - heights[row - 1];
  const marched = (heights[row] + heights[row - 1]) / 2;
  for (let i = 0; i < x.length; i++) {
    const extra = widening[i];
    const height = rise + extra;
    if (!closed && (i === 0 || i === last)) {
      // An open front ends on the outflow boundary, which runs straight down from its start and up from its end.
      matrix.lower[i] = matrix.upper[i] = x[i] = 0;
      matrix.diagonal[i] = 1;
      y[i] = i === 0 ? -height : height;
      continue;
    }
    const before = 2 * (i === 0 ? last - 1 : i - 1);
    const backX = front[2 * i] - front[before] + (i === 0 ? period : 0);
    const backY = front[2 * i + 1] - front[before + 1];
    const aheadX = front[2 * i + 2] - front[2 * i];
    const aheadY = front[2 * i + 3] - front[2 * i + 1];
    const back = Math.sqrt(backX * backX + backY * backY);
    const ahead = Math.sqrt(aheadX * aheadX + aheadY * aheadY);
    const alongX = backX / back + aheadX / ahead;
    const alongY = backY / back + aheadY / ahead;
    const along = Math.sqrt(alongX * alongX + alongY * alongY);
    const normalX = -alongY / along;
    const normalY = alongX / along;
    const diffusion = (4 * smoothing * (marched + (row - 0.5) * extra) * height) / ((back + ahead) * (back + ahead));
    const pullX = diffusion * (aheadX - backX);
    const pullY = diffusion * (aheadY - backY);
    // Diffusion may fill a hollow, but must not hold a convex front back.
    const outward = height - Math.min(pullX * normalX + pullY * normalY, 0);
    x[i] = outward * normalX + pullX;
    y[i] = outward * normalY + pullY;
    matrix.lower[i] = matrix.upper[i] = -diffusion;
    matrix.diagonal[i] = 1 + 2 * diffusion;
  }
}

/** The first and last rows of the matrix wrap round; the Sherman-Morrison formula makes up for that. */
function solveCyclic({ matrix, x, y }: Step): void {
  const last = x.length - 1;
  const wrap = new Float64Array(x.length);
  wrap[0] = -matrix.diagonal[0];
  wrap[last] = matrix.upper[last];
  const weight = matrix.lower[0] / wrap[0];
  matrix.diagonal[0] -= wrap[0];
  matrix.diagonal[last] -= weight * wrap[last];
  solveTridiagonal(matrix, wrap);
  for (const values of [x, y]) {
    solveTridiagonal(matrix, values);
    const share = (values[0] + weight * values[last]) / (1 + wrap[0] + weight * wrap[last]);
    for (let i = 0; i <= last; i++) values[i] -= share * wrap[i];
  }
}

function advance(from: Float64Array, { x, y }: Step, to: Float64Array): void {
  for (let i = 0; 2 * i < from.length; i++) {
    const unknown = i === x.length ? 0 : i;
    to[2 * i] = from[2 * i] + x[unknown];
    to[2 * i + 1] = from[2 * i + 1] + y[unknown];
  }
}

/** Removes the round-off from a grid whose columns mirror each other about y = 0. */
export function symmetrise({ columns, rows, nodes }: StructuredGrid): void {
  for (let row = 0; row < rows; row++) {
    for (let left = 2 * row * columns, right = left + 2 * (columns - 1); left <= right; left += 2, right -= 2) {
      const mean = (nodes[right + 1] - nodes[left + 1]) / 2;
      // Where the grid meets itself, a node is its own image.
      const y = Math.abs(mean) < 1e-13 * Math.abs(nodes[left]) ? 0 : mean;
      nodes[left] = nodes[right] = (nodes[left] + nodes[right]) / 2;
      nodes[left + 1] = -y;
      nodes[right + 1] = y;
    }
  }
}
