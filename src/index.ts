import { isMapping } from './case/keys.js';
import { resolveCase } from './case/resolve.js';
import type { CaseInput } from './case/schema.js';
import type { Result, Solution } from './drivers/solution.js';
import { InputError } from './errors.js';
import { withAbsolutePaths } from './node/case-file.js';
import { runCase } from './node/run.js';

export type { Case, CaseInput } from './case/schema.js';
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

/** Solves a case, and gives the result with the history, the flow field and every sampled table. */
export async function solve(input: CaseInput, options: RunOptions = {}): Promise<Solution> {
  const { out, resume, overwrite, onProgress, threads, signal, errorEstimate } = options;
  if (resume && !out) throw new InputError('there is no folder to resume from', 'Give out as well', { key: 'resume' });
  const spec = resolveCase(isMapping(input) ? withAbsolutePaths(input, '.') : input);
  const { solution } = await runCase(spec, {
    place: out ? { out, resume, overwrite } : undefined,
    threads,
    signal,
    errorEstimate,
    observer: { progress: ({ row, fraction }) => onProgress?.({ ...row }, fraction) },
  });
  return solution;
}

/**
 * Solves a case, and gives what `result.json` holds. A run that stalls or diverges resolves too, and says so in
 * `status`; bad input, a full disk or the signal rejects with a `KinefoilError`. Paths are relative to the working folder.
 */
export async function run(input: CaseInput, options?: RunOptions): Promise<Result> {
  return (await solve(input, options)).result;
}
