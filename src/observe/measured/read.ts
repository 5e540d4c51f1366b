import { InputError } from '../../errors.js';
import { radians } from '../../geometry/point.js';
import { range, reversals } from '../../geometry/traverses.js';
import { parseNumber } from '../../text/rows.js';
import { partsOf, type Part } from './conditions.js';
import { noteOn } from './gaps.js';
import { cleanPressures, guessSides, noteWrongSigns } from './pressure.js';
import type { Conditions, MeasuredSeries, SurfaceSeries } from './series.js';
import { readZones, sideIn, type Column, type Side, type Zone } from './zones.js';
import { appendRow, rowCount, type Table } from '../table.js';

export interface Measured {
  series: MeasuredSeries[];
  /** What was assumed or changed. Show them as warnings. */
  notes: string[];
}

const ALPHA = /(?:alpha|aoa|α)\s*[=:]\s*([-+\u2212]?[\d.]+(?:,\d+)?)/i;
/** Some collections head a file with the Mach number alone, in the second column. */
const MACH = /(?:\b(?:m|ma|mach)(?:_?inf\w*)?\s*[=:]\s*|^[,;])(\d*[.,]?\d+)/i;

function statedNumber(texts: string[], pattern: RegExp): number | undefined {
  const values = texts.map((text) => parseNumber(pattern.exec(text)?.[1].replace(/(?<=\d)\.$/, '') ?? ''));
  return values.find(Number.isFinite);
}

const valuesOf = (zone: Zone, column: Column): number[] =>
  zone.rows.map(({ values }) => column.factor * values[zone.columns.indexOf(column)]);

const columnOf = (zone: Zone, quantity: string): Column | undefined =>
  zone.columns.find((column) => column.quantity === quantity);

/** No section has a load coefficient of this size. */
const WILD_LOAD = 50;

function readLoads(zone: Zone, file: string, notes: string[]): Table {
  const wild: string[] = [];
  const believed = (value: number, i: number): number => {
    if (!(Math.abs(value) > WILD_LOAD)) return value;
    wild.push(`line ${zone.rows[i].line} (${value})`);
    return NaN;
  };
  const table: Table = {};
  for (const quantity of ['alpha', 'cl', 'cd', 'cm', 'cn', 'ca']) {
    const column = columnOf(zone, quantity);
    if (column) table[quantity] = valuesOf(zone, column).map(quantity === 'alpha' ? Number : believed);
  }
  notes.push(...noteOn(file, 'these values cannot be load coefficients, and are left out', wild));
  // A row with no angle has no place.
  const placed = table.alpha.map(Number.isFinite);
  for (const name in table) table[name] = table[name].filter((_, i) => placed[i]);
  const { cn, ca, ...loads } = table;
  if (!cn || loads.cl) return loads;
  const angles = loads.alpha.map(radians);
  if (ca) {
    loads.cl = angles.map((angle, i) => cn[i] * Math.cos(angle) - ca[i] * Math.sin(angle));
    loads.cd ??= angles.map((angle, i) => cn[i] * Math.sin(angle) + ca[i] * Math.cos(angle));
  } else {
    loads.cl = angles.map((angle, i) => (cn[i] - (loads.cd?.[i] ?? 0) * Math.sin(angle)) / Math.cos(angle));
    if (!loads.cd) notes.push('CL is taken as CN / cos(alpha), which leaves out the small share of the drag.');
  }
  return loads;
}

