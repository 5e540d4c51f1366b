import { once } from 'node:events';
import { constants } from 'node:os';
import { ComputeError } from '../errors.js';
import { addressSpaceCap } from '../node/address-space.js';
import { STOP_SIGNALS } from './terminal.js';

/**
 * Under a cluster's cap on address space, the command runs in a second process. That one can be told to waste less of it,
 * and if it runs out, the first is left to say so.
 */

/** Room for the solver's largest memory beside the largest heap. */
const AMPLE_BYTES = 16 * 2 ** 30;
/** Marks a process whose parent only stands in for it. */
const RESTARTED = 'KINEFOIL_RESTARTED';

/** The ways in which V8 and the C library end a process that can get no more memory. */
const EXHAUSTED = ['SIGABRT', 'SIGTRAP', 'SIGSEGV', 'SIGILL'];

/** Left alone, glibc reserves 64 MB for the allocations of each thread. The workers of a sweep inherit the setting. */
export const restartHelps = (): boolean => !process.env.MALLOC_ARENA_MAX && addressSpaceCap() < AMPLE_BYTES;

/** Runs the same command, passes signals on to it, and ends as it does. */
export async function restart(): Promise<void> {
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, MALLOC_ARENA_MAX: '1', [RESTARTED]: '1' },
  });
  for (const name of STOP_SIGNALS) process.on(name, () => child.kill(name));
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
  if (signal && EXHAUSTED.includes(signal)) {
    throw new ComputeError(
      `the process ended with ${signal}, most likely for want of address space, which is capped at ${Math.round(addressSpaceCap() / 1e6)} MB`,
      'Raise the cap (ulimit -v), or use fewer cells',
    );
  }
  process.exitCode = code ?? 128 + constants.signals[signal!];
}

/** SIGKILL cannot be passed on, so a restarted process takes its parent's end for its own. */
export function endWithParent(): void {
  if (!process.env[RESTARTED]) return;
  delete process.env[RESTARTED];
  const end = (): void => void process.kill(process.pid, 'SIGKILL');
  if (!process.connected) end();
  process.on('disconnect', end).channel?.unref();
}
