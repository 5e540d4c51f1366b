import { degrees, type Point, pointAt } from '../geometry/point.js';
import { cellArea, cellCount, centroids, cornerCount, type MeshData } from './data.js';

/** The worst value of a measure, with the cell that has it and that cell's centroid. */
export interface Extreme {
  value: number;
  cell: number;
  at: Point;
}

export interface MeshQuality {
  nodes: number;
  cells: number;
  triangles: number;
  quads: number;
  /** Cells with a corner of 180 degrees or more, folded ones included. */
  nonConvex: number;
  totalArea: number;
  smallestArea: Extreme;
  largestArea: Extreme;
  /** The longest side over the cell's height across it: 1 for a square and for an equilateral triangle. */
  aspectRatio: Extreme;
  /** In degrees. */
  smallestAngle: Extreme;
  /** The angle between a face's normal and the line that joins its two centroids, in degrees. */
  nonOrthogonality: Extreme;
  /** Of the larger to the smaller of two cells that share a face. */
  areaRatio: Extreme;
}

type Cells = Pick<MeshData, 'nodes' | 'cells'>;

/** Whether the outline of a cell turns left at every corner. */
function isConvex({ nodes, cells }: Cells, cell: number): boolean {
  const corners = cornerCount(cells, cell);
  let a = 2 * cells[4 * cell + corners - 2];
  let b = 2 * cells[4 * cell + corners - 1];
  for (let k = 0; k < corners; k++) {
    const c = 2 * cells[4 * cell + k];
    const turn =
      (nodes[b] - nodes[a]) * (nodes[c + 1] - nodes[b + 1]) - (nodes[b + 1] - nodes[a + 1]) * (nodes[c] - nodes[b]);
    if (!(turn > 0)) return false;
    a = b;
    b = c;
  }
  return true;
}

/** The first cell that is folded or not convex, or -1. @compiled */
export function firstNonConvexCell(mesh: Cells): number {
  const count = cellCount(mesh);
  for (let cell = 0; cell < count; cell++) if (!isConvex(mesh, cell)) return cell;
  return -1;
}

export function meshQuality(mesh: MeshData): MeshQuality {
  const count = cellCount(mesh);
  const areas = new Float64Array(count);
  const centres = centroids(mesh);
  const aspectRatios = new Float64Array(count);
  const angles = new Float64Array(count);
  let triangles = 0;
  let nonConvex = 0;
  for (let cell = 0; cell < count; cell++) {
    const isTriangle = cornerCount(mesh.cells, cell) === 3;
    const { longestSide, smallestAngle } = shapeOf(mesh, cell);
    areas[cell] = cellArea(mesh.nodes, mesh.cells, cell);
    aspectRatios[cell] = ((isTriangle ? Math.sqrt(3) / 4 : 1) * longestSide ** 2) / Math.abs(areas[cell]);
    angles[cell] = degrees(smallestAngle);
    if (isTriangle) triangles++;
    if (!isConvex(mesh, cell)) nonConvex++;
  }
  const { skews, jumps } = measureFaces(mesh, areas, centres);
  const extreme = (values: Float64Array, sign: 1 | -1): Extreme => {
    let cell = 0;
    for (let other = 1; other < count; other++) if (sign * values[other] > sign * values[cell]) cell = other;
    return { value: values[cell], cell, at: pointAt(centres, cell) };
  };
  return {
    nodes: mesh.nodes.length / 2,
    cells: count,
    triangles,
    quads: count - triangles,
    nonConvex,
    totalArea: areas.reduce((sum, area) => sum + area, 0),
    smallestArea: extreme(areas, -1),
    largestArea: extreme(areas, 1),
    aspectRatio: extreme(aspectRatios, 1),
    smallestAngle: extreme(angles, -1),
    nonOrthogonality: extreme(skews, 1),
    areaRatio: extreme(jumps, 1),
  };
}

function shapeOf({ nodes, cells }: Cells, cell: number): { longestSide: number; smallestAngle: number } {
  const corners = cornerCount(cells, cell);
  const x = (k: number): number => nodes[2 * cells[4 * cell + (k % corners)]];
  const y = (k: number): number => nodes[2 * cells[4 * cell + (k % corners)] + 1];
  let [longestSide, smallestAngle] = [0, Math.PI];
  for (let k = 0; k < corners; k++) {
    const backX = x(k) - x(k + 1);
    const backY = y(k) - y(k + 1);
    longestSide = Math.max(longestSide, Math.hypot(backX, backY));
    smallestAngle = Math.min(smallestAngle, angleBetween(backX, backY, x(k + 2) - x(k + 1), y(k + 2) - y(k + 1)));
  }
  return { longestSide, smallestAngle };
}

const angleBetween = (ax: number, ay: number, bx: number, by: number): number =>
  Math.atan2(Math.abs(ax * by - ay * bx), ax * bx + ay * by);

/** For each cell, the worst non-orthogonality and area ratio over its faces with the cells before it. */
function measureFaces(
  mesh: Cells,
  areas: Float64Array,
  centres: Float64Array,
): Record<'skews' | 'jumps', Float64Array> {
  const { nodes, cells } = mesh;
  const skews = new Float64Array(areas.length);
  const jumps = new Float64Array(areas.length).fill(1);
  // The sides seen so far that leave each node, as linked lists. Side 4 c + k starts at corner k of cell c.
  const firstSide = new Int32Array(nodes.length / 2).fill(-1);
  const nextSide = new Int32Array(cells.length);
  const endOf = (side: number): number => cells[(side & ~3) + (((side & 3) + 1) % cornerCount(cells, side >> 2))];
  for (let side = 0; side < cells.length; side++) {
    const from = cells[side];
    if (from < 0) continue;
    const to = endOf(side);
    let twin = firstSide[to];
    while (twin >= 0 && endOf(twin) !== from) twin = nextSide[twin];
    nextSide[side] = firstSide[from];
    firstSide[from] = side;
    if (twin < 0) continue;
    const cell = side >> 2;
    const other = twin >> 2;
    const skew = angleBetween(
      nodes[2 * to + 1] - nodes[2 * from + 1],
      nodes[2 * from] - nodes[2 * to],
      centres[2 * other] - centres[2 * cell],
      centres[2 * other + 1] - centres[2 * cell + 1],
    );
    skews[cell] = Math.max(skews[cell], degrees(skew));
    jumps[cell] = Math.max(jumps[cell], areas[cell] / areas[other], areas[other] / areas[cell]);
  }
  return { skews, jumps };
}
