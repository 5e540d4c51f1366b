import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { valueAt } from '../case/settings.js';
import { type Measurements, readMeasurements } from '../drivers/measurements.js';
import { AbortError } from '../errors.js';
import { MAX_TABLE_BYTES } from '../limits.js';
import { readInput, refreshFile } from '../node/files.js';
import type { PlaceOptions } from '../output/place.js';
import type { Grid } from './curves.js';
import { type Execution, type ExecutionFlags, executionFrom, savedExecution, saveExecution } from './execution.js';
import type { Batch } from './executor.js';
import { type Findings, findingsOf } from './findings.js';
import { gridPoints, serpentine } from './grid.js';
import { runLocally } from './local.js';
import { claimSweepFolder, type Plan, TABLE } from './plan.js';
import { forgetFault, outcomeOf } from './point.js';
import { publish } from './publish.js';
import { cancelLeftovers, runOnSlurm } from './slurm.js';
import { type Row, rowOf, sweepCsv } from './table.js';

const TABLE_REFRESH_MS = 1000;

export interface SweepJob extends Pick<Batch, 'program' | 'signal' | 'note'> {
  place: PlaceOptions;
  /** With `place.resume`, these are laid over those that the sweep was started with. */
  flags: ExecutionFlags;
  warning(text: string): void;
  onRow(row: Row, finished: number, total: number): void;
}

export interface FinishedSweep extends Grid, Findings {
  folder: string;
}

/** Solves the points of a plan that have no result yet, and writes its table, plots and report. */
export async function runSweep(plan: Plan, job: SweepJob): Promise<FinishedSweep> {
  const { place, flags } = job;
  // A fault in the flags or the measurements is found before the folder is touched.
  const given = place.resume ? undefined : prepare(plan, flags);
  const { folder, release } = claimSweepFolder(plan, place);
  try {
    const { execution, measurements } = given ?? prepare(plan, flags, savedExecution(folder, job.warning));
    const execute = async (batch: Batch): Promise<void> => {
      const { executor, threads, cold } = execution;
      saveExecution(folder, execution);
      if (place.overwrite || executor === 'local') await cancelLeftovers(folder);
      if (executor === 'slurm') return runOnSlurm(batch, { ...execution, threads: threads ?? 1 });
      return runLocally(batch, { cores: threads ?? availableParallelism(), warm: !cold });
    };
    const grid = { axes: plan.axes, rows: await solvePending(plan, folder, execute, job) };
    const findings = findingsOf(grid, measurements);
    publish(folder, grid, findings);
    if (job.signal.aborted)
      throw new AbortError('the sweep was stopped', 'Run it again to continue it', { file: folder });
    return { folder, ...grid, ...findings };
  } finally {
    release();
  }
}

function prepare(
  plan: Plan,
  flags: ExecutionFlags,
  saved?: Execution,
): { execution: Execution; measurements: Measurements[] } {
  const execution = executionFrom(flags, saved);
  const inCase = valueAt(plan.base, 'output.compare');
  const files = new Set([...(Array.isArray(inCase) ? inCase : []), ...(execution.compare ?? [])]);
  return { execution, measurements: readMeasurements([...files], (path) => readInput(path, MAX_TABLE_BYTES)) };
}

/** Keeps the table fresh as it goes. */
async function solvePending(
  plan: Plan,
  folder: string,
  execute: (batch: Batch) => Promise<void>,
  job: SweepJob,
): Promise<Row[]> {
  const { program, signal, note } = job;
  const grid = gridPoints(plan.axes);
  const read = (point: number): Row => rowOf(grid[point], outcomeOf(folder, point));
  grid.forEach((_, point) => forgetFault(folder, point));
  const rows = grid.map((_, point) => read(point));
  const points = serpentine(plan.axes).filter((point) => rows[point].status === 'pending');
  let done = rows.length - points.length;
  if (done > 0) note(`Resuming the sweep in ${folder}: ${done} of ${rows.length} points are done.`);

  let lastWritten = -Infinity;
  const refreshTable = (): void => {
    refreshFile(join(folder, TABLE), sweepCsv(plan.axes, rows));
    lastWritten = performance.now();
  };
  const finished = (point: number): void => {
    rows[point] = read(point);
    job.onRow(rows[point], ++done, rows.length);
    if (performance.now() - lastWritten > TABLE_REFRESH_MS) refreshTable();
  };
  if (points.length > 0) await execute({ folder: resolve(folder), points, program, signal, note, finished });

  for (const point of points) if (rows[point].status === 'pending') rows[point] = read(point);
  warnOfOlderMeshes(folder, rows);
  return rows;
}

/** The first release, whose results have no notes, meshed a section otherwise. Its points then do not lie on one curve with ours. */
function warnOfOlderMeshes(folder: string, rows: Row[]): void {
  const results = rows
    .map((_, point) => outcomeOf(folder, point))
    .map((each) => (each && 'cl' in each ? each : undefined));
  if (!results.some((result) => result?.notes)) return;
  results.forEach((result, point) => {
    if (!result || result.notes || result.case.airfoil === undefined) return;
    rows[point].warnings = [
      ...result.warnings,
      'This point was solved on the mesh of an earlier kinefoil, and the others were not. For a smooth curve, solve ' +
        'them all again with --overwrite.',
    ];
  });
}
