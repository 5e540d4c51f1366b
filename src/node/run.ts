import { availableParallelism } from 'node:os';
import type { Case } from '../case/schema.js';
import { simulate, type SimulateOptions } from '../drivers/simulate.js';
import type { Observer, Result, Snapshot, Solution } from '../drivers/solution.js';
import { AbortError, InputError, OutputError } from '../errors.js';
import { MAX_TABLE_BYTES } from '../limits.js';
import { RunFolder } from '../output/folder.js';
import { claimFolder, type PlaceOptions } from '../output/place.js';
import { withCells } from '../setup/default-cells.js';
import { caseFileReader } from './case-file.js';
import { readInput } from './files.js';
import { nodeHost } from './host.js';

/** Beyond this, one run's threads mostly wait for memory. */
const MOST_DEFAULT_THREADS = 8;

export const defaultThreads = (): number => Math.min(availableParallelism(), MOST_DEFAULT_THREADS);

export function checkedThreads(threads = defaultThreads()): number {
  if (Number.isInteger(threads) && threads >= 1) return threads;
  throw new InputError(`${threads} is not a number of threads`, 'Give a whole number from 1', { key: 'threads' });
}

export interface Job {
  /** Without a place, nothing is written. */
  place?: PlaceOptions;
  threads?: number;
  signal?: AbortSignal;
  errorEstimate?: boolean;
  /** Seeks the shape that the case's `design` asks for, in place of solving the one that it gives. */
  optimising?: boolean;
  observer?: Omit<Observer, 'frame'>;
  warmStart?: Snapshot;
}

/** Solves a resolved case, whose paths are absolute, and keeps its files. */
export async function runCase(given: Case, job: Job): Promise<{ solution: Solution; folder?: string }> {
  const { place, signal, observer } = job;
  const threads = checkedThreads(job.threads);
  // A run's folder must never pass for an optimisation's.
  const { design, ...unchanged } = await withCells(given, caseFileReader(given));
  const spec = job.optimising ? { ...unchanged, design } : unchanged;
  if (design && !job.optimising) observer?.note?.('The section is solved as it is: design is for kinefoil optimise.');
  if (signal?.aborted) throw new AbortError('the run was stopped before it began', 'Run it with a fresh signal');
  if (!place) return { solution: await solveWith(spec, { ...job, threads }) };

  const claim = claimFolder(spec, place);
  let files: RunFolder | undefined;
  try {
    if (claim.notice) observer?.note?.(claim.notice);
    files = new RunFolder(claim.folder, spec, place.resume, observer?.warning);
    const solution = await solveWith(spec, { ...job, threads }, files);
    await files.commit(solution).catch((error) => {
      const { status, cl, cd, cm } = solution.result;
      if (error instanceof OutputError) observer?.warning?.(`Not saved: ${status}, CL ${cl}, CD ${cd}, CM ${cm}.`);
      throw error;
    });
    return { solution, folder: claim.folder };
  } catch (error) {
    if (!(error instanceof AbortError && files?.resumable)) throw error;
    throw new AbortError('the run was stopped, and its checkpoint is kept', 'Continue it with --resume', {
      file: claim.folder,
    });
  } finally {
    files?.close();
    claim.release();
  }
}

async function solveWith(spec: Case, job: Job, files?: RunFolder): Promise<Solution> {
  const { threads, signal, observer, warmStart } = job;
  const common: SimulateOptions = { host: nodeHost, readFile: caseFileReader(spec), threads, signal };
  const estimator = job.errorEstimate ? await import('./error-estimate.js') : undefined;
  const comparer = spec.output.compare?.length ? await import('../drivers/measurements.js') : undefined;
  const measurements =
    comparer?.readMeasurements(spec.output.compare!, (path) => readInput(path, MAX_TABLE_BYTES)) ?? [];

  const coarser: Result[] = [];
  for (const coarse of estimator?.coarserCases(spec) ?? []) {
    const { start, progress } = observer ?? {};
    coarser.push((await simulate(coarse, { ...common, observer: { start, progress } })).result);
  }
  const solve = job.optimising ? (await import('../design/optimise.js')).optimise : simulate;
  const solved = await solve(spec, {
    ...common,
    resume: files?.resumed,
    warmStart: files?.resumed ? undefined : warmStart,
    observer: files ? recording(files, observer, signal) : observer,
  });
  const solution = comparer?.withMeasurements(solved, measurements) ?? solved;
  return estimator ? { ...solution, result: estimator.withErrorEstimate(solution, coarser) } : solution;
}

function recording(files: RunFolder, observer: Observer = {}, signal?: AbortSignal): Observer {
  return {
    ...observer,
    start(setup) {
      files.start(setup.cells);
      observer.start?.(setup);
    },
    progress(progress) {
      // The caller goes first, since it may raise the signal.
      observer.progress?.(progress);
      files.follow(progress, signal?.aborted ?? false);
    },
    frame: (field, index) => files.frame(field, index),
  };
}
