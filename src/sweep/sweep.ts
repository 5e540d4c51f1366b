import { join, resolve } from 'node:path';
import { refreshFile, writeAtomic } from '../node/files.js';
import type { Batch } from './executor.js';
import { gridPoints, walk } from './grid.js';
import { TABLE, type Plan } from './plan.js';
import { sweepPlots } from './plots.js';
import { forgetFault, outcomeOf } from './point.js';
import { rowOf, sweepCsv, type Row } from './table.js';

const TABLE_REFRESH_MS = 1000;

export interface SweepOptions extends Pick<Batch, 'program' | 'signal' | 'note'> {
  execute(batch: Batch): Promise<void>;
  onRow(row: Row, finished: number, total: number): void;
}

/** Solves the points of a plan that have no result yet, in a locked folder, and keeps its table and plots. */
export async function sweep(plan: Plan, folder: string, options: SweepOptions): Promise<Row[]> {
  const { program, signal, note } = options;
  const grid = gridPoints(plan.axes);
  const read = (point: number): Row => rowOf(grid[point], outcomeOf(folder, point));
  grid.forEach((_, point) => forgetFault(folder, point));
  const rows = grid.map((_, point) => read(point));
  const points = walk(plan.axes).filter((point) => rows[point].status === 'pending');
  let done = rows.length - points.length;
  if (done > 0) note(`Resuming the sweep in ${folder}: ${done} of ${rows.length} points are done.`);

  let lastWritten = -Infinity;
  const refreshTable = (): void => {
    refreshFile(join(folder, TABLE), sweepCsv(plan.axes, rows));
    lastWritten = performance.now();
  };
  const finished = (point: number): void => {
    rows[point] = read(point);
    options.onRow(rows[point], ++done, rows.length);
    if (performance.now() - lastWritten > TABLE_REFRESH_MS) refreshTable();
  };
  if (points.length > 0) await options.execute({ folder: resolve(folder), points, program, signal, note, finished });

  for (const point of points) if (rows[point].status === 'pending') rows[point] = read(point);
  warnOfOlderMeshes(folder, rows);
  writeAtomic(join(folder, TABLE), sweepCsv(plan.axes, rows));
  for (const [name, svg] of Object.entries(sweepPlots(plan.axes, rows))) writeAtomic(join(folder, name), svg);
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
