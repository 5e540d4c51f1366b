import { group } from 'd3-array';
import { range } from '../../geometry/traverses.js';
import { checkCount, MAX_TABLE_SERIES } from '../../limits.js';
import { significant } from '../../text/numbers.js';
import { parseNumber, type Row } from '../../text/rows.js';
import { describeMark, isMissingMark, noteOn } from './gaps.js';
import type { Column, Zone } from './zones.js';

/** Tables in long format, whose columns say at which conditions each row was measured. */

export interface Stated {
  alpha?: number;
  mach?: number;
  reynolds?: number;
}

/** The rows of a zone that share their conditions. */
export interface Part extends Zone {
  stated: Stated;
  /** What sets it apart from the zone's other parts, such as `alpha = 8`. */
  marks: string[];
}

/** Readings of one condition wander by about this much: in degrees, in Mach number, and in the logarithm. */
export const SCATTER = { alpha: 0.09, mach: 0.009, reynolds: 0.05 };
/** A column that changes more often than this describes single points: a local Mach number, or a point's own number. */
const FEWEST_ROWS = 3;

/** Reynolds numbers below this are in millions, whether the heading says so or not. */
const LEAST_REYNOLDS = 100;

type Key = number | string;

const UNKNOWN = '';

/** A spreadsheet gives a condition once, at the head of its rows. */
function keysIn(rows: Row[], index: number, quantity: string): Key[] {
  let last: Key = UNKNOWN;
  return rows.map(({ cells, values }) => {
    const [cell, value] = [cells[index], values[index]];
    if (!cell) return last;
    const missing = quantity !== 'run' && isMissingMark(cell, parseNumber(cell), quantity);
    return (last = missing ? UNKNOWN : Number.isNaN(value) ? cell : value);
  });
}

const groupBy = <T>(items: T[], keys: Key[]): Map<Key, T[]> => group(items, (_, i) => keys[i]);

/** Whether the rows come in blocks that each go back over the same positions or angles. */
function comeInPasses(keys: Key[], abscissae: number[]): boolean {
  const blocks = keys.filter((key, i) => key !== keys[i - 1]).length;
  const spans = [...groupBy(abscissae, keys).values()].map((pass) => range(pass.filter(Number.isFinite)).size);
  const whole = range(abscissae.filter(Number.isFinite)).size;
  return blocks === spans.length && keys.length > FEWEST_ROWS * blocks && range(spans).least > 0.75 * whole;
}

/** Gives readings that differ only by their scatter one key, the middle one. */
function settle(readings: number[], quantity: keyof Stated): number[] {
  const scale = quantity === 'reynolds' ? Math.log : Number;
  const within = (low: number, high: number, scatters: number): boolean =>
    scale(high) - scale(low) <= scatters * SCATTER[quantity];
  const clusters: number[][] = [];
  readings
    .toSorted((a, b) => a - b)
    .forEach((value, i, sorted) =>
      i > 0 && within(sorted[i - 1], value, 1) ? clusters.at(-1)!.push(value) : clusters.push([value]),
    );
  const tight = clusters.filter((cluster) => within(cluster[0], cluster.at(-1)!, 3));
  const middles = new Map(tight.flatMap((cluster) => cluster.map((value) => [value, cluster[cluster.length >> 1]])));
  return readings.map((value) => middles.get(value) ?? value);
}

/** The conditions that some readings stand for. */
function conditionsOf(readings: number[], quantity: keyof Stated, abscissae: number[]): number[] {
  return comeInPasses(readings, abscissae) ? readings : settle(readings, quantity);
}

/** Parts some rows by one column. Those whose condition is missing, where it matters, are added to `lost`. */
function splitBy(part: Part, column: Column, along: 'x' | 'alpha', lost: string[]): Part[] {
  const { quantity, heading } = column as Required<Column>;
  const [index, abscissa] = [part.columns.indexOf(column), part.columns.findIndex((each) => each.quantity === along)];
  const all = keysIn(part.rows, index, quantity);
  const given = all.filter((key) => key !== UNKNOWN);
  const rows = part.rows.filter((_, i) => all[i] !== UNKNOWN);
  const isNumber = quantity !== 'run' && given.every((key) => typeof key === 'number');
  const inMillions = quantity === 'reynolds' && given.every((key) => Number(key) < LEAST_REYNOLDS);
  const factor = inMillions ? 1e6 : column.factor;
  const readings = given.map((key) => factor * Number(key));
  const abscissae = rows.map(({ values }) => values[abscissa]);
  const groups = groupBy(rows, isNumber ? conditionsOf(readings, quantity as keyof Stated, abscissae) : given);
  const stated = (key: Key): Stated => (isNumber ? { ...part.stated, [quantity]: key } : part.stated);

  if (groups.size === 1) return [...groups.keys()].map((key) => ({ ...part, stated: stated(key) }));
  const mayBePointwise = !isNumber || (quantity === 'mach' && along === 'x');
  if (groups.size === 0 || (mayBePointwise && rows.length < FEWEST_ROWS * groups.size)) return [part];
  part.rows.forEach(({ cells, line }, i) => all[i] === UNKNOWN && lost.push(describeMark(cells[index], heading, line)));
  return [...groups].map(([key, own]) => {
    const shown = isNumber ? significant(Number(key) / factor, 9) : key;
    return { ...part, rows: own, stated: stated(key), marks: [...part.marks, `${heading} = ${shown}`] };
  });
}

/** Parts a zone by its columns of conditions. `along` is what its values are a function of. */
export function partsOf(zone: Zone, along: 'x' | 'alpha', file: string, notes: string[]): Part[] {
  const lost: string[] = [];
  let parts: Part[] = [{ ...zone, stated: {}, marks: [] }];
  for (const quantity of ['run', 'alpha', 'reynolds', 'mach'].filter((name) => name !== along)) {
    for (const column of zone.columns.filter((column) => column.quantity === quantity)) {
      parts = parts.flatMap((part) => splitBy(part, column, along, lost));
      checkCount(parts.length, MAX_TABLE_SERIES, 'sets of conditions', 'Keep those that you need', { file });
    }
  }
  notes.push(...noteOn(file, 'these rows have no known conditions, and are left out', lost));
  return parts;
}
