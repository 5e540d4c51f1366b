import { InputError } from '../../errors.js';
import { checkCount, MAX_TABLE_COLUMNS } from '../../limits.js';
import { csvRows } from '../../text/csv.js';
import { excerpt } from '../../text/decode.js';
import { isNumeric, parseNumber, readRows, type Row } from '../../text/rows.js';
import { describeMark, isMissingMark, noteOn } from './gaps.js';

export type Side = 'upper' | 'lower';

/** What a column holds. */
export interface Column {
  /** x, y, cp, cf, alpha, cl, cn, ca, cd, cm, side, mach, reynolds or run; undefined for anything else. */
  quantity?: string;
  heading: string;
  side?: Side;
  /** Takes the values to Cp from -Cp, to chords from per cent, and to degrees from radians. */
  factor: number;
}

/** A run of data rows, and the lines of text that head it. */
export interface Zone {
  columns: Column[];
  headings: string[];
  rows: Row[];
}

const QUANTITIES: [string, RegExp][] = [
  ['x', /^(x|x\/?c|x\/chord|x\/l|xoverc|xbyc)$/],
  ['y', /^([yz]|[yz]\/?c)$/],
  ['cp', /^(cp|pressurecoef\w*|coef\w*ofpressure)$/],
  ['cf', /^(cfx?|(skin)?frictioncoef\w*)$/],
  ['alpha', /^(alpha|alfa|α|aoa|angle|angleofattack|incidence)(deg(rees)?|rad)?$/],
  ['cl', /^(cl|liftcoef\w*)$/],
  ['cn', /^(cn|normalforcecoef\w*)$/],
  ['ca', /^(ca|axialforcecoef\w*)$/],
  ['cd', /^(cd|dragcoef\w*)$/],
  ['cm', /^(cm(c\/?4|0?\.?25|1\/4)?|(pitching)?momentcoef\w*)$/],
  ['side', /^(side|surface)$/],
  ['mach', /^(m|ma|mach)(inf\w*|∞|number|no\.?)?$/],
  ['reynolds', /^(re|rec|rey|reynolds)(inf\w*|∞|number|no\.?)?([/x×*]?1(0\^?|e)-?6|millions?)?$/],
  [
    'run',
    /^(run|case|test|series|set|dataset|config(uration)?|condition|flap(angle)?|grit|phase)(id|name|number|no\.?|#)?$/,
  ],
];
/** Columns that describe the measurements, and may hold any text. */
const DESCRIPTIVE = ['side', 'mach', 'reynolds', 'run'];
const UNIT = /^[([].*[)\]]$/;

/** The side that a text names, unless it names both. */
export function sideIn(text: string): Side | undefined {
  const upper = /upper|(?<![a-z])(top|suction side|extrados)(?![a-z])/i.test(text);
  const lower = /(?<![a-z])(lower|bottom|pressure side|intrados)(?![a-z])|cplower/i.test(text);
  return upper === lower ? undefined : upper ? 'upper' : 'lower';
}

function unitOf(quantity: string | undefined, heading: string): number {
  if (quantity === 'x' && heading.includes('%')) return 0.01;
  return /(?<![a-z])rad/i.test(heading) ? 180 / Math.PI : 1;
}

const isMeasured = ({ quantity }: Column): boolean => quantity !== undefined && !DESCRIPTIVE.includes(quantity);

function readColumn(heading: string): Column {
  const bare = heading
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|,.*|upper|lower|top|bottom|(?<![a-z])(exp\w*|measured)|[\s_{}$\\%°]/g, '')
    .replace(/^(-|minus|neg)/, '-');
  const [, minus, name, letter] = /^(-?)(.*?)(?:(?<=^-?(?:cp|x|x\/c))([ul]))?$/.exec(bare)!;
  const quantity = QUANTITIES.find(([, pattern]) => pattern.test(name))?.[0];
  const unit = unitOf(quantity, heading);
  const side = letter ? (letter === 'u' ? 'upper' : 'lower') : sideIn(heading);
  return { quantity, heading, side, factor: minus ? -unit : unit };
}

