import { cellCount, NO_NODE, type MeshData } from '../mesh/data.js';
import type { MeshMotion } from './mesh-motion.js';

/** A cell whose area ratio is below this counts as inverted: it may be so between two samples. */
export const COLLAPSED = 0.01;

/** For each cell, the least ratio of its area to that at rest over some poses, and the number of the pose that has it. */
export interface Squeeze {
  areaRatio: Float64Array;
  pose: Int32Array;
}

export function squeezeOver<Coordinates>(
  mesh: Pick<MeshData, 'nodes' | 'cells'>,
  motion: MeshMotion<Coordinates>,
  poses: Coordinates[],
): Squeeze {
  const { cells } = mesh;
  const nodes = new Float64Array(mesh.nodes.length);
  const areaRatio = new Float64Array(cellCount(mesh)).fill(Infinity);
  const squeeze = { areaRatio, pose: new Int32Array(areaRatio.length) };
  poses.forEach((pose, number) => {
    motion.place(pose, nodes);
    recordLeastAreas(squeeze, nodes, cells, number);
  });
  for (let cell = 0; cell < areaRatio.length; cell++) areaRatio[cell] /= cornerArea(mesh.nodes, cells, cell);
  return squeeze;
}

function recordLeastAreas(
  { areaRatio: least, pose }: Squeeze,
  nodes: Float64Array,
  cells: Int32Array,
  number: number,
): void {
  for (let cell = 0; cell < least.length; cell++) {
    const area = cornerArea(nodes, cells, cell);
    if (area < least[cell] || Number.isNaN(area)) {
      least[cell] = area;
      pose[cell] = number;
    }
  }
}

/** The cell with the least area ratio. */
export function tightestCell({ areaRatio }: Squeeze): number {
  let tightest = 0;
  for (let cell = 1; cell < areaRatio.length; cell++) {
    if (areaRatio[cell] < areaRatio[tightest] || Number.isNaN(areaRatio[cell])) tightest = cell;
  }
  return tightest;
}

/**
 * Twice a triangle's area; for a quadrilateral, that of the smaller half when it is cut along its better diagonal.
 * Unlike the cell's area, this turns negative as soon as two sides cross.
 */
function cornerArea(nodes: Float64Array, cells: Int32Array, cell: number): number {
  const a = 2 * cells[4 * cell];
  const b = 2 * cells[4 * cell + 1];
  const c = 2 * cells[4 * cell + 2];
  const abx = nodes[b] - nodes[a];
  const aby = nodes[b + 1] - nodes[a + 1];
  const acx = nodes[c] - nodes[a];
  const acy = nodes[c + 1] - nodes[a + 1];
  const abc = abx * acy - aby * acx;
  if (cells[4 * cell + 3] === NO_NODE) return abc;

  const d = 2 * cells[4 * cell + 3];
  const adx = nodes[d] - nodes[a];
  const ady = nodes[d + 1] - nodes[a + 1];
  const acd = acx * ady - acy * adx;
  const abd = abx * ady - aby * adx;
  const bcd = abc + acd - abd;
  return Math.max(Math.min(abc, acd), Math.min(abd, bcd));
}
