import { mean } from 'd3-array';
import type { Result } from '../drivers/solution.js';
import type { MeasuredSeries } from '../observe/measured/series.js';
import { interpolate } from '../observe/signal.js';
import { plot } from '../output/plot.js';
import { baseline, coarse, measurements, type Overrides } from './cases.js';
import { type Check, type CheckContext, type Figure, near, withinPercent, withKnownMisses } from './check.js';
import { rowsAlongX } from './measures.js';
import { caption, curve } from './pictures.js';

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

/** Our value beside the measured one, at each point that was measured near one angle. */
const pointsNear = (polar: Result[], grits: MeasuredSeries[], load: Load, nominal: number): number[][] =>
  grits.flatMap(({ table }) =>
    table.alpha.flatMap((alpha, row) =>
      Math.round(alpha) === nominal ? [[loadAt(polar, load, alpha), table[load][row]]] : [],
    ),
  );

/** Of those, the one that agrees least. */
function worstPoint(polar: Result[], grits: MeasuredSeries[], load: Load, nominal: number, slack: number): Figure {
  const quantity = `alpha ${nominal}: ${load.toUpperCase()}`;
  const figures = pointsNear(polar, grits, load, nominal).map(([value, measured]) =>
    load === 'cl' ? liftFigure(quantity, value, measured, slack) : withinPercent(quantity, value, measured, 10 * slack),
  );
  const shareOfLimit = ({ error, high, reference }: Figure): number => Math.abs(error!) / (high! - reference!);
  return figures.reduce((worst, figure) => (shareOfLimit(figure) > shareOfLimit(worst) ? figure : worst));
}

function draw(context: CheckContext, polar: Result[], grits: MeasuredSeries[]): void {
  const labels = { alpha: 'alpha, degrees', cl: 'CL', cd: 'CD' };
  const runs = polar.map((result) => ({ result }));
  for (const [name, title, x, y] of [
    ['lift', 'Lift curve', 'alpha', 'cl'],
    ['polar', 'Drag polar', 'cl', 'cd'],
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
    context.picture(name, plot({ ...caption(title, ...runs), ...axes, series: [computed, ...measured] }));
  }
}

async function besideLadson(
  context: CheckContext,
  angles: number[],
  settings: Overrides = {},
): Promise<{ polar: Result[]; grits: MeasuredSeries[] }> {
  const grits = measurements(context, 'naca0012_tmr/CLCD_Ladson_expdata.dat');
  const polar: Result[] = [];
  for (const alpha of context.small ? [0, 5] : angles) {
    const own = { ...settings, 'flow.alpha': alpha };
    polar.push((await baseline('naca0012-turbulent', context, coarse(context, 3000), own)).result);
  }
  draw(context, polar, grits);
  return { polar, grits };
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
    const { polar, grits } = await besideLadson(context, SOLVED);
    const slack = small ? { cl: 2, cd: 5 } : { cl: 1, cd: 1 };
    return (['cl', 'cd'] as const).flatMap((load) => {
      const figures = (small ? [0, 4] : NOMINAL).map((nominal) => worstPoint(polar, grits, load, nominal, slack[load]));
      return small ? figures : withKnownMisses(figures, MISSES[load], WHY[load]);
    });
  },
};

export const ladsonTripped: Check = {
  name: 'ladson-tripped',
  title: 'The drag of the NACA 0012 at Mach 0.15 and Re 6 million, tripped at 5 % of the chord',
  kind: 'measured',
  source:
    'Ladson (NASA TM 4074), with grit at that place. Each row is the mean of his three sizes of grit, beside our polar ' +
    'interpolated to the same angles',
  needsData: true,
  async run(context) {
    const { small } = context;
    const trip = { 'flow.trip': { upper: 0.05, lower: 0.05 } };
    const { polar, grits } = await besideLadson(context, SOLVED.slice(0, -2), trip);
    return (small ? [0, 4] : SOLVED.slice(0, -3)).map((nominal) => {
      const points = pointsNear(polar, grits, 'cd', nominal);
      const [value, measured] = [0, 1].map((k) => mean(points, (point) => point[k])!);
      return withinPercent(`alpha ${nominal}: CD`, value, measured, small ? 50 : 5);
    });
  },
};
