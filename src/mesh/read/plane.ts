import { InputError } from '../../errors.js';
import { significant } from '../../text/numbers.js';
import { NO_NODE } from '../data.js';

export const AXES = 'xyz';
/** The thickness, over the size, below which a mesh is flat: its coordinates may be in single precision. */
export const FLATNESS = 1e-6;

/** The box round the corners of cells, whose points are x, y, z triples. */
export function extentsOf(points: Float64Array, cells: Int32Array): Record<'least' | 'sizes', Float64Array> {
  const least = new Float64Array(3).fill(Infinity);
  const most = new Float64Array(3).fill(-Infinity);
  for (let corner = 0; corner < cells.length; corner++) {
    if (cells[corner] === NO_NODE) continue;
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * cells[corner] + axis];
      if (value < least[axis]) least[axis] = value;
      if (value > most[axis]) most[axis] = value;
    }
  }
  return { least, sizes: most.map((value, axis) => value - least[axis]) };
}

/** Takes x, y, z triples to pairs, by dropping the coordinate that all the cells share. */
export function projectToPlane(points: Float64Array, cells: Int32Array, file: string, notes: string[]): Float64Array {
  const { least, sizes } = extentsOf(points, cells);
  const normal = [2, 1, 0].find((axis) => sizes[axis] <= FLATNESS * Math.max(...sizes));
  if (normal === undefined) {
    throw new InputError(
      'this is a surface in 3-D: its cells do not lie in a plane of constant x, y or z',
      'Give a flat mesh, best in the plane z = 0',
      { file },
    );
  }
  const [first, second] = [0, 1, 2].filter((axis) => axis !== normal);
  if (cells.length > 0 && (normal !== 2 || Math.abs(least[2]) > FLATNESS * sizes[0])) {
    const plane = `${AXES[normal]} = ${significant(least[normal], 6)}`;
    notes.push(`The mesh lies in the plane ${plane}; its ${AXES[first]} and ${AXES[second]} are taken as x and y.`);
  }
  const nodes = new Float64Array((2 * points.length) / 3);
  for (let node = 0; node < nodes.length / 2; node++) {
    nodes[2 * node] = points[3 * node + first];
    nodes[2 * node + 1] = points[3 * node + second];
  }
  return nodes;
}
