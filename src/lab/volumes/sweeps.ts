import { inverse, Matrix } from 'ml-matrix';
import { dot, loadFace } from '../../mesh/face.js';
import type { Grid } from '../../mesh/grid.js';
import type { Preconditioner } from '../../system/system.js';
import type { Kinetics } from '../kinetics.js';
import { jacobian } from '../linearise.js';
import type { Ghost } from './boundaries.js';

const SYMMETRIC_SWEEPS = 2;

/**
 * Symmetric Gauss-Seidel sweeps of the first-order scheme. With P the derivative of a collision over the cell's own step
 * h, a cell's equation is (volume / h) (I - P) x + P (outflow - inflow) + diagonal x = right side.
 * `rates` holds volume / h.
 */
export function gaussSeidel(grid: Grid, kinetics: Kinetics, ghosts: Ghost[], rates: Float64Array): Preconditioner {
  const width = kinetics.velocities.length;
  const { cells, sideStart, sideFace, sideSign, faceCells, interiorFaces } = grid;
  const block = width * width;
  const [byRightSide, byInflow] = [0, 1].map(() => new Float32Array(cells * block));
  const alone = new Float32Array(cells * width);
  const inflow = new Float32Array(width);
  const neighbour = sideFace.map((face, k) =>
    face < interiorFaces && sideSign[k] !== 0 ? faceCells[2 * face + (sideSign[k] > 0 ? 1 : 0)] : -1,
  );
  const outward = new Float32Array(sideFace.length * width);
  sideFace.forEach((face, k) => {
    const { nx, ny, length } = loadFace(grid.faceGeometry, face);
    kinetics.velocities.forEach((c, i) => (outward[k * width + i] = sideSign[k] * length * dot(c, [nx, ny])));
  });

  /** What a boundary sends in depends on the cell's own populations, and so is part of this. */
  function outflowMatrix(cell: number, f: Float64Array): Matrix {
    const matrix = Matrix.zeros(width, width);
    for (let k = sideStart[cell]; k < sideStart[cell + 1]; k++) {
      const speeds = [...outward.subarray(k * width, (k + 1) * width)];
      speeds.forEach((speed, i) => matrix.set(i, i, matrix.get(i, i) + Math.max(speed, 0)));
      if (neighbour[k] >= 0 || sideSign[k] === 0) continue;
      const { nx, ny } = loadFace(grid.faceGeometry, sideFace[k]);
      const beyond = jacobian((inside) => {
        const out = new Float64Array(width);
        ghosts[sideFace[k] - interiorFaces](inside, nx, ny, out, cell);
        return out;
      }, f);
      matrix.add(beyond.mulColumnVector(speeds.map((speed) => Math.min(speed, 0))));
    }
    return matrix;
  }

  function multiply(blocks: Float32Array, cell: number, row: number, vector: Float32Array, first: number): number {
    const start = cell * block + row * width;
    let sum = 0;
    for (let j = 0; j < width; j++) sum += blocks[start + j] * vector[first + j];
    return sum;
  }

  function update(cell: number, x: Float32Array): void {
    inflow.fill(0);
    for (let k = sideStart[cell]; k < sideStart[cell + 1]; k++) {
      if (neighbour[k] < 0) continue;
      const from = neighbour[k] * width;
      for (let i = 0; i < width; i++) if (outward[k * width + i] < 0) inflow[i] -= outward[k * width + i] * x[from + i];
    }
    for (let i = 0; i < width; i++)
      x[cell * width + i] = alone[cell * width + i] + multiply(byInflow, cell, i, inflow, 0);
  }

  return {
    update(state, diagonal) {
      for (let cell = 0; cell < cells; cell++) {
        const f = state.subarray(cell * width, (cell + 1) * width);
        const collision = jacobian((g) => (kinetics.relax(g, grid.area[cell] / rates[cell], cell), g), f);
        const own = collision.mmul(outflowMatrix(cell, f).sub(Matrix.eye(width, width, rates[cell])));
        const inverted = inverse(own.add(Matrix.eye(width, width, rates[cell] + diagonal[cell])));
        byRightSide.set(inverted.to1DArray(), cell * block);
        byInflow.set(inverted.mmul(collision).to1DArray(), cell * block);
      }
    },
    solve(rightSide, solution) {
      for (let cell = 0; cell < cells; cell++) {
        for (let i = 0; i < width; i++)
          alone[cell * width + i] = multiply(byRightSide, cell, i, rightSide, cell * width);
      }
      solution.fill(0);
      for (let sweep = 0; sweep < SYMMETRIC_SWEEPS; sweep++) {
        for (let cell = 0; cell < cells; cell++) update(cell, solution);
        for (let cell = cells - 1; cell >= 0; cell--) update(cell, solution);
      }
    },
  };
}
