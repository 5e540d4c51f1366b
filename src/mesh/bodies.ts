import { pointAt, type Point } from '../geometry/point.js';
import { facesBackwards, findChord, type ChordLine } from './chord.js';
import type { BoundaryKind, MeshData } from './data.js';
import { chainEdges, isHole, joinEdges } from './outline.js';

/** A chain of connected edges that carry loads. */
export interface Body {
  /** The boundaries that it is made of. */
  names: string[];
  /** Whether the fluid surrounds it. The walls of a box, which surround the fluid, count as open. */
  closed: boolean;
  /**
   * Closed: each node once, from the (upper) trailing edge over the upper surface, round the nose and back.
   * Open: from one end to the other with the fluid on the left.
   */
  nodes: Int32Array;
}

const pointsOf = (mesh: MeshData, nodes: ArrayLike<number>): Point[] =>
  Array.from(nodes, (node) => pointAt(mesh.nodes, node));

/** The closed bodies, then the open ones, each from upstream to downstream. */
export function findBodies(mesh: MeshData, kinds: BoundaryKind[]): Body[] {
  const walls = mesh.boundaries.filter((_, i) => kinds[i] === 'wall' || kinds[i] === 'slip');
  const { pairs, owners } = joinEdges(walls);
  const bodies = chainEdges(pairs).map((chain) => {
    const parts = new Set(chain.edges.map((edge) => owners[edge]));
    const names = [...parts].sort((a, b) => a - b).map((owner) => walls[owner].name);
    const closed = isHole(mesh.nodes, pairs, chain);
    const heads = chain.edges.map((edge) => pairs[2 * edge + 1]);
    const front = pointsOf(mesh, heads).reduce((a, b) => ((b[0] - a[0] || b[1] - a[1]) < 0 ? b : a));
    const start = closed ? findChord(pointsOf(mesh, heads.reverse())).start : 0;
    const nodes = closed ? [...heads.slice(start), ...heads.slice(0, start)] : [pairs[2 * chain.edges[0]], ...heads];
    return { body: { names, closed, nodes: Int32Array.from(nodes) }, front };
  });
  bodies.sort((a, b) => +b.body.closed - +a.body.closed || a.front[0] - b.front[0] || a.front[1] - b.front[1]);
  return bodies.map(({ body }) => body);
}

/** The chord of a closed body. A blunt trailing edge is the middle of its base; a cylinder's chord lies along x. */
export const chordLine = (mesh: MeshData, body: Body): ChordLine => findChord(pointsOf(mesh, body.nodes)).line;

/** Whether a closed body has its sharp edge towards -x, where its nose should be. */
export const isBackwards = (mesh: MeshData, body: Body): boolean =>
  facesBackwards(pointsOf(mesh, body.nodes), chordLine(mesh, body));
