import { resolveCase } from '../case/resolve.js';
import type { CaseInput } from '../case/schema.js';
import type { Result } from '../drivers/solution.js';
import { interpolate } from '../observe/signal.js';
import { nearestRow, type Table } from '../observe/table.js';
import { plot, type Series } from '../output/plot.js';
import { attempt, SECOND_HAND } from './cases.js';
import { atLeast, atMost, between, type Check, type CheckContext, type Figure, near, withinPercent } from './check.js';
import { caption, curve } from './pictures.js';
import { blockOf, columnsOf, fileOf, solveFile, turbulent } from './turbulence-data.js';

/** Free transition, on the default meshes and at the default Ncrit. */

const free = (mach: number, alpha: number, reynolds: number): CaseInput['flow'] => ({
  ...turbulent(mach, alpha, reynolds),
  transition: 'free',
});

const computed = (polar: Result[], label: string, colour: number): Series => ({
  label,
  colour,
  x: polar.map(({ cd }) => cd),
  y: polar.map(({ cl }) => cl),
});

const measured = (table: Table, colour: number): Series =>
  curve(table, 'cd', 'cl', { label: 'measured', style: 'points', colour });

function drawPolars(context: CheckContext, title: string, results: Result[], series: Series[]): void {
  const heading = caption(title, ...results.map((result) => ({ result })));
  context.picture('polar', plot({ ...heading, x: { label: 'CD' }, y: { label: 'CL' }, series }));
}

/** A bracket of the measurements is taken for a lift this close to its own. */
const NEAR_LIFT = 0.08;

/** The microphones heard a laminar layer at one tap, and a turbulent one at the next. */
function bracketed(context: CheckContext, { alpha, cl, viscous }: Result, side: 'upper' | 'lower'): Figure[] {
  const rows = blockOf(context, 'nlf0416_transition', `Re 4e6 ${side}`);
  const { lift, laminar, turbulent: behind } = columnsOf(rows, { lift: 0, laminar: 1, turbulent: 2 });
  const row = nearestRow(lift, cl);
  if (Math.abs(lift[row] - cl) > NEAR_LIFT) return [];
  const slack = context.small ? 0.15 : 0.06;
  const [low, high] = [laminar[row] - slack, behind[row] + slack];
  return [between(`alpha ${alpha}: transition on the ${side} side`, viscous!.transition![side]!, low, high)];
}

const nlf0416: Check = {
  name: 'nlf0416',
  title: 'The NLF(1)-0416 at Mach 0.1 and Re 4 million, with free transition',
  kind: 'measured',
  source: `Somers (NASA TP-1861), ${SECOND_HAND}. Drag and transition are compared at equal lift, and the limits of transition are 0.06 outside his bracket at the nearest lift`,
  needsData: true,
  async run(context) {
    const { small } = context;
    const rows = blockOf(context, 'nlf0416_polar_re4e6', 'cl cd');
    const [tunnel, shown] = [rows, rows.filter(([cl]) => cl > -0.3 && cl < 1.55)].map((each) =>
      columnsOf(each, { cl: 0, cd: 1 }),
    );
    const polar: Result[] = [];
    for (const alpha of small ? [0] : [-4, -2, 0, 2, 4, 6, 8])
      polar.push((await solveFile(context, 'nlf0416_coords', { flow: free(0.1, alpha, 4e6) }, 3000)).result);
    drawPolars(context, 'NLF(1)-0416', polar, [computed(polar, 'computed', 0), measured(shown, 1)]);
    const figures = polar.flatMap((result) => [
      withinPercent(
        `alpha ${result.alpha}: CD`,
        result.cd,
        interpolate(tunnel.cl, tunnel.cd, result.cl),
        small ? 50 : 15,
      ),
      ...bracketed(context, result, 'upper'),
      ...bracketed(context, result, 'lower'),
    ]);
    const bottom = polar.reduce((least, result) => (result.cd < least.cd ? result : least));
    return small ? figures : [...figures, between('CL of the least drag, in the measured bucket', bottom.cl, 0.2, 0.8)];
  },
};

