import type { Point } from '../../geometry/point.js';
import { cellArea, cellCount, cornerCount } from '../../mesh/data.js';
import { IntList } from '../../mesh/rows.js';
import type { Field } from '../../observe/field.js';
import { atNodes, type Lines, type Polygons, separated } from './topology.js';
import { breadth, type Window } from './window.js';

/** Square pixels of side `size`. The centre of the first, the lowest on the left, is at `left`, `bottom`. */
interface Raster {
  left: number;
  bottom: number;
  size: number;
  columns: number;
  rows: number;
}

/** The pixels along the longer side of a window. */
const RESOLUTION = 280;
/** In pixels: a line starts only where none is within `GAP`, and advances by `STEP`. */
const GAP = 7;
const STEP = 1.5;
const FEWEST_POINTS = 6;

/** The velocity at each pixel, as u, v pairs, linear over each triangle of a cell. Outside the fluid it is not a number. */
function rasterised({ nodes, cells }: Polygons, u: Float64Array, v: Float64Array, raster: Raster): Float64Array {
  const { left, bottom, size, columns, rows } = raster;
  const velocity = new Float64Array(2 * columns * rows).fill(NaN);
  const fill = (a: number, b: number, c: number): void => {
    const [ax, ay] = [(nodes[2 * a] - left) / size, (nodes[2 * a + 1] - bottom) / size];
    const [bx, by] = [(nodes[2 * b] - nodes[2 * a]) / size, (nodes[2 * b + 1] - nodes[2 * a + 1]) / size];
    const [cx, cy] = [(nodes[2 * c] - nodes[2 * a]) / size, (nodes[2 * c + 1] - nodes[2 * a + 1]) / size];
    const first = Math.max(0, Math.ceil(ax + Math.min(0, bx, cx)));
    const last = Math.min(columns - 1, Math.floor(ax + Math.max(0, bx, cx)));
    if (first > last) return;
    const highest = Math.min(rows - 1, Math.floor(ay + Math.max(0, by, cy)));
    const area = bx * cy - by * cx;
    for (let row = Math.max(0, Math.ceil(ay + Math.min(0, by, cy))); row <= highest; row++) {
      for (let column = first; column <= last; column++) {
        const ofB = ((column - ax) * cy - (row - ay) * cx) / area;
        const ofC = (bx * (row - ay) - by * (column - ax)) / area;
        if (!(Math.min(ofB, ofC, 1 - ofB - ofC) > -1e-9)) continue;
        velocity[2 * (row * columns + column)] = u[a] + ofB * (u[b] - u[a]) + ofC * (u[c] - u[a]);
        velocity[2 * (row * columns + column) + 1] = v[a] + ofB * (v[b] - v[a]) + ofC * (v[c] - v[a]);
      }
    }
  };
  for (let cell = 0, count = cellCount({ cells }); cell < count; cell++) {
    for (let corner = 2; corner < cornerCount(cells, cell); corner++)
      fill(cells[4 * cell], cells[4 * cell + corner - 1], cells[4 * cell + corner]);
  }
  return velocity;
}

/** Seeds are tried from left to right. A line ends at a wall, at the window's edge, or where it meets a line. @compiled */
function traceStreamlines(polygons: Polygons, u: Float64Array, v: Float64Array, raster: Raster): Lines {
  const { left, bottom, size, columns, rows } = raster;
  const velocity = rasterised(polygons, u, v, raster);
  const crossed = new Uint8Array(columns * rows);
  // A step always enters a new pixel, so there are no more points than twice the pixels.
  const [points, start] = [new Float64Array(4 * crossed.length), new IntList(0)];
  let [length, du, dv] = [0, 0, 0];

  /** Sets `du, dv` to the unit vector along the flow, if there is a flow at the point. */
  const aim = (x: number, y: number): boolean => {
    const [column, row] = [Math.floor(x), Math.floor(y)];
    if (!(column >= 0 && row >= 0 && column < columns - 1 && row < rows - 1)) return false;
    const bilinear = (k: number): number => {
      const below = velocity[k] + (x - column) * (velocity[k + 2] - velocity[k]);
      const above =
        velocity[k + 2 * columns] + (x - column) * (velocity[k + 2 * columns + 2] - velocity[k + 2 * columns]);
      return below + (y - row) * (above - below);
    };
    [du, dv] = [bilinear(2 * (row * columns + column)), bilinear(2 * (row * columns + column) + 1)];
    const speed = Math.sqrt(du * du + dv * dv);
    [du, dv] = [du / speed, dv / speed];
    return speed > 0;
  };
  const follow = (seedX: number, seedY: number, step: number): void => {
    const first = length;
    let [x, y] = [seedX, seedY];
    while (aim(x, y)) {
      const pixel = Math.round(y) * columns + Math.round(x);
      if (crossed[pixel] && length > first) break;
      crossed[pixel] = 1;
      points[length++] = left + size * x;
      points[length++] = bottom + size * y;
      if (!aim(x + 0.5 * step * du, y + 0.5 * step * dv)) break;
      [x, y] = [x + step * du, y + step * dv];
    }
    if (length - first < 2 * FEWEST_POINTS) length = first;
    else start.push(first);
  };
  const lonely = (column: number, row: number): boolean => {
    for (let r = Math.max(0, row - GAP); r <= Math.min(rows - 1, row + GAP); r++)
      for (let c = Math.max(0, column - GAP); c <= Math.min(columns - 1, column + GAP); c++)
        if (crossed[r * columns + c]) return false;
    return true;
  };
  for (let column = 0; column < columns; column += GAP) {
    for (let row = 1; row < rows; row += 2) {
      if (!aim(column, row) || !lonely(column, row)) continue;
      follow(column, row, STEP);
      follow(column, row, -STEP);
    }
  }
  return { points: points.subarray(0, length), start: start.values };
}

/** Streamlines of the instant, as x, y pairs, spaced so as to cover a window. */
export function streamlines(field: Field, window: Window): Float64Array[] {
  const size = Math.max(breadth(window.x), breadth(window.y)) / RESOLUTION;
  const [columns, rows] = [window.x, window.y].map((span) => Math.ceil(breadth(span) / size) + 2);
  const raster = { left: window.x[0], bottom: window.y[0], size, columns, rows };
  const [u, v] = [field.values.u, field.values.v].map((values) => atNodes(field, values));
  return separated(traceStreamlines(field, u, v, raster));
}

/** @compiled */
function summedOverArea({ nodes, cells }: Polygons, values: Float64Array): number {
  let sum = 0;
  for (let cell = 0; cell < values.length; cell++) sum += cellArea(nodes, cells, cell) * values[cell];
  return sum;
}

/** The unit vector of the mean velocity. The large far cells rule it, so it is the stream's, however the mesh was turned. */
export function streamDirection(field: Field): Point {
  const [u, v] = [field.values.u, field.values.v].map((values) => summedOverArea(field, values));
  return [u / Math.hypot(u, v), v / Math.hypot(u, v)];
}
