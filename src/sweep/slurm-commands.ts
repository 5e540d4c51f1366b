import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ComputeError, InputError } from '../errors.js';
import { writeAtomic } from '../node/files.js';
import { namedClusters, throttleOf, withoutArray, type SbatchOptions } from './sbatch-options.js';

/** The states that a job never leaves, from JOB STATE CODES in squeue(1). */
const ENDED = 'BOOT_FAIL CANCELLED COMPLETED DEADLINE FAILED NODE_FAIL OUT_OF_MEMORY PREEMPTED REVOKED TIMEOUT'.split(
  ' ',
);

/** Keeps sbatch's argument list well inside the system's limit. */
const LONGEST_ARRAY = 10_000;

/** Slurm answered with an error. */
export class SlurmRefusal extends ComputeError {}

/** A cluster's name, or nothing for the one that this node belongs to. */
export type Cluster = string | undefined;

const on = (cluster: Cluster): string[] => (cluster ? [`--clusters=${cluster}`] : []);

async function slurm(command: string, args: string[], cwd?: string, environment?: NodeJS.ProcessEnv): Promise<string> {
  // These variables would add filters of their own, and hide our jobs.
  const env = Object.fromEntries(
    Object.entries({ ...process.env, ...environment }).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)),
  );
  // In a group of its own, a command is not cut off by Ctrl-C between submitting a job and naming it.
  const child = spawn(command, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const [output, complaint, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]).catch((error: Error) => {
    const fix = 'Run the sweep on a login node of the cluster, or use --executor local';
    throw new InputError(`Slurm’s ${command} cannot be started (${error.message})`, fix, { key: '--executor' });
  });
  if (code === 0) return output;
  const problem = `${command} failed: ${complaint
    .trim()
    .replace(/\s*\n\s*/g, '; ')
    .replace(/\.$/, '')}`;
  throw new SlurmRefusal(problem, 'Check the --sbatch options and the cluster, then run the sweep again to resume it');
}

/** The most tasks in one array: indices lie below MaxArraySize, and max_array_tasks may allow fewer (slurm.conf(5)). */
export async function arrayLimit(options: SbatchOptions): Promise<number> {
  const named = namedClusters(options);
  let limit = LONGEST_ARRAY;
  // scontrol takes one cluster at a time.
  for (const cluster of named.length > 0 ? named : [undefined]) {
    const config = await slurm('scontrol', [...on(cluster), 'show', 'config']);
    for (const pattern of [/^MaxArraySize\s*=\s*(\d+)/m, /max_array_tasks=(\d+)/])
      limit = Math.min(limit, Number(pattern.exec(config)?.[1] ?? Infinity));
  }
  if (limit > 0) return limit;
  throw new InputError('this cluster allows no job arrays', 'Run the sweep inside one job with --executor local', {
    key: '--executor',
  });
}

/**
 * The whole job script. Paths and points reach it as arguments, so none of the user's text is ever read as shell code
 * or as an #SBATCH line. Its arguments are the points, joined by commas, and then the worker's command.
 */
const SCRIPT = `#!/bin/sh
point=$(printf '%s\\n' "$1" | cut -d, -f"$((SLURM_ARRAY_TASK_ID + 1))")
shift
exec "$@" "$point"
`;

export interface ArrayJob extends SbatchOptions {
  name: string;
  /** Holds the script and the logs. */
  folder: string;
  points: number[];
  /** The command that solves the point which is added to its end. */
  command: string[];
  threads: number;
}

/**
 * Slurm expands % in the whole path, the working folder included, and a backslash turns expansion off and is dropped
 * ("filename pattern" in sbatch(1)). A folder with a backslash cannot be named at all, and so gets no logs.
 */
const logPattern = (folder: string): string =>
  folder.includes('\\') ? '/dev/null' : join(folder.replaceAll('%', '%%'), '%A_%a.log');

/** Submits an array whose task i solves `points[i]`, and gives its job id and the cluster that took it. */
export async function submit(job: ArrayJob): Promise<{ id: string; cluster: Cluster }> {
  const { name, folder, points, command, threads, sbatch, environment } = job;
  const throttle = throttleOf(job);
  const defaults = ['--nodes=1', '--ntasks=1', `--cpus-per-task=${threads}`, `--output=${logPattern(folder)}`];
  // Of an option that is given twice the last counts, and following the job depends on these.
  const fixed = ['--parsable', `--job-name=${name}`, `--array=0-${points.length - 1}${throttle ? `%${throttle}` : ''}`];
  writeAtomic(join(folder, 'job.sh'), SCRIPT);
  const script = ['job.sh', points.join(','), ...command];
  const answer = await slurm(
    'sbatch',
    [...defaults, ...withoutArray(sbatch), ...fixed, ...script],
    folder,
    environment,
  );
  const [, id, cluster] = /^(\d+)(?:;(\S*))?\s*$/m.exec(answer) ?? [];
  if (id) return { id, cluster: cluster || undefined };
  throw new SlurmRefusal(`sbatch gave no job id: "${answer.trim()}"`, 'Check the --sbatch options');
}

/** The tasks of this name that wait or run, as `job_index`. */
export async function liveTasks(name: string, cluster: Cluster): Promise<string[]> {
  const queue = await slurm('squeue', [
    ...on(cluster),
    '--all',
    '--array',
    '--noheader',
    '--states=all',
    `--name=${name}`,
    '--format=%F_%K %T',
  ]);
  const tasks = queue.split('\n').map((line) => line.trim().split(' '));
  return tasks.filter(([, state]) => state && !ENDED.includes(state)).map(([task]) => task);
}

export const cancel = (name: string, cluster: Cluster): Promise<string> =>
  slurm('scancel', [...on(cluster), `--name=${name}`]);
