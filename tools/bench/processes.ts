import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const SCRATCH = mkdtempSync(join(tmpdir(), 'kinefoil-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

export interface Timing {
  /** Wall-clock, from the start of the process to its end. Infinite for a run that did not do its work. */
  seconds: number;
}

export interface Limits {
  cores?: number;
  /** Seconds. */
  timeout?: number;
}

/** Node's settings, such as extra certificates to load, are no part of what is being timed. */
const environment = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

/** The cores that processes can be pinned to: none without Linux's `taskset`. */
export const CORES = ((): number[] => {
  const answer = spawnSync('taskset', ['-cp', String(process.pid)], { encoding: 'utf8' });
  if (answer.status !== 0) return [];
  return answer.stdout
    .split(':')[1]
    .split(',')
    .flatMap((range) => {
      const [first, last = first] = range.split('-').map(Number);
      return Array.from({ length: last - first + 1 }, (_, k) => first + k);
    });
})();

/** Runs a program, pinned so that Node's compilers and collectors share the solver's cores. */
export function timed(
  command: string[],
  { cores = 1, timeout = 900 }: Limits = {},
): Promise<Timing & { output: string }> {
  const [program, ...args] = CORES.length ? ['taskset', '-c', CORES.slice(-cores).join(), ...command] : command;
  const started = performance.now();
  const child = spawn(program, args, {
    cwd: SCRATCH,
    env: environment,
    timeout: Math.ceil(1000 * timeout),
    killSignal: 'SIGKILL',
  });
  let [output, errors] = ['', ''];
  child.stdout.on('data', (text) => (output += text));
  child.stderr.on('data', (text) => (errors += text));
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code) => {
      if (code === 2) reject(new Error(`${command.join(' ')} refused its input:\n${errors}`));
      resolve({ seconds: child.killed ? Infinity : (performance.now() - started) / 1000, output });
    });
  });
}

type Contest = Record<string, () => Promise<Timing>>;
type Best<C extends Contest> = { [Name in keyof C]: Awaited<ReturnType<C[Name]>> };

export const fastest = <T extends Timing>(runs: T[]): T => runs.reduce((a, b) => (b.seconds < a.seconds ? b : a));

/** Runs each contender in turn, `rounds` times over, and gives its fastest run: a shared machine only ever adds time. */
export async function interleaved<C extends Contest>(rounds: number, contest: C): Promise<Best<C>> {
  const entries = Object.entries(contest).map(([name, run]) => ({ name, run, timings: [] as Timing[] }));
  for (let round = 0; round < rounds; round++) for (const { run, timings } of entries) timings.push(await run());
  return Object.fromEntries(entries.map(({ name, timings }) => [name, fastest(timings)])) as Best<C>;
}

/** The rows of a CSV file of numbers. */
export function readRows(path: string): Record<string, number>[] {
  const [header, ...lines] = readFileSync(path, 'utf8').trim().split('\n');
  const names = header.split(',').map((name) => name.trim().replaceAll('"', ''));
  return lines.map((line) => Object.fromEntries(line.split(',').map((text, k) => [names[k], Number(text)])));
}
