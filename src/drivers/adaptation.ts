import { byCoefficient, type MeshLoads, meshLoadsIn } from '../observe/loads.js';
import { appendRow } from '../observe/table.js';
import type { Adaptation } from '../setup/adaptation.js';
import { withCommas, significant } from '../text/numbers.js';
import type { CheckpointState } from './checkpoint-state.js';
import { entriesOf } from './load-error.js';
import { examine, LEAST_GROWTH, type Surroundings, type Verdict } from './refinement.js';
import { Reporter } from './reporter.js';
import type { Start } from './run.js';
import { type Observer, type Result, type Solution, succeeded } from './solution.js';

const MOST_REFINEMENTS = 20;
/** What one solve hands on to the next. */
const CARRIED = ['history', 'tally', 'meshes', 'splits'];

export interface Solves {
  /** On the case's own mesh. */
  first(observer: Observer): Promise<Solution>;
  /** With no `start`, on the mesh of the checkpoint. */
  refined(observer: Observer, start?: Start): Promise<Solution>;
}

type Options = Omit<Surroundings, 'reporter'> & { signal?: AbortSignal; observer?: Observer };

const loadsOf = ({ cells, cl, cd, cm }: Result): MeshLoads => ({ cells, cl, cd, cm });

function remarkOn({ allowed }: Adaptation, { errors }: Verdict, cells: number): string {
  const sizes = entriesOf(allowed).map(
    ([load]) => `${Math.abs(errors![load]!).toExponential(1)} in ${load.toUpperCase()}`,
  );
  return `On ${withCommas(cells)} cells the error is about ${sizes.join(', ')}.`;
}

/** `obstacle` is why the mesh was refined no further. */
function shortfallOf({ errors, excess }: Verdict, cells: number, obstacle: string): string | undefined {
  if (!errors) {
    return 'The errors of the loads are not known, since an adjoint did not converge. The flow may be close to losing its steady state.';
  }
  const size = `The accuracy is not met: on ${withCommas(cells)} cells the error may be ${significant(excess, 2)} times what was asked`;
  return excess > 1 ? `${size}, and ${obstacle}.` : undefined;
}

/** Solves, estimates the errors of the loads and refines where they arise, until they are small enough or the mesh is at its limit. */
export async function adapt(
  plan: Adaptation,
  kept: CheckpointState,
  options: Options,
  solves: Solves,
): Promise<Solution> {
  const { start, note, warning, progress } = options.observer ?? {};
  const [meshes, splits] = [kept.table('meshes'), kept.table('splits')];
  const found = meshLoadsIn(meshes);
  let mesh = await plan.mesh(kept.resumed?.mesh, splits);
  let solution = await (found.length ? solves.refined : solves.first)({ start, note, progress });
  const reporter = new Reporter(options, () => solution.snapshot);
  const tally = kept.numbers('tally', { evaluations: 0 });

  let verdict: Verdict | undefined;
  let obstacle = `the limit of ${withCommas(plan.maxCells)} cells is reached. Raise solver.maxCells, and continue with --resume`;
  while (succeeded(solution.result.status)) {
    const { cells } = solution.result;
    const refinement = found.push(loadsOf(solution.result));
    if (refinement > MOST_REFINEMENTS)
      obstacle = `no mesh is refined more than ${MOST_REFINEMENTS} times. Ask for less`;
    const may = refinement <= MOST_REFINEMENTS && LEAST_GROWTH * cells < plan.maxCells;
    verdict = await examine(solution, mesh, plan, may, { ...options, reporter });
    solution.result.evaluations = tally.evaluations += verdict.work;
    if (verdict.errors) reporter.note(remarkOn(plan, verdict, cells));
    const { next } = verdict;
    if (!next) break;

    appendRow(meshes, loadsOf(solution.result));
    next.levels.forEach((levels, pair) => levels > 0 && appendRow(splits, { refinement, pair, levels }));
    tally.evaluations = Math.round((tally.evaluations * cells) / next.mesh.cells);
    kept.forget(CARRIED);
    const { configuration } = next.mesh;
    const finer = await solves.refined(
      { progress },
      { configuration, fill: next.fill, source: solution.snapshot.source! },
    );
    if (succeeded(finer.result.status)) {
      [solution, mesh] = [finer, next.mesh];
      continue;
    }
    obstacle = `the solve on the next mesh, of ${withCommas(next.mesh.cells)} cells, ${finer.result.status}. The flow may not be steady`;
    verdict = await examine(solution, mesh, plan, false, { ...options, reporter });
    break;
  }

  const { result } = solution;
  for (const text of result.warnings) warning?.(text);
  if (!verdict) return solution;
  const { errors } = verdict;
  const shortfall = shortfallOf(verdict, result.cells, obstacle);
  if (shortfall) reporter.warn(shortfall);
  const estimate = errors && {
    uncertainty: byCoefficient((load) => Math.abs(errors[load]!)),
    extrapolated: byCoefficient((load) => result[load] + errors[load]!),
  };
  const remarks = { warnings: [...result.warnings, ...reporter.warnings], notes: [...result.notes, ...reporter.notes] };
  return {
    ...solution,
    result: { ...result, ...estimate, ...remarks, adaptation: { met: !shortfall, meshes: found } },
  };
}
