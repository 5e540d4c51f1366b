import { significant } from '../../text/numbers.js';
import type { Scanner } from '../../text/scanner.js';
import { NO_NODE } from '../data.js';
import { notTwoDimensional } from './draft.js';
import { AXES, extentsOf, FLATNESS } from './plane.js';

/** Each solid has this many corners. The last two of a prism are `NO_NODE`. */
export const SOLID_CORNERS = 8;

/** The faces of a solid that can lie in a side of the slab. Gmsh and VTK number corners alike. */
// prettier-ignore
const ENDS = {
  prism: [[0, 1, 2], [3, 4, 5]],
  hexahedron: [[0, 1, 2, 3], [4, 5, 6, 7], [0, 1, 5, 4], [3, 2, 6, 7], [0, 3, 7, 4], [1, 2, 6, 5]],
};

export interface SlabSide {
  /** One for each solid, with four corners as in `Draft`. */
  cells: Int32Array;
  /** The edges that faces of the slab's rim, with four corners each, leave in this side, as node pairs. */
  linesOf(faces: ArrayLike<number>): number[];
  note: string;
}

/**
 * One side of a mesh of hexahedra and prisms that is one cell thick, which is how OpenFOAM and other 3-D solvers take a
 * 2-D problem. `points` are x, y, z triples, and `position` is where the solids start in the file.
 */
export function takeOneSide(points: Float64Array, solids: Int32Array, scanner: Scanner, position: number): SlabSide {
  const { least, sizes } = extentsOf(points, solids);
  for (const axis of [2, 1, 0]) {
    const tolerance = Math.min(FLATNESS * Math.max(...sizes), sizes[axis] / 4);
    const at = (level: number) => (node: number) => Math.abs(points[3 * node + axis] - level) < tolerance;
    const [near, far] = [at(least[axis]), at(least[axis] + sizes[axis])];
    const cells = endsOf(solids, near, far);
    if (!cells) continue;
    const linesOf = (faces: ArrayLike<number>): number[] => {
      const pairs: number[] = [];
      for (let first = 0; first < faces.length; first += 4) {
        const ends = [0, 1, 2, 3].map((corner) => faces[first + corner]).filter(near);
        if (ends.length === 2) pairs.push(...ends);
      }
      return pairs;
    };
    const side = `${AXES[axis]} = ${significant(least[axis], 6)}`;
    return { cells, linesOf, note: `The mesh is 3-D and one cell thick; its side at ${side} is taken.` };
  }
  throw notTwoDimensional(
    scanner,
    'its volume elements are not one layer between planes of constant x, y or z',
    position,
  );
}

/** The near end of each solid, if every one spans from the near plane to the far. */
function endsOf(
  solids: Int32Array,
  near: (node: number) => boolean,
  far: (node: number) => boolean,
): Int32Array | undefined {
  const cells = new Int32Array(solids.length / 2).fill(NO_NODE);
  for (let first = 0; first < solids.length; first += SOLID_CORNERS) {
    const corners = [...solids.subarray(first, first + SOLID_CORNERS)].filter((node) => node !== NO_NODE);
    const end = ENDS[corners.length === SOLID_CORNERS ? 'hexahedron' : 'prism'].find((face) =>
      corners.every((node, corner) => (face.includes(corner) ? near(node) : far(node))),
    );
    if (!end) return undefined;
    cells.set(
      end.map((corner) => corners[corner]),
      first / 2,
    );
  }
  return cells;
}
