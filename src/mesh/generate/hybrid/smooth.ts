import { nextSide } from '../triangulate.js';

const PASSES = 4;
/** A triangle whose shape is better than this may get worse, for the sake of its neighbours. */
const GOOD_SHAPE = 0.7;

/** 1 for an equilateral triangle, 0 for a flat one, and negative if it is folded. */
function shapeOf(nodes: Float64Array, corners: Int32Array, first: number): number {
  const [a, b, c] = [2 * corners[first], 2 * corners[first + 1], 2 * corners[first + 2]];
  const [bx, by] = [nodes[b] - nodes[a], nodes[b + 1] - nodes[a + 1]];
  const [cx, cy] = [nodes[c] - nodes[a], nodes[c + 1] - nodes[a + 1]];
  return (Math.sqrt(3) * (bx * cy - by * cx)) / (bx * bx + by * by + cx * cx + cy * cy - bx * cx - by * cy);
}

/** Moves each node but the first `fixed` to the mean of its neighbours, unless that spoils a triangle. @compiled */
export function smoothTriangles(given: Float64Array, corners: Int32Array, fixed: number): Float64Array {
  const [nodes, moved] = [given.slice(), given.slice()];
  const valence = new Int32Array(nodes.length / 2);
  for (let side = 0; side < corners.length; side++) valence[corners[side]]++;
  for (let pass = 0; pass < PASSES; pass++) {
    moved.fill(0, 2 * fixed, moved.length);
    for (let side = 0; side < corners.length; side++) {
      const [node, next] = [corners[side], corners[nextSide(side)]];
      if (node < fixed) continue;
      for (let axis = 0; axis < 2; axis++) moved[2 * node + axis] += nodes[2 * next + axis] / valence[node];
    }
    for (let spoilt = true; spoilt;) {
      spoilt = false;
      for (let first = 0; first < corners.length; first += 3) {
        const shape = shapeOf(moved, corners, first);
        if (shape >= GOOD_SHAPE || !(shape < shapeOf(nodes, corners, first))) continue;
        spoilt = true;
        for (let k = 0; k < 6; k++)
          moved[2 * corners[first + (k >> 1)] + (k & 1)] = nodes[2 * corners[first + (k >> 1)] + (k & 1)];
      }
    }
    nodes.set(moved);
  }
  return nodes;
}
