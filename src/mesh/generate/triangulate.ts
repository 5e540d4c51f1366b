import Delaunator from 'delaunator';

/** Clockwise triangles, three nodes each. Edge e starts at `triangles[e]`, and `halfedges[e]` is its twin or -1. */
export interface Triangulation {
  triangles: Uint32Array;
  halfedges: Int32Array;
}

export const nextSide = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

/**
 * The Delaunay triangulation of x, y pairs, changed where it must be to hold the closed loop of the first `loop` points.
 * Undefined if that cannot be done, as when the loop crosses itself.
 */
export function triangulateWithLoop(nodes: Float64Array, loop: number): Triangulation | undefined {
  const { triangles, halfedges } = new Delaunator(nodes);
  const mesh = { triangles, halfedges };
  const missing = (): number[] => {
    const present = new Uint8Array(loop);
    for (let edge = 0; edge < triangles.length; edge++) {
      const from = triangles[edge];
      if (from < loop && triangles[nextSide(edge)] === (from + 1) % loop) present[from] = 1;
    }
    return [...present.keys()].filter((from) => !present[from]);
  };
  for (const from of missing()) recoverEdge(nodes, mesh, from, (from + 1) % loop);
  return missing().length === 0 ? mesh : undefined;
}

const MOST_SWEEPS = 20;

/** Flips the edges that cross the segment from `start` to `end` until none does (Sloan, 1993). */
function recoverEdge(nodes: Float64Array, mesh: Triangulation, start: number, end: number): void {
  const { triangles, halfedges } = mesh;
  const side = (a: number, b: number, c: number): number =>
    (nodes[2 * b] - nodes[2 * a]) * (nodes[2 * c + 1] - nodes[2 * a + 1]) -
    (nodes[2 * b + 1] - nodes[2 * a + 1]) * (nodes[2 * c] - nodes[2 * a]);
  const cross = (a: number, b: number, c: number, d: number): boolean =>
    side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
  const apex = (edge: number): number => triangles[nextSide(nextSide(edge))];

  for (let sweep = 0, flips = 1; flips > 0 && sweep < MOST_SWEEPS; sweep++) {
    flips = 0;
    for (let edge = 0; edge < triangles.length; edge++) {
      const twin = halfedges[edge];
      if (twin < edge || !cross(start, end, triangles[edge], triangles[twin])) continue;
      if (!cross(apex(edge), apex(twin), triangles[edge], triangles[twin])) continue;
      flip(mesh, edge);
      flips++;
    }
  }
}

/** Replaces an edge by the other diagonal of its two triangles. */
function flip({ triangles, halfedges }: Triangulation, edge: number): void {
  const link = (a: number, b: number): void => {
    halfedges[a] = b;
    if (b >= 0) halfedges[b] = a;
  };
  const twin = halfedges[edge];
  const before = nextSide(nextSide(edge));
  const twinBefore = nextSide(nextSide(twin));
  triangles[edge] = triangles[twinBefore];
  triangles[twin] = triangles[before];
  link(edge, halfedges[twinBefore]);
  link(twin, halfedges[before]);
  link(before, twinBefore);
}
