import { InputError } from '../../errors.js';
import { radians, type Point } from '../../geometry/point.js';
import type { MeshData } from '../data.js';
import { concatenate } from '../rows.js';
import { assemble, chain, quads, renameBoundaries } from './block.js';
import { wallGrading } from './boundary-layer.js';
import { cellsOf, finer, grading, uniform } from './grading.js';
import { wrapInPml, type PmlRows } from './pml.js';
import { checkCells, checkExtent } from './limits.js';
import { mirrorMesh } from './mirror.js';
import { patch, type Elements } from './patch.js';

export { meshBowShock, meshCylinder } from './cylinder.js';

type Span = readonly [from: number, to: number];

export interface RectangleOptions {
  x: Span;
  y: Span;
  /** Columns and rows. With triangles, each of their rectangles is two cells. */
  nx: number;
  ny: number;
  elements?: Elements;
  /** Added outside `x` and `y`. */
  pml?: PmlRows;
}

/** The boundaries are `bottom`, `right`, `top` and `left`. Opposite sides match, so they can be periodic. */
export function meshRectangle({ x, y, nx, ny, elements, pml }: RectangleOptions): MeshData {
  for (const [key, [from, to]] of Object.entries({ x, y })) {
    if (!(to > from))
      throw new InputError(`[${from}, ${to}] is empty`, 'Give the lower end first', { key: `mesh.${key}` });
  }
  const mesh = patch(nx, ny, (i, j) => [blend(x, i / nx), blend(y, j / ny)], elements);
  if (!pml) return mesh;
  const [width, height] = [(x[1] - x[0]) / nx, (y[1] - y[0]) / ny];
  return wrapInPml(mesh, pml, { left: width, right: width, bottom: height, top: height });
}

const blend = ([from, to]: Span, fraction: number): number => from * (1 - fraction) + to * fraction;

export interface ChannelOptions {
  cells: number;
  /** `circular`: the GAMM channel, 3 by 1 with an arc from x = 0 to 1. `gaussian`: 3 by 0.8, with height exp(-25 x^2). */
  bump: 'circular' | 'gaussian';
  /** Of the bump. Default: 0.1 for the arc and 0.0625 for the Gaussian. */
  height?: number;
  elements?: Elements;
}

const arc = (x: number, height: number): number => {
  const radius = (0.25 + height ** 2) / (2 * height);
  return x <= 0 || x >= 1 ? 0 : height - radius + Math.sqrt(radius ** 2 - (x - 0.5) ** 2);
};

const BUMPS = {
  circular: { middle: 0.5, ceiling: 1, height: 0.1, shape: arc },
  gaussian: {
    middle: 0,
    ceiling: 0.8,
    height: 0.0625,
    shape: (x: number, height: number) => height * Math.exp(-25 * x * x),
  },
};

const HIGHEST_BUMP = 0.4;

/** The boundaries are `inlet`, `outlet`, `bottom` and `top`. Half of the columns stand on the middle third. */
export function meshChannel({
  cells,
  bump,
  height = BUMPS[bump].height,
  elements = 'quads',
}: ChannelOptions): MeshData {
  if (!(height > 0 && height <= HIGHEST_BUMP)) {
    throw new InputError(`a bump of ${height} does not suit the channel`, `Use up to ${HIGHEST_BUMP}`, {
      key: 'mesh.thickness',
    });
  }
  checkCells(cells, 32);
  const { middle, ceiling, shape } = BUMPS[bump];
  const rectangles = elements === 'quads' ? cells : cells / 2;
  const ny = Math.floor(Math.sqrt(rectangles / 4));
  const nx = 4 * Math.floor(rectangles / ny / 4);
  const place = (i: number, j: number): Point => {
    const s = (2 * i) / nx - 1;
    const x = middle + s + 4 * Math.sign(s) * Math.max(Math.abs(s) - 0.5, 0) ** 3;
    return [x, blend([shape(x, height), ceiling], (j / ny) * (0.5 + (0.5 * j) / ny))];
  };
  return renameBoundaries(patch(nx, ny, place, elements), { left: 'inlet', right: 'outlet' });
}

/**
 * The wind tunnel of Woodward and Colella (1984), in squares: 3 by 1, with a step 0.2 high from x = 0.6. The boundaries
 * are `inlet`, `outlet`, `top`, and `bottom`, which takes in the step.
 */
