import type { InputError } from '../../errors.js';
import { pointAt } from '../../geometry/point.js';
import type { Scanner } from '../../text/scanner.js';
import { cellCount, NO_NODE } from '../data.js';
import { describePoint } from '../outline.js';
import { counted, type Draft } from './draft.js';
import { EdgeTable } from './edge-table.js';

function damagedCell(draft: Draft, scanner: Scanner, cell: number, damage: string): InputError {
  const place = describePoint(pointAt(draft.nodes, draft.cells[4 * cell]));
  return scanner.error(`the cell at ${place} ${damage}`, 'Mend it, or mesh that area again', draft.positions[cell]);
}

/** Twice the signed area of a triangle, or 0 where rounding of its coordinates could account for it. */
function twiceArea(nodes: Float64Array, a: number, b: number, c: number): number {
  const x = nodes[2 * a];
  const y = nodes[2 * a + 1];
  const bx = nodes[2 * b] - x;
  const by = nodes[2 * b + 1] - y;
  const cx = nodes[2 * c] - x;
  const cy = nodes[2 * c + 1] - y;
  const width = Math.abs(bx) + Math.abs(cx);
  const height = Math.abs(by) + Math.abs(cy);
  const noise = 2 * Number.EPSILON * ((Math.abs(x) + width) * height + (Math.abs(y) + height) * width);
  const area = bx * cy - by * cx;
  return Math.abs(area) > noise ? area : 0;
}

const coincide = (nodes: Float64Array, a: number, b: number): boolean =>
  nodes[2 * a] === nodes[2 * b] && nodes[2 * a + 1] === nodes[2 * b + 1];

/** Some writers give a triangle as a quad with a corner repeated. */
function collapseRepeatedCorner(cells: Int32Array, first: number): void {
  for (let corner = 0; corner < 4; corner++) {
    if (cells[first + corner] !== cells[first + ((corner + 1) & 3)]) continue;
    for (let k = first + corner; k < first + 3; k++) cells[k] = cells[k + 1];
    cells[first + 3] = NO_NODE;
    return;
  }
}

/** A cell's direction is 1 if it is counter-clockwise, -1 if it is clockwise, and otherwise tells its damage. */
const [FLAT, PINCHED, CROSSED] = [0, 2, 3];
const DAMAGE: Record<number, string> = {
  [FLAT]: 'has zero area',
  [PINCHED]: 'has a side of zero length',
  [CROSSED]: 'is a quad that crosses itself',
};

function quadDirection(nodes: Float64Array, a: number, b: number, c: number, d: number): number {
  // In a sound quad, one diagonal or both cut it into triangles that turn the same way.
  const abc = Math.sign(twiceArea(nodes, a, b, c));
  const acd = Math.sign(twiceArea(nodes, a, c, d));
  if (abc * acd > 0) return abc;
  const abd = Math.sign(twiceArea(nodes, a, b, d));
  const bcd = Math.sign(twiceArea(nodes, b, c, d));
  if (abd * bcd > 0) return abd;
  if (abc === 0 && acd === 0) return FLAT;
  const pinched = coincide(nodes, a, b) || coincide(nodes, b, c) || coincide(nodes, c, d) || coincide(nodes, d, a);
  return pinched ? PINCHED : CROSSED;
}

/** Stops at the first `damaged` cell, and gives its `direction`. @compiled */
function turnCells(
  nodes: Float64Array,
  given: Int32Array,
): { cells: Int32Array } & Record<'turned' | 'damaged' | 'direction', number> {
  const cells = given.slice();
  let [turned, damaged, direction] = [0, -1, 1];
  for (let first = 0; first < cells.length && damaged < 0; first += 4) {
    if (cells[first + 3] !== NO_NODE) collapseRepeatedCorner(cells, first);
    const second = cells[first + 1];
    const last = cells[first + 3] === NO_NODE ? first + 2 : first + 3;
    direction =
      last === first + 2
        ? Math.sign(twiceArea(nodes, cells[first], second, cells[last]))
        : quadDirection(nodes, cells[first], second, cells[first + 2], cells[last]);
    if (Math.abs(direction) !== 1) damaged = first >> 2;
    if (direction !== -1) continue;
    cells[first + 1] = cells[last];
    cells[last] = second;
    turned++;
  }
  return { cells, turned, damaged, direction };
}

/** Turns every cell counter-clockwise, and refuses those that have no direction. */
export function orientCells(draft: Draft, scanner: Scanner): void {
  const { cells, turned, damaged, direction } = turnCells(draft.nodes, draft.cells);
  draft.cells = cells;
  if (damaged >= 0) throw damagedCell(draft, scanner, damaged, DAMAGE[direction]);
  if (turned > 0) draft.notes.push(`Turned ${counted(turned, 'clockwise cell')} round.`);
}

/** Gmsh 2.2 lists a cell once for each physical group that it is in. */
function mergeRepeatedCells(draft: Draft): void {
  const { cells, positions } = draft;
  const kept = new Map<string, number>();
  const renumbered = positions.map((position, cell) => {
    const key = cells
      .slice(4 * cell, 4 * cell + 4)
      .sort()
      .join();
    if (!kept.has(key)) {
      cells.copyWithin(4 * kept.size, 4 * cell, 4 * cell + 4);
      positions[kept.size] = position;
      kept.set(key, kept.size);
    }
    return kept.get(key)!;
  });
  draft.notes.push(`Merged ${counted(cellCount(draft) - kept.size, 'repeated cell')}.`);
  draft.cells = cells.slice(0, 4 * kept.size);
  for (const [name, members] of draft.regions) {
    draft.regions.set(name, [...new Set(members.map((cell) => renumbered[cell]))]);
  }
}

/** Finds the edges of oriented cells, and refuses cells that overlap. */
export function connectCells(draft: Draft, scanner: Scanner): EdgeTable {
  let table = new EdgeTable(draft.cells);
  if (table.clash) {
    mergeRepeatedCells(draft);
    table = new EdgeTable(draft.cells);
  }
  if (!table.clash) return table;
  const [earlier, later] = table.clash.sides.map((side) => side >> 2);
  const { line } = scanner.placeOf(draft.positions[earlier]);
  const other = line ? `the cell on line ${line}` : 'its neighbour';
  const damage =
    table.clash.cellsOnEdge === 3
      ? `overlaps others: it is the third cell on an edge of ${other}, so the mesh is folded or not manifold`
      : `overlaps ${other}: the mesh is folded there`;
  throw damagedCell(draft, scanner, later, damage);
}
