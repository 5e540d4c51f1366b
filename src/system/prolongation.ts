import { GAS_WIDTH } from '../equations/equations.js';
import { LIMITERS, slopeOf, viewsOf } from '../flux/reconstruction.js';
import { loadFace } from '../mesh/face.js';
import type { Grid } from '../mesh/grid.js';
import { loadCell } from './cells.js';
import { LIMITER_THRESHOLD } from './interface/tuning.js';
import type { Flow } from './system.js';

/** Carries a flow or an adjoint from some cells to finer ones inside them. */

/** Records of `width` numbers in the cells of a grid, with x and y of the gradient of each number. */
export interface Sampled {
  width: number;
  values: Float64Array;
  gradients: Float64Array;
}

/** The gradients of values that have no ghosts. Beside a boundary they are those with which a ghost would be extrapolated. */
export function withGradients(grid: Grid, values: Float64Array, width: number): Sampled {
  const { cells, centre, stencilStart, stencilCell, stencilWeight } = grid;
  const gradients = new Float64Array(2 * width * cells);
  for (let cell = 0; cell < cells; cell++) {
    let [xx, xy, yx, yy] = [1, 0, 0, 1];
    const first = 2 * width * cell;
    for (let k = stencilStart[cell]; k < stencilStart[cell + 1]; k++) {
      const other = stencilCell[k];
      const alongX = stencilWeight[2 * k];
      const alongY = stencilWeight[2 * k + 1];
      if (other >= cells) {
        const [dx, dy] = [centre[2 * other] - centre[2 * cell], centre[2 * other + 1] - centre[2 * cell + 1]];
        [xx, xy, yx, yy] = [xx - alongX * dx, xy - alongX * dy, yx - alongY * dx, yy - alongY * dy];
        continue;
      }
      for (let j = 0; j < width; j++) {
        const rise = values[other * width + j] - values[cell * width + j];
        gradients[first + 2 * j] += alongX * rise;
        gradients[first + 2 * j + 1] += alongY * rise;
      }
    }
    const determinant = xx * yy - xy * yx;
    if (determinant < 0.05) continue;
    for (let k = first; k < first + 2 * width; k += 2) {
      const x = gradients[k];
      const y = gradients[k + 1];
      gradients[k] = (yy * x - xy * y) / determinant;
      gradients[k + 1] = (xx * y - yx * x) / determinant;
    }
  }
  return { width, values, gradients };
}

/** Points in the cells of a grid: the cell that holds each, and x and y from its centre. */
export interface Places {
  holders: Int32Array;
  arms: Float64Array;
}

/** Carries values to some places along their gradients, of which each cell keeps a share. */
export function prolong(
  { width, values, gradients }: Sampled,
  { holders, arms }: Places,
  out: Float64Array,
  kept?: Float64Array,
): Float64Array {
  for (let place = 0; place < holders.length; place++) {
    const cell = holders[place];
    const share = kept ? kept[cell] : 1;
    for (let j = 0, k = cell * width; j < width; j++, k++) {
      const step = gradients[2 * k] * arms[2 * place] + gradients[2 * k + 1] * arms[2 * place + 1];
      out[place * width + j] = values[k] + share * step;
    }
  }
  return out;
}

/** A primitive that must stay positive falls to no less than this share of its cell's. */
const LEAST_SHARE = 0.3;
/** A relative jump in pressure that is so far below the limiter's threshold that the limiter does nothing. */
const SMOOTH_JUMP = 0.01;

/**
 * The primitives of a flow at some places. Their slopes are limited as the scheme's own are, so only at a shock. To bound them by
 * the neighbours would flatten every wall cell and suction peak.
 */
export function prolongFlow(grid: Grid, flow: Flow, places: Places, out: Float64Array): Float64Array {
  const { width, primitives: values, gradients } = flow;
  const kept = new Float64Array(grid.cells).fill(1);
  for (let index = 0; index < grid.interiorFaces; index++) {
    const pair = [grid.faceCells[2 * index], grid.faceCells[2 * index + 1]];
    const [rho, p] = [values[pair[0] * width], values[pair[0] * width + 3]];
    if (Math.abs(values[pair[1] * width + 3] - p) < SMOOTH_JUMP * p) continue;
    const cells = pair.map((cell) => loadCell(flow, cell, width).slice(0, GAS_WIDTH));
    viewsOf(loadFace(grid.faceGeometry, index)).forEach((view, side) => {
      const slopes = cells[side].map((own, k) => slopeOf(own, cells[1 - side][k].value, ...view));
      const share = LIMITERS['van-albada'](slopes, [1 / rho ** 2, rho / p, rho / p, 1 / p ** 2], LIMITER_THRESHOLD);
      kept[pair[side]] = Math.min(kept[pair[side]], share);
    });
  }
  prolong({ width, values, gradients }, places, out, kept);
  for (let place = 0; place < places.holders.length; place++) {
    for (let j = 0; j < width; j++) {
      const own = values[places.holders[place] * width + j];
      if (j !== 1 && j !== 2 && own > 0) out[place * width + j] = Math.max(out[place * width + j], LEAST_SHARE * own);
    }
  }
  return out;
}
