import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { json, writeFolder } from '../node/files.js';
import type { Grid } from './curves.js';
import { type Findings, findingsOf } from './findings.js';
import { gridPoints } from './grid.js';
import { pointFolder, readPlan, TABLE } from './plan.js';
import { outcomeOf } from './point.js';
import { polarFiles } from './polar-files.js';
import { type PointFiles, SHOWN_PICTURES, sweepReport } from './report.js';
import { rowOf, sweepCsv } from './table.js';

const SUMMARY_FORMAT = 1;
const REPORT = 'report.html';

const pointFilesIn =
  (folder: string): PointFiles =>
  (point) => {
    const address = (name: string): string =>
      relative(folder, join(pointFolder(folder, point), name)).replaceAll(sep, '/');
    const exists = (name: string): boolean => existsSync(join(folder, address(name)));
    return {
      pictures: Object.fromEntries(SHOWN_PICTURES.filter(exists).map((name) => [name, address(name)])),
      report: exists(REPORT) ? address(REPORT) : undefined,
    };
  };

/** Writes all that is made from a sweep's points: the table, the plots, the polars for other programs and the report. */
export function publish(folder: string, grid: Grid, findings: Findings): void {
  const { summary, comparisons } = findings;
  const { report, figures } = sweepReport(grid, findings, pointFilesIn(folder));
  writeFolder(folder, {
    [TABLE]: sweepCsv(grid.axes, grid.rows),
    ...figures,
    ...polarFiles(grid),
    'summary.json': json({ format: SUMMARY_FORMAT, summary, comparisons }),
    [REPORT]: report,
  });
}

/** Gives the report of the sweep in a folder. One that is under way, or older than reports, gets that of its points so far. */
export function reporterOf(folder: string): () => string {
  const { axes } = readPlan(folder);
  const written = (name: string): number => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return () => {
    if (written(REPORT) > 0 && written(REPORT) >= written(TABLE)) return readFileSync(join(folder, REPORT), 'utf8');
    const grid = { axes, rows: gridPoints(axes).map((values, point) => rowOf(values, outcomeOf(folder, point))) };
    return sweepReport(grid, findingsOf(grid), pointFilesIn(folder)).report;
  };
}
