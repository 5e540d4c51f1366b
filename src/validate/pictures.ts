import { isSteady } from '../case/traits.js';
import type { Overlay, Solution } from '../drivers/solution.js';
import { radians } from '../geometry/point.js';
import type { Harmonic } from '../observe/harmonics.js';
import type { Table } from '../observe/table.js';
import { QUANTITY_LABELS } from '../output/field/colours.js';
import { fieldPicture, type PictureOptions } from '../output/field/picture.js';
import { plot, type Series } from '../output/plot.js';
import type { Caption } from '../output/plot/svg.js';
import { pressureChart } from '../output/report/charts.js';
import { instant, sharedProvenance } from '../output/report/wording.js';

type Look = Omit<Series, 'x' | 'y'>;
type Curve = Look & { table: Table };

export const curve = (table: Table, x: string, y: string, look: Look): Series => ({
  ...look,
  x: table[x],
  y: table[y],
});

/** A title, over what the runs of a picture have in common. Its legend or its axes must name what they differ in. */
export const caption = (title: string, ...runs: Pick<Solution, 'result'>[]): Caption => ({
  title,
  subtitle: sharedProvenance(runs.map(({ result }) => result.case)),
});

/** Curves of Cp, with the section and the critical Cp of the first of the runs that they come from. */
export const pressurePlot = (title: string, runs: Solution[], curves: Curve[]): string =>
  plot({
    ...pressureChart(runs[0].result.case, runs[0].field.surface),
    ...caption(title, ...runs),
    series: curves.map(({ table, ...look }) => curve(table, 'x', 'cp', look)),
  });

/** A run's pressures as its report draws them, under any that were measured. */
export function surfacePlot(run: Solution, measured: Overlay[] = []): string {
  const chart = pressureChart(run.result.case, run.field.surface, measured);
  return plot({ ...chart, ...caption(chart.title, run) });
}

/** A field at the end of a run. That of the Mach number has streamlines and the sonic line. */
export function flowPicture(run: Solution, { quantity = 'mach', ...options }: PictureOptions = {}): string {
  const { field, history, result } = run;
  const when = isSteady(result.case) ? '' : ` at ${instant(result.case, history, field.time)}`;
  const heading = caption(QUANTITY_LABELS[quantity] + when, run);
  return fieldPicture(field, { quantity, stream: quantity === 'mach', ...heading, ...options });
}

/** The history of the last cycle, closed. */
export function lastCycle({ history, result }: Solution): Table {
  const rows = result.case.time.stepsPerCycle! + 1;
  return Object.fromEntries(Object.entries(history).map(([name, column]) => [name, column.slice(-rows)]));
}

/** The loop that a sinusoidal lift would make in a run's last cycle of pitch. */
export function harmonicLoop(solution: Solution, { mean, amplitude, phase }: Harmonic): Table {
  const { time, alpha } = lastCycle(solution);
  const frequency = (2 * Math.PI) / solution.result.cycle!.period;
  return { alpha, cl: time.map((at) => mean + amplitude * Math.sin(frequency * at + radians(phase))) };
}

const MOTIONS = { alpha: 'alpha, degrees', h: 'h / c' };

export const loopPlot = (heading: Caption, motion: keyof typeof MOTIONS, load: 'cl' | 'cm', loops: Curve[]): string =>
  plot({
    ...heading,
    x: { label: MOTIONS[motion] },
    y: { label: load.toUpperCase() },
    series: loops.map(({ table, ...look }, k) => ({ ...curve(table, motion, load, look), arrows: k === 0 })),
  });
