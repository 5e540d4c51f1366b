import type { Point } from '../../geometry/point.js';
import { loadFace } from '../../mesh/face.js';
import type { Grid } from '../../mesh/grid.js';
import type { System } from '../system.js';
import { addSlant, shareOutflow } from './splitting.kernels.js';

/** The transport along the layer's x axis in each of its cells. */
export interface Splitting {
  /** The part of the residual that is the x derivative of the flux. */
  outflowX: Float64Array;
  /** The cell's own flux along x, per unit length. */
  fluxX: Float64Array;
  /** Brings both up to date, just after the system's `residual`. */
  update(): void;
}

/** A face whose normal is within this many radians of an axis follows it. */
const ALIGNED = 1e-9;

/**
 * A face with the normal (nx, ny) passes a normal flux N, and has a flux T = ny F - nx G along it, where F and G are the
 * fluxes along x and y. So F nx = nx^2 N + nx ny T. N is the scheme's own, which gives x its share of the dissipation.
 * T counts only on slanting faces, and is the mean of two cells'.
 */
export function splittingOf(system: System, grid: Grid, cells: Int32Array, axis: Point): Splitting {
  const { engine, width, faceFluxes } = system;
  const [face, neighbour] = [0, 1].map(() => engine.i32(4 * cells.length));
  const [share, weightX, weightY] = [0, 1, 2].map(() => engine.f64(4 * cells.length));
  // The layer's cells, and then those that lie across its slanting faces.
  const places = new Map(Array.from(cells, (cell, index) => [cell, index]));
  const placeOf = (cell: number): number => places.get(cell) ?? places.set(cell, places.size).size - 1;

  cells.forEach((cell, index) => {
    neighbour.fill(index, 4 * index, 4 * index + 4);
    for (let side = grid.sideStart[cell], entry = 4 * index; side < grid.sideStart[cell + 1]; side++, entry++) {
      const sign = grid.sideSign[side];
      face[entry] = grid.sideFace[side];
      const normal = loadFace(grid.faceGeometry, face[entry]);
      const [nx, ny] = [normal.nx * axis[0] + normal.ny * axis[1], normal.ny * axis[0] - normal.nx * axis[1]];
      share[entry] = sign * nx * nx;
      if (Math.abs(nx * ny) < ALIGNED) continue;
      weightX[entry] = sign * normal.length * nx * ny * ny;
      weightY[entry] = -sign * normal.length * nx * nx * ny;
      const other = grid.faceCells[2 * face[entry] + (sign > 0 ? 1 : 0)];
      if (other < grid.cells) neighbour[entry] = placeOf(other);
    }
  });

  const slanting = weightX.some((weight) => weight !== 0);
  const listed = engine.i32([...places.keys()]);
  const outflowX = engine.f64(width * cells.length);
  const [fluxX, fluxY] = [true, slanting].map((needed) => engine.f64(needed ? width * listed.length : 0));
  const args = { width, face, share, neighbour, weightX, weightY, faceFluxes, fluxX, fluxY, outflowX };
  return {
    outflowX,
    fluxX,
    update() {
      engine.run(shareOutflow, cells.length, args);
      system.fluxAlong(axis, listed, fluxX);
      if (!slanting) return;
      system.fluxAlong([-axis[1], axis[0]], listed, fluxY);
      engine.run(addSlant, cells.length, args);
    },
  };
}
