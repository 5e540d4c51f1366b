import { InputError } from '../errors.js';
import { excerpt } from '../text/decode.js';
import { isNumeric, readRows, type Row } from '../text/rows.js';
import type { Point } from './point.js';
import { range, reversals } from './traverses.js';

/** A point, and the line of the file that it came from. */
export interface ListedPoint {
  at: Point;
  line: number;
}

interface Entry {
  row: Row;
  numbers: number[];
}

/** A heading that names x and y, and then a column that is not z. */
const LABELLED = /(?<![\w/])x(?:\/c)?[\s,;]+y(?:\/c)?[\s,;]+(?!z\b)\p{L}/iu;

const hasDecimals = (cell = ''): boolean => /^[(+-]*\d*[.,]\d/.test(cell);
const hasLetters = (text: string): boolean => /\p{L}/u.test(text.replace(/\d[ed][+-]?\d|\b(nan|inf)\b/gi, ''));

/** The numbers of a row that is a point. A remark may follow them, as in `1.0 0.0 trailing edge`. */
function numbersOf(row: Row): number[] {
  if (isNumeric(row)) return row.values.filter(Number.isFinite);
  const count = row.values.findIndex(Number.isNaN);
  const remarked = !row.isComment && count >= 2 && /^\p{L}{2}/u.test(row.cells[count]);
  return remarked && row.cells.slice(0, count).some(hasDecimals) ? row.values.slice(0, count) : [];
}

function commonestWidth(entries: Entry[]): number {
  const tally = new Map<number, number>();
  for (const { numbers } of entries) tally.set(numbers.length, (tally.get(numbers.length) ?? 0) + 1);
  return [...tally].filter(([width]) => width > 1).sort((a, b) => b[1] - a[1])[0]?.[0] ?? 2;
}

/** Titles, headings and prose are passed over, but not a row that was meant as a point. */
function isDamagedPoint({ row, numbers }: Entry, width: number, where: 'before' | 'among' | 'after'): boolean {
  if (row.isComment) return false;
  if (numbers.length > 0) return where === 'among' || (numbers.length < width && hasDecimals(row.cells[0]));
  if (row.cells.length > width + 1) return where === 'among' && !hasLetters(row.text) && /\d/.test(row.text);
  if (!hasLetters(row.text)) return where === 'among' ? /[\dn]/i.test(row.text) : row.cells.some(hasDecimals);
  return where === 'among' ? row.cells.some(hasDecimals) : hasDecimals(row.cells[0]) && /\d/.test(row.cells[1]);
}

function pointEntries(rows: Row[], file: string): Entry[] {
  const all = rows.map((row) => ({ row, numbers: numbersOf(row) }));
  // Some exports follow the outline with its mean line and its chord.
  const firstPoint = all.findIndex(({ numbers }) => numbers.length > 1);
  const appendix = rows.findIndex((row, i) => i > firstPoint && /^(camber|mean|chord) ?line\W*$/i.test(row.text));
  const entries = appendix < 0 ? all : all.slice(0, appendix);
  const width = commonestWidth(entries);
  const isPoint = ({ numbers }: Entry): boolean => numbers.length === width;
  const [first, last] = [entries.findIndex(isPoint), entries.findLastIndex(isPoint)];
  const damaged = entries.find((entry, i) => {
    const where = i < first ? 'before' : i > last ? 'after' : 'among';
    return !isPoint(entry) && i >= first - 2 && i <= last + 1 && isDamagedPoint(entry, width, where);
  });
  if (!damaged) return entries.filter(isPoint);
  throw new InputError(
    `${excerpt(damaged.row.text)} is not a point`,
    `Write ${width} plain numbers on this line, or delete it`,
    { file, line: damaged.row.line },
  );
}

/** Lednicer's format opens with the number of points on each surface. The counts are often wrong, and not needed. */
function isCountLine([{ numbers }, ...rest]: Entry[]): boolean {
  if (numbers.length !== 2 || !numbers.every((count) => Number.isInteger(count) && count > 1)) return false;
  const x = rest.map((entry) => entry.numbers[0]);
  const addsUp = numbers[0] + numbers[1] === rest.length && reversals(x).length === 2;
  return addsUp || numbers[1] > range(rest.map((entry) => entry.numbers[1])).most;
}

/** AeroDyn's files count their points in a line `NumCoords`. The first is a reference point, and polars may follow. */
function aeroDynOutline(rows: Row[], file: string): Row[] | undefined {
  const start = rows.findIndex((row) => !row.isComment && /^\S+\s+NumCoords\b/i.test(row.text));
  if (start < 0) return undefined;
  const { text, line } = rows[start];
  const count = parseInt(text);
  const listed = rows.slice(start + 1).filter((row) => !row.isComment);
  if (count > 0) return listed.slice(1, listed.slice(count).every(isNumeric) ? undefined : count);
  const other = /^@"?([^"\s]+)/.exec(text)?.[1];
  throw new InputError(
    `this AeroDyn file holds no coordinates${other ? `, but names ${excerpt(other)} for them` : ''}`,
    'Give the file of coordinates',
    { file, line },
  );
}

