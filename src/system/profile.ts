import type { Grid } from '../mesh/grid.js';
import { heightAbove, inwardNormal } from '../mesh/wall-normals.js';

/** The stretch of a wall's normal between two cells, or between the wall's ghost and its cell. */
export interface Stretch {
  /** The heights of its ends. */
  low: number;
  high: number;
  /** The mean speed along the wall and relative to it, with the fluid on the left. */
  speed: number;
  /** What that speed gains by vorticity. Outside a boundary layer it is 0, however curved the wall. */
  gain: number;
}

export function stretchOf(
  grid: Pick<Grid, 'faceGeometry' | 'faceCentre' | 'centre' | 'faceCells'>,
  { primitives, gradients }: Record<'primitives' | 'gradients', Float64Array>,
  width: number,
  face: number,
  below: number,
  above: number,
): Stretch {
  const { centre, faceCells } = grid;
  const [nx, ny] = inwardNormal(grid, face);
  const alongWall = (x: number, y: number): number => x * ny - y * nx;
  const speedIn = (cell: number): number => alongWall(primitives[cell * width + 1], primitives[cell * width + 2]);
  const [low, high] = [heightAbove(grid, face, below), heightAbove(grid, face, above)];
  const [slow, fast] = [speedIn(below), speedIn(above)];
  // How u and v change along the wall gives the gain of a flow with no vorticity, between cells that need not lie in line.
  const [du, dv] = [1, 2].map((k) =>
    alongWall(gradients[2 * (above * width + k)], gradients[2 * (above * width + k) + 1]),
  );
  const irrotational =
    du * (centre[2 * above] - centre[2 * below]) + dv * (centre[2 * above + 1] - centre[2 * below + 1]);
  return { low, high, speed: (slow + fast) / 2 - speedIn(faceCells[2 * face + 1]), gain: fast - slow - irrotational };
}
