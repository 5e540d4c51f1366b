import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { CaseInput } from '../../src/case/schema.js';
import type { Result } from '../../src/drivers/solution.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SCRATCH = mkdtempSync(join(tmpdir(), 'kinefoil-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

export interface Timing {
  /** Wall-clock seconds from the start of the process to its end, and to its first line on standard error. */
  seconds: number;
  firstWord: number;
  output: string;
}

/** Node's settings, such as extra certificates to load, are no part of what is being timed. */
const environment = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

export function timed(command: string, args: string[], timeout = 900): Promise<Timing> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const child = spawn(command, args, {
    cwd: SCRATCH,
    env: environment,
    timeout: 1000 * timeout,
    killSignal: 'SIGKILL',
  });
  let [output, firstWord] = ['', NaN];
  child.stdout.on('data', (text) => (output += text));
  child.stderr.on('data', () => (firstWord ||= elapsed()));
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', () => resolve({ seconds: elapsed(), firstWord, output }));
  });
}

export type Run = Timing & { result: Result; megabytes: number };

const PEAK_FILE = join(SCRATCH, 'peak');
const REPORT_PEAK = join(SCRATCH, 'peak.cjs');
writeFileSync(
  REPORT_PEAK,
  `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(PEAK_FILE)}, String(process.resourceUsage().maxRSS)));`,
);

export const command = (...args: string[]): Promise<Timing> =>
  timed(process.execPath, ['--require', REPORT_PEAK, join(ROOT, 'dist/cli.js'), ...args]);

/** `kinefoil run`, as a user would run it: on its defaults, with all its output files. */
export async function kinefoil(input: CaseInput, threads = 1): Promise<Run> {
  const [file, out] = [join(SCRATCH, 'case.json'), join(SCRATCH, 'out')];
  rmSync(out, { recursive: true, force: true });
  writeFileSync(file, JSON.stringify(input));
  const timing = await command('run', file, '--json', '--threads', String(threads), '--out', out);
  const result: Result = JSON.parse(timing.output);
  if (result.failure && !input.solver?.maxIterations) throw new Error(result.failure);
  return { ...timing, result, megabytes: (Number(readFileSync(PEAK_FILE, 'utf8')) * 1024) / 1e6 };
}

type Contest = Record<string, (() => Promise<Timing>) | undefined>;
type Medians<C extends Contest> = {
  [Name in keyof C]: C[Name] extends () => Promise<infer T> ? T : Timing | undefined;
};

/** Runs each contender in turn, `rounds` times over, and gives the run of each that took its median time. */
export async function interleaved<C extends Contest>(rounds: number, contest: C): Promise<Medians<C>> {
  const entries = Object.entries(contest).flatMap(([name, run]) =>
    run ? [{ name, run, timings: [] as Timing[] }] : [],
  );
  for (let round = 0; round < rounds; round++) for (const { run, timings } of entries) timings.push(await run());
  const median = (timings: Timing[]): Timing => timings.sort((a, b) => a.seconds - b.seconds)[(rounds - 1) >> 1];
  return Object.fromEntries(entries.map(({ name, timings }) => [name, median(timings)])) as Medians<C>;
}