export function meshStep({ cells }: { cells: number }): MeshData {
  // The tunnel is 63 blocks the size of the step's height.
  checkCells(cells, 63);
  const rise = Math.floor(Math.sqrt(cells / 63));
  const [face, nx, ny] = [3 * rise, 15 * rise, 5 * rise];
  const { nodes } = patch(nx, ny, (i, j) => [i / ny, j / ny]);
  const node = (i: number, j: number): number => j * (nx + 1) + i;
  return assemble(nodes, concatenate([quads(face, rise, node), quads(nx, ny - rise, (i, j) => node(i, j + rise))]), [
    { name: 'bottom', edges: chain(face, (i) => node(i, 0)) },
    { name: 'bottom', edges: chain(rise, (j) => node(face, j)) },
    { name: 'bottom', edges: chain(nx - face, (i) => node(face + i, rise)) },
    { name: 'outlet', edges: chain(ny - rise, (j) => node(nx, rise + j)) },
    { name: 'top', edges: chain(nx, (i) => node(nx - i, ny)) },
    { name: 'inlet', edges: chain(ny, (j) => node(0, ny - j)) },
  ]);
}

/** Splits `bottom` at the given columns, and names the pieces. */
function splitBottom(mesh: MeshData, columns: number[], names: string[]): MeshData {
  const [{ edges }, ...others] = mesh.boundaries;
  const ends = [0, ...columns, edges.length / 2];
  const pieces = names.map((name, k) => ({ name, edges: edges.slice(2 * ends[k], 2 * ends[k + 1]) }));
  return { ...mesh, boundaries: [...pieces, ...others] };
}

const backwards = (distances: Float64Array): number[] => Array.from(distances.subarray(1), (d) => -d).reverse();

/** A double wedge from x = 0 to 1 with `halfAngle` in degrees, on vertical grid lines. The boundaries are `airfoil` and `farfield`. */
export function meshDiamond({
  cells,
  radius,
  halfAngle,
}: {
  cells: number;
  radius: number;
  halfAngle: number;
}): MeshData {
  checkExtent({ cells, radius });
  if (!(halfAngle > 0 && halfAngle <= 45)) {
    throw new InputError(
      `a half-angle of ${halfAngle} degrees is no diamond airfoil`,
      'Use a thickness of up to 1 chord',
      { key: 'mesh.thickness' },
    );
  }
  const faceCells = 50;
  const away = grading(radius, (d) => 0.5 / faceCells + 0.25 * d);
  // The shock of a hypersonic stream lies close to the wall, so the rows start fine.
  const outward = grading(radius, (d) => 0.002 + 0.05 * d + (0.25 * d * d) / (d + 1));
  const refinement = Math.sqrt(cells / (4 * (away.cells + faceCells) * outward.cells));
  const heights = outward.divide(cellsOf(outward, refinement));
  const beyond = away.divide(cellsOf(away, refinement));
  const [ny, ahead] = [heights.length - 1, beyond.length - 1];
  const along = 2 * (Math.floor(cells / ny / 4) - ahead);
  const xs = [...backwards(beyond), ...uniform(0, 1, along), ...beyond.subarray(1).map((d) => 1 + d)];
  const floor = (x: number): number => Math.tan(radians(halfAngle)) * Math.max(Math.min(x, 1 - x), 0);
  const half = patch(xs.length - 1, ny, (i, j) => [xs[i], heights[j] + floor(xs[i]) * (1 - heights[j] / radius) ** 2]);
  const named = splitBottom(half, [ahead, ahead + along], ['axis', 'airfoil', 'axis']);
  const whole = mirrorMesh(renameBoundaries(named, { left: 'farfield', right: 'farfield', top: 'farfield' }), 'axis');
  return renameBoundaries(whole, { image: 'airfoil' });
}

/** A plate from x = 0 to 1, behind a `symmetry` line. The other boundaries are `plate`, `inlet`, `outlet` and `top`. */
export function meshPlate({
  cells,
  reynolds,
  turbulent,
}: {
  cells: number;
  reynolds: number;
  turbulent?: boolean;
}): MeshData {
  checkCells(cells, 100);
  // Some twenty laminar layers, so that the displaced stream is not squeezed.
  const room = Math.max(1, 100 / Math.sqrt(reynolds));
  const leadingEdge = 0.001;
  const upstream = grading(room, (d) => leadingEdge + 0.2 * d);
  const plate = grading(1, (x) => finer(leadingEdge + 0.08 * x, 0.025));
  const outward = grading(room, wallGrading(reynolds, turbulent).spacing);
  const refinement = Math.sqrt(cells / ((upstream.cells + plate.cells) * outward.cells));
  const [ny, ahead] = [cellsOf(outward, refinement), cellsOf(upstream, refinement)];
  const ys = outward.divide(ny);
  const xs = [...backwards(upstream.divide(ahead)), ...plate.divide(Math.floor(cells / ny) - ahead)];
  const mesh = patch(xs.length - 1, ny, (i, j) => [xs[i], ys[j]]);
  return renameBoundaries(splitBottom(mesh, [ahead], ['symmetry', 'plate']), { left: 'inlet', right: 'outlet' });
}
