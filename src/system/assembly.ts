import type { Engine } from '../compute/engine.js';
import {
  type BlockMatrix,
  groupedSummation,
  type GroupedTerms,
  groupTerms,
  matrixOfPattern,
  patternOfTerms,
} from '../linear/matrix.js';
import type { Topology } from '../mesh/topology.js';

export interface Assembly {
  matrix: BlockMatrix;
  /** The derivatives of each face's flux by its left cell and by its right, and then one block for each cell. */
  terms: Float32Array;
  /** Sums the terms into the matrix. */
  assemble(): void;
}

/** A face's flux leaves its left cell and enters its right, so each of its two derivatives is a term of two rows. */
function listTerms({ cells, faces, faceCells }: Topology): Record<'row' | 'column' | 'from' | 'sign', Int32Array> {
  const [row, column, from, sign] = [0, 1, 2, 3].map(() => new Int32Array(4 * faces + cells));
  for (let k = 0; k < 4 * faces + cells; k++) {
    const side = k >> 1;
    const onFace = k < 4 * faces;
    column[k] = onFace ? faceCells[side] : k - 4 * faces;
    // A ghost has no row, and no column.
    row[k] = column[k] >= cells ? -1 : onFace ? faceCells[(side & ~1) + (k & 1)] : column[k];
    from[k] = onFace ? side : k - 2 * faces;
    sign[k] = onFace && k & 1 ? -1 : 1;
  }
  return { row, column, from, sign };
}

/** @compiled */
function planAssembly(
  engine: Engine,
  topology: Topology,
): { start: Int32Array; columnOf: Int32Array; sums: GroupedTerms } {
  const { row, column, from, sign } = listTerms(topology);
  const { start, columnOf, to } = patternOfTerms(engine, topology.cells, row, column);
  return { start, columnOf, sums: groupTerms(engine, { to, from, sign }, columnOf.length) };
}

/** The matrix of a scheme whose flux through a face depends on the two cells beside it. */
export function faceAssembly(engine: Engine, topology: Topology, width: number): Assembly {
  const { cells, faces } = topology;
  const { start, columnOf, sums } = planAssembly(engine, topology);
  const matrix = matrixOfPattern(engine, width, start, columnOf);
  const sum = groupedSummation(engine, sums, width * width);
  const terms = engine.f32((2 * faces + cells) * width * width);
  return { matrix, terms, assemble: () => sum(terms, matrix.blocks) };
}
