import type { Grid } from '../mesh/grid.js';
import type { Rows } from '../mesh/rows.js';
import { stretchOf } from '../system/profile.js';
import type { Flow } from '../system/system.js';

/** The integrals of boundary layers, one for each of some wall faces, in the solver's units. */
export interface Thicknesses {
  /** The place in the normals' entries of the cell at the edge. */
  edge: Int32Array;
  /** The integral of the vorticity across the layer: the speed that the outer flow would have at the wall. */
  edgeSpeed: Float64Array;
  displacement: Float64Array;
  momentum: Float64Array;
  /** The largest eddy viscosity in the layer, less that at its edge, in the units of `eddyViscosity`. */
  eddies: Float64Array;
}

/**
 * A layer ends where height times vorticity has fallen to `faint` of its peak, or to a trough under `weak` of it, as
 * beneath another body's wake. It must stay under `quiet` up to `ahead` times that height, which it does not where it only
 * changes sign, in a reversed flow.
 */
const EDGE = { faint: 0.002, weak: 0.1, quiet: 0.25, ahead: 1.5 };

/** `strength` is height times vorticity in the stretch below each entry. */
function edgeOf(height: Float64Array, strength: Float64Array, first: number, last: number): number {
  for (let k = first + 1, peak = 0; k < last; k++) {
    peak = Math.max(peak, strength[k]);
    if (!(strength[k] < (strength[k + 1] < strength[k] ? EDGE.faint : EDGE.weak) * peak)) continue;
    let beyond = strength[k + 1];
    for (let j = k + 1; j <= last && height[j] < EDGE.ahead * height[k]; j++) beyond = Math.max(beyond, strength[j]);
    if (beyond < EDGE.quiet * peak) return k;
  }
  return last;
}

/**
 * Integrates along the `normals` of some `faces`. The velocity is that which the vorticity gives, so the curvature of the
 * outer flow adds no thickness. `eddyViscosity` has a number for each cell.
 * @compiled
 */
export function thicknessesOf(
  grid: Grid,
  flow: Pick<Flow, 'width' | 'primitives' | 'gradients'>,
  eddyViscosity: Float64Array,
  faces: Int32Array,
  { start, entries }: Rows,
): Thicknesses {
  const { width, primitives } = flow;
  const [height, strength, speed] = [0, 1, 2].map(() => new Float64Array(entries.length));
  const [edgeSpeed, displacement, momentum, eddies] = [0, 1, 2, 3].map(() => new Float64Array(faces.length));
  const edge = new Int32Array(faces.length);
  for (let row = 0; row < faces.length; row++) {
    for (let k = start[row] + 1; k < start[row + 1]; k++) {
      const { low, high, gain } = stretchOf(grid, flow, width, faces[row], entries[k - 1], entries[k]);
      height[k] = high;
      strength[k] = Math.abs((gain * (high + low)) / (high - low));
      speed[k] = speed[k - 1] + gain;
    }
    const top = edgeOf(height, strength, start[row], start[row + 1] - 1);
    edge[row] = top;
    edgeSpeed[row] = speed[top];
    for (let k = start[row]; k <= top && speed[top] !== 0; k++) {
      const weight = (height[Math.min(k + 1, top)] - height[Math.max(k - 1, start[row])]) / 2;
      const share = speed[k] / speed[top];
      const mass = (share * primitives[entries[k] * width]) / primitives[entries[top] * width];
      displacement[row] += weight * (1 - mass);
      momentum[row] += weight * mass * (1 - share);
      if (k > start[row]) eddies[row] = Math.max(eddies[row], eddyViscosity[entries[k]] - eddyViscosity[entries[top]]);
    }
  }
  return { edge, edgeSpeed, displacement, momentum, eddies };
}
