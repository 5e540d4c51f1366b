import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { onTestFinished, vi } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** The flags of a case that solves in a moment. */
export const SMALL = ['--airfoil=naca0012', '--mach=0.5', '--set=mesh.cells=1500'];

/** Starts the built program. `ended` resolves to its exit code and output; `stderr` grows meanwhile. */
export function start(args, { launcher = [], ...options } = {}) {
  const [command, ...rest] = [...launcher, process.execPath, CLI, ...args];
  const child = spawn(command, rest, options);
  const running = { child, stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (running[name] += text));
  running.ended = once(child, 'close').then(([code]) => ({ code, stdout: running.stdout, stderr: running.stderr }));
  onTestFinished(() => void child.kill('SIGKILL'));
  return running;
}

export const kinefoil = (args, options) => start(args, options).ended;

export const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 10 });

export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

export const readCsv = (file) =>
  Papa.parse(readFileSync(file, 'utf8'), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
