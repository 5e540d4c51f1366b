import type { Case } from '../case/schema.js';
import { isInterfaceModel } from '../case/traits.js';
import { Engine } from '../compute/engine.js';
import type { Host } from '../compute/host.js';
import { bytesForEachCell, checkCapacity, MOST_CHOSEN_HARMONICS } from './capacity.js';

/** Memory cannot be enlarged once it is reserved, so the estimate for each cell is taken this many times. */
const MARGIN = 3;
/** What does not grow with the mesh, above all the changes of a cycle that the predictor keeps. */
const FIXED_BYTES = 320e6;
/** A thread with fewer cells than this spends more time waiting than working. */
const CELLS_A_THREAD = 2000;

/** The bytes that a run's engine is to reserve. */
export async function memoryFor(spec: Case, cells: number): Promise<number> {
  const family = isInterfaceModel(spec.scheme.model) ? undefined : await import('./discrete-limits.js');
  return (
    FIXED_BYTES +
    MARGIN * cells * (bytesForEachCell(spec, MOST_CHOSEN_HARMONICS) + (family?.mostPopulationBytes(spec) ?? 0))
  );
}

/** An engine with room for a case on so many cells, or `room` times that if there is as much, and at most `threads`. */
export async function engineFor(spec: Case, cells: number, host: Host, threads = 1, room = 1): Promise<Engine> {
  checkCapacity(spec, cells);
  return new Engine(host, {
    threads: Math.min(threads, Math.ceil(cells / CELLS_A_THREAD)),
    plain: spec.solver.kernels === 'plain',
    bytes: await memoryFor(spec, room * cells),
    expectedBytes: cells * bytesForEachCell(spec),
  });
}
