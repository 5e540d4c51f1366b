import type { Solution } from '../drivers/solution.js';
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

/** The history of the last cycle, closed. */
export function lastCycle({ history, result }: Solution): Table {
  const rows = result.case.time.stepsPerCycle! + 1;
  return Object.fromEntries(Object.entries(history).map(([name, column]) => [name, column.slice(-rows)]));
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
    series: loops.map(({ table, ...look }) => curve(table, motion, load, look)),
  });
