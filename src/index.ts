import { withDesign } from './case/design-conflicts.js';
import { isMapping } from './case/keys.js';
import { resolveCase } from './case/resolve.js';
import type { Case, CaseInput } from './case/schema.js';
import type { ShapeModel } from './design/shape-model.js';
import type { Result, Solution } from './drivers/solution.js';
import { InputError } from './errors.js';
import { caseFileReader, withAbsolutePaths } from './node/case-file.js';
import { nodeHost } from './node/host.js';
import { checkedThreads, type Job, runCase } from './node/run.js';

export type { Case, CaseInput } from './case/schema.js';
export type { ShapeEvaluation, ShapeModel } from './design/shape-model.js';
export type { Field } from './observe/field.js';
export type { Result, Solution, Status } from './drivers/solution.js';
export { AbortError, ComputeError, InputError, KinefoilError, OutputError } from './errors.js';

export interface RunOptions {
  /** The folder for the output files. Without it, nothing is written. */
  out?: string;
  /** The most threads to use. Default: the machine's cores, up to 8. */
  threads?: number;
  /** Stops the run with an `AbortError`, after a checkpoint if there is an `out`. */
  signal?: AbortSignal;
  /** Continues from the checkpoint in `out`. */
  resume?: boolean;
  /** Replaces another case's results in `out`. */
  overwrite?: boolean;
  /** Studies two coarser meshes in full, and adds `extrapolated` and `gridConvergence` to the result. */
  errorEstimate?: boolean;
  /** Gets each row of the history as it is made, and the share of the run that is done where that is known. */
  onProgress?(row: Record<string, number>, fraction?: number): void;
}

const caseOf = (input: CaseInput): Case => resolveCase(isMapping(input) ? withAbsolutePaths(input, '.') : input);

async function perform(input: CaseInput, options: RunOptions, more?: Job): Promise<Solution> {
  const { out, resume, overwrite, onProgress, threads, signal, errorEstimate } = options;
  if (resume && !out) throw new InputError('there is no folder to resume from', 'Give out as well', { key: 'resume' });
  const { solution } = await runCase(caseOf(input), {
    place: out ? { out, resume, overwrite } : undefined,
    threads,
    signal,
    errorEstimate,
    observer: { progress: ({ row, fraction }) => onProgress?.({ ...row }, fraction) },
    ...more,
  });
  return solution;
}

/** Solves a case, and gives the result with the history, the flow field and every sampled table. */
export const solve = (input: CaseInput, options: RunOptions = {}): Promise<Solution> => perform(input, options);

/**
 * Solves a case, and gives what `result.json` holds. A run that stalls or diverges resolves too, and says so in
 * `status`; bad input, a full disk or the signal rejects with a `KinefoilError`. Paths are relative to the working folder.
 */
export async function run(input: CaseInput, options?: RunOptions): Promise<Result> {
  return (await solve(input, options)).result;
}

/** `design` and `coordinates`, the text of `optimised.dat`, are absent only if the flow round the section as given failed. */
export type Optimised = Result & { coordinates?: string };

/**
 * Finds the shape that a case's `design` asks for, as `kinefoil optimise` does. The loads are those of a fresh solve of
 * that shape, and `onProgress` gets each step of the search.
 */
export async function optimise(input: CaseInput, options: Omit<RunOptions, 'errorEstimate'> = {}): Promise<Optimised> {
  const { result, design } = await perform(withDesign(input), options, { optimising: true, errorEstimate: false });
  return { ...result, coordinates: design?.coordinates };
}

/** The loads of a case and their gradients, as functions of the shape variables that its `design` sets. Close it after use. */
export async function shapeModel(
  input: CaseInput,
  options: Pick<RunOptions, 'threads' | 'signal'> = {},
): Promise<ShapeModel> {
  const spec = caseOf(withDesign(input));
  const machine = { host: nodeHost, threads: checkedThreads(options.threads), signal: options.signal };
  return (await import('./design/shape-model.js')).shapeModelOf(spec, { ...machine, readFile: caseFileReader(spec) });
}
