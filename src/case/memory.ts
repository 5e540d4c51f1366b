import { bytesForEachCell } from './capacity.js';
import { isInterfaceModel } from './conflicts.js';
import type { Case } from './schema.js';

/** Memory cannot be enlarged once it is reserved, so the estimate for each cell is taken this many times. */
const MARGIN = 3;
/** What does not grow with the mesh, above all the changes of a cycle that the predictor keeps. */
const FIXED_BYTES = 320e6;

/** The bytes that a run's engine is to reserve. */
export async function memoryFor(spec: Case, cells: number): Promise<number> {
  const family = isInterfaceModel(spec.scheme.model) ? undefined : await import('./discrete-limits.js');
  return FIXED_BYTES + MARGIN * cells * (bytesForEachCell(spec) + (family?.mostPopulationBytes(spec) ?? 0));
}
