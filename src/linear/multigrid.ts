import type { Engine } from '../compute/engine.js';
import { bandsOfAggregates } from './bands.js';
import { blockSize, columnSize } from './block-algebra.js';
import { addCoarse, defectOf } from './blocks.kernels.js';
import { type Aggregation, planGalerkin } from './galerkin.js';
import { affordableFill, incompleteLu, type LinearSolver } from './ilu.js';
import { type BlockMatrix, summation } from './matrix.js';

/** The coarsest level is so small that this much fill solves it almost exactly. */
const COARSEST_FILL = 4;
/** The most fill that a run is sure to have memory for. */
const PLAIN_FILL = 2;

export interface Multigrid extends LinearSolver {
  /** Gives the finest level's factors more fill from the next update on, as far as memory allows. */
  refill(fill: number): void;
}

/**
 * One cycle of aggregation multigrid: a correction from the coarser levels, then one pass of ILU(`fill`). A coarse
 * matrix sums the fine one's blocks, which for an upwind scheme is that scheme on the merged cells. The iterations that
 * GMRES needs with it hardly grow with the mesh.
 */
export function multigrid(
  engine: Engine,
  matrix: BlockMatrix,
  [level, ...coarser]: Aggregation[],
  fill = 1,
): Multigrid {
  if (!level) return { ...incompleteLu(engine, matrix, COARSEST_FILL), refill() {} };
  const { rows, width, complex } = matrix;
  const [size, record] = [blockSize(matrix), columnSize(matrix)];
  let ownFill = affordableFill(engine, matrix, fill, Math.min(fill, PLAIN_FILL));
  let smoother = incompleteLu(engine, matrix, ownFill);

  const parent = engine.i32(level.parent);
  const { lumped, lumps, coarse: pattern, restriction } = planGalerkin(engine, matrix, level);
  const blocks = engine.f32(lumped.columnOf.length * size);
  const [lump, restrict] = [summation(engine, lumps, size), summation(engine, restriction, record)];
  const band =
    matrix.band && engine.shares(level.rows) ? bandsOfAggregates(matrix.band, parent, level.rows) : undefined;
  const coarseMatrix = { ...pattern, rows: level.rows, width, complex, blocks, band };
  const coarseSolver = multigrid(engine, coarseMatrix, coarser, fill);

  const [coarseRightSide, coarse] = [engine.f32(level.rows * record), engine.f32(level.rows * record)];
  const kernels = { defect: defectOf(matrix), add: addCoarse(matrix) };

  return {
    refill(wanted) {
      const more = affordableFill(engine, matrix, wanted, ownFill);
      if (more > ownFill) [ownFill, smoother] = [more, incompleteLu(engine, matrix, more)];
    },
    update() {
      smoother.update();
      lump(matrix.blocks, blocks);
      coarseSolver.update();
    },
    solve(rightSide, solution) {
      restrict(rightSide, coarseRightSide);
      coarseSolver.solve(coarseRightSide, coarse);
      engine.run(kernels.defect, rows, lumped, { blocks, rightSide, solution: coarse, defect: solution });
      smoother.solve(solution, solution);
      engine.run(kernels.add, rows, { parent, coarse, solution });
    },
  };
}
