import { once } from 'node:events';
import { constants } from 'node:os';
import { GUARDED_BYTES } from '../compute/arena.js';
import { ComputeError } from '../errors.js';
import { addressSpaceCap, addressSpaceLeft } from '../node/address-space.js';
import { STOP_SIGNALS } from './terminal.js';

/**
 * A cluster's cap on address space seldom has room for the guard pages round a WebAssembly memory. Node 20.15 and later
 * can check bounds instead, but only if told so as they start.
 */
const NO_GUARD_PAGES = '--disable-wasm-trap-handler';
/** What the process takes before it asks for the solver's memory. */
const SETTING_UP_BYTES = 5e8;
/** Room for a guarded memory beside the largest heap. */
const AMPLE_BYTES = 16 * 2 ** 30;
/** Marks a process whose parent only stands in for it. */
const RESTARTED = 'KINEFOIL_RESTARTED';

/** The ways in which V8 and the C library end a process that can get no more memory. */
const EXHAUSTED = ['SIGABRT', 'SIGTRAP', 'SIGSEGV', 'SIGILL'];

/** What the command must do to live within the cap on its address space, if anything. */
export function remedyForCap(): 'restart' | 'plain kernels' | undefined {
  if (addressSpaceCap() >= AMPLE_BYTES || process.execArgv.includes(NO_GUARD_PAGES)) return undefined;
  if (process.allowedNodeEnvironmentFlags.has(NO_GUARD_PAGES)) return 'restart';
  return addressSpaceLeft() < GUARDED_BYTES + SETTING_UP_BYTES ? 'plain kernels' : undefined;
}

/** Runs the same command without guard pages, passes signals on to it, and ends as it does. */
export async function restart(): Promise<void> {
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [NO_GUARD_PAGES, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    // Left alone, glibc reserves 64 MB for the allocations of each thread.
    env: { MALLOC_ARENA_MAX: '1', ...process.env, [RESTARTED]: '1' },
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
