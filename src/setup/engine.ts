import type { Case } from '../case/schema.js';
import { isCyclic, isInterfaceModel } from '../case/traits.js';
import { Engine } from '../compute/engine.js';
import type { Host } from '../compute/host.js';
import { cycleBytes, MOST_CYCLE_BYTES } from '../solvers/predictor.js';
import { bytesForEachCell, checkCapacity, MOST_CHOSEN_HARMONICS } from './capacity.js';

/** Memory cannot be enlarged once it is reserved, so the estimate for each cell is taken this many times. */
const MARGIN = 3;
/** What does not grow with the mesh. */
const FIXED_BYTES = 24e6;
/** An interface model's state has no more numbers in a cell. */
const WIDEST_STATE = 8;
/** A thread with fewer cells than this spends more time waiting than working. */
const CELLS_A_THREAD = 2000;

/** The bytes that a run needs its engine to reserve. */
async function memoryFor(spec: Case, cells: number): Promise<number> {
  const family = isInterfaceModel(spec.scheme.model) ? undefined : await import('./discrete-limits.js');
  const forEachCell = bytesForEachCell(spec, MOST_CHOSEN_HARMONICS) + (family?.mostPopulationBytes(spec) ?? 0);
  const cycle = isCyclic(spec.motion)
    ? cycleBytes(cells * (family ? Infinity : WIDEST_STATE), spec.time.stepsPerCycle!)
    : 0;
  return FIXED_BYTES + Math.min(cycle, MOST_CYCLE_BYTES) + MARGIN * cells * forEachCell;
}

/** An engine with room for a case on so many cells, or `room` times that if there is as much, and at most `threads`. */
export async function engineFor(spec: Case, cells: number, host: Host, threads = 1, room = 1): Promise<Engine> {
  checkCapacity(spec, cells);
  return new Engine(host, {
    threads: Math.min(threads, Math.ceil(cells / CELLS_A_THREAD)),
    plain: spec.solver.kernels === 'plain',
    bytes: (await memoryFor(spec, room * cells)) + (host.spareBytes ?? 0),
  });
}
