import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import type { CaseInput } from '../../src/case/schema.js';
import { endlessly, kinefoil, type Run, weighed } from './kinefoil.js';
import { CT5 } from './moving.js';
import { interleaved } from './processes.js';
import { atLeast, atMost, geometricMean, type Section, stated } from './section.js';
import { CASE, nameOf, SIX_CASES, turbulent } from './turbulent.js';

/** How the cost grows with the threads, the cells and the unknowns. */

const naca0012 = (cells?: number): Omit<CaseInput, 'flow'> => ({ airfoil: 'naca0012', mesh: { cells } });
const inviscid = (cells?: number): CaseInput => ({ ...naca0012(cells), flow: { mach: 0.8, alpha: 1.25 } });
const viscous = (cells?: number): CaseInput => turbulent(naca0012(cells), 0.775, 2.05, 1e7);

/** Does some work while `count` other programs, with these arguments of Node's, keep cores busy. */
function beside<T>(count: number, args: string[], work: () => Promise<T>): Promise<T> {
  const others = Array.from({ length: count }, () => spawn(process.execPath, args, { timeout: 300_000 }));
  return work().finally(() => others.forEach((other) => other.kill()));
}

/** Round-off alone can add a Newton step to a run, so one case would not tell. */
const THREADED = [viscous(), ...SIX_CASES.filter(({ airfoil }) => airfoil)];

export const THREADS: Section = {
  name: 'threads',
  title: 'Two threads',
  method:
    'Turbulent flows on the default mesh: one thread on one core against two on two; best of three. Then the first case once ' +
    'more, with another program on every core. Cores share their memory, so two separate runs at once show the most that this ' +
    'machine could give, with no serial work at all. Near stall round-off can halve or double the work, and so sway the mean: ' +
    'compare the residuals too.',
  needs: ['shared'],
  async run() {
    const contest = (input: CaseInput): Record<'one' | 'two', () => Promise<Run>> => ({
      one: () => kinefoil(input),
      two: () => kinefoil(input, { cores: 2 }),
    });
    const [first] = THREADED;
    const paired = await beside(1, endlessly(first), () => interleaved(3, { one: contest(first).one }));
    const idle = [];
    for (const input of THREADED) idle.push(await interleaved(3, contest(input)));
    const busy = await beside(availableParallelism(), ['-e', 'for (;;);'], () => interleaved(1, contest(first)));
    const names = [...THREADED.map(nameOf), 'the first, on busy cores'];
    return {
      figures: [
        atLeast(
          'Two threads against one, geometric mean',
          geometricMean(idle.map(({ one, two }) => one.seconds / two.seconds)),
          1.6,
        ),
        stated('Two separate runs at once against one', (2 * idle[0].one.seconds) / paired.one.seconds),
        atLeast('Two threads against one, on busy cores', busy.one.seconds / busy.two.seconds, 0.8),
      ],
      table: [
        [CASE, 'One thread, s', 'Two threads, s', 'Residuals on one', 'On two'],
        ...[...idle, busy].map(({ one, two }, k) => [
          names[k],
          one.seconds,
          two.seconds,
          one.result.evaluations,
          two.result.evaluations,
        ]),
      ],
    };
  },
};

/** The memory allowed: MB, and kB a cell. */
const ALLOWED = { base: 100, inviscid: 5, turbulent: 12 };

export const MEMORY: Section = {
  name: 'memory',
  title: 'Memory and mesh size',
  method:
    `Peak resident memory for the NACA 0012, inviscid at Mach 0.8 and turbulent at Mach 0.775. The limit is ${ALLOWED.base} MB ` +
    `and ${ALLOWED.inviscid} kB a cell, or ${ALLOWED.turbulent} kB in turbulent flow. The run on a million cells has two cores, and is ` +
    'stopped after two steps.',
  needs: [],
  async run() {
    const [small, large] = [await weighed(inviscid(16_000)), await weighed(inviscid(256_000))];
    const million = await weighed({ ...inviscid(1_000_000), solver: { maxIterations: 2 } }, { cores: 2 });
    const runs = [small, large, million, await weighed(viscous(16_000)), await weighed(viscous(64_000))];
    const flowOf = ({ result }: Run): 'inviscid' | 'turbulent' => (result.viscous ? 'turbulent' : 'inviscid');
    return {
      figures: [
        ...runs.map((run) =>
          atMost(
            `MB for ${run.result.cells.toLocaleString('en')} cells, ${flowOf(run)}`,
            run.megabytes,
            Math.round(ALLOWED.base + (ALLOWED[flowOf(run)] * run.result.cells) / 1000),
          ),
        ),
        atMost('Time for 16 times the cells, inviscid', large.seconds / small.seconds, 24),
      ],
      table: [
        ['Flow', 'Cells', 'Newton steps', 'Residuals', 'Seconds'],
        ...runs.map((run) => [
          flowOf(run),
          run.result.cells,
          run.result.iterations,
          Math.round(run.result.evaluations),
          run.seconds,
        ]),
      ],
    };
  },
};

export const POPULATIONS: Section = {
  name: 'populations',
  title: 'The discrete-velocity family',
  method: '`watari65` at tau 0.001 against `d1q4`, on 3,500 cells: steady, best of two, and one cycle of CT5.',
  needs: [],
  async run() {
    const scheme = { model: 'watari65', relaxationTime: 0.001 } as const;
    const pair = (rounds: number, input: CaseInput): Promise<{ watari: Run; d1q4: Run }> =>
      interleaved(rounds, { watari: () => kinefoil({ ...input, scheme }), d1q4: () => kinefoil(input) });
    const steady = await pair(2, inviscid(3500));
    const moving = await pair(1, { ...inviscid(3500), ...CT5, time: { cycles: 1 } });
    return {
      figures: [
        atMost('Steady: residual evaluations', Math.round(steady.watari.result.evaluations), 2000),
        atMost('Steady: time over `d1q4`’s', steady.watari.seconds / steady.d1q4.seconds, 15),
        atMost('CT5: time over `d1q4`’s', moving.watari.seconds / moving.d1q4.seconds, 15),
        stated('CT5: residual evaluations', Math.round(moving.watari.result.evaluations)),
      ],
      table: [
        ['Case', '`d1q4`, s', '`watari65`, s'],
        ['Steady', steady.d1q4.seconds, steady.watari.seconds],
        ['CT5, one cycle', moving.d1q4.seconds, moving.watari.seconds],
      ],
    };
  },
};
