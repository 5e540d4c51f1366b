import type { MeshData } from '../data.js';
import { concatenate } from '../rows.js';
import { assemble, chain } from './block.js';
import type { StructuredGrid } from './march.js';

/** Columns of quads that stand on a body, and on its wake if it has one, in clockwise order. */
export interface BodyGrid extends StructuredGrid {
  /** The node at a column and row. Where the grid meets itself, two places share a node. */
  node(column: number, row: number): number;
  wall: Int32Array;
  /** A C-grid's cells behind a blunt base, and their nodes on the outflow boundary from the top down. */
  wake?: { cells: Int32Array; outflow: number[] };
}

/** A grid that is yet to be given its size. */
export interface GridPlan {
  /** The cells that it has at its reference spacing, not rounded. */
  cells: number;
  /** The grid of nearly but at most `cells` cells. See `march` for `smoothing`. */
  build(cells: number, smoothing: number): BodyGrid;
}

/** How many times finer than in free air the wall is divided at a value of the section's parameter. */
export type Crowding = (t: number) => number;

/** An O-grid, whose last column repeats its first. */
export function ringGrid(grid: StructuredGrid): BodyGrid {
  const around = grid.columns - 1;
  const node = (column: number, row: number): number => row * grid.columns + (column === around ? 0 : column);
  return { ...grid, node, wall: chain(around, (column) => node(column, 0)) };
}

/** The lowest `depths[i]` cells of each column i, and the nodes of their outer rim, clockwise. */
export function innerCells({ node, wake }: BodyGrid, depths: Int32Array): { cells: Int32Array; rim: number[] } {
  const cells = new Int32Array(4 * depths.reduce((sum, depth) => sum + depth, 0));
  const deepest = depths.reduce((most, depth) => Math.max(most, depth), 0);
  for (let j = 0, k = 0; j < deepest; j++) {
    for (let i = 0; i < depths.length; i++) {
      if (j >= depths[i]) continue;
      cells[k++] = node(i, j);
      cells[k++] = node(i + 1, j);
      cells[k++] = node(i + 1, j + 1);
      cells[k++] = node(i, j + 1);
    }
  }
  const rim: number[] = [];
  const climb = (column: number, from: number, to: number): void => {
    for (let row = from; row !== to; row += Math.sign(to - from)) rim.push(node(column, row));
  };
  const last = depths.length - 1;
  depths.forEach((depth, i) => {
    climb(i, i > 0 ? depths[i - 1] : wake ? 0 : depths[last], depth);
    rim.push(node(i, depth));
  });
  if (!wake) return { cells, rim };
  climb(last + 1, depths[last], 0);
  return { cells: concatenate([cells, wake.cells]), rim: [...rim, ...wake.outflow] };
}

/** The mesh of a whole grid, whose rim is the far field. */
export function freeAirMesh(body: BodyGrid, wallName: string): MeshData {
  const { cells, rim } = innerCells(body, new Int32Array(body.columns - 1).fill(body.rows - 1));
  return assemble(body.nodes, cells, [
    { name: wallName, edges: body.wall },
    { name: 'farfield', edges: chain(rim.length, (k) => rim[(rim.length - k) % rim.length]) },
  ]);
}
