import type { System } from '../system/system.js';
import { findOwnWeights, findWeights } from './states.kernels.js';

/** What makes the equations of all rows count alike in a norm. */

const STILL_AIR = { rho: 1, u: 0, v: 0, p: 1 };
/** The stream's density is 1, and an unknown that is zero may still change by about this much. */
export const LEAST_MAGNITUDE = 0.3;

type Rows = Pick<System, 'engine' | 'rows' | 'width'>;

/** What each row passes on in unit time in still air: about its perimeter. Valid as `waveRates` is. */
export function rowSizes(system: Rows & Pick<System, 'impose' | 'waveRates'>): Float64Array {
  const still = system.engine.f64(system.rows * system.width);
  system.impose(still, STILL_AIR);
  return system.waveRates(still);
}

export function equationWeights(
  { engine, rows, width, weighted = [] }: Rows & Pick<System, 'weighted'>,
  state: Float64Array,
  size: Float64Array,
  weights: Float32Array,
): void {
  engine.run(findWeights, rows, { width, state, size, floor: LEAST_MAGNITUDE, weights });
  for (const own of weighted) engine.run(findOwnWeights, rows, { width, state, size, ...own, weights });
}
