import { closest } from 'fastest-levenshtein';
import { InputError } from '../errors.js';
import { kindOfName, unusedName } from './boundary-names.js';
import type { BoundaryKind, MeshData } from './data.js';
import { chainEdges, isHole, joinEdges, selectEdges, type FileBoundary } from './outline.js';

export type BoundaryReason = 'case' | 'name' | 'geometry';

/** `kinds` and `reasons` run parallel to `mesh.boundaries`. */
export interface AssignedBoundaries {
  mesh: MeshData;
  kinds: BoundaryKind[];
  reasons: BoundaryReason[];
  notes: string[];
}

type Choice = [BoundaryKind, BoundaryReason];

function checkRequestedNames(names: string[], requested: string[]): void {
  const unknown = requested.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const lowerCase = names.map((name) => name.toLowerCase());
  const nearest = names[lowerCase.indexOf(closest(unknown.toLowerCase(), lowerCase))];
  throw new InputError(
    `the mesh has no boundary named "${unknown}"`,
    `Its boundaries are ${names.map((name) => `"${name}"`).join(', ')}; the nearest is "${nearest}"`,
    { key: `mesh.boundaries.${unknown}` },
  );
}

/** A file's periodic links rank below names, as they also serve just to mesh two walls alike. */
const hintOf = ({ name, linked }: FileBoundary): BoundaryKind | undefined =>
  kindOfName(name) ?? (linked ? 'periodic' : undefined);

/** A boundary's edges round holes in the mesh, and those on its outer loop. */
interface Parts {
  inner: Int32Array;
  outer: Int32Array;
  /** The boundaries that lie round the same holes, itself included. */
  neighbours: Set<number>;
}

export function partByLoop(mesh: MeshData): Parts[] {
  const { pairs, owners } = joinEdges(mesh.boundaries);
  const parts = mesh.boundaries.map(() => ({
    inner: [] as number[],
    outer: [] as number[],
    neighbours: new Set<number>(),
  }));
  for (const loop of chainEdges(pairs)) {
    const side = isHole(mesh.nodes, pairs, loop) ? 'inner' : 'outer';
    for (const edge of loop.edges) parts[owners[edge]][side].push(edge);
    const members = new Set(side === 'inner' ? loop.edges.map((edge) => owners[edge]) : []);
    for (const one of members) for (const other of members) parts[one].neighbours.add(other);
  }
  return parts.map((part) => ({
    ...part,
    inner: selectEdges(pairs, part.inner),
    outer: selectEdges(pairs, part.outer),
  }));
}

const isOpening = (kind?: BoundaryKind): boolean => kind === 'inflow' || kind === 'outflow' || kind === 'extrapolate';

/**
 * Gives each boundary a kind: from the case, else from its name, else from the geometry. There, inner loops are walls
 * and the outer loop is far field, save in a channel. No name makes a closed body anything but a wall, though it may
 * mark an intake or an exhaust in one. A boundary that lies on both sorts of loop is split, unless the case names it.
 */
export function assignBoundaries(mesh: MeshData, requested: Record<string, BoundaryKind>): AssignedBoundaries {
  const names = mesh.boundaries.map(({ name }) => name);
  checkRequestedNames(names, Object.keys(requested));
  const isRequested = (name: string): boolean => Object.hasOwn(requested, name);
  const stated = mesh.boundaries.map((boundary) =>
    isRequested(boundary.name) ? requested[boundary.name] : hintOf(boundary),
  );
  const parts = partByLoop(mesh);
  const hasBody = stated.includes('wall') || stated.includes('slip') || parts.some(({ inner }) => inner.length > 0);
  const outerKind = stated.includes('inflow') && stated.includes('outflow') && !hasBody ? 'wall' : 'farfield';

  const notes: string[] = [];
  const assigned = mesh.boundaries.flatMap((boundary, i): [FileBoundary, ...Choice][] => {
    const [{ name }, hint, { inner, outer, neighbours }] = [boundary, stated[i], parts[i]];
    if (isRequested(name)) return [[boundary, requested[name], 'case']];
    const outside: Choice = hint ? [hint, 'name'] : [outerKind, 'geometry'];
    if (inner.length === 0) return [[boundary, ...outside]];

    const inWall = isOpening(hint) && [...neighbours].some((other) => !isOpening(stated[other]));
    const inside: Choice = hint === 'wall' || hint === 'slip' || inWall ? outside : ['wall', 'geometry'];
    if (hint && hint !== inside[0]) notes.push(`"${name}" lies round a closed body, which is a wall and not ${hint}.`);
    if (outer.length === 0) return [[boundary, ...inside]];
    const [body, rest] = ['inner', 'outer'].map((side) => unusedName(`${name}-${side}`, new Set(names)));
    notes.push(`"${name}" is split into "${body}", round the body, and "${rest}".`);
    return [
      [{ name: body, edges: inner }, ...inside],
      [{ name: rest, edges: outer }, ...outside],
    ];
  });
  return {
    mesh: { ...mesh, boundaries: assigned.map(([boundary]) => boundary) },
    kinds: assigned.map(([, kind]) => kind),
    reasons: assigned.map(([, , reason]) => reason),
    notes,
  };
}
