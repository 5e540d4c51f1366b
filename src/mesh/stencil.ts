import type { Engine } from '../compute/engine.js';
import type { Topology } from './topology.js';
import { IntList, PADDING, paddedRows, type Rows } from './rows.js';

/** The cells from which each cell's gradient is found. */
export interface Stencils {
  stencilStart: Int32Array;
  stencilCell: Int32Array;
  /** x, y of each entry's periodic shift. */
  stencilShift: Float64Array;
  /** The face that leads to each entry, and its sign as in `Grid`; the sign is 0 throughout a widened stencil. */
  stencilFace: Int32Array;
  stencilSign: Float64Array;
}

/**
 * A stencil is the cell's neighbours across its faces, with the ghosts for which `hasGhost` is set. A triangle also
 * takes its neighbours' neighbours, since three points give a gradient that is noisy and can make the scheme unstable.
 * `sides` lists each cell's places in `faceCells`.
 */
export function gradientStencils(engine: Engine, topology: Topology, sides: Rows, hasGhost: Uint8Array): Stencils {
  const { cells, faceCells, faceShift } = topology;
  const start = new Int32Array(cells + 1);
  // An entry is reached by crossing one side, or two.
  const firstSide = new IntList(2 * faceCells.length);
  const lastSide = new IntList(2 * faceCells.length);
  const listedFor = new Int32Array(cells).fill(-1);

  const listNeighbours = (cell: number, ghosts: Uint8Array | undefined): void => {
    listedFor[cell] = cell;
    for (let k = sides.start[cell]; k < sides.start[cell + 1]; k++) {
      const other = faceCells[sides.entries[k] ^ 1];
      if (other < cells) listedFor[other] = cell;
      else if (ghosts && !ghosts[other - cells]) continue;
      firstSide.push(PADDING);
      lastSide.push(sides.entries[k]);
    }
  };
  const widen = (cell: number, near: number): void => {
    for (let entry = start[cell]; entry < near; entry++) {
      const via = faceCells[lastSide.data[entry] ^ 1];
      if (via >= cells) continue;
      for (let k = sides.start[via]; k < sides.start[via + 1]; k++) {
        const other = faceCells[sides.entries[k] ^ 1];
        if (other >= cells || listedFor[other] === cell) continue;
        listedFor[other] = cell;
        firstSide.push(lastSide.data[entry]);
        lastSide.push(sides.entries[k]);
      }
    }
  };
  for (let cell = 0; cell < cells; cell++) {
    listNeighbours(cell, hasGhost);
    if (sides.start[cell + 1] - sides.start[cell] < 4) widen(cell, lastSide.length);
    else if (lastSide.length - start[cell] < 3) {
      // Between two walls, or in a corner, there is no one side to look to.
      firstSide.length = lastSide.length = start[cell];
      listNeighbours(cell, undefined);
    }
    start[cell + 1] = lastSide.length;
  }

  const padded = paddedRows({ start, entries: lastSide.values });
  const [stencilCell, stencilFace] = [engine.i32(padded.entries.length), engine.i32(padded.entries.length)];
  const [stencilSign, stencilShift] = [engine.f64(padded.entries.length), engine.f64(2 * padded.entries.length)];
  const signOf = (side: number): number => (side === PADDING ? 0 : 1 - 2 * (side & 1));
  for (let cell = 0; cell < cells; cell++) {
    const widened = start[cell + 1] > start[cell] && firstSide.data[start[cell + 1] - 1] !== PADDING;
    for (let k = padded.start[cell], entry = start[cell]; k < padded.start[cell + 1]; k++, entry++) {
      const side = padded.entries[k];
      stencilCell[k] = side === PADDING ? cell : faceCells[side ^ 1];
      if (side === PADDING) continue;
      stencilFace[k] = side >> 1;
      stencilSign[k] = widened ? 0 : signOf(side);
      const first = firstSide.data[entry];
      for (let axis = 0; axis < 2; axis++) {
        const before = first === PADDING ? 0 : signOf(first) * faceShift[(first & ~1) + axis];
        stencilShift[2 * k + axis] = before + signOf(side) * faceShift[(side & ~1) + axis];
      }
    }
  }
  return { stencilStart: engine.i32(padded.start), stencilCell, stencilShift, stencilFace, stencilSign };
}