/** The column headings in a row of text, as a plain table or as Tecplot's VARIABLES gives them. */
function headingsOf(row: Row): string[] {
  const variables = /^"?variables\s*=\s*(.*)/i.exec(row.text)?.[1];
  if (variables) return (variables.match(/"[^"]+"|[^\s,;"]+/g) ?? []).map((name) => name.replaceAll('"', ''));
  const headings: string[] = [];
  for (const cell of row.cells) {
    if (UNIT.test(cell) && headings.length > 0) headings[headings.length - 1] += cell;
    else headings.push(cell);
  }
  return headings;
}

function readHeader(headings: string[]): Column[] | undefined {
  const columns = headings.map(readColumn);
  const has = (...names: string[]): boolean => columns.some(({ quantity }) => names.includes(quantity!));
  const usable = (has('x') && has('cp', 'cf')) || (has('alpha') && has('cl', 'cn', 'cd', 'cm'));
  // A line of conditions, such as "alpha = 2 cl = 0.3", is no header.
  return usable && !headings.some((heading) => heading.includes('=') || parseNumber(heading)) ? columns : undefined;
}

/** Whether a row holds data. Under a header, columns that are not used may hold anything. */
function isData(row: Row, columns: Column[]): boolean {
  if (row.isComment) return false;
  if (columns.length === 0) return isNumeric(row) && row.values.filter(Number.isFinite).length > 1;
  const used = columns.flatMap((column, i) => (isMeasured(column) ? [i] : []));
  const numbers = used.filter((i) => Number.isFinite(row.values[i])).length;
  const marked = used.filter((i) => row.cells[i] && isMissingMark(row.cells[i], NaN, '')).length;
  // A row of dashes alone underlines the header.
  if (numbers + marked === used.length && /[\p{L}\d]/u.test(row.text)) return true;
  // A gap in a row that is otherwise whole, such as "1,,upper".
  if (
    numbers === 1 &&
    row.cells.length === columns.length &&
    used.every((i) => !row.cells[i] || Number.isFinite(row.values[i]))
  )
    return true;
  // With one number it is a title, such as "Run 5", or else a damaged row that `checkRow` will refuse.
  const damaged = !row.text.includes('=') && used.some((i) => /^[+-]?\d*[.,]\d/.test(row.cells[i]));
  return numbers > 1 || (numbers === 1 && (damaged || isNumeric(row)));
}

/** The row with NaN for each missing value, which is added to `gaps`. */
function checkRow(row: Row, columns: Column[], file: string, gaps: string[]): Row {
  // Tabs that only align the columns leave empty cells.
  const keep = row.cells.map((cell) => cell !== '' || row.cells.length <= columns.length);
  const [cells, values] = [row.cells.filter((_, i) => keep[i]), row.values.filter((_, i) => keep[i])];
  const place = { file, line: row.line };
  if (cells.length > columns.length || (cells.length < columns.length && !/[,;|\t]/.test(row.text))) {
    throw new InputError(
      `this row has ${cells.length} values for ${columns.length} columns`,
      'Give each column one heading and one value, with NaN for a missing one, and a point as the decimal mark',
      place,
    );
  }
  // Columns of coefficients that stand side by side are often of unequal length.
  const ragged = columns.filter(({ quantity }) => quantity?.startsWith('c')).length > 1;
  columns.forEach((column, i) => {
    const [cell, value] = [cells[i] ?? '', values[i] ?? NaN];
    if (!isMeasured(column)) return;
    if (isMissingMark(cell, value, column.quantity!)) {
      values[i] = NaN;
      const isCondition = column.quantity === 'alpha' && columns.some(({ quantity }) => quantity === 'x');
      if (column.quantity !== 'y' && !isCondition && (cell || !ragged))
        gaps.push(describeMark(cell, column.heading, row.line));
    } else if (Number.isNaN(value)) {
      throw new InputError(
        `${excerpt(cell)} under ${excerpt(column.heading)} is not a number`,
        'Mend or delete it',
        place,
      );
    }
  });
  return { ...row, cells, values };
}

