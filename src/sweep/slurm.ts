import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { json, makeFolder, readRecord, refreshFile, writeAtomic, writing } from '../node/files.js';
import { counted } from '../text/numbers.js';
import { MOST_ATTEMPTS, type Batch } from './executor.js';
import { outcomeOf, recordFault } from './point.js';
import { throttleOf, type SbatchOptions } from './sbatch-options.js';
import { arrayLimit, cancel, liveTasks, SlurmRefusal, submit, type Cluster } from './slurm-commands.js';

const FASTEST_POLL_MS = 500;
const SLOWEST_POLL_MS = 30_000;
/** Polls thin out as the sweep goes on, to spare the controller. */
const POLL_SHARE = 0.05;
/** How long the controller may stay silent before we stop following. */
const PATIENCE_MS = 600_000;
/** A shared disk may show a task's result only some time after the task has left the queue. */
const POLLS_BEFORE_LOST = 2;
/** How long to wait for room in a queue that holds none of our jobs. */
const QUEUE_PATIENCE_MS = 3_600_000;
/** What sbatch says when the user, the account or the cluster can queue no more for now. */
const QUEUE_FULL =
  /Submit\w*Limit|MaxSubmitJobs|MaxJobCount|queue full|temporarily|Unable to create job record|connect failure|standby mode/i;
/** Slurm's one reply for many limits. Most of them, such as that on a job's time, no waiting will lift. */
const SOME_LIMIT = /job submit limit/i;

export interface SlurmOptions extends SbatchOptions {
  threads: number;
}

/** What is kept on the disk, so that a sweep whose follower was killed finds its jobs again. */
interface Ledger {
  /** The job name of every array of this sweep. */
  name: string;
  /** The point of each task, by `job_index`, or by `job_index;cluster` if it went to a named cluster. */
  tasks: Record<string, number>;
}

const ledgerFile = (folder: string): string => join(folder, 'slurm', 'jobs.json');

export const hasLedger = (folder: string): boolean => existsSync(ledgerFile(folder));

const taskName = (task: string, cluster: Cluster): string => (cluster ? `${task};${cluster}` : task);

const clustersIn = ({ tasks }: Ledger): Set<Cluster> => new Set(Object.keys(tasks).map((task) => task.split(';')[1]));

/** Cancels what an earlier follower left in the queue, which would otherwise write into a replaced sweep. */
export async function cancelLeftovers(folder: string): Promise<void> {
  const ledger = readRecord<Ledger>(ledgerFile(folder));
  if (!ledger || Object.keys(ledger.tasks).length === 0) return;
  for (const cluster of clustersIn(ledger)) await cancel(ledger.name, cluster);
  writeAtomic(ledgerFile(folder), json({ ...ledger, tasks: {} }));
}

/** Solves a batch as job arrays, one task a point, and follows them to the end. */
export async function runOnSlurm(batch: Batch, settings: SlurmOptions): Promise<void> {
  const follower = new Follower(batch, settings, await arrayLimit(settings));
  const began = performance.now();
  while (!follower.done && !batch.signal.aborted) {
    await follower.submitWaiting();
    const pause = Math.min(Math.max(POLL_SHARE * (performance.now() - began), FASTEST_POLL_MS), SLOWEST_POLL_MS);
    await setTimeout(pause, undefined, { signal: batch.signal }).catch(() => {});
    if (!batch.signal.aborted) await follower.poll();
  }
  if (!batch.signal.aborted) return;
  await cancelLeftovers(batch.folder);
  batch.note('The jobs have been cancelled.');
}

class Follower {
  private readonly ledger: Ledger;
  private readonly waiting: number[];
  private readonly losses = new Map<number, number>();
  private readonly absences = new Map<string, number>();
  private lastAnswer = performance.now();
  private arraySize: number;
  /** Since when the queue has had no room for a single task. */
  private fullSince?: number;

