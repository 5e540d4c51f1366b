import type { Engine } from '../compute/engine.js';
import { type BlockMatrix, type Pattern, patternOf } from '../linear/matrix.js';
import type { Topology } from '../mesh/topology.js';

/**
 * A face's flux leaves its left cell and enters its right, so each of its two derivatives is a term of two rows.
 * @compiled
 */
function facePattern(engine: Engine, { cells, faces, faceCells }: Topology): Pattern {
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
  }
  return patternOf(engine, { to, from, sign }, column, cells);
}

/**
 * The matrix of a scheme whose flux through a face depends on the two cells beside it. Its blocks are the derivatives of
 * each face's flux by its left cell and by its right, and then one for each cell.
 */
export function faceMatrix(engine: Engine, topology: Topology, width: number): BlockMatrix {
  const { cells, faces } = topology;
  return {
    ...facePattern(engine, topology),
    rows: cells,
    width,
    blocks: engine.f32((2 * faces + cells) * width * width),
  };
}
