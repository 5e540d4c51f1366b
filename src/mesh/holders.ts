import { FACE } from './face.js';
import type { Grid } from './grid.js';
import type { Topology } from './topology.js';

/** A walk that has not arrived after this many cells is going round a corner of the outline, and stops where it is. */
const LONGEST_WALK = 400;
const [UNSOUGHT, OUTSIDE, INSIDE] = [0, 1, 2];

const isPeriodic = ({ faceShift }: Topology, face: number): boolean =>
  faceShift[2 * face] !== 0 || faceShift[2 * face + 1] !== 0;

/** How far a point lies beyond one of the sides that a grid lists. */
function beyond({ sideFace, sideSign, faceCentre, faceGeometry }: Grid, side: number, x: number, y: number): number {
  const face = sideFace[side];
  const alongNormal =
    (x - faceCentre[2 * face]) * faceGeometry[FACE.width * face + FACE.nx] +
    (y - faceCentre[2 * face + 1]) * faceGeometry[FACE.width * face + FACE.ny];
  return sideSign[side] * alongNormal;
}

/** Goes from cell to cell, each time across the side that a point lies farthest beyond, and never straight back. */
function walk(grid: Grid, cell: number, x: number, y: number): number {
  const { sideStart, sideFace, faceCells, interiorFaces } = grid;
  for (let steps = 0, behind = -1; steps < LONGEST_WALK; steps++) {
    let next = cell;
    for (let side = sideStart[cell], farthest = 0; side < sideStart[cell + 1]; side++) {
      const face = sideFace[side];
      const other = faceCells[2 * face] + faceCells[2 * face + 1] - cell;
      const distance = beyond(grid, side, x, y);
      if (distance <= farthest || face >= interiorFaces || other === behind || isPeriodic(grid, face)) continue;
      farthest = distance;
      next = other;
    }
    if (next === cell) break;
    behind = cell;
    cell = next;
  }
  return cell;
}

function holds(grid: Grid, cell: number, x: number, y: number): boolean {
  let inside = true;
  for (let side = grid.sideStart[cell]; side < grid.sideStart[cell + 1]; side++)
    inside &&= beyond(grid, side, x, y) <= 0;
  return inside;
}

function nearestCentre({ cells, centre }: Grid, x: number, y: number): number {
  let nearest = 0;
  for (let cell = 0, least = Infinity; cell < cells; cell++) {
    const squared = (centre[2 * cell] - x) ** 2 + (centre[2 * cell + 1] - y) ** 2;
    if (squared >= least) continue;
    least = squared;
    nearest = cell;
  }
  return nearest;
}

/**
 * The cell of `donor` that holds each point, or is last on the way to one outside it. There is a point for each cell of
 * `receiver`, and its walk starts from a neighbour's holder, so it is short. A walk that ends against a wall, as it may
 * on the wrong side of a trailing edge, is made again from each neighbour that has since found its own.
 * @compiled
 */
export function findHolders(donor: Grid, receiver: Topology, points: Float64Array): Int32Array {
  const { cells, interiorFaces, faceCells } = receiver;
  const holders = new Int32Array(cells);
  const found = new Uint8Array(cells);
  let mended = 1;
  const seek = (cell: number, from: number): void => {
    const x = points[2 * cell];
    const y = points[2 * cell + 1];
    if (found[cell] >= Math.max(found[from], OUTSIDE)) return;
    holders[cell] = walk(donor, found[from] === UNSOUGHT ? nearestCentre(donor, x, y) : holders[from], x, y);
    found[cell] = holds(donor, holders[cell], x, y) ? INSIDE : OUTSIDE;
    if (found[cell] === INSIDE) mended++;
  };
  // Cells and faces are numbered against the order in which a front reached them, so the first pass runs backwards.
  for (let backwards = true; mended > 0; backwards = !backwards) {
    mended = 0;
    for (let k = 0; k < interiorFaces; k++) {
      const face = backwards ? interiorFaces - 1 - k : k;
      if (isPeriodic(receiver, face)) continue;
      seek(faceCells[2 * face + 1], faceCells[2 * face]);
      seek(faceCells[2 * face], faceCells[2 * face + 1]);
    }
  }
  return holders;
}
