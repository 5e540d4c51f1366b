import type { Case } from '../case/schema.js';
import { succeeded, type Result, type Solution } from '../drivers/solution.js';
import { InputError } from '../errors.js';
import { wideBand } from '../observe/plausibility/resolution.js';
import { errorEstimate } from '../observe/uncertainty.js';
import { regimeOf } from '../setup/review.js';
import { coarsened } from '../setup/variations.js';

/** The case on two coarser meshes, coarsest first. Nearer ones would show mostly where a shock falls in its cell. */
export function coarserCases(spec: Case): Case[] {
  if (spec.mesh.file !== undefined) {
    throw new InputError(
      'an error estimate needs three related meshes, and a mesh file is only one',
      'Give the section with --airfoil, so that the meshes can be generated',
      { key: 'mesh.file' },
    );
  }
  if (spec.solver.accuracy) {
    throw new InputError('it has an estimate of its own', 'Remove it, or --error-estimate', { key: 'solver.accuracy' });
  }
  return [4, 2].map((ratio) => coarsened({ ...spec, output: { ...spec.output, derivatives: undefined } }, ratio));
}

/** The result on the case's own mesh, with the study of each load or the reason that there is none. */
export function withErrorEstimate({ result, field }: Solution, coarser: Result[]): Result {
  const runs = [...coarser, result];
  const seconds = runs.reduce((sum, run) => sum + run.seconds, 0);
  const warned = (lines: string[]): Result => ({ ...result, seconds, warnings: [...result.warnings, ...lines] });
  const failed = runs.find(({ status }) => !succeeded(status));
  if (failed) return warned([`There is no error estimate: the run on ${failed.cells} cells ${failed.status}.`]);
  if (new Set(runs.map(({ cells }) => cells)).size < runs.length) {
    return warned(['There is no error estimate: the mesh is too small to coarsen twice. Raise mesh.cells.']);
  }

  const meshes = runs.map(({ cells, cl, cd, cm }) => ({ cells, cl, cd, cm }));
  const estimate = errorEstimate(meshes, regimeOf(result.case, field), result.case.solver.tolerance);
  // A run that has a band of its own has been reviewed with it.
  const wide = result.uncertainty ? undefined : wideBand({ ...result, ...estimate });
  const doubts = [
    wide,
    result.time !== undefined && 'The uncertainty covers the mesh, and not the error of the time step.',
  ];
  const review = { ...result.review, ...(wide && { 'wide-band': wide }) };
  return { ...warned(doubts.flatMap((doubt) => doubt || [])), review, ...estimate };
}
