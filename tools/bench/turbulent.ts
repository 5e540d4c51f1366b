import { join, parse } from 'node:path';
import { median } from 'd3-array';
import type { CaseInput } from '../../src/case/schema.js';
import { BASELINE, BASELINE_COMMIT } from './baseline.js';
import { COLD_STARTS } from './cold-starts.js';
import { attempt, command, kinefoil, OUT } from './kinefoil.js';
import { shared } from './paths.js';
import { interleaved, SCRATCH } from './processes.js';
import { atLeast, atMost, geometricMean, type Row, type Section, stated } from './section.js';
import type { Loads } from './settling.js';

/** Turbulent runs on the defaults, against the first release and against each other. */

export const turbulent = (
  geometry: Omit<CaseInput, 'flow'>,
  mach: number,
  alpha: number,
  reynolds: number,
): CaseInput => ({
  ...geometry,
  flow: { mach, alpha, reynolds, turbulence: 'sa' },
});

export const fromFile = (name: string): { airfoil: string } => ({ airfoil: shared(`data/${name}.dat`) });

export const nameOf = ({ airfoil, mesh, flow }: CaseInput): string =>
  `${parse(airfoil ?? mesh!.file!).name}, ${flow.mach}, ${flow.alpha}, ${flow.reynolds!.toExponential().replace('+', '')}`;
export const CASE = 'Section, Mach, alpha, Re';

const [NACA0012, RAE2822] = [{ airfoil: 'naca0012' }, fromFile('airfoils/rae2822')];
export const SIX_CASES = [
  turbulent(RAE2822, 0.73, 2.79, 6.5e6),
  turbulent(RAE2822, 0.75, 2.81, 6.2e6),
  turbulent(NACA0012, 0.799, 2.26, 9e6),
  turbulent(NACA0012, 0.15, 17, 6e6),
  turbulent(NACA0012, 0.15, 10, 6e6),
  turbulent({ mesh: { file: shared('data/meshes/mesh_NACA64A010_turb.su2') } }, 0.796, 0, 12.5e6),
];

/** Lift and moment can vanish, so their changes are taken against at least this. */
const LEAST_LOAD = 0.05;

const percentApart = (now: Loads, then: Loads): number =>
  100 *
  Math.max(
    Math.abs(now.cd / then.cd - 1),
    ...(['cl', 'cm'] as const).map(
      (load) => Math.abs(now[load] - then[load]) / Math.max(Math.abs(then[load]), LEAST_LOAD),
    ),
  );

/** The case on the mesh that the first release makes for it. */
async function onBaselineMesh(input: CaseInput): Promise<CaseInput> {
  const file = join(SCRATCH, 'baseline.msh');
  await command('mesh', input, ['--out', file], { root: BASELINE });
  return { mesh: { file }, flow: input.flow };
}

export const TURBULENT: Section = {
  name: 'turbulent',
  title: 'Six turbulent cases',
  method:
    `Spalart-Allmaras on the defaults, against commit ${BASELINE_COMMIT}; one run of each. Each version is timed on its own ` +
    'default mesh, and the last case on SU2’s. The loads are compared on the older version’s mesh, in a further run. ' +
    `A change in CL or CM is taken against at least ${LEAST_LOAD}.`,
  needs: ['shared', 'baseline'],
  async run() {
    const table: Row[] = [[CASE, 'Then, s', 'Now, s', 'Residuals then', 'Now', 'Change in the loads, %']];
    const [gains, changes]: number[][] = [[], []];
    for (const input of SIX_CASES) {
      const [then, now] = [await kinefoil(input, { root: BASELINE }), await kinefoil(input)];
      const sameMesh = input.airfoil ? await kinefoil(await onBaselineMesh(input)) : now;
      const change = percentApart(sameMesh.result, then.result);
      table.push([
        nameOf(input),
        then.seconds,
        now.seconds,
        then.result.evaluations,
        Math.round(now.result.evaluations),
        change,
      ]);
      gains.push(then.seconds / now.seconds);
      changes.push(change);
    }
    const figures = [
      atLeast('Times faster, geometric mean', geometricMean(gains), 5),
      atLeast('Times faster, the least of the six', Math.min(...gains), 1),
      atMost('Largest change in a load on the same mesh, %', Math.max(...changes), 0.2),
    ];
    return { figures, table };
  },
};

const COLD_TIMEOUT = 30;

export const COLD: Section = {
  name: 'cold',
  title: 'Forty turbulent cold starts',
  method:
    'The cases of `tools/bench/cold-starts.ts`: eight sections from Mach 0.1 to 0.82, up to stall or buffet onset, on ' +
    `the defaults; one run of each. A run is stopped after ${COLD_TIMEOUT} s, and has then not converged.`,
  needs: ['shared'],
  async run() {
    const table: Row[] = [[CASE, 'Status', 'Seconds', 'Residuals', 'CL', 'CD']];
    const times: number[] = [];
    for (const input of COLD_STARTS) {
      const { seconds, result } = await attempt(input, { timeout: COLD_TIMEOUT });
      const converged = result?.status === 'converged';
      const loads = converged ? [result.cl.toFixed(4), result.cd.toFixed(5)] : ['', ''];
      table.push([
        nameOf(input),
        result?.status ?? 'stopped',
        seconds,
        result ? Math.round(result.evaluations) : '',
        ...loads,
      ]);
      if (converged) times.push(seconds);
    }
    const typical = median(times) ?? NaN;
    const figures = [
      atLeast('Runs that converge', times.length, COLD_STARTS.length - 1),
      stated('Their median time, s', typical),
      atMost('The slowest of them, over the median', Math.max(...times) / typical, 5),
    ];
    return { figures, table };
  },
};

export const POLAR: Section = {
  name: 'polar',
  title: 'A turbulent polar',
  method:
    '`kinefoil sweep` of the NACA 0012 at Mach 0.15 and Re 6e6, from 0 to 18 degrees by 1, against one run of commit ' +
    `${BASELINE_COMMIT} at 10 degrees; one run of each. A sweep writes no fields.`,
  needs: ['baseline'],
  async run() {
    const input = turbulent(NACA0012, 0.15, 10, 6e6);
    const { one, sweep } = await interleaved(1, {
      one: () => kinefoil(input, { root: BASELINE }),
      sweep: () => command('sweep', input, ['--vary', 'flow.alpha=0:18:1', '--threads', '1', '--out', OUT]),
    });
    const { points }: { points: { status: string }[] } = JSON.parse(sweep.output);
    return {
      figures: [
        atMost('The polar’s time, over the one run’s', sweep.seconds / one.seconds, 5),
        atLeast('Angles that converge', points.filter(({ status }) => status === 'converged').length, points.length),
      ],
      table: [
        ['The one run, s', 'The polar, s'],
        [one.seconds, sweep.seconds],
      ],
    };
  },
};
