import { pointAt } from '../../geometry/point.js';
import { cross } from '../../geometry/polygon.js';
import { cellCount, cornerCount, NO_NODE } from '../data.js';
import { append, describePoint } from '../outline.js';
import { IntList } from '../rows.js';
import { counted, type Draft } from './draft.js';

/** A triangle is flat if its two shorter sides are within this angle, in radians, of a straight line. */
const FLAT_ANGLE = 0.04;
/** A height below this share of the base is no height. */
const NO_HEIGHT = 1e-12;

/** A flat triangle, whose apex lies between the ends of its base. */
interface Sliver {
  cell: number;
  apex: number;
  base: [number, number];
}

/** The places in `cells` of the apexes of flat triangles. @compiled */
function flatCorners({ nodes, cells }: Draft): Int32Array {
  const found = new IntList(0);
  for (let first = 0; first < cells.length; first += 4) {
    if (cells[first + 3] !== NO_NODE) continue;
    for (let corner = 0; corner < 3; corner++) {
      const apex = cells[first + corner];
      const a = cells[first + ((corner + 1) % 3)];
      const b = cells[first + ((corner + 2) % 3)];
      const ax = nodes[2 * a] - nodes[2 * apex];
      const ay = nodes[2 * a + 1] - nodes[2 * apex + 1];
      const bx = nodes[2 * b] - nodes[2 * apex];
      const by = nodes[2 * b + 1] - nodes[2 * apex + 1];
      const flat = Math.abs(ax * by - ay * bx) < -FLAT_ANGLE * (ax * bx + ay * by);
      if (flat) found.push(first + corner);
    }
  }
  return found.values;
}

const flatTriangles = (draft: Draft): Sliver[] =>
  Array.from(flatCorners(draft), (place) => {
    const [apex, a, b] = [0, 1, 2].map((k) => draft.cells[(place & ~3) + (((place & 3) + k) % 3)]);
    return { cell: place >> 2, apex, base: [a, b] };
  });

/** Those that can be peeled off the outline, in turn: no other cell is left that uses the apex. */
function peelable({ nodes, cells }: Draft, flat: Sliver[]): Sliver[] {
  const uses = new Int32Array(nodes.length / 2);
  for (let corner = 0; corner < cells.length; corner++) if (cells[corner] !== NO_NODE) uses[cells[corner]]++;
  const byApex = new Map<number, Sliver[]>();
  for (const sliver of flat) append(byApex, sliver.apex, sliver);
  const peeled = new Set(flat.filter(({ apex }) => uses[apex] === 1));
  for (const { base } of peeled) {
    for (const node of base) if (--uses[node] === 1) byApex.get(node)?.forEach((sliver) => peeled.add(sliver));
  }
  return [...peeled];
}

/** Whether any of them has no area, or lies over the cell on the other side of its base. */
function anyFolded(draft: Draft, slivers: Sliver[]): boolean {
  const { nodes, cells } = draft;
  const side = ({ base: [a, b] }: Sliver, node: number): number => {
    const [from, to] = [pointAt(nodes, a), pointAt(nodes, b)];
    return cross(from, to, pointAt(nodes, node)) / ((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2);
  };
  if (slivers.some((sliver) => Math.abs(side(sliver, sliver.apex)) < NO_HEIGHT)) return true;
  const byBase = new Map(
    slivers.flatMap((sliver) => [sliver.base, sliver.base.toReversed()].map((ends) => [ends.join(), sliver])),
  );
  const ends = new Set(slivers.flatMap(({ base }) => base));
  for (let cell = 0; cell < cellCount(draft); cell++) {
    const corners = cornerCount(cells, cell);
    const corner = (k: number): number => cells[4 * cell + (k % corners)];
    for (let k = 0; k < corners; k++) {
      const sliver = ends.has(corner(k)) && byBase.get(`${corner(k)},${corner(k + 1)}`);
      if (sliver && sliver.cell !== cell && side(sliver, sliver.apex) * side(sliver, corner(k + 2)) > 0) return true;
    }
  }
  return false;
}

/**
 * Gmsh can join three nodes of a wall in a triangle that has no area, or is inside out. Such slivers are dropped, and
 * the base of each takes the place of its other two sides in their boundary. Gives their number.
 */
export function dropSlivers(draft: Draft): number {
  const flat = flatTriangles(draft);
  const slivers = flat.length ? peelable(draft, flat) : [];
  if (!slivers.length || !anyFolded(draft, slivers)) return 0;

  const merged = new Map<number, number>();
  for (const { apex, base } of slivers.toReversed()) merged.set(apex, merged.get(base[1]) ?? base[1]);
  const mend = (pairs: number[]): number[] =>
    pairs.map((node) => merged.get(node) ?? node).filter((node, i, all) => node !== all[i ^ 1]);
  for (const [name, pairs] of draft.lines) draft.lines.set(name, mend(pairs));
  draft.linked = mend(draft.linked);

  const dropped = new Set(slivers.map(({ cell }) => cell));
  let kept = 0;
  const renumbered = Int32Array.from(draft.positions, (_, cell) => (dropped.has(cell) ? -1 : kept++));
  draft.cells = draft.cells.filter((_, corner) => !dropped.has(corner >> 2));
  draft.positions = draft.positions.filter((_, cell) => !dropped.has(cell));
  for (const [name, members] of draft.regions) {
    draft.regions.set(
      name,
      members.map((cell) => renumbered[cell]).filter((cell) => cell >= 0),
    );
  }
  const place = describePoint(pointAt(draft.nodes, slivers[0].apex));
  draft.notes.push(`Dropped ${counted(slivers.length, 'sliver')} of almost no area from the outline, as at ${place}.`);
  return slivers.length;
}
