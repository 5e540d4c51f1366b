import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { applySettings, type RawCase } from '../case/settings.js';
import { AbortError } from '../errors.js';
import { removeTree, writing } from '../node/files.js';
import { BUILD_FOLDER } from '../node/host.js';
import { checkedThreads } from '../node/run.js';
import { axesOf } from './grid.js';
import { makePlan } from './plan.js';
import { type SweepPoint, sweepPoint, type SweepResult, sweepResult } from './result.js';
import { runSweep } from './sweep.js';

/** For each case key, such as `flow.alpha`, a list of values or the text that `--vary` takes, such as `0:10:2`. */
export type Variations = Record<string, readonly unknown[] | string>;

export interface SweepOptions {
  /** The folder for the output files, in which the same sweep is continued. Without it, nothing is kept. */
  out?: string;
  /** The cores to use. Default: all. */
  threads?: number;
  /** Stops the sweep with an `AbortError`. */
  signal?: AbortSignal;
  /** Solves every point again, replacing the sweep in `out`. */
  overwrite?: boolean;
  /** Starts every point from the free stream, not from its neighbour. */
  cold?: boolean;
  /** Files of measured polars to compare with. */
  compare?: string[];
  /** Gets each point as it ends. */
  onPoint?(point: SweepPoint, finished: number, total: number): void;
}

/** A sweep for a program. Its workers meet in a folder, which is a temporary one if the program wants none. */
export async function sweepCases(input: RawCase, vary: Variations, options: SweepOptions): Promise<SweepResult> {
  const { out, threads, signal = new AbortController().signal, overwrite, cold, compare, onPoint } = options;
  if (threads !== undefined) checkedThreads(threads);
  if (signal.aborted) throw new AbortError('the sweep was stopped before it began', 'Run it with a fresh signal');
  const axes = await axesOf(vary);
  const unseen = ['output.fields', 'output.report'].map((key) => ({ key, value: false }));
  const { plan } = makePlan(out ? input : applySettings(input, unseen), axes);
  const folder = out || writing(tmpdir(), () => mkdtempSync(join(tmpdir(), 'kinefoil-sweep-')));
  try {
    const sweep = await runSweep(plan, {
      place: { out: folder, overwrite },
      flags: { threads, cold, compare: compare && [compare].flat() },
      program: [fileURLToPath(new URL('cli.js', BUILD_FOLDER))],
      signal,
      note: () => {},
      warning: () => {},
      onRow: (row, finished, total) => onPoint?.(sweepPoint(axes, row), finished, total),
    });
    return { ...sweepResult(sweep), folder: out };
  } finally {
    if (!out) removeTree(folder);
  }
}
