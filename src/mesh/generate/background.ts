import KDBush from 'kdbush';
import { distance, type Point } from '../../geometry/point.js';
import { NO_NODE } from '../data.js';
import { quadtreeCorners, type Box, type Sizing } from './quadtree.js';
import type { Side } from './pml.js';
import { nextSide, triangulateWithLoop, type Triangulation } from './triangulate.js';

/** The cells between a rim and a box. The first nodes are those of the rim, in order. */
export interface Background {
  nodes: Float64Array;
  cells: Int32Array;
  /** The nodes along each side, anticlockwise. */
  sides: Record<Side, number[]>;
}

/** Corners of the quadtree are cleared within this many edge lengths of the middle of an edge of the rim. */
const CLEARANCE = 0.8;

/**
 * Fills the space between a clockwise `rim` and a box with the squares of a quadtree, and with Delaunay triangles where
 * squares of two sizes meet and next to the rim. Undefined if the rim is tangled.
 */
export function fillBackground(rim: Point[], box: Box, sizing: Sizing): Background | undefined {
  const right = box.left + box.columns * box.size;
  const top = box.bottom + box.rows * box.size;
  const isOnBox = (x: number, y: number): boolean => x === box.left || x === right || y === box.bottom || y === top;
  const corners = clearOfRim(outsideRim(quadtreeCorners(box, sizing), rim), rim, isOnBox);
  // Four far points keep the box's rows of collinear nodes off the convex hull.
  const margin = right - box.left + top - box.bottom;
  const frame = [box.left - margin, right + margin].flatMap((x) => [x, box.bottom - margin, x, top + margin]);
  const nodes = new Float64Array(rim.flat().concat(corners, frame));
  const count = nodes.length / 2 - 4;
  const triangulation = triangulateWithLoop(nodes, rim.length);
  if (!triangulation) return undefined;

  const along = (axis: 0 | 1, level: number, way: 1 | -1): number[] => {
    const side: number[] = [];
    for (let node = rim.length; node < count; node++) if (nodes[2 * node + 1 - axis] === level) side.push(node);
    return side.sort((a, b) => way * (nodes[2 * a + axis] - nodes[2 * b + axis]));
  };
  const sides = {
    bottom: along(0, box.bottom, 1),
    right: along(1, right, 1),
    top: along(0, top, -1),
    left: along(1, box.left, -1),
  };
  return { nodes, cells: cellsOutsideRim(nodes, triangulation, rim.length, count), sides };
}

/** The corners, as x, y pairs, that have an even number of the rim's edges to their left. */
function outsideRim(corners: Map<number, Set<number>>, rim: Point[]): number[] {
  const points: number[] = [];
  for (const [y, row] of corners) {
    const crossings: number[] = [];
    for (let k = 0, a = rim[rim.length - 1]; k < rim.length; a = rim[k++]) {
      const b = rim[k];
      if (a[1] < y !== b[1] < y) crossings.push(a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]));
    }
    for (const x of row) {
      let outside = true;
      for (let k = 0; k < crossings.length; k++) if (crossings[k] < x) outside = !outside;
      if (outside) points.push(x, y);
    }
  }
  return points;
}

/** An edge whose diametral circle is empty is a Delaunay edge; a wider clearing also keeps slivers from forming. */
function clearOfRim(points: number[], rim: Point[], isFixed: (x: number, y: number) => boolean): number[] {
  const index = new KDBush(points.length / 2);
  for (let k = 0; k < points.length; k += 2) index.add(points[k], points[k + 1]);
  index.finish();
  const cleared = new Uint8Array(points.length / 2);
  rim.forEach((a, k) => {
    const b = rim[(k + 1) % rim.length];
    for (const near of index.within((a[0] + b[0]) / 2, (a[1] + b[1]) / 2, CLEARANCE * distance(a, b))) {
      if (!isFixed(points[2 * near], points[2 * near + 1])) cleared[near] = 1;
    }
  });
  return points.filter((_, k) => !cleared[k >> 1]);
}

/** The triangles between the rim and the first `count` nodes, with each pair that makes a square joined. */
function cellsOutsideRim(
  nodes: Float64Array,
  { triangles, halfedges }: Triangulation,
  rimLength: number,
  count: number,
): Int32Array {
  const apex = (edge: number): number => triangles[nextSide(nextSide(edge))];
  const isCorner = (corner: number, below: number, beside: number): boolean =>
    corner >= rimLength && nodes[2 * corner] === nodes[2 * below] && nodes[2 * corner + 1] === nodes[2 * beside + 1];
  const isSquareDiagonal = (edge: number): boolean => {
    const from = triangles[edge];
    const to = triangles[halfedges[edge]];
    const near = apex(edge);
    const far = apex(halfedges[edge]);
    return (
      (isCorner(near, from, to) && isCorner(far, to, from)) || (isCorner(near, to, from) && isCorner(far, from, to))
    );
  };

  const cells: number[] = [];
  const merged = new Uint8Array(triangles.length / 3);
  for (let first = 0; first < triangles.length; first += 3) {
    if (merged[first / 3]) continue;
    const a = triangles[first];
    const b = triangles[first + 2];
    const c = triangles[first + 1];
    const highest = Math.max(a, b, c);
    // Three nodes of the clockwise rim enclose part of its inside when, taken anticlockwise, they run against it.
    if (highest >= count || (highest < rimLength && Number(a < b) + Number(b < c) + Number(c < a) === 1)) continue;
    let diagonal = first;
    while (diagonal < first + 3 && !isSquareDiagonal(diagonal)) diagonal++;
    if (diagonal === first + 3) {
      cells.push(a, b, c, NO_NODE);
    } else {
      const twin = halfedges[diagonal];
      merged[Math.floor(twin / 3)] = 1;
      cells.push(triangles[diagonal], apex(diagonal), triangles[twin], apex(twin));
    }
  }
  return new Int32Array(cells);
}