/** Two columns with no header can only be x/c and Cp, and only if the first stays on the chord. */
function assumeColumns(rows: Row[], file: string, notes: string[]): Column[] {
  const data = rows.filter((row) => isData(row, []));
  const named = rows.findLast((row) => row.line < data[0]?.line && !row.isComment && row.cells.length === 2);
  const namesOther = named && readColumn(named.cells[0]).quantity === 'x';
  if (
    !namesOther &&
    data.length > 0 &&
    data.every(
      ({ values }) => values.length === 2 && (Math.abs(values[0] - 0.5) < 0.6 || isMissingMark('', values[0], 'x')),
    )
  ) {
    notes.push('The columns have no headings, and are taken as x/c and Cp.');
    return ['x', 'cp'].map(readColumn);
  }
  throw new InputError(
    data.length > 0 ? 'it is not clear what the columns hold' : 'the file holds no rows of numbers',
    'Head the columns x and cp, or alpha and any of cl, cn, cd and cm',
    { file, line: data[0]?.line },
  );
}

/** Tecplot may give each variable's name a line of its own. */
function joinVariables(rows: Row[]): Row[] {
  const joined: Row[] = [];
  for (const row of rows) {
    const last = joined[joined.length - 1];
    if (last && /^variables\s*=/i.test(last.text) && /^"[^"]*[a-z][^"]*",?$/i.test(row.text)) last.text += row.text;
    else joined.push(row);
  }
  return joined;
}

/** Splits a file of measurements into zones. A line of text between rows starts a new one; most comments do not. */
export function readZones(bytes: Uint8Array, file: string, notes: string[]): { preamble: string[]; zones: Zone[] } {
  const headerIn = (row: Row): Column[] | undefined => {
    checkCount(row.cells.length, MAX_TABLE_COLUMNS, 'columns', 'Give each point a row', { file, line: row.line });
    return row.values.filter(Boolean).length > 1 || isNumeric(row) ? undefined : readHeader(headingsOf(row));
  };
  // Tecplot's numbers need not be parted as its names are.
  const isCsvHeader = (row: Row): boolean => !/^"?variables/i.test(row.text) && headerIn(row) !== undefined;
  const rows = joinVariables(readRows(bytes, file, (text) => csvRows(text, isCsvHeader)));
  const headers = rows.map(headerIn);
  const gaps: string[] = [];
  const firstHeader = headers.findIndex(Boolean);
  let columns = firstHeader < 0 ? assumeColumns(rows, file, notes) : [];
  const preamble: string[] = [];
  const zones: Zone[] = [];
  let headings: string[] = [];
  rows.forEach((row, i) => {
    if (headers[i]) columns = headers[i];
    else if (
      i > firstHeader &&
      isData(row, columns) &&
      (zones.length > 0 || row.cells[0] !== '' || row.cells.length > 2)
    ) {
      if (zones.at(-1)?.columns !== columns || headings.length > 0) zones.push({ columns, headings, rows: [] });
      zones[zones.length - 1].rows.push(checkRow(row, columns, file, gaps));
      headings = [];
    } else if (zones.length === 0 && !/^zone\b/i.test(row.text) && (i < firstHeader || !sideIn(row.text))) {
      preamble.push(row.text);
    } else if (!row.isComment || sideIn(row.text) || row.text.includes('=')) headings.push(row.text);
  });
  if (zones.length === 0) throw new InputError('no numbers follow the header', 'Check the file', { file });
  notes.push(...noteOn(file, 'these values are missing, and are left out', gaps));
  return { preamble, zones };
}