function toChords(x: number[], { heading }: Column, zone: Zone, file: string, notes: string[]): number[] {
  const { least, most } = range(x);
  if (least > -0.1 && most < 1.5) return x;
  if (least > -10 && most > 70 && most < 101 && !/[([]/.test(heading)) {
    notes.push('x is taken to be in per cent of the chord.');
    return x.map((value) => value / 100);
  }
  throw new InputError(`x runs from ${least} to ${most}`, 'Give x/c, from 0 at the nose to 1 at the trailing edge', {
    file,
    line: zone.rows[0].line,
  });
}

type SurfacePoints = Omit<SurfaceSeries, keyof Conditions>;

/** Columns for the two surfaces go into one series. Any others (several runs side by side) each make their own. */
function readSurface(
  zone: Zone,
  columns: Column[],
  stated: Side | undefined,
  file: string,
  notes: string[],
): SurfacePoints {
  const kind = columns[0].quantity as 'cp' | 'cf';
  const [yColumn, sideColumn] = [columnOf(zone, 'y'), columnOf(zone, 'side')];
  const table: Table = { x: [], [kind]: [] };
  const sides: (Side | undefined)[] = [];
  const lines: number[] = [];
  for (const column of columns) {
    const before = zone.columns.slice(0, zone.columns.indexOf(column));
    const xColumn = before.findLast(({ quantity }) => quantity === 'x') ?? columnOf(zone, 'x')!;
    const [x, y] = [valuesOf(zone, xColumn), yColumn && columns.length === 1 && valuesOf(zone, yColumn)];
    valuesOf(zone, column).forEach((value, i) => {
      if (Number.isNaN(x[i] + value)) return;
      appendRow(table, { x: x[i], [kind]: value, ...(y && { y: y[i] }) });
      lines.push(zone.rows[i].line);
      const mark = (sideColumn && zone.rows[i].cells[zone.columns.indexOf(sideColumn)]) ?? '';
      sides.push(column.side ?? sideIn(mark.replace(/^u$/i, 'upper').replace(/^l$/i, 'lower')));
    });
  }
  if (table.y?.some(Number.isNaN)) delete table.y;
  table.x = toChords(table.x, columnOf(zone, 'x')!, zone, file, notes);
  // A title or a file name speaks for one pass along the chord, not for a list that goes round.
  if (stated && !sides.some(Boolean) && reversals(table.x).length === 0) sides.fill(stated);
  return { kind, table, sides, lines, sidesStated: sides.every(Boolean) };
}

const surfaceKind = (zone: Zone): string | undefined =>
  columnOf(zone, 'x') && ['cp', 'cf'].find((quantity) => columnOf(zone, quantity));

function readSeries(zone: Part, preamble: string[], file: string, notes: string[]): MeasuredSeries[] {
  const name = file.replace(/^.*[\\/]/, '');
  const texts = [...zone.headings, ...preamble];
  const heading = zone.headings.findLast((text) => /\p{L}/u.test(text));
  const title = /^zone\b/i.test(heading ?? '') ? /\bt\s*=\s*"*([^"]+)/i.exec(heading!)?.[1] : heading;
  const conditions = {
    label: [title ?? name, ...zone.marks].join(', '),
    alpha: statedNumber(texts, ALPHA),
    mach: statedNumber(texts, MACH),
    ...zone.stated,
  };
  const kind = surfaceKind(zone);
  if (!kind) return [{ ...conditions, kind: 'loads', table: readLoads(zone, file, notes) }];
  const remarks = preamble.filter((text) => /\bonly\b/i.test(text) || text.split(/\s+/).length <= 2);
  const side = sideIn(zone.headings.join(' ')) ?? sideIn(remarks.join(' ')) ?? sideIn(name);
  const columns = zone.columns.filter(({ quantity }) => quantity === kind);
  const groups = columns.every((column) => column.side) ? [columns] : columns.map((column) => [column]);
  return groups.map((group) => ({
    ...conditions,
    ...(groups.length > 1 && {
      label: [group[0].heading, ...zone.marks].join(', '),
      alpha: statedNumber([group[0].heading], ALPHA) ?? conditions.alpha,
    }),
    ...readSurface(zone, group, side, file, notes),
  }));
}

/** Each surface may have a tap at any one x. */
function repeatsTaps({ table: { x }, sides, sidesStated }: SurfaceSeries): boolean {
  const taps = new Set(x.map((at, i) => (sidesStated ? `${at} ${sides[i]}` : at))).size;
  return x.length > (sidesStated ? 1.5 : 3) * taps;
}

/** Reads measured pressures, skin friction or loads: one series for each zone of the file and set of conditions. */
export function readMeasured(bytes: Uint8Array, file: string): Measured {
  const notes: string[] = [];
  const { preamble, zones } = readZones(bytes, file, notes);
  const series = zones
    .flatMap((zone) => partsOf(zone, surfaceKind(zone) ? 'x' : 'alpha', file, notes))
    .flatMap((part) => readSeries(part, preamble, file, notes))
    .filter(({ table }) => rowCount(table));
  if (series.length === 0) throw new InputError('no row has all its values', 'Check the file', { file });
  const surfaces = series.filter((one) => one.kind !== 'loads');
  const pressures = surfaces.filter(({ kind }) => kind === 'cp');
  const signStated = zones.some(({ columns }) =>
    columns.some(({ quantity, factor }) => quantity === 'cp' && factor < 0),
  );
  // Spikes are sought along each surface, and which is the upper is known only once they are gone.
  for (const one of pressures) if (!one.sidesStated) one.sides = guessSides(one.table.x, one.table.cp);
  cleanPressures(pressures, signStated, file, notes);
  for (const { label } of surfaces.filter(repeatsTaps))
    notes.push(
      `${label} gives most taps more than once. If it holds several conditions, add a column alpha, Mach or run.`,
    );
  for (const one of pressures) noteWrongSigns(one, notes);
  for (const one of surfaces.filter(({ sidesStated }) => !sidesStated)) {
    const { x, y, [one.kind]: values } = one.table;
    one.sides = guessSides(x, values);
    if (y || one.sides.every(Boolean)) continue;
    notes.push('The two surfaces cannot be told apart, so each point is compared with the nearer. Add a side column.');
  }
  return { series, notes: [...new Set(notes)] };
}
