import type { Engine } from '../compute/engine.js';
import { lookUp, rowOfEntries } from '../mesh/rows.js';
import { addTo, defectOf, prolong } from './blocks.kernels.js';
import { incompleteLu, type LinearSolver } from './ilu.js';
import { type BlockMatrix, matrixOfTerms, summation } from './matrix.js';

/** Which of `rows` coarser rows each row belongs to. */
export interface Aggregation {
  parent: Int32Array;
  rows: number;
}

/** The coarsest level is so small that this much fill solves it almost exactly. */
const COARSEST_FILL = 4;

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
): LinearSolver {
  if (!level) return incompleteLu(engine, matrix, COARSEST_FILL);
  const { rows, width, start, columnOf, blocks } = matrix;
  const smoother = incompleteLu(engine, matrix, fill);

  const parent = engine.i32(level.parent);
  const [coarseRow, coarseColumn] = [lookUp(rowOfEntries(start), parent), lookUp(columnOf, parent)];
  const { matrix: coarseMatrix, to } = matrixOfTerms(engine, level.rows, width, coarseRow, coarseColumn);
  const sumBlocks = summation(engine, { to }, coarseMatrix.columnOf.length, width * width);
  const restrict = summation(engine, { to: parent }, level.rows, width);
  const coarseSolver = multigrid(engine, coarseMatrix, coarser, fill);

  const defect = engine.f32(rows * width);
  const [coarseRightSide, coarse] = [engine.f32(level.rows * width), engine.f32(level.rows * width)];
  const kernels = { prolong: prolong({ width }), defect: defectOf({ width }), add: addTo({ width }) };

  return {
    update() {
      smoother.update();
      sumBlocks(blocks, coarseMatrix.blocks);
      coarseSolver.update();
    },
    solve(rightSide, solution) {
      restrict(rightSide, coarseRightSide);
      coarseSolver.solve(coarseRightSide, coarse);
      engine.run(kernels.prolong, rows, { parent, coarse, solution });
      engine.run(kernels.defect, rows, { start, columnOf, blocks, rightSide, solution, defect });
      smoother.solve(defect, defect);
      engine.run(kernels.add, rows, { change: defect, solution });
    },
  };
}
