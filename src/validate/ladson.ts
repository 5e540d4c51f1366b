import type { Result } from '../drivers/solution.js';
import type { MeasuredSeries } from '../observe/measured-series.js';
import { interpolate } from '../observe/signal.js';
import { plot } from '../output/plot.js';
import { baseline, measurements } from './cases.js';
import { type Check, type CheckContext, type Figure, near, withinPercent, withKnownMisses } from './check.js';
import { rowsAlongX } from './measures.js';
import { curve } from './pictures.js';
import { coarse } from './steady.js';

type Load = 'cl' | 'cd';

/** Ladson's angles lie within a third of a degree of these. */
const NOMINAL = [-4, -2, 0, 2, 4, 6, 8, 10, 11, 12];
/** The section is symmetric, so these give the negative angles too. */
const SOLVED = [0, 2, 4, 6, 8, 10, 11, 12, 13];

const MISSES = {
  cl: { 'alpha 4: CL': 0.452, 'alpha 6: CL': 0.6775, 'alpha 8: CL': 0.9145 },
  cd: { 'alpha 6: CD': 0.00943, 'alpha 11: CD': 0.0138, 'alpha 12: CD': 0.01511 },
};
const WHY = {
  cl: 'Ladson’s lift is about -0.01 at zero angle, which no symmetric section can give, and that takes up half the limit',
  cd:
    'our boundary layer is turbulent from the nose, and Ladson’s from its grit, which is the likely cause. At alpha 10 ' +
    'CFL3D, with the same model, is within 0.3 % of our drag',
};

function loadAt(polar: Result[], load: Load, alpha: number): number {
  const [angles, values] = [polar.map((each) => each.alpha), polar.map((each) => each[load])];
  return (load === 'cl' ? Math.sign(alpha) : 1) * interpolate(angles, values, Math.abs(alpha));
}

function liftFigure(quantity: string, value: number, measured: number, slack: number): Figure {
  const [percent, least] = [3 * slack, 0.02 * slack];
  return (percent / 100) * Math.abs(measured) > least
    ? withinPercent(quantity, value, measured, percent)
    : near(quantity, value, measured, least);
}

/** Of all the points that were measured near one angle, the one that agrees least. */
function worstPoint(polar: Result[], grits: MeasuredSeries[], load: Load, nominal: number, small: boolean): Figure {
  const quantity = `alpha ${nominal}: ${load.toUpperCase()}`;
  const figures = grits.flatMap(({ table }) =>
    table.alpha.flatMap((alpha, row) => {
      if (Math.round(alpha) !== nominal) return [];
      const [value, measured] = [loadAt(polar, load, alpha), table[load][row]];
      return load === 'cl'
        ? liftFigure(quantity, value, measured, small ? 2 : 1)
        : withinPercent(quantity, value, measured, small ? 50 : 10);
    }),
  );
  const shareOfLimit = ({ error, high, reference }: Figure): number => Math.abs(error!) / (high! - reference!);
  return figures.reduce((worst, figure) => (shareOfLimit(figure) > shareOfLimit(worst) ? figure : worst));
}

function draw(context: CheckContext, polar: Result[], grits: MeasuredSeries[]): void {
  const labels = { alpha: 'alpha, degrees', cl: 'CL', cd: 'CD' };
  for (const [name, x, y] of [
    ['lift', 'alpha', 'cl'],
    ['polar', 'cl', 'cd'],
  ] as const) {
    const measured = grits.map(({ label, table }) => {
      const attached = rowsAlongX(
        { ...table, x: table.alpha },
        (row) => table.alpha[row] > -1 && table.alpha[row] < 14,
      );
      return curve(attached, x, y, { label: `Ladson, ${label}`, style: 'points' });
    });
    const computed = { label: 'computed', x: polar.map((each) => each[x]), y: polar.map((each) => each[y]) };
    const axes = { x: { label: labels[x] }, y: { label: labels[y] } };
    context.picture(name, plot({ title: 'NACA 0012, Re 6 million', ...axes, series: [computed, ...measured] }));
  }
}

export const ladson: Check = {
  name: 'ladson',
  title: 'The polar of the NACA 0012 at Mach 0.15 and Re 6 million, with Spalart-Allmaras',
  kind: 'measured',
  source:
    'Ladson (NASA TM 4074), tripped with three sizes of grit. Lift must be within 3 % or 0.02 and drag within 10 %. ' +
    'The polar is interpolated to each measured angle, and each row is the point near that angle that agrees least',
  needsData: true,
  async run(context) {
    const { small } = context;
    const grits = measurements(context, 'naca0012_tmr/CLCD_Ladson_expdata.dat');
    const polar: Result[] = [];
    for (const alpha of small ? [0, 5] : SOLVED) {
      polar.push(
        (await baseline('naca0012-turbulent', context, coarse(context, 3000), { 'flow.alpha': alpha })).result,
      );
    }
    draw(context, polar, grits);
    return (['cl', 'cd'] as const).flatMap((load) => {
      const figures = (small ? [0, 4] : NOMINAL).map((nominal) => worstPoint(polar, grits, load, nominal, small));
      return small ? figures : withKnownMisses(figures, MISSES[load], WHY[load]);
    });
  },
};
