import type { Solution } from '../drivers/solution.js';
import { radians } from '../geometry/point.js';
import type { Harmonic } from '../observe/harmonics.js';
import type { Table } from '../observe/table.js';
import { plot, type Series } from '../output/plot.js';

type Look = Omit<Series, 'x' | 'y'>;

export const curve = (table: Table, x: string, y: string, look: Look): Series => ({
  ...look,
  x: table[x],
  y: table[y],
});

export const pressurePlot = (title: string, surfaces: (Look & { table: Table })[]): string =>
  plot({
    title,
    x: { label: 'x / c' },
    y: { label: 'Cp', reversed: true },
    series: surfaces.map(({ table, ...look }) => curve(table, 'x', 'cp', look)),
  });

export const overMeasured = (title: string, surface: Table, label: string, measured: Table[]): string =>
  pressurePlot(title, [
    { label: 'computed', table: surface },
    ...measured.map((table) => ({ label, table, style: 'points' as const })),
  ]);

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

export const loopPlot = (
  title: string,
  motion: keyof typeof MOTIONS,
  load: 'cl' | 'cm',
  loops: (Look & { table: Table })[],
): string =>
  plot({
    title,
    x: { label: MOTIONS[motion] },
    y: { label: load.toUpperCase() },
    series: loops.map(({ table, ...look }, k) => ({ ...curve(table, motion, load, look), arrows: k === 0 })),
  });
