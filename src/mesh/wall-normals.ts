import { FACE } from './face.js';
import type { Grid } from './grid.js';
import { IntList, type Rows } from './rows.js';

type Places = Pick<Grid, 'faceGeometry' | 'faceCentre' | 'centre'>;

/** The unit vector from a boundary face into the fluid. */
export const inwardNormal = ({ faceGeometry }: Pick<Grid, 'faceGeometry'>, face: number): [number, number] => [
  -faceGeometry[FACE.width * face + FACE.nx],
  -faceGeometry[FACE.width * face + FACE.ny],
];

/** How far a cell's centre lies above a boundary face. */
export function heightAbove(places: Places, face: number, cell: number): number {
  const { centre, faceCentre } = places;
  const [nx, ny] = inwardNormal(places, face);
  return (centre[2 * cell] - faceCentre[2 * face]) * nx + (centre[2 * cell + 1] - faceCentre[2 * face + 1]) * ny;
}

/**
 * For each of some boundary faces: its ghost, and then the cells that the normal from its middle crosses, as far as the
 * height `reach` or another boundary. Each lies higher than the one before.
 * @compiled
 */
export function cellsAlongNormals(grid: Grid, faces: Int32Array, reach: number): Rows {
  const { sideStart, sideFace, sideSign, faceCells, faceCentre } = grid;
  const [start, found] = [new Int32Array(faces.length + 1), new IntList(64 * faces.length)];
  for (let row = 0; row < faces.length; row++) {
    const face = faces[row];
    const [nx, ny] = inwardNormal(grid, face);
    found.push(faceCells[2 * face + 1]);
    for (let cell = faceCells[2 * face], highest = 0, entry = 0; cell < grid.cells && highest < reach;) {
      const height = heightAbove(grid, face, cell);
      if (height > highest) found.push(cell);
      highest = Math.max(highest, height);
      let [exit, next] = [Infinity, grid.cells];
      for (let k = sideStart[cell]; k < sideStart[cell + 1]; k++) {
        const side = sideFace[k];
        const [sx, sy] = inwardNormal(grid, side);
        const [dx, dy] = [0, 1].map((axis) => faceCentre[2 * side + axis] - faceCentre[2 * face + axis]);
        const towards = sx * nx + sy * ny;
        if (sideSign[k] * towards < 0 && (sx * dx + sy * dy) / towards < exit)
          [exit, next] = [(sx * dx + sy * dy) / towards, faceCells[2 * side + (sideSign[k] > 0 ? 1 : 0)]];
      }
      // Across a periodic boundary, or out of a cell that is not convex, the line could lead back.
      [cell, entry] = [exit > entry ? next : grid.cells, exit];
    }
    start[row + 1] = found.length;
  }
  return { start, entries: found.data.slice(0, found.length) };
}
