import { spawn } from 'node:child_process';
import { once, setMaxListeners } from 'node:events';
import { MAX_THREADS } from '../limits.js';
import { MOST_ATTEMPTS, type Batch } from './executor.js';
import { outcomeOf, recordFault } from './point.js';

export interface LocalOptions {
  cores: number;
  warm: boolean;
}

/**
 * Solves a batch in worker processes, so that a crash costs one point. Each worker walks its own stretch of the grid,
 * which keeps its warm starts close, and when that is done takes the far half of the longest stretch left.
 */
export async function runLocally(batch: Batch, { cores, warm }: LocalOptions): Promise<void> {
  const { points, folder, signal } = batch;
  const workers = Math.min(cores, points.length, MAX_THREADS);
  const boundary = (worker: number): number => Math.round((worker * points.length) / workers);
  const stretches = Array.from({ length: workers }, (_, worker) =>
    points.slice(boundary(worker), boundary(worker + 1)),
  );
  const flags = [`--threads=${Math.floor(cores / workers)}`, ...(warm ? ['--warm'] : [])];
  const attempts = new Map<number, number>();
  const failures: unknown[] = [];
  const stopper = new AbortController();
  const stop = stopper.signal;
  setMaxListeners(workers + 1, stop);
  if (signal.aborted) return;
  signal.addEventListener('abort', () => stopper.abort(), { once: true });

  const work = async (stretch: number[]): Promise<void> => {
    let worker: Worker | undefined;
    try {
      for (
        let point = take(stretch, stretches);
        point !== undefined && !stop.aborted;
        point = take(stretch, stretches)
      ) {
        worker ??= new Worker([...batch.program, 'sweep-worker', ...flags, folder], stop);
        const death = await worker.solve(point);
        if (death) worker = undefined;
        if (death && !outcomeOf(folder, point)) {
          if (stop.aborted) return;
          attempts.set(point, (attempts.get(point) ?? 0) + 1);
          if (attempts.get(point) !== MOST_ATTEMPTS) {
            stretch.unshift(point);
            continue;
          }
          recordFault(folder, point, {
            status: 'failed',
            failure: `Its process ended ${MOST_ATTEMPTS} times: ${death}`,
          });
        }
        batch.finished(point);
      }
    } catch (error) {
      failures.push(error);
      stopper.abort();
    } finally {
      await worker?.close();
    }
  };
  await Promise.all(stretches.map(work));
  if (failures.length > 0) throw failures[0];
}

function take(own: number[], stretches: number[][]): number | undefined {
  if (own.length === 0) {
    const longest = stretches.reduce((most, stretch) => (stretch.length > most.length ? stretch : most));
    own.push(...longest.splice(Math.floor(longest.length / 2)));
  }
  return own.shift();
}

/** A process that solves the points it is sent. Closing its channel makes it save its work and leave. */
class Worker {
  private readonly child;
  /** Resolves to the way that the process ended. */
  private readonly ended: Promise<string>;
  private answered?: (death?: string) => void;

  constructor(args: string[], stop: AbortSignal) {
    this.child = spawn(process.execPath, args, {
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let stderrTail = '';
    this.child.stderr?.on('data', (text) => (stderrTail = (stderrTail + text).slice(-500)));
    this.child.on('message', () => this.answered?.());
    const close = (): void => void this.close();
    stop.addEventListener('abort', close);
    this.ended = once(this.child, 'exit')
      .then(([code, signal]) => stderrTail.trim() || (signal ? `killed by ${signal}.` : `exit code ${code}.`))
      .catch((error: Error) => error.message)
      .finally(() => stop.removeEventListener('abort', close));
  }

  /** Resolves to nothing once the point is done, or to the way that the process ended. */
  solve(point: number): Promise<string | undefined> {
    const answer = new Promise<string | undefined>((resolve) => (this.answered = resolve));
    // A message that cannot be sent shows as the end of the process.
    this.child.send(point, () => {});
    return Promise.race([answer, this.ended]);
  }

  async close(): Promise<void> {
    if (this.child.connected) this.child.disconnect();
    await this.ended;
  }
}