  constructor(
    private readonly batch: Batch,
    private readonly settings: SlurmOptions,
    private readonly longestArray: number,
  ) {
    this.arraySize = longestArray;
    writing(batch.folder, () => makeFolder(join(batch.folder, 'slurm')));
    const earlier = readRecord<Ledger>(ledgerFile(batch.folder));
    const unsolved = new Set(batch.points);
    const inFlight = Object.entries(earlier?.tasks ?? {}).filter(([, point]) => unsolved.delete(point));
    this.ledger = {
      name: earlier?.name ?? `kinefoil-${randomUUID().slice(0, 8)}`,
      tasks: Object.fromEntries(inFlight),
    };
    this.waiting = [...unsolved].sort((a, b) => a - b);
    if (inFlight.length > 0) batch.note(`Following ${inFlight.length} tasks that were submitted before.`);
  }

  get done(): boolean {
    return this.waiting.length === 0 && this.idle;
  }

  private get idle(): boolean {
    return Object.keys(this.ledger.tasks).length === 0;
  }

  async submitWaiting(): Promise<void> {
    while (this.waiting.length > 0 && !this.batch.signal.aborted) {
      // A throttle holds within one array, so a throttled sweep has one at a time.
      if (throttleOf(this.settings) && !this.idle) return;
      const points = this.waiting.slice(0, this.arraySize);
      try {
        await this.submitArray(points);
        this.waiting.splice(0, points.length);
        this.fullSince = undefined;
      } catch (error) {
        if (!(error instanceof SlurmRefusal && [QUEUE_FULL, SOME_LIMIT].some((reply) => reply.test(error.message))))
          throw error;
        // Our own tasks will make room as they end. With none in the queue, the array itself is too long.
        if (!this.idle) return;
        if (points.length === 1) return this.awaitRoom(error);
        this.arraySize = Math.ceil(points.length / 2);
      }
    }
  }

  async poll(): Promise<void> {
    const live = new Set<string>();
    try {
      for (const cluster of clustersIn(this.ledger))
        for (const task of await liveTasks(this.ledger.name, cluster)) live.add(taskName(task, cluster));
      this.lastAnswer = performance.now();
    } catch (error) {
      if (error instanceof SlurmRefusal && performance.now() - this.lastAnswer < PATIENCE_MS) return;
      throw error;
    }
    for (const [task, point] of Object.entries(this.ledger.tasks)) {
      this.absences.set(task, live.has(task) ? 0 : (this.absences.get(task) ?? 0) + 1);
      if (live.has(task)) continue;
      if (outcomeOf(this.batch.folder, point)) this.batch.finished(point);
      else if (this.absences.get(task) === POLLS_BEFORE_LOST) this.lose(task, point);
      else continue;
      delete this.ledger.tasks[task];
    }
    refreshFile(ledgerFile(this.batch.folder), json(this.ledger));
  }

  /** Jobs other than ours fill the queue. */
  private awaitRoom(refusal: SlurmRefusal): void {
    const waited = performance.now() - (this.fullSince ?? Infinity);
    if (!QUEUE_FULL.test(refusal.message) || waited > QUEUE_PATIENCE_MS) throw refusal;
    if (this.fullSince === undefined) this.batch.note(`Waiting for room in the queue (${refusal.problem}).`);
    this.fullSince ??= performance.now();
    this.arraySize = this.longestArray;
  }

  private async submitArray(points: number[]): Promise<void> {
    const { folder, program } = this.batch;
    const command = [process.execPath, ...program, 'sweep-worker', `--threads=${this.settings.threads}`, folder];
    const { id, cluster } = await submit({
      ...this.settings,
      name: this.ledger.name,
      folder: join(folder, 'slurm'),
      points,
      command,
    });
    points.forEach((point, index) => (this.ledger.tasks[taskName(`${id}_${index}`, cluster)] = point));
    writeAtomic(ledgerFile(folder), json(this.ledger));
    this.batch.note(
      `Submitted job array ${id} with ${counted(points.length, 'task')}${cluster ? ` to ${cluster}` : ''}.`,
    );
  }

  private lose(task: string, point: number): void {
    const { folder, note, finished } = this.batch;
    this.losses.set(point, (this.losses.get(point) ?? 0) + 1);
    if (this.losses.get(point) !== MOST_ATTEMPTS) {
      note(`Task ${task} ended without a result, so point ${point + 1} is resubmitted.`);
      return void this.waiting.push(point);
    }
    const failure = `Its task was lost ${MOST_ATTEMPTS} times. See slurm/${task.split(';')[0]}.log, and the job’s time and memory limits.`;
    recordFault(folder, point, { status: 'failed', failure });
    finished(point);
  }
}
