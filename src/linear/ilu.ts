import type { Engine } from '../compute/engine.js';
import { blockSize } from './block-algebra.js';
import { backwardSweep, factorise, forwardSweep } from './blocks.kernels.js';
import { factorPattern } from './ilu-pattern.js';
import type { BlockMatrix } from './matrix.js';

export interface LinearSolver {
  /** Factorises the matrix as it now stands. */
  update(): void;
  solve(rightSide: Float32Array, solution: Float32Array): void;
}

/** Block incomplete LU factorisation with the given level of fill. It can solve in place. */
export function incompleteLu(engine: Engine, matrix: BlockMatrix, fill: number): LinearSolver {
  const { rows } = matrix;
  const { bounds, to, pivotOf, updateStart, updates, ...pattern } = factorPattern(engine, matrix, fill);
  const factors = { ...pattern, blocks: engine.f32(pattern.columnOf.length * blockSize(matrix)) };
  const elimination = { ...matrix, ...factors, source: matrix.blocks, to, pivotOf, updateStart, updates };
  const [eliminate, forward, backward] = [factorise(matrix), forwardSweep(matrix), backwardSweep(matrix)] as const;
  const separators = [bounds[bounds.length - 1], rows];

  return {
    update() {
      engine.runParts(eliminate, bounds, elimination);
      engine.runParts(eliminate, separators, elimination);
    },
    solve(rightSide, solution) {
      const vectors = { rightSide, solution };
      engine.runParts(forward, bounds, factors, vectors);
      engine.runParts(forward, separators, factors, vectors);
      engine.runParts(backward, separators, factors, vectors);
      engine.runParts(backward, bounds, factors, vectors);
    },
  };
}

/** About what the factors of a mesh of quadrilaterals take, with their lists of updates. */
function bytesOfFactors(matrix: BlockMatrix, fill: number): number {
  const blocks = 5 + 3.5 * fill;
  return matrix.rows * (blocks * (4 * blockSize(matrix) + 16) + 1.5 * blocks ** 2);
}

/** As much of the `wanted` fill as takes no more than half of the memory that is left, or else `least`. */
export const affordableFill = (engine: Engine, matrix: BlockMatrix, wanted: number, least: number): number =>
  wanted <= least || 2 * bytesOfFactors(matrix, wanted) < engine.bytesFree
    ? wanted
    : affordableFill(engine, matrix, wanted - 1, least);
