import { on } from 'node:events';
import { breakLock } from '../output/lock.js';
import { pointFolder } from '../sweep/plan.js';
import { outcomeOf, PointSolver } from '../sweep/point.js';
import { interruption } from './terminal.js';

/** Solves the one point of a cluster task, or else those that the parent process sends, until it hangs up. */
export async function workerCommand(
  folder: string,
  point: number | undefined,
  { threads = 1, warm = false }: { threads?: number; warm?: boolean },
): Promise<void> {
  const controller = interruption();
  const { signal } = controller;
  const solver = new PointSolver(folder, { threads, warm, signal });
  if (point !== undefined) {
    // The scheduler starts a task again only when the last has gone, perhaps with its node.
    breakLock(pointFolder(folder, point));
    return outcomeOf(folder, point) ? undefined : solver.solve(point);
  }
  process.on('disconnect', () => controller.abort());
  try {
    for await (const [next] of process.connected ? on(process, 'message', { signal }) : []) {
      await solver.solve(next);
      if (process.connected) process.send?.('done');
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    if (process.connected) process.disconnect?.();
  }
}
