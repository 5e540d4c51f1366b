import type { Case } from '../case/schema.js';
import type { Result } from '../drivers/solution.js';
import type { Field } from '../observe/field.js';
import type { Table } from '../observe/table.js';
import { readVtu } from '../output/read-vtu.js';
import { type Listing, RUN_PATH } from './folder/listing.js';
import { readCsv, readPvd } from './folder/read.js';
import { Dashboard } from './page/dashboard.js';
import type { Frame, Run } from './page/run.js';

const POLL_MS = 700;
/** A run that was killed leaves its progress file behind. */
const SILENCE_MS = 120_000;
/** Frames beyond this many cells in all are read again at each showing. */
const CACHED_CELLS = 5e6;

async function load<T>(name: string, parse: (text: string) => T): Promise<T> {
  try {
    const response = await fetch(RUN_PATH + name);
    if (!response.ok) throw new Error('it is missing');
    return parse(await response.text());
  } catch (error) {
    throw new Error(`${name} cannot be read: ${(error as Error).message}.`, { cause: error });
  }
}

function frames(files: string[]): Frame[] {
  let cachedCells = 0;
  return files.map((file) => {
    let kept: Field | undefined;
    return async () => {
      if (kept) return kept;
      const field = await load(file, readVtu);
      cachedCells += field.cells.length / 4;
      if (cachedCells < CACHED_CELLS) kept = field;
      return field;
    };
  });
}

const silent = (listing: Listing): boolean => Date.now() - listing['progress.json'] > SILENCE_MS;

async function unfinished(listing: Listing): Promise<Run> {
  const progress = await load<{ case: Case; history: Table }>('progress.json', JSON.parse);
  // An earlier result keeps its field in the folder until this run has ended.
  const earlier = 'result.json' in listing;
  const warnings = [
    earlier && 'The folder holds an earlier result, so this run’s flow will appear when it ends.',
    silent(listing) && 'The run has written nothing for two minutes. If it was killed, --resume continues it.',
  ];
  return {
    status: 'running',
    spec: progress.case,
    history: progress.history,
    warnings: warnings.filter((warning) => warning !== false),
    frames: frames(listing['flow.vtu'] && !earlier ? ['flow.vtu'] : []),
  };
}

async function finished(listing: Listing): Promise<Run> {
  const result = await load<Result>('result.json', JSON.parse);
  if (!result?.case?.flow) throw new Error('result.json is not the result of one kinefoil run.');
  const series = listing['flow.pvd'] ? await load('flow.pvd', readPvd) : [];
  const files = series.length > 0 ? series : listing['flow.vtu'] ? ['flow.vtu'] : [];
  const notice = 'This run wrote no field. Set output.fields to true to see its flow.';
  return {
    status: result.status,
    spec: result.case,
    result,
    history: listing['history.csv'] ? await load('history.csv', readCsv) : {},
    warnings: files.length > 0 ? result.warnings : [...result.warnings, notice],
    frames: frames(files),
    surface: files.length === 0 && listing['surface.csv'] ? await load('surface.csv', readCsv) : undefined,
    report: listing['report.html'] ? `${RUN_PATH}report.html` : undefined,
  };
}

const dashboard = new Dashboard();
let seen = '';

async function refresh(): Promise<void> {
  const listing = await load<Listing>('', JSON.parse).catch(() => undefined);
  const state = JSON.stringify([listing, listing && silent(listing)]);
  if (state === seen) return;
  seen = state;
  if (!listing) return dashboard.complain('The viewer has been shut down, so this page no longer follows the folder.');
  if (listing['progress.json'] > (listing['result.json'] ?? 0)) return dashboard.show(await unfinished(listing));
  if (listing['result.json']) return dashboard.show(await finished(listing));
  if (listing['history.csv']) dashboard.interrupt();
  const cause = listing['history.csv'] ? 'The run was stopped: --resume continues it' : 'This folder holds no run yet';
  dashboard.complain(`${cause}. The page will follow a run as soon as one starts here.`);
}

for (;;) {
  await refresh().catch((error: Error) => dashboard.complain(error.message));
  await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}
