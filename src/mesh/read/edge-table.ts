import { NO_NODE } from '../data.js';
import { IntList } from '../rows.js';

export const NO_SIDE = -1;

/** A side is an edge as one cell has it, numbered 4 cell + corner. This is the node that it runs to. */
function head(cells: Int32Array, side: number): number {
  const next = (side & 3) === 3 ? NO_NODE : cells[side + 1];
  return next === NO_NODE ? cells[side & ~3] : next;
}

function slotOf(cells: Int32Array, slots: Int32Array, a: number, b: number): number {
  const mask = slots.length - 1;
  const mixed = Math.imul(a + b, 0x2c1b3c6d) ^ Math.imul(a ^ b, 0x297a2d39);
  for (let slot = (mixed ^ (mixed >>> 15)) & mask; ; slot = (slot + 1) & mask) {
    const side = slots[slot];
    if (side === NO_SIDE) return slot;
    const tail = cells[side];
    if ((tail === a || tail === b) && tail + head(cells, side) === a + b) return slot;
  }
}

interface Matched {
  /** The first side found on each edge. */
  slots: Int32Array;
  /** The sides that no other cell shares, as node pairs with the cell on their left. */
  outline: Int32Array;
  /** For each side, its index in `outline`, or `NO_SIDE`. */
  outlineIndex: Int32Array;
  /** The first two sides that cannot both be: they run the same way, so their cells overlap. */
  clash: { sides: [number, number]; cellsOnEdge: number };
}

/** Where there is no clash, it has no cells on its edge. @compiled */
function matchSides(cells: Int32Array): Matched {
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(cells.length + 1))).fill(NO_SIDE);
  const outlineIndex = new Int32Array(cells.length);
  let [side, twin, cellsOnEdge] = [-1, NO_SIDE, 0];
  while (!cellsOnEdge && ++side < cells.length) {
    if (cells[side] === NO_NODE) {
      outlineIndex[side] = NO_SIDE;
      continue;
    }
    const slot = slotOf(cells, slots, cells[side], head(cells, side));
    twin = slots[slot];
    if (twin === NO_SIDE) slots[slot] = side;
    else if (outlineIndex[twin] === NO_SIDE) cellsOnEdge = 3;
    else if (cells[twin] === cells[side]) cellsOnEdge = 2;
    else outlineIndex[twin] = outlineIndex[side] = NO_SIDE;
  }
  const outline = new IntList(0);
  for (let lone = 0; lone < cells.length && !cellsOnEdge; lone++) {
    if (outlineIndex[lone] === NO_SIDE) continue;
    outlineIndex[lone] = outline.length >> 1;
    outline.push(cells[lone]);
    outline.push(head(cells, lone));
  }
  return { slots, outline: outline.values.slice(), outlineIndex, clash: { sides: [twin, side], cellsOnEdge } };
}

/** The mesh's edges, hashed by their end nodes. */
export class EdgeTable {
  readonly outline: Matched['outline'];
  readonly clash?: Matched['clash'];
  private readonly matched: Matched;

  constructor(private readonly cells: Int32Array) {
    this.matched = matchSides(cells);
    this.outline = this.matched.outline;
    if (this.matched.clash.cellsOnEdge) this.clash = this.matched.clash;
  }

  /** The index in `outline` of the edge between two nodes; `NO_SIDE` for an inner edge, undefined for none. */
  find(a: number, b: number): number | undefined {
    const { slots, outlineIndex } = this.matched;
    const side = slots[slotOf(this.cells, slots, a, b)];
    return side === NO_SIDE ? undefined : outlineIndex[side];
  }
}
