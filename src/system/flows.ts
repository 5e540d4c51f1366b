import type { Engine } from '../compute/engine.js';
import { asLoads, LOADS } from './stream.kernels.js';
import type { Flow } from './system.js';

/** Sums of flows, as a periodic solver makes them from those at a few instants. */

const ARRAYS = ['primitives', 'gradients', 'traction', 'amplified'] as const;

/** A flow of zeros, of the same shape as another, in the engine's memory. */
export const blankFlow = (engine: Engine, like: Flow): Flow => ({
  width: like.width,
  lift: 0,
  loads: asLoads(new Float64Array(LOADS.length)),
  primitives: engine.f64(like.primitives.length),
  gradients: engine.f64(like.gradients.length),
  traction: engine.f64(like.traction.length),
  amplified: like.amplified && engine.f64(like.amplified.length),
});

/** sum = keep * sum + weight * term. */
export function mixInto(sum: Float64Array, keep: number, weight: number, term: Float64Array): void {
  for (let k = 0; k < sum.length; k++) sum[k] = keep * sum[k] + weight * term[k];
}

export function addFlow(sum: Flow, keep: number, weight: number, term: Flow): void {
  for (const name of ARRAYS) if (sum[name]) mixInto(sum[name], keep, weight, term[name]!);
  for (const name of LOADS) sum.loads[name] = keep * sum.loads[name] + weight * term.loads[name];
  sum.lift = keep * sum.lift + weight * term.lift;
}

export function combineFlows(sum: Flow, weights: number[], terms: Flow[]): Flow {
  terms.forEach((term, k) => addFlow(sum, Math.min(k, 1), weights[k], term));
  return sum;
}

/** A sum of flows overshoots at a shock that travels. This keeps density and pressure above a tenth of another flow's. */
export function keepPositive(flow: Flow, other: Flow): Flow {
  const { primitives, width } = flow;
  for (let record = 0; record < primitives.length; record += width) {
    for (let k = record; k <= record + 3; k += 3) primitives[k] = Math.max(primitives[k], other.primitives[k] / 10);
  }
  return flow;
}
