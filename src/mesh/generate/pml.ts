import { pointAt } from '../../geometry/point.js';
import { cellCount, type Boundary, type MeshData } from '../data.js';
import { concatenate } from '../rows.js';
import { chain, quads } from './block.js';
import { geometricRatio } from './grading.js';

/** Rows of rectangles round a mesh, which form the region `pml`. */
export interface PmlRows {
  /** The number of rows. */
  cells: number;
  /** Their thickness together. By default each row is as thick as the cells that it adjoins. */
  width?: number;
  /** Boundaries that get no PML, such as the walls of a duct. */
  bare?: string[];
}

/** The sides of a rectangle in anticlockwise order, with their outward normals. */
export const SIDES = [
  { name: 'bottom', normal: [0, -1] },
  { name: 'right', normal: [1, 0] },
  { name: 'top', normal: [0, 1] },
  { name: 'left', normal: [-1, 0] },
] as const;

export type Side = (typeof SIDES)[number]['name'];

/**
 * Wraps a rectangular mesh, whose boundaries include the four `SIDES` as ordered chains. `spacings` gives the
 * thickness of the cells along each side that is to have a PML.
 */
export function wrapInPml(mesh: MeshData, pml: PmlRows, spacings: Partial<Record<Side, number>>): MeshData {
  const wrapped = SIDES.reduce((grown, { name }, side) => {
    const spacing = spacings[name];
    return spacing === undefined || pml.bare?.includes(name) ? grown : extrude(grown, side, rowOffsets(spacing, pml));
  }, mesh);
  const inner = cellCount(mesh);
  const cells = new Int32Array(cellCount(wrapped) - inner).map((_, k) => inner + k);
  return { ...wrapped, regions: [{ name: 'pml', cells }] };
}

/** Rows that carry on from cells of size `spacing` with one ratio, chosen so that they fill the width. */
function rowOffsets(spacing: number, { cells, width = cells * spacing }: PmlRows): number[] {
  const ratio = geometricRatio(spacing, cells + 1, spacing + width);
  const offsets = [0];
  for (let row = 1; row <= cells; row++) offsets.push(offsets[row - 1] + spacing * ratio ** row);
  return offsets;
}

/** Moves one side outwards. The sides next to it grow longer, so that extruding them in turn fills the corners. */
function extrude(mesh: MeshData, side: number, offsets: number[]): MeshData {
  const { name, normal } = SIDES[side];
  const edges = mesh.boundaries.find((boundary) => boundary.name === name)!.edges;
  const length = edges.length / 2;
  const rows = offsets.length - 1;
  const first = mesh.nodes.length / 2;
  const node = (row: number, k: number): number =>
    row > 0 ? first + (row - 1) * (length + 1) + k : edges[Math.min(2 * k, edges.length - 1)];

  const nodes = new Float64Array(mesh.nodes.length + 2 * rows * (length + 1));
  nodes.set(mesh.nodes);
  for (let k = 0; k <= length; k++) {
    const [x, y] = pointAt(mesh.nodes, node(0, k));
    for (let row = 1; row <= rows; row++) {
      nodes[2 * node(row, k)] = x + normal[0] * offsets[row];
      nodes[2 * node(row, k) + 1] = y + normal[1] * offsets[row];
    }
  }
  const moved = (boundary: Boundary): Int32Array => {
    if (boundary.name === name) return chain(length, (k) => node(rows, k));
    if (boundary.name === SIDES[(side + 3) % 4].name)
      return concatenate([boundary.edges, chain(rows, (row) => node(row, 0))]);
    if (boundary.name === SIDES[(side + 1) % 4].name)
      return concatenate([chain(rows, (row) => node(rows - row, length)), boundary.edges]);
    return boundary.edges;
  };
  return {
    nodes,
    cells: concatenate([mesh.cells, quads(rows, length, node)]),
    boundaries: mesh.boundaries.map((boundary) => ({ name: boundary.name, edges: moved(boundary) })),
    regions: [],
  };
}
