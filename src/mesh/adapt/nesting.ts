import { centroids, NO_NODE } from '../data.js';

/** Where the cells of a refined mesh lie in those that they came from. */

/**
 * From the centre of each of some points' `holders` to the point. The points are given among the `straight` nodes, and the arms
 * are wanted among the `actual` ones, where a thin cell has been turned by many times its own slope.
 */
export function armsIn(
  cells: Int32Array,
  straight: Float64Array,
  actual: Float64Array,
  holders: Int32Array,
  points: Float64Array,
): Float64Array {
  const [centres, arms] = [centroids({ cells, nodes: straight }), new Float64Array(points.length)];
  for (let point = 0; point < holders.length; point++) {
    // A cell's axes are its diagonals.
    const cell = holders[point];
    const a = 2 * cells[4 * cell];
    const b = 2 * cells[4 * cell + 1];
    const c = 2 * cells[4 * cell + 2];
    const d = cells[4 * cell + 3] === NO_NODE ? a : 2 * cells[4 * cell + 3];
    const x = points[2 * point] - centres[2 * cell];
    const y = points[2 * point + 1] - centres[2 * cell + 1];
    const firstX = straight[c] - straight[a];
    const firstY = straight[c + 1] - straight[a + 1];
    const secondX = straight[d] - straight[b];
    const secondY = straight[d + 1] - straight[b + 1];
    const determinant = firstX * secondY - firstY * secondX;
    const first = (x * secondY - y * secondX) / determinant;
    const second = (y * firstX - x * firstY) / determinant;
    for (let axis = 0; axis < 2; axis++)
      arms[2 * point + axis] =
        first * (actual[c + axis] - actual[a + axis]) + second * (actual[d + axis] - actual[b + axis]);
  }
  return arms;
}
