import { distance, pointAt, type Point } from '../geometry/point.js';
import { cyclic, enclosedArea } from '../geometry/polygon.js';
import { significant } from '../text/numbers.js';
import type { Boundary } from './data.js';

/** A boundary as a reader delivers it: `linked` where the file says that it is a translate of another. */
export type FileBoundary = Boundary & { linked?: boolean };

/** Edges that follow one another, as indices into a list of node pairs. */
export interface Chain {
  edges: number[];
  closed: boolean;
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, ...values: Value[]): void {
  const list = lists.get(key);
  if (list) list.push(...values);
  else lists.set(key, values);
}

/** The node pairs of several boundaries in one list, and the index of the boundary that each came from. */
export function joinEdges(boundaries: Boundary[]): { pairs: Int32Array; owners: Int32Array } {
  const pairs = new Int32Array(boundaries.reduce((sum, { edges }) => sum + edges.length, 0));
  const owners = new Int32Array(pairs.length / 2);
  let start = 0;
  boundaries.forEach(({ edges }, owner) => {
    pairs.set(edges, start);
    owners.fill(owner, start / 2, (start + edges.length) / 2);
    start += edges.length;
  });
  return { pairs, owners };
}

export function selectEdges(pairs: Int32Array, edges: number[]): Int32Array {
  return new Int32Array(2 * edges.length).map((_, i) => pairs[2 * edges[i >> 1] + (i & 1)]);
}

/** Links directed edges head to tail: the open chains first, then the loops. */
export function chainEdges(pairs: Int32Array): Chain[] {
  const leaving = new Map<number, number[]>();
  const heads = new Set<number>();
  for (let edge = 0; edge < pairs.length / 2; edge++) {
    append(leaving, pairs[2 * edge], edge);
    heads.add(pairs[2 * edge + 1]);
  }
  const chains: Chain[] = [];
  const follow = (start: number): void => {
    const edges: number[] = [];
    let node = start;
    do {
      const edge = leaving.get(node)?.pop();
      if (edge === undefined) break;
      edges.push(edge);
      node = pairs[2 * edge + 1];
    } while (node !== start);
    chains.push({ edges, closed: node === start });
  };
  for (const [node, edges] of leaving) while (!heads.has(node) && edges.length > 0) follow(node);
  for (const [node, edges] of leaving) while (edges.length > 0) follow(node);
  return chains;
}

/** With the fluid on its left, the loop round a body runs clockwise; round a plate of no thickness it has no area. */
export function isHole(nodes: Float64Array, pairs: Int32Array, { edges, closed }: Chain): boolean {
  const outline = edges.map((edge) => pointAt(nodes, pairs[2 * edge]));
  const perimeter = outline.reduce((sum, point, i) => sum + distance(point, cyclic(outline, i + 1)), 0);
  return closed && enclosedArea(outline) < 1e-12 * perimeter ** 2;
}

/** A place in the mesh, for a message. */
export const describePoint = (point: Point, digits = 6): string =>
  `(${point.map((x) => significant(x, digits)).join(', ')})`;
