import { COEFFICIENTS } from '../observe/loads.js';
import { brief } from '../text/numbers.js';
import { isSolved, type Row, warningKinds } from './table.js';

type Column = [heading: string, cell: (row: Row) => string | undefined];

const briefly = (value?: number): string | undefined => (value === undefined ? undefined : brief(value));

const RESULTS: Column[] = [
  ...(['cl', 'cm'] as const).flatMap((load): Column[] => [
    [`${load.toUpperCase()} amplitude`, ({ cycle }) => briefly(cycle?.[load].amplitude)],
    [`${load.toUpperCase()} phase`, ({ cycle }) => cycle && `${cycle[load].phase.toFixed(1)}°`],
  ]),
  ['damping ratio', ({ response }) => briefly(response?.damping)],
  ['instability', ({ flutter }) => flutter && (flutter.kind ?? `none up to ${flutter.searchedTo}`)],
  ['speed index', ({ flutter }) => briefly(flutter?.speedIndex)],
  ['frequency', ({ flutter, response }) => briefly((flutter ?? response)?.frequency)],
  ['stable again', ({ flutter }) => briefly(flutter?.stableAgain)],
];

/** The loads of a cycle are its means. */
export const loadHeadings = (rows: Row[]): string[] =>
  COEFFICIENTS.map((load) => (rows.some(({ cycle }) => cycle) ? 'mean ' : '') + load.toUpperCase());

/** What a table for people shows after the loads and the status: the headings, and the cells of each row. */
export function furtherColumns(rows: Row[]): { headings: string[]; cellsOf(row: Row): string[] } {
  const all: Column[] = [
    ...RESULTS.map(([heading, cell]): Column => [heading, (row) => (isSolved(row) ? cell(row) : undefined)]),
    ['warnings', warningKinds],
  ];
  const shown = all.filter(([, cell]) => rows.some(cell));
  return { headings: shown.map(([heading]) => heading), cellsOf: (row) => shown.map(([, cell]) => cell(row) ?? '') };
}
