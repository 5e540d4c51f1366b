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

/** A warning that is not the review's has no kind, and is known by its words. */
const kindOf = (text: string, { review = {} }: Row): string =>
  Object.keys(review).find((kind) => review[kind] === text) ?? text.replace(/-?\d[\d.,e+-]*/g, '');

/** Each kind of warning once, as the first point that has it gives it. */
function pointWarnings({ axes, rows }: Grid): string[] {
  const given = rows.flatMap((row) => (row.warnings ?? []).map((text) => ({ text, row })));
  return [...group(given, ({ text, row }) => kindOf(text, row)).values()].map(([first, ...others]) => {
    const alike = others.some(({ text }) => text !== first.text) ? ', with other figures' : '';
    const more = others.length > 0 ? ` and ${others.length} more${alike}` : '';
    return `${pointName(axes, first.row)}${more}: ${first.text}`;
  });
}

export function findingsOf(grid: Grid, measurements: Measurements[] = []): Findings {
  const compared = compareSweep(grid, measurements);
  return { ...compared, summary: summarise(grid), warnings: [...pointWarnings(grid), ...compared.warnings] };
}