/** The ends of the bubble on the upper side, beside those that the oil showed at the same angle. */
function bubble({ alpha, viscous }: Result, label: string, oil: number[][], tolerance: number): Figure[] {
  const [, ...seen] = oil.find(([angle]) => angle === Math.round(alpha))!;
  const upper = viscous!.separation.filter(({ side }) => side === 'upper');
  const ends = [upper.find(({ kind }) => kind === 'separation'), upper.findLast(({ kind }) => kind === 'reattachment')];
  return ['separation', 'reattachment'].map((kind, k) =>
    near(`${label}: ${kind}`, ends[k]?.x ?? NaN, seen[k], tolerance),
  );
}

const eppler387: Check = {
  name: 'eppler387',
  title: 'The Eppler 387 and its laminar bubble, at Mach 0.06 and Re 200,000 and 300,000',
  kind: 'measured',
  source: `McGhee, Walker and Millard (NASA TM-4062), ${SECOND_HAND}. The bubble was seen in oil at Re 200,000`,
  needsData: true,
  async run(context) {
    const { small } = context;
    const slack = small ? 3 : 1;
    const figures: Figure[] = [];
    const series: Series[] = [];
    const results: Result[] = [];
    for (const [k, name] of (small ? ['2e5'] : ['2e5', '3e5']).entries()) {
      const rows = blockOf(context, 'e387_exp', `Re ${name}:`);
      const angles = small ? [2] : [0, 2, 4, 6];
      const polar: Result[] = [];
      for (const [alpha, cl, cd] of rows.filter(([alpha]) => angles.includes(Math.round(alpha)))) {
        const { result } = await solveFile(context, 'e387_coords', { flow: free(0.06, alpha, Number(name)) }, 3000);
        const label = `Re ${name}, alpha ${Math.round(alpha)}`;
        polar.push(result);
        figures.push(
          near(`${label}: CL`, result.cl, cl, 0.05 * slack),
          withinPercent(`${label}: CD`, result.cd, cd, 15 * slack),
          ...(k ? [] : bubble(result, label, blockOf(context, 'e387_exp', 'oil flow'), 0.07 * slack)),
        );
      }
      results.push(...polar);
      series.push(computed(polar, `Re ${name}`, k), measured(columnsOf(rows, { cl: 1, cd: 2 }), k));
    }
    drawPolars(context, 'Eppler 387', results, series);
    return figures;
  },
};

const POLARS = [
  { airfoil: 'naca0012', reynolds: 9e6 },
  { airfoil: 'naca4412', reynolds: 5e5 },
  { file: 'e387_coords', reynolds: 2e5 },
  { file: 's809_coords', reynolds: 2e6 },
  { file: 'nlf0416_coords', reynolds: 4e6 },
];
const ANGLES = [-3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 8, 10];

const polars: Check = {
  name: 'transition-polars',
  title: 'Cold starts with free transition: five sections from Re 200,000 to 9 million, at alpha -3 to 10',
  kind: 'self-consistency',
  source: 'the run’s own test of convergence. A run that misses it must say so',
  needsData: true,
  async run(context) {
    const { small } = context;
    const results: Result[] = [];
    for (const { airfoil, file, reynolds } of small ? POLARS.slice(0, 1) : POLARS) {
      for (const alpha of small ? [2] : ANGLES) {
        const input = { airfoil: airfoil ?? fileOf(context, file!), flow: free(0.1, alpha, reynolds) };
        results.push((await attempt(resolveCase({ ...input, mesh: small ? { cells: 2500 } : {} }), context)).result);
      }
    }
    const missed = results.filter(({ status }) => status !== 'converged');
    return [
      atLeast(`of ${results.length}, converged`, results.length - missed.length, Math.ceil(0.95 * results.length)),
      atMost('cases that missed and did not say why', missed.filter(({ failure }) => !failure).length, 0),
    ];
  },
};

export const transitionChecks = [nlf0416, eppler387, polars];
