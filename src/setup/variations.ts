import type { Case } from '../case/schema.js';

/** Cases that a run solves on the way to its own. */

/** A looser solve leaves more error in the lift than a search for it allows, and the search would follow the error. */
const LOOSEST_RESIDUAL = 1e-7;

export interface LiftSearch {
  cl: number;
  /** The first guess. */
  alpha: number;
  mach: number;
  caseAt(alpha: number): Case;
}

/** Absent unless the case asks for a lift. */
export function liftSearchOf(spec: Case): LiftSearch | undefined {
  const { cl, alpha, mach } = spec.flow;
  if (cl === undefined) return undefined;
  const solver = { ...spec.solver, tolerance: Math.min(spec.solver.tolerance, LOOSEST_RESIDUAL) };
  return { cl, alpha, mach, caseAt: (angle) => ({ ...spec, flow: { ...spec.flow, alpha: angle }, solver }) };
}

/** The case on a generated mesh whose cells are `ratio` times as wide. */
export function coarsened(spec: Case, ratio: number): Case {
  const { cells, divisions, maxSpacing } = spec.mesh;
  const mesh = { ...spec.mesh };
  if (cells) mesh.cells = Math.ceil(cells / ratio ** 2);
  if (divisions) mesh.divisions = [Math.ceil(divisions[0] / ratio), Math.ceil(divisions[1] / ratio)];
  if (maxSpacing) mesh.maxSpacing = maxSpacing * ratio;
  return { ...spec, mesh };
}
