/** What the user asks of sbatch: options, and the variables that stand for options. */
export interface SbatchOptions {
  sbatch: string[];
  environment: Record<string, string | undefined>;
}

const CLUSTERS = /^(?:--clusters?=|-M)\s*(.+)/;
const ARRAY = /^(?:--arr(?:ay?)?=|-a)\s*(.+)/;

const lastValue = (options: string[], pattern: RegExp): string | undefined =>
  options.map((option) => pattern.exec(option)?.[1]).findLast(Boolean);

/** The clusters, by name, that a job may go to. `all` names none. */
export function namedClusters({ sbatch, environment }: SbatchOptions): string[] {
  const names = lastValue(sbatch, CLUSTERS) ?? environment.SBATCH_CLUSTERS ?? environment.SLURM_CLUSTERS ?? '';
  return names.split(',').filter((name) => name !== '' && name !== 'all');
}

/** The most tasks to run at once: the 2 of `--array=0-9%2`. The indices are the sweep's own to choose. */
export function throttleOf({ sbatch, environment }: SbatchOptions): number | undefined {
  const array = lastValue(sbatch, ARRAY) ?? environment.SBATCH_ARRAY_INX ?? '';
  return Number(/%(\d+)\s*$/.exec(array)?.[1]) || undefined;
}

export const withoutArray = (options: string[]): string[] => options.filter((option) => !ARRAY.test(option));
