import type { Engine } from '../compute/engine.js';
import { bandsOf } from '../linear/bands.js';
import { type BlockMatrix, type Pattern, patternOf } from '../linear/matrix.js';
import { asComplex } from '../linear/vectors.kernels.js';
import type { Volumes } from '../mesh/grid.js';
import type { Topology } from '../mesh/topology.js';

/**
 * A face's flux leaves its left cell and enters its right, so each of its two derivatives is a term of two rows.
 * @compiled
 */
function facePattern(engine: Engine, { cells, faces, faceCells }: Topology, transposed: boolean): Pattern {
  const [to, column, from] = [0, 1, 2].map(() => new Int32Array(4 * faces + cells));
  const sign = new Float32Array(4 * faces + cells);
  for (let k = 0; k < 4 * faces + cells; k++) {
    const side = k >> 1;
    const onFace = k < 4 * faces;
    column[k] = onFace ? faceCells[side] : k - 4 * faces;
    // A ghost has no row, and no column.
    to[k] = column[k] >= cells ? -1 : onFace ? faceCells[(side & ~1) + (k & 1)] : column[k];
    from[k] = onFace ? side : k - 2 * faces;
    sign[k] = onFace && k & 1 ? -1 : 1;
    if (!transposed || to[k] < 0) continue;
    const row = to[k];
    to[k] = row >= cells ? -1 : column[k];
    column[k] = row;
  }
  return patternOf(engine, { to, from, sign }, column, cells);
}

/**
 * The matrix of a scheme whose flux through a face depends on the two cells beside it. Its blocks are the derivatives of
 * each face's flux by its left cell and by its right, and then one for each cell. If it is `transposed`, each block
 * must be too.
 */
export function faceMatrix(engine: Engine, volumes: Volumes, width: number, transposed = false): BlockMatrix {
  const { cells, faces, centre } = volumes;
  const pattern = facePattern(engine, volumes, transposed);
  return {
    ...pattern,
    band: engine.shares(cells) ? bandsOf(pattern, centre) : undefined,
    rows: cells,
    width,
    complex: false,
    blocks: engine.f32((2 * faces + cells) * width * width),
  };
}

/** A complex copy of a `faceMatrix`. `update` copies it anew, and adds i times a number for each row to its diagonal. */
export function withImaginaryDiagonal(
  engine: Engine,
  real: BlockMatrix,
): { matrix: BlockMatrix; update(diagonal: Float64Array): void } {
  const { rows, width } = real;
  const blocks = engine.f32(2 * real.blocks.length);
  const ofCells = blocks.length - 2 * rows * width * width;
  return {
    matrix: { ...real, complex: true, blocks },
    update(diagonal) {
      engine.run(asComplex, real.blocks.length, { real: real.blocks, complex: blocks });
      for (let row = 0; row < rows; row++)
        for (let k = 0; k < width; k++) blocks[ofCells + 2 * ((row * width + k) * width + k) + 1] = diagonal[row];
    },
  };
}
