import KDBush from 'kdbush';
import { InputError } from '../errors.js';
import { distance, pointAt, type Point } from '../geometry/point.js';
import type { BoundaryKind, MeshData } from './data.js';
import { describePoint, joinEdges } from './outline.js';

/** How far partners may be from exact translates, over their length: files may hold only six digits. */
const TOLERANCE = 2e-3;
/** A hexagon has three pairs of sides, and no tile of the plane needs more translations. */
const MAX_TRANSLATIONS = 3;

interface Edge {
  boundary: string;
  ends: [number, number];
  middle: Point;
  span: Point;
  tolerance: number;
  paired: boolean;
}

function periodicEdges(mesh: MeshData, kinds: BoundaryKind[]): Edge[] {
  const boundaries = mesh.boundaries.filter((_, i) => kinds[i] === 'periodic');
  const { pairs, owners } = joinEdges(boundaries);
  return Array.from(owners, (owner, edge) => {
    const ends: [number, number] = [pairs[2 * edge], pairs[2 * edge + 1]];
    const [a, b] = ends.map((node) => pointAt(mesh.nodes, node));
    return {
      boundary: boundaries[owner].name,
      ends,
      middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2],
      span: [b[0] - a[0], b[1] - a[1]],
      tolerance: TOLERANCE * distance(a, b),
      paired: false,
    };
  });
}

/** Partners have the fluid on opposite sides, so they run in opposite directions. */
const opposes = (a: Edge, b: Edge): boolean => distance(a.span, [-b.span[0], -b.span[1]]) <= a.tolerance;

/** On an evenly spaced side many edges look alike, but the foremost of them must map to the foremost of their mates. */
function translationOf(edge: Edge, unpaired: Edge[]): Point | undefined {
  const alike = unpaired.filter((other) => distance(edge.span, other.span) <= edge.tolerance);
  const mates = unpaired.filter((other) => opposes(edge, other));
  if (mates.length === 0) return undefined;
  const advance = ({ middle }: Edge): number => middle[0] * edge.span[0] + middle[1] * edge.span[1];
  const [from, to] = [alike, mates].map((edges) => edges.reduce((a, b) => (advance(b) > advance(a) ? b : a)).middle);
  return [to[0] - from[0], to[1] - from[1]];
}

/** Both edges keep the fluid on their left, so `shift` carries the first end of `from` to the second end of `to`. */
interface Partners {
  from: Edge['ends'];
  to: Edge['ends'];
  shift: Point;
  boundaries: [from: string, to: string];
}

/** Pairs the edges of the periodic boundaries, as node quadruples [a0, a1, b0, b1]; a0 is the image of b1. */
export const pairPeriodicEdges = (mesh: MeshData, kinds: BoundaryKind[]): Int32Array =>
  Int32Array.from(findPartners(mesh, kinds).flatMap(({ from, to }) => [...from, ...to]));

/** Makes partners exact translates. A cell does not close over a gap that rounding has left in a file. */
export function alignPeriodicEdges(mesh: MeshData, kinds: BoundaryKind[]): MeshData {
  const nodes = mesh.nodes.slice();
  for (const { from, to, shift } of findPartners(mesh, kinds)) {
    for (const end of [0, 1]) {
      for (const axis of [0, 1]) nodes[2 * to[1 - end] + axis] = nodes[2 * from[end] + axis] + shift[axis];
    }
  }
  return { ...mesh, nodes };
}

export function findPartners(mesh: MeshData, kinds: BoundaryKind[]): Partners[] {
  const edges = periodicEdges(mesh, kinds);
  if (edges.length === 0) return [];
  const index = new KDBush(edges.length);
  for (const { middle } of edges) index.add(...middle);
  index.finish();

  const partners: Partners[] = [];
  let unpaired = edges;
  for (let pass = 0; pass < MAX_TRANSLATIONS && unpaired.length > 0; pass++) {
    const shift = translationOf(unpaired[0], unpaired);
    if (!shift) break;
    for (const edge of unpaired) {
      if (edge.paired) continue;
      const partner = index
        .within(edge.middle[0] + shift[0], edge.middle[1] + shift[1], edge.tolerance)
        .map((i) => edges[i])
        .find((other) => !other.paired && opposes(edge, other));
      if (!partner) continue;
      edge.paired = partner.paired = true;
      partners.push({ from: edge.ends, to: partner.ends, shift, boundaries: [edge.boundary, partner.boundary] });
    }
    unpaired = unpaired.filter((edge) => !edge.paired);
  }
  if (unpaired.length === 0) return partners;
  throw new InputError(
    `the periodic edge at ${describePoint(unpaired[0].middle)} has no partner that is a translate of it`,
    'Make both sides periodic and mesh them alike (Periodic Curve in Gmsh), or give this boundary another kind',
    { key: `mesh.boundaries.${unpaired[0].boundary}` },
  );
}
