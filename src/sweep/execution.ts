import { join, resolve } from 'node:path';
import { InputError } from '../errors.js';
import { json, readRecord, writeAtomic } from '../node/files.js';
import { hasLedger } from './slurm.js';

const EXECUTION = 'execution.json';
const FORMAT = 1;

/** How a sweep is run. It has no bearing on which sweep it is, and so is kept apart from the plan. */
export interface Execution {
  executor: 'local' | 'slurm';
  threads?: number;
  cold?: boolean;
  sbatch: string[];
  /** Files of measured polars to draw. */
  compare?: string[];
  /** The SBATCH_* variables, which stand for options. */
  environment: Record<string, string | undefined>;
}

export type ExecutionFlags = Partial<Omit<Execution, 'environment'>>;

/** How the sweep in a folder was last run. Early sweeps kept no record, and only their jobs tell of Slurm. */
export function savedExecution(folder: string, warn: (text: string) => void): Execution | undefined {
  const saved = readRecord<Execution & { format: number }>(join(folder, EXECUTION));
  if (saved?.format === FORMAT) return saved;
  if (!hasLedger(folder)) return undefined;
  warn(
    'This sweep ran on Slurm, and kept no record of its --sbatch options or --threads. Give again any that it needs.',
  );
  return { executor: 'slurm', sbatch: [], environment: {} };
}

export const saveExecution = (folder: string, execution: Execution): void =>
  writeAtomic(join(folder, EXECUTION), json({ format: FORMAT, ...execution }));

/** The flags, laid over an earlier execution on the same executor. Of two like options, sbatch takes the later. */
export function executionFrom(flags: ExecutionFlags, saved?: Execution): Execution {
  const { executor = saved?.executor ?? 'local', sbatch = [] } = flags;
  const place = { key: '--sbatch' };
  if (sbatch.length > 0 && executor !== 'slurm')
    throw new InputError('a local sweep has no use for it', 'Add --executor slurm', place);
  const stray = sbatch.find((option) => !option.startsWith('-'));
  if (stray) throw new InputError(`"${stray}" is not an option`, 'Write it like --sbatch=--time=30', place);

  const earlier = saved?.executor === executor ? saved : undefined;
  const variables = Object.entries(process.env).filter(([name]) => /^(SBATCH_|SLURM_CLUSTERS$)/.test(name));
  return {
    executor,
    threads: flags.threads ?? earlier?.threads,
    cold: flags.cold ?? saved?.cold,
    compare: flags.compare?.map((file) => resolve(file)) ?? saved?.compare,
    sbatch: [...(earlier?.sbatch ?? []).filter((option) => !sbatch.includes(option)), ...sbatch],
    environment: executor === 'slurm' ? { ...earlier?.environment, ...Object.fromEntries(variables) } : {},
  };
}
