import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { nextSide } from '../triangulate.js';

/** Counter-clockwise triangles, three nodes each. Side s starts at `corners[s]`, and `twins[s]` is its other face or -1. */
export interface Triangles {
  corners: Int32Array;
  twins: Int32Array;
}

/**
 * The constrained Delaunay triangulation of the space to the left of some edges, which are pairs of nodes. Undefined if
 * they do not bound a space: if they cross, or if some lie within others that face away.
 */
export function triangulate(nodes: Float64Array, edges: Int32Array): Triangles | undefined {
  const count = nodes.length / 2;
  // Four far points keep rows of collinear nodes off the convex hull.
  const far = 4 * nodes.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const delaunay = new Delaunator(Float64Array.from([...nodes, -far, -far, far, -far, far, far, -far, far]));
  const rim = new Set<number>();
  try {
    const constrainer = new Constrainautor(delaunay);
    for (let k = 0; k < edges.length; k += 2) {
      constrainer.constrainOne(edges[k], edges[k + 1]);
      rim.add(edges[k] * (count + 4) + edges[k + 1]);
    }
  } catch {
    return undefined;
  }

  // Delaunator's triangles are clockwise, so the side of one that runs against an edge lies to that edge's left.
  const { triangles, halfedges } = delaunay;
  const isOnRim = (side: number): boolean => rim.has(triangles[nextSide(side)] * (count + 4) + triangles[side]);
  const numbers = new Int32Array(triangles.length / 3).fill(-1);
  const inside: number[] = [];
  const reach = (side: number): void => {
    const triangle = Math.floor(side / 3);
    if (numbers[triangle] < 0) numbers[triangle] = inside.push(triangle) - 1;
  };
  for (let side = 0; side < triangles.length; side++) if (isOnRim(side)) reach(side);
  for (const triangle of inside) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (isOnRim(side)) continue;
      if (halfedges[side] < 0 || isOnRim(halfedges[side])) return undefined;
      reach(halfedges[side]);
    }
  }

  const reversed = (side: number): number => 3 * numbers[Math.floor(side / 3)] + 2 - (side % 3);
  const [corners, twins] = [new Int32Array(3 * inside.length), new Int32Array(3 * inside.length)];
  for (const triangle of inside) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      corners[reversed(side)] = triangles[nextSide(side)];
      twins[reversed(side)] = isOnRim(side) ? -1 : reversed(halfedges[side]);
    }
  }
  return { corners, twins };
}
