import { InputError } from '../errors.js';
import { checkFileSize, MAX_TABLE_BYTES } from '../limits.js';
import { decodeText, excerpt } from './decode.js';

/** A line of a table that is not empty. */
export interface Row {
  line: number;
  /** The line, without the mark that opens a comment. */
  text: string;
  isComment: boolean;
  /** Whether an empty line comes before it. */
  afterGap: boolean;
  /** An empty cell between two separators keeps its place; those at the end are dropped. */
  cells: string[];
  /** The number in each cell, or NaN. */
  values: number[];
}

/** A spreadsheet's #N/A is a value. */
const COMMENT_LINE = /^\s*"?(?!#N\/A)(?:[#!%]+|\/\/)\s*/;
const TRAILING_COMMENT = /(?<=[\d.][\s,;]{0,80})(?:[#!]|\/\/|%(?=\s*\p{L})).*/u;
const EMPTY_LINE = /^[\s,;|"]*$/;
const MINUS_SIGNS = /[\u2010-\u2015\u2212\ufe63\uff0d\u0096]/g;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const INVISIBLE = /[\u200b-\u200f\u2060\ufeff]/g;
/** Fortran writes D for E, and leaves the letter out before an exponent of three digits. */
const NUMBER = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:[ed]([+-]?\d+)|(?<=[.,]\d+)([+-]\d{3}))?$/i;
/** In fixed-width columns a minus sign can take the only space between two numbers. */
const RUN_TOGETHER = /(?<=\.\d{1,20})(?=-\d{0,4}\.\d)/g;

/** The value of a number as people and Fortran write it, or NaN. */
export function parseNumber(text: string): number {
  const match = NUMBER.exec(text.replace(MINUS_SIGNS, '-'));
  const value = match ? Number(`${match[1].replace(',', '.')}e${match[2] ?? match[3] ?? 0}`) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

const isNumber = (text: string): boolean => !Number.isNaN(parseNumber(text));

const words = (text: string): string[] => text.match(/(?:"[^"]*"|[^\s"])+/g) ?? [];

function splitOutsideQuotes(text: string, separator: string): string[] {
  const cells = [''];
  let quoted = false;
  for (const character of text) {
    if (character === '"') quoted = !quoted;
    if (character === separator && !quoted) cells.push('');
    else cells[cells.length - 1] += character;
  }
  return cells;
}

const unquote = (cell: string): string =>
  cell
    .trim()
    .replace(/^(["'])(.*)\1$|^'/, '$2')
    .trim();

const areNumbers = (cells: string[]): boolean => cells.length > 1 && cells.map(unquote).every(isNumber);

/** Whether spaces part several numbers within one cell. */
export const holdsNumbers = (cell: string): boolean => areNumbers(words(cell));

/** A comma parts cells only where nothing else does, since it may be a decimal mark. */
function splitCells(text: string): string[] {
  const spaced = words(text);
  if (!text.includes('\t') && areNumbers(spaced)) return spaced;
  for (const separator of [';', '|', '\t', ',']) {
    const cells = splitOutsideQuotes(text, separator);
    if (cells.filter((cell) => cell.trim()).length < (separator === ',' ? 1 : 2) || cells.length < 2) continue;
    return cells.flatMap((cell) => (holdsNumbers(cell) ? words(cell) : cell.replace(/, *$/, '')));
  }
  return text.includes(';') ? splitOutsideQuotes(text, ';') : spaced;
}

export const isComment = (source: string): boolean => COMMENT_LINE.test(source);

function rowFrom(source: string, cells: string[], line: number, afterGap: boolean): Row {
  while (cells.at(-1) === '') cells.pop();
  const text = source.replace(COMMENT_LINE, '').trim();
  return { line, text, isComment: isComment(source), afterGap, cells, values: cells.map(parseNumber) };
}

function readRow(source: string, line: number, afterGap: boolean): Row {
  const content = (isComment(source) ? source.replace(COMMENT_LINE, '') : source.replace(TRAILING_COMMENT, ''))
    .replace(MINUS_SIGNS, '-')
    .replace(RUN_TOGETHER, ' ')
    .replace(/, *\t/g, '\t');
  return rowFrom(source, splitCells(content).map(unquote), line, afterGap);
}

/** A row whose cells a CSV parser has parted. */
export function csvRow(source: string, cells: string[], line: number): Row {
  const tidy = (cell: string, i: number): string => {
    const bare = (i === 0 ? cell.replace(COMMENT_LINE, '') : cell).replace(MINUS_SIGNS, '-').replace(/\s+/g, ' ');
    const number = unquote(bare.replace(TRAILING_COMMENT, '').replace(/, ?$/, ''));
    return isNumber(number) ? number : unquote(bare);
  };
  return rowFrom(source.replaceAll('\n', ' '), cells.map(tidy), line, false);
}

/** A row for each line, whose cells are parted by spaces, tabs, commas, semicolons or bars. */
export function looseRows(text: string, firstLine = 1): Row[] {
  const rows: Row[] = [];
  text.split('\n').forEach((source, i) => {
    const line = firstLine + i;
    if (!EMPTY_LINE.test(source)) rows.push(readRow(source, line, rows.at(-1)?.line !== line - 1));
  });
  return rows;
}

/** Whether a row holds numbers and nothing else. */
export const isNumeric = (row: Row): boolean =>
  !row.isComment && row.cells.length > 0 && row.cells.every((cell, i) => !cell || !Number.isNaN(row.values[i]));

/** Beside 0.5, the cell 1,250 may be a thousand or one: neither reading is safe. */
function checkDecimalMarks(rows: Row[], file: string): void {
  const numeric = rows.filter(isNumeric);
  if (!numeric.some((row) => row.cells.some((cell) => cell.includes('.')))) return;
  for (const { cells, line } of numeric) {
    const doubtful = cells.find((cell) => /^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell));
    if (!doubtful) continue;
    throw new InputError(
      `${excerpt(doubtful)} has a comma, but other numbers have a decimal point`,
      'Use one decimal mark throughout, and no thousands separators',
      { file, line },
    );
  }
}

/** The rows of a table in a file. */
export function readRows(bytes: Uint8Array, file: string, rowsOf: (text: string) => Row[] = looseRows): Row[] {
  checkFileSize(bytes.length, MAX_TABLE_BYTES, file);
  const rows = rowsOf(
    decodeText(bytes, file)
      .replace(INVISIBLE, '')
      .replace(FULL_WIDTH, (character) => character.normalize('NFKC')),
  );
  checkDecimalMarks(rows, file);
  return rows;
}
