import type { Case } from '../case/schema.js';
import { succeeded, type Result, type Solution } from '../drivers/solution.js';
import { InputError } from '../errors.js';
import { gridConvergence, type GridConvergence, type Level, type Verdict } from '../observe/gci.js';
import { COEFFICIENTS, type Coefficient } from '../observe/loads.js';

/** What an error estimate adds to a result. */
export interface ErrorEstimate {
  /** The estimate for an infinitely fine mesh. */
  extrapolated: Record<Coefficient, number>;
  /** The half-width of the band about each coefficient. */
  uncertainty: Record<Coefficient, number>;
  gridConvergence: Record<Coefficient, GridConvergence> & { meshes: Pick<Result, 'cells' | Coefficient>[] };
}

/** The ratio of cell sizes between meshes. Celik et al. (2008) ask for 1.3 or more. */
const REFINEMENT = 1.5;

/** The case on the two meshes that are coarser than its own, coarsest first. */
export function coarserCases(spec: Case): Case[] {
  if (spec.mesh.file !== undefined) {
    throw new InputError(
      'an error estimate needs three related meshes, and a mesh file is only one',
      'Give the section with --airfoil, so that the meshes can be generated',
      { key: 'mesh.file' },
    );
  }
  const { cells, divisions, maxSpacing } = spec.mesh;
  return [REFINEMENT ** 2, REFINEMENT].map((ratio) => {
    const mesh = { ...spec.mesh };
    if (cells) mesh.cells = Math.ceil(cells / ratio ** 2);
    if (divisions) mesh.divisions = [Math.ceil(divisions[0] / ratio), Math.ceil(divisions[1] / ratio)];
    if (maxSpacing) mesh.maxSpacing = maxSpacing * ratio;
    return { ...spec, mesh };
  });
}

const DOUBTS: Partial<Record<Verdict, string>> = {
  oscillating: 'goes up and down with refinement',
  diverging: 'changes by more with each refinement',
  'implausible-order': 'converges at an order that the scheme cannot have',
};

/** The loads of a converged run are good to about this many times its residual. */
const NOISE_PER_RESIDUAL = 100;

const byCoefficient = <T>(value: (load: Coefficient) => T): Record<Coefficient, T> => ({
  cl: value('cl'),
  cd: value('cd'),
  cm: value('cm'),
});

/**
 * A captured shock leaves an error of first order, which on meshes like these can hide
 * behind the larger error of second order. So the band is at least the index for first order, with Roache's factors.
 */
function allowForShock(study: GridConvergence, [, medium, fine]: Level[]): GridConvergence {
  if (study.verdict === 'unchanged') return study;
  const error = Math.abs(fine.value - medium.value) / (Math.sqrt(fine.cells / medium.cells) - 1);
  const safety = study.verdict === 'asymptotic' ? 1.25 : 3;
  return { ...study, uncertainty: Math.max(study.uncertainty, safety * error) };
}

/** The result on the case's own mesh, with the grid convergence index of each load or the reason that there is none. */
export function withErrorEstimate({ result, field }: Solution, coarser: Result[]): Result & Partial<ErrorEstimate> {
  const runs = [...coarser, result];
  const seconds = runs.reduce((sum, run) => sum + run.seconds, 0);
  const warned = (lines: string[]): Result => ({ ...result, seconds, warnings: [...result.warnings, ...lines] });
  const failed = runs.find(({ status }) => !succeeded(status));
  if (failed) return warned([`There is no error estimate: the run on ${failed.cells} cells ${failed.status}.`]);
  if (new Set(runs.map(({ cells }) => cells)).size < runs.length) {
    return warned(['There is no error estimate: the mesh is too small to coarsen twice. Raise mesh.cells.']);
  }

  const noise = NOISE_PER_RESIDUAL * result.case.solver.tolerance;
  const isSupersonicSomewhere = field.values.mach.some((mach) => mach > 1);
  const study = byCoefficient((load) => {
    const levels = runs.map((run) => ({ cells: run.cells, value: run[load] }));
    const smooth = gridConvergence(levels, noise);
    return isSupersonicSomewhere ? allowForShock(smooth, levels) : smooth;
  });
  const doubts = COEFFICIENTS.filter((load) => DOUBTS[study[load].verdict]).map(
    (load) =>
      `${load.toUpperCase()} is not in its asymptotic range: it ${DOUBTS[study[load].verdict]}. ` +
      'Its uncertainty has been widened; more mesh.cells may narrow it.',
  );
  if (result.time !== undefined) doubts.push('The uncertainty covers the mesh, and not the error of the time step.');
  return {
    ...warned(doubts),
    extrapolated: byCoefficient((load) => study[load].extrapolated),
    uncertainty: byCoefficient((load) => study[load].uncertainty),
    gridConvergence: { meshes: runs.map(({ cells, cl, cd, cm }) => ({ cells, cl, cd, cm })), ...study },
  };
}
