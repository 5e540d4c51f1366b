/** Fills the fourth corner of a triangle. */
export const NO_NODE = -1;

/** A named part of the mesh's outline. */
export interface Boundary {
  name: string;
  /** Node pairs, each directed so that the fluid lies on its left. */
  edges: Int32Array;
}

/** A named set of cells. */
export interface Region {
  name: string;
  cells: Int32Array;
}

/**
 * A mesh as readers and generators deliver it: every cell counter-clockwise with a positive area, every node in use,
 * and every edge of the outline in exactly one boundary. Boundary names are unique.
 */
export interface MeshData {
  /** x, y pairs. */
  nodes: Float64Array;
  /** Four corners a cell; the last is `NO_NODE` in a triangle. */
  cells: Int32Array;
  boundaries: Boundary[];
  regions: Region[];
}

export const cellCount = (mesh: Pick<MeshData, 'cells'>): number => mesh.cells.length / 4;

export const cornerCount = (cells: Int32Array, cell: number): number => (cells[4 * cell + 3] === NO_NODE ? 3 : 4);

/** @compiled */
function rescaled(nodes: Float64Array, x: number, y: number, unit: number): Float64Array {
  const scaled = new Float64Array(nodes.length);
  for (let k = 0; k < nodes.length; k++) scaled[k] = (nodes[k] - (k & 1 ? y : x)) / unit;
  return scaled;
}

export const inChords = (mesh: MeshData, origin: readonly number[], chord: number): MeshData => ({
  ...mesh,
  nodes: rescaled(mesh.nodes, origin[0], origin[1], chord),
});

/** Signed area, positive for a counter-clockwise cell: half the cross product of the diagonals. */
export function cellArea(nodes: Float64Array, cells: Int32Array, cell: number): number {
  const a = 2 * cells[4 * cell];
  const b = 2 * cells[4 * cell + 1];
  const c = 2 * cells[4 * cell + 2];
  const d = cornerCount(cells, cell) === 3 ? a : 2 * cells[4 * cell + 3];
  return (
    0.5 *
    ((nodes[c] - nodes[a]) * (nodes[d + 1] - nodes[b + 1]) - (nodes[c + 1] - nodes[a + 1]) * (nodes[d] - nodes[b]))
  );
}

/** x and y of each cell's centroid. It is found from the first corner, so that a thin cell far from the origin keeps its digits. */
export function centroids({ nodes, cells }: Pick<MeshData, 'nodes' | 'cells'>): Float64Array {
  const centres = new Float64Array(cells.length / 2);
  for (let cell = 0, count = cellCount({ cells }); cell < count; cell++) {
    const origin = 2 * cells[4 * cell];
    let area = 0;
    let x = 0;
    let y = 0;
    for (let corner = 2; corner < cornerCount(cells, cell); corner++) {
      const b = 2 * cells[4 * cell + corner - 1];
      const c = 2 * cells[4 * cell + corner];
      const bx = nodes[b] - nodes[origin];
      const by = nodes[b + 1] - nodes[origin + 1];
      const cx = nodes[c] - nodes[origin];
      const cy = nodes[c + 1] - nodes[origin + 1];
      const part = bx * cy - by * cx;
      area += part;
      x += part * (bx + cx);
      y += part * (by + cy);
    }
    centres[2 * cell] = nodes[origin] + x / (3 * area);
    centres[2 * cell + 1] = nodes[origin + 1] + y / (3 * area);
  }
  return centres;
}

/**
 * What a boundary does to the flow. A `wall` is no-slip in a viscous flow and a `slip` wall never is; both carry loads.
 * The `ground` is a wall that moves with the stream and carries none. `extrapolate` copies the interior outwards.
 */
export const BOUNDARY_KINDS = [
  'wall',
  'slip',
  'symmetry',
  'ground',
  'farfield',
  'inflow',
  'outflow',
  'extrapolate',
  'periodic',
] as const;

export type BoundaryKind = (typeof BOUNDARY_KINDS)[number];

/** The kinds that the stream passes through. */
export const OPEN_KINDS: BoundaryKind[] = ['farfield', 'inflow', 'outflow', 'extrapolate'];

/** Only then can the stream turn while the mesh stays as it is. */
export const inOpenAir = (kinds: BoundaryKind[]): boolean =>
  kinds.every((kind) => kind === 'wall' || OPEN_KINDS.includes(kind));

/** The boundaries of a generated mesh that are not bodies. The `belt` moves with the stream ahead of a fixed ground. */
export const OUTER_NAMES = {
  open: 'farfield',
  ground: 'ground',
  belt: 'ground-ahead',
  floor: 'floor',
  ceiling: 'ceiling',
};
