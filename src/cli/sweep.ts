import { realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, parse } from 'node:path';
import type { Case } from '../case/schema.js';
import { geometryName } from '../case/traits.js';
import { AbortError } from '../errors.js';
import { fileNamePart, json } from '../node/files.js';
import { COEFFICIENTS } from '../observe/loads.js';
import { executionFrom, savedExecution, saveExecution, type ExecutionFlags } from '../sweep/execution.js';
import type { Batch } from '../sweep/executor.js';
import { readAxes, type Axis } from '../sweep/grid.js';
import { runLocally } from '../sweep/local.js';
import { claimSweepFolder, makePlan, readPlan, TABLE, type Plan } from '../sweep/plan.js';
import { cancelLeftovers, runOnSlurm } from '../sweep/slurm.js';
import { sweep } from '../sweep/sweep.js';
import { isSound, valueText, type Row } from '../sweep/table.js';
import { gatherCase, type CaseFlags } from './case-flags.js';
import { flutterLine, loadWithBand } from './summary.js';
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
  // A fault in the flags is found before the folder is touched.
  if (!resume) executionFrom(flags);
  const { plan, out } = await planFrom(file, flags);
  const messages = new Messages(flags.quiet);
  const { signal } = interruption();
  const { folder, release } = claimSweepFolder(plan, { out, numbered: flags.out === undefined, overwrite });
  const execute = async (batch: Batch): Promise<void> => {
    const execution = executionFrom(
      flags,
      resume ? savedExecution(folder, (text) => messages.warning(text)) : undefined,
    );
    const { executor, threads, cold } = execution;
    saveExecution(folder, execution);
    if (overwrite || executor === 'local') await cancelLeftovers(folder);
    if (executor === 'slurm') return runOnSlurm(batch, { ...execution, threads: threads ?? 1 });
    return runLocally(batch, { cores: threads ?? availableParallelism(), warm: !cold });
  };
  const rows = await sweep(plan, folder, {
    program: [...process.execArgv, realpathSync(process.argv[1])],
    signal,
    execute,
    note: (text) => messages.note(text),
    onRow: (row, finished, total) =>
      messages.note(`[${finished}/${total}] ${pointName(plan.axes, row)}: ${row.status}${loadsOf(row)}`),
  }).finally(release);

  if (signal.aborted) throw new AbortError('the sweep was stopped', 'Run it again to continue it', { file: folder });
  show(plan.axes, rows, folder, flags);
  process.exitCode = rows.every(isSound) ? 0 : rows.every(({ status }) => status === 'invalid') ? 2 : 1;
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

const pointName = (axes: Axis[], { values }: Row): string =>
  axes.map(({ key }, i) => `${key}=${valueText(values[i])}`).join(' ');

function loadsOf(row: Row): string {
  if (row.flutter) return `  ${flutterLine(row.flutter)}`;
  return isSound(row) ? COEFFICIENTS.map((load) => `  ${load.toUpperCase()} ${loadWithBand(row, load)}`).join('') : '';
}

function show(axes: Axis[], rows: Row[], folder: string, flags: SweepFlags): void {
  const keys = axes.map(({ key }) => key);
  const messages = new Messages();
  const warned = new Map<string, Row[]>();
  for (const row of rows) {
    for (const text of row.warnings ?? []) if (!warned.get(text)?.push(row)) warned.set(text, [row]);
  }
  for (const [text, [first, ...others]] of warned) {
    messages.warning(`${pointName(axes, first)}${others.length > 0 ? ` and ${others.length} more` : ''}: ${text}`);
  }
  for (const row of rows) if (row.failure) messages.error(`${pointName(axes, row)}: ${row.failure}`);

  if (flags.json) {
    const points = rows.map(({ values, ...row }) => ({
      ...Object.fromEntries(keys.map((key, i) => [key, values[i]])),
      ...row,
    }));
    return void process.stdout.write(json({ folder, keys, points }));
  }
  const lines = rows.map((row) => [
    ...row.values.map(valueText),
    ...COEFFICIENTS.map((load) => loadWithBand(row, load)),
    isSound(row) ? row.status : row.status.toUpperCase(),
    row.flutter ? flutterLine(row.flutter) : '',
  ]);
  print(`${columns([[...keys, ' CL', ' CD', ' CM', 'status'], ...lines])}\nThe table is in ${join(folder, TABLE)}`);
}
