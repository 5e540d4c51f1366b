import { InputError } from '../errors.js';
import { csvRows } from '../text/csv.js';
import { excerpt } from '../text/decode.js';
import { readRows, type Row } from '../text/rows.js';

/** The columns of a table of motion. `alpha` is the angle of attack itself, and `pitch` its excess over the case's. */
export type MotionTable = { time: number[] } & Partial<Record<'alpha' | 'pitch' | 'h' | 'flap', number[]>>;
type Column = keyof MotionTable;

const NAMES: Record<Column, RegExp> = {
  time: /^(time|t)$/,
  alpha: /^(alpha|angle|aoa|α)$/,
  pitch: /^pitch$/,
  h: /^(h|height|plunge|heave)$/,
  flap: /^(flap|delta)$/,
};
/** The order of the columns when nothing names them. */
const UNNAMED: Column[] = ['time', 'alpha', 'h', 'flap'];
/** A history has these besides, so that it can be played back. */
const RESULTS = /^(cl|cd|cm|ch|gust)$/;
const FOREIGN_UNITS = /^(m?s|secs?|seconds?|rads?|radians?|[cm]?m|ft|in)$/;

const FORM = 'Head the columns time, and any of alpha, h and flap';

/** "Alpha (deg)", "alpha_deg" and "h/c" each have a name and a unit. */
const partsOf = (heading: string): string[] => heading.toLowerCase().match(/[\p{L}\d]+/gu) ?? [''];

const columnOf = (heading: string): Column | undefined =>
  (Object.keys(NAMES) as Column[]).find((column) => NAMES[column].test(partsOf(heading)[0]));

const isHeader = ({ cells }: Row): boolean => cells.map(columnOf).includes('time') && cells.length > 1;

function columnsOf({ cells, line }: Row, file: string): (Column | undefined)[] {
  const columns = cells.map(columnOf);
  columns.forEach((column, k) => {
    if (!column) return;
    const twin = columns.findIndex((other) => other === column || [other, column].sort().join() === 'alpha,pitch');
    if (twin < k) {
      const problem = `${excerpt(cells[twin])} and ${excerpt(cells[k])} give the same coordinate`;
      throw new InputError(problem, 'Keep one of the two columns', { file, line });
    }
    if (
      partsOf(cells[k])
        .slice(1)
        .some((unit) => FOREIGN_UNITS.test(unit))
    ) {
      const fix = 'Give time in chord / free-stream speed, angles in degrees and h in chords';
      throw new InputError(`${excerpt(cells[k])} is in other units than the case`, fix, { file, line });
    }
  });
  if (columns.filter(Boolean).length < 2) throw new InputError('no column gives a motion', FORM, { file, line });
  return columns;
}

/** Reads a table of motion. Times start from 0 or later and never fall; one that comes twice is a jump. */
export function readMotionTable(bytes: Uint8Array, file: string): { table: MotionTable; warnings: string[] } {
  const rows = readRows(bytes, file, (text) => csvRows(text, isHeader));
  const first = rows.findIndex(({ isComment, values }) => !isComment && values.some(Number.isFinite));
  if (first < 0) throw new InputError('the file holds no rows of numbers', FORM, { file });
  // A title may hold numbers too.
  const header = rows.slice(0, first).findLast(isHeader) ?? rows.find((row) => !row.isComment && isHeader(row));
  const width = rows[first].cells.length;
  if (!header && (width < 2 || width > UNNAMED.length || rows.slice(0, first).some((row) => !row.isComment))) {
    throw new InputError('the table has no column named time', FORM, { file, line: rows[Math.max(first - 1, 0)].line });
  }
  const columns = header ? columnsOf(header, file) : UNNAMED.slice(0, width);

  const table: MotionTable = { time: [] };
  for (const row of rows.slice(header ? rows.indexOf(header) + 1 : first)) {
    if (!row.isComment) append(table, columns, row, file);
  }
  if (table.time.length < 2 || table.time.at(-1) === 0) {
    throw new InputError('the table spans no time', 'Give rows at two times at least', { file });
  }
  const unread = header?.cells.filter((cell, k) => cell && !columns[k] && !RESULTS.test(partsOf(cell)[0])) ?? [];
  return { table, warnings: unread.map((cell) => `The column ${excerpt(cell)} of ${file} is not used. ${FORM}.`) };
}

function append(table: MotionTable, columns: (Column | undefined)[], { cells, values, line }: Row, file: string): void {
  const refuse = (problem: string, fix: string): never => {
    throw new InputError(problem, fix, { file, line });
  };
  if (cells.length > columns.length) {
    refuse(`the row has ${cells.length} cells, and the table ${columns.length} columns`, 'Give one number a column');
  }
  columns.forEach((column, k) => {
    if (!column) return;
    if (!Number.isFinite(values[k])) {
      refuse(cells[k] ? `${excerpt(cells[k])} is not a number` : `the row has no ${column}`, 'Fill in every cell');
    }
    (table[column] ??= []).push(values[k]);
  });
  const [now, before, earlier] = [-1, -2, -3].map((back) => table.time.at(back));
  if (now! < 0) refuse(`the time ${now} is before the run begins`, 'Count the times from 0');
  if (now! < before!) refuse(`the time goes back from ${before} to ${now}`, 'Put the rows in order of time');
  if (now === earlier) refuse(`the time ${now} comes three times`, 'Give a jump two rows, before it and after');
}
