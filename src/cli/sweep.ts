import { realpathSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Case } from '../case/schema.js';
import { geometryName } from '../case/traits.js';
import { fileNamePart, json } from '../node/files.js';
import { COEFFICIENTS } from '../observe/loads.js';
import { furtherColumns, loadHeadings } from '../sweep/columns.js';
import { settingsLabel } from '../sweep/curves.js';
import type { ExecutionFlags } from '../sweep/execution.js';
import { pointName } from '../sweep/findings.js';
import { readAxes } from '../sweep/grid.js';
import { makePlan, readPlan, TABLE, type Plan } from '../sweep/plan.js';
import { sweepResult } from '../sweep/result.js';
import { figuresOf } from '../sweep/summary.js';
import { runSweep, type FinishedSweep } from '../sweep/sweep.js';
import { isSolved, valueText, type Row } from '../sweep/table.js';
import { gatherCase, type CaseFlags } from './case-flags.js';
import { comparisonLine, flutterLine, loadWithBand } from './summary.js';
import { columns, interruption, Messages, print } from './terminal.js';

export interface SweepFlags extends CaseFlags, ExecutionFlags {
  vary?: string[];
  out?: string;
  resume?: boolean;
  overwrite?: boolean;
  json?: boolean;
  quiet?: boolean;
}

export async function sweepCommand(file: string | undefined, flags: SweepFlags): Promise<void> {
  const { resume, overwrite } = flags;
  const { plan, out } = await planFrom(file, flags);
  const messages = new Messages(flags.quiet);
  const sweep = await runSweep(plan, {
    place: { out, numbered: flags.out === undefined, resume, overwrite },
    flags,
    program: [...process.execArgv, realpathSync(process.argv[1])],
    signal: interruption().signal,
    note: (text) => messages.note(text),
    warning: (text) => messages.warning(text),
    onRow: (row, finished, total) =>
      messages.note(`[${finished}/${total}] ${pointName(plan.axes, row)}: ${row.status}${loadsOf(row)}`),
  });

  const { rows } = sweep;
  for (const text of sweep.warnings) messages.warning(text);
  for (const row of rows) if (row.failure) messages.error(`${pointName(plan.axes, row)}: ${row.failure}`);
  if (flags.json) process.stdout.write(json(sweepResult(sweep)));
  else print([pointTable(sweep), ...findingLines(sweep), whereabouts(sweep.folder)].join('\n'));
  process.exitCode = rows.every(isSolved) ? 0 : rows.every(({ status }) => status === 'invalid') ? 2 : 1;
}

async function planFrom(file: string | undefined, flags: SweepFlags): Promise<{ plan: Plan; out: string }> {
  const { input, located } = await gatherCase(file, flags);
  if (flags.resume && flags.out && !flags.vary && Object.keys(input).length === 0) {
    const { base, axes, origin } = readPlan(flags.out);
    return { plan: makePlan(base, axes, origin).plan, out: flags.out };
  }
  const axes = await readAxes(flags.vary ?? []);
  const { plan, sample } = await located(() => makePlan(input, axes));
  return { plan, out: flags.out ?? defaultFolder(file, sample) };
}

const defaultFolder = (file: string | undefined, spec: Case): string =>
  join('results', `${fileNamePart(parse(file ?? geometryName(spec)).name)}-sweep`);

function loadsOf(row: Row): string {
  if (row.flutter) return `  ${flutterLine(row.flutter)}`;
  return isSolved(row) ? COEFFICIENTS.map((load) => `  ${load.toUpperCase()} ${loadWithBand(row, load)}`).join('') : '';
}

function pointTable({ axes, rows }: FinishedSweep): string {
  const { headings, cellsOf } = furtherColumns(rows);
  const lines = rows.map((row) => [
    ...row.values.map(valueText),
    ...COEFFICIENTS.map((load) => loadWithBand(row, load)),
    isSolved(row) ? row.status : row.status.toUpperCase(),
    ...cellsOf(row),
  ]);
  return columns([
    [...axes.map(({ key }) => key), ...loadHeadings(rows).map((text) => ` ${text}`), 'status', ...headings],
    ...lines,
  ]);
}

function findingLines({ summary, comparisons }: FinishedSweep): string[] {
  const curves = summary.flatMap((curve) => {
    const figures = figuresOf(curve).map(([name, ...rest]) => [name.toLowerCase(), rest.join(' ')]);
    return [settingsLabel(curve.settings) || 'Summary', columns(figures, '  ')];
  });
  const differences = comparisons.map(({ series, settings, ...found }) =>
    [settingsLabel(settings), comparisonLine({ ...found, file: series })].filter(Boolean).join(': '),
  );
  return [...curves, ...differences];
}

const whereabouts = (folder: string): string =>
  `The table is in ${join(folder, TABLE)}, and the curves are in ${join(folder, 'report.html')}`;
