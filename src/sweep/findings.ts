import { group } from 'd3-array';
import type { Measurements } from '../drivers/measurements.js';
import type { Grid } from './curves.js';
import type { Axis } from './grid.js';
import { type Compared, compareSweep } from './measured.js';
import { type CurveSummary, summarise } from './summary.js';
import { type Row, valueText } from './table.js';

/** What a sweep shows, beyond its single points. */
export interface Findings extends Compared {
  summary: CurveSummary[];
}

export const pointName = (axes: Axis[], { values }: Row): string =>
  axes.map(({ key }, i) => `${key}=${valueText(values[i])}`).join(' ');

/** Each warning once, whatever its figures, after the first point that has it. */
function pointWarnings({ axes, rows }: Grid): string[] {
  const given = rows.flatMap((row) => (row.warnings ?? []).map((text) => ({ text, row })));
  return [...group(given, ({ text }) => text.replace(/:[^:]*±.*|-?\d[\d.,e+-]*/g, '')).values()].map(
    ([first, ...others]) => {
      const alike = others.some(({ text }) => text !== first.text) ? ', with other figures' : '';
      return `${pointName(axes, first.row)}${others.length > 0 ? ` and ${others.length} more${alike}` : ''}: ${first.text}`;
    },
  );
}

export function findingsOf(grid: Grid, measurements: Measurements[] = []): Findings {
  const compared = compareSweep(grid, measurements);
  return { ...compared, summary: summarise(grid), warnings: [...pointWarnings(grid), ...compared.warnings] };
}
