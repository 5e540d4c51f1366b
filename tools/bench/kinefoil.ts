import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CaseInput } from '../../src/case/schema.js';
import type { Result } from '../../src/drivers/solution.js';
import { ROOT, shared } from './paths.js';
import { type Limits, readRows, SCRATCH, timed, type Timing } from './processes.js';
import type { SteadySolver } from './settling.js';

/** kinefoil as a user runs it: a whole process, with all its output files. */

export const OUT = join(SCRATCH, 'out');

interface Options extends Limits {
  /** The checkout to run. */
  root?: string;
  nodeFlags?: string[];
}

/** One of SU2's meshes, with SU2's far field. */
export const onSu2Mesh = (name: string): Pick<CaseInput, 'mesh' | 'farfield'> => ({
  mesh: { file: shared(`data/meshes/${name}`) },
  farfield: { vortex: false },
});

export function command(
  verb: string,
  input: CaseInput,
  flags: string[],
  options: Options = {},
): ReturnType<typeof timed> {
  const { root = ROOT, nodeFlags = [] } = options;
  const file = join(SCRATCH, 'case.json');
  rmSync(OUT, { recursive: true, force: true });
  writeFileSync(file, JSON.stringify(input));
  return timed([process.execPath, ...nodeFlags, join(root, 'dist/cli.js'), verb, file, '--json', ...flags], options);
}

/** A run with a thread for each core. It has no result if it timed out. */
export async function attempt(input: CaseInput, options: Options = {}): Promise<Timing & { result?: Result }> {
  const { seconds, output } = await command(
    'run',
    input,
    ['--threads', `${options.cores ?? 1}`, '--out', OUT],
    options,
  );
  return { seconds, result: seconds < Infinity ? JSON.parse(output) : undefined };
}

export type Run = Timing & { result: Result };

/** A run that must succeed, unless the case cuts it short. */
export async function kinefoil(input: CaseInput, options?: Options): Promise<Run> {
  const { seconds, result } = await attempt(input, options);
  if (result && (!result.failure || input.solver?.maxIterations)) return { seconds, result };
  throw new Error(`${JSON.stringify(input)}: ${result?.failure ?? 'timed out'}`);
}

export const steadyKinefoil =
  (input: CaseInput): SteadySolver =>
  async (orders) => {
    const { seconds, result } = await kinefoil({ ...input, solver: { tolerance: 10 ** -orders } });
    const rows = readRows(join(OUT, 'history.csv'));
    const history = rows.map(({ residual, cl, cd, cm }) => ({ orders: -Math.log10(residual), cl, cd, cm }));
    return { seconds, loads: result, history };
  };

/** A run and its peak resident memory. */
export async function weighed(input: CaseInput, options?: Options): Promise<Run & { megabytes: number }> {
  const [script, file] = [join(SCRATCH, 'peak.cjs'), join(SCRATCH, 'peak')];
  const write = `require('fs').writeFileSync(${JSON.stringify(file)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(script, `process.on('exit', () => ${write});`);
  const run = await kinefoil(input, { ...options, nodeFlags: ['--require', script] });
  return { ...run, megabytes: (Number(readFileSync(file, 'utf8')) * 1024) / 1e6 };
}

const IMPORT = `import { run } from ${JSON.stringify(pathToFileURL(join(ROOT, 'dist/index.js')))};`;

/** Node's arguments for solving a case again and again, on one thread. */
export const endlessly = (input: CaseInput): string[] => [
  '--input-type=module',
  '-e',
  `${IMPORT} for (;;) await run(${JSON.stringify(input)}, { threads: 1 });`,
];

/** A call of the library's `run`, in a process that has solved one other case. It writes no files. */
export async function secondCall(first: CaseInput, second: CaseInput): Promise<Timing> {
  const script = `
    ${IMPORT}
    await run(${JSON.stringify(first)}, { threads: 1 });
    const started = performance.now();
    const { status } = await run(${JSON.stringify(second)}, { threads: 1 });
    console.log(status === 'converged' ? (performance.now() - started) / 1000 : 'Infinity');`;
  return { seconds: parseFloat((await timed([process.execPath, '--input-type=module', '-e', script])).output) };
}