/**
 * Takes x and y from their columns. Columns that are constant (z) or that count the rows are left out, and
 * so are further ones, such as Cp, if a heading has `labelled` the first two.
 */
function toPoints(entries: Entry[], labelled: boolean, file: string): ListedPoint[] {
  let columns = entries[0].numbers.map((_, column) => entries.map(({ numbers }) => numbers[column]));
  if (columns.length > 2 && columns[0].every((value, i) => value === columns[0][0] + i)) columns.shift();
  if (columns.length > 2) columns = columns.filter((column) => range(column).size > 0);
  if (columns.length > 2 && columns[0].every((value, i) => value === i + 1)) columns.shift();
  const surface = (x: number[], y: number[]): ListedPoint[] =>
    entries.map(({ row }, i) => ({ at: [x[i], y[i]], line: row.line }));
  if (columns.length === 2 || (labelled && reversals(columns[0]).length > 0)) return surface(columns[0], columns[1]);
  // Tables in books set the two surfaces side by side.
  const [x, upper, ...others] = columns;
  const [lowerX, lower] = others.length === 1 ? [x, others[0]] : others;
  if (
    columns.length > 2 &&
    columns.length <= 4 &&
    reversals(x).length === 0 &&
    range(lowerX).size > range(x).size / 2
  ) {
    return [...surface(x, upper), ...surface(lowerX, lower)];
  }
  throw new InputError(
    `it is not clear which of the ${entries[0].numbers.length} columns are x and y`,
    'Give two columns, x and y',
    { file, line: entries[0].row.line },
  );
}

export interface Listing {
  title?: string;
  /** In the order in which they stand. */
  points: ListedPoint[];
  /** The last heading between two lines of the file. */
  headingBetween(after: number, before: number): string | undefined;
}

const tidied = (heading?: Row): string | undefined =>
  heading?.text
    .replace(/^name\s*[,;:=\t]\s*|^"|[\s,;"]+$/gi, '')
    .replace(/\s+/g, ' ')
    .replace(/\p{C}/gu, '?');

export function readListedPoints(bytes: Uint8Array, file: string): Listing {
  const all = readRows(bytes, file);
  const rows = aeroDynOutline(all, file) ?? all;
  const entries = pointEntries(rows, file);
  const firstLine = entries[0]?.row.line;
  if (entries.length > 0 && isCountLine(entries)) entries.shift();
  if (entries.length < 3) {
    throw new InputError('the file holds no airfoil coordinates', 'Give x and y of one point on each line', { file });
  }
  const headings = rows.filter((row) => /[\p{L}\d]/u.test(row.text) && !/^"?x\b/i.test(row.text));
  const worded = headings.filter((row) => hasLetters(row.text) && numbersOf(row).length === 0);
  return {
    title: tidied(headings.find(({ line }) => line < firstLine)),
    points: toPoints(
      entries,
      rows.some(({ line, text }) => line < firstLine && LABELLED.test(text)),
      file,
    ),
    headingBetween: (after, before) => tidied(worded.findLast(({ line }) => line > after && line < before)),
  };
}
