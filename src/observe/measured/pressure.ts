import { InputError } from '../../errors.js';
import { range, restart, reversals } from '../../geometry/traverses.js';
import { noteOn } from './gaps.js';
import type { SurfaceSeries } from './series.js';
import type { Side } from './zones.js';
import { areFew, leaveOut, spikesIn } from './taps.js';

/** The stagnation Cp behind a normal shock tends to 1.84 in air as the Mach number grows. */
const GREATEST_CP = 1.9;
/** Well beyond the suction on a slat at its greatest lift. */
const LEAST_CP = -50;

const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

const cpBetween = ({ table: { x, cp } }: SurfaceSeries, from: number, to: number): number[] =>
  cp.filter((_, i) => x[i] >= from && x[i] <= to);

/** Points of both surfaces sorted together by x zigzag from one to the other. */
function zigzags(values: number[]): boolean {
  const travel = values.reduce((sum, value, i) => sum + Math.abs(value - (values[i - 1] ?? value)), 0);
  return travel > 4 * range(values).size;
}

/** Parts a list into its two surfaces by its order, and takes the one with more suction as the upper. */
export function guessSides(x: number[], values: number[]): (Side | undefined)[] {
  const turns = reversals(x, 0.1);
  if (turns.length === 0) return x.map(() => (zigzags(values) ? undefined : 'upper'));
  const second = turns.length === 1 ? turns[0] + 1 : restart(x);
  if (second === undefined) return x.map(() => undefined);
  const level = (from: number, to: number): number => {
    const weights = x.slice(from + 1, to).map((position, i) => Math.abs(position - x[from + i]));
    return mean(weights.map((weight, i) => weight * (values[from + i] + values[from + i + 1]))) / mean(weights);
  };
  const firstIsUpper = !(level(0, second) > level(second, x.length));
  return x.map((_, i) => (i < second === firstIsUpper ? 'upper' : 'lower'));
}

/** No flow has Cp above the stagnation value, or near it at mid-chord. `sign` is tried on the values. */
const impossiblePoints = ({ table: { x, cp } }: SurfaceSeries, sign: number): number[] =>
  cp.flatMap((value, i) => {
    const most = x[i] >= 0.15 && x[i] <= 0.6 ? 0.95 : GREATEST_CP;
    return sign * value > most || sign * value < LEAST_CP ? i : [];
  });

/** A subsonic section has suction over its middle, and pressure at its nose and tail. This is the reverse. */
const looksInverted = (series: SurfaceSeries): boolean =>
  mean(cpBetween(series, 0.15, 0.6)) > 0.05 &&
  mean(cpBetween(series, 0.9, 1.1)) < 0 &&
  (range(cpBetween(series, -0.1, 0.02)).most < 0.5 || range(cpBetween(series, -0.1, 0.1)).least < -0.5);

/** Cp is plotted upside down, and so is often stored as -Cp under the heading Cp. The values give that away. */
function signOf(all: SurfaceSeries[]): 1 | -1 {
  const stagnatesBelow = (series: SurfaceSeries): boolean =>
    Math.abs(range(cpBetween(series, -0.1, 0.1)).least + 1) < 0.35 && series.sides.some((side) => side !== 'lower');
  if (all.every(looksInverted) && all.some(stagnatesBelow)) return -1;
  const odd = all.map((series) => impossiblePoints(series, 1));
  if (odd.every((points) => points.length === 0)) return 1;
  if (!odd.every((points, k) => areFew(points, all[k]))) return -1;
  // A few high values are bad taps, or the suction peak of -Cp. The other taps tell which.
  const withUpper = all.filter(({ sides }) => sides.some((side) => side !== 'lower'));
  const middle = withUpper.flatMap((series) => cpBetween(series, 0.15, 0.6)).filter((cp) => Math.abs(cp) < GREATEST_CP);
  const [asGiven, reversed] = [1, -1].map((sign) => all.flatMap((series) => impossiblePoints(series, sign)).length);
  return mean(middle) > 0 && reversed < asGiven ? -1 : 1;
}

/** Leaves out the taps that cannot be right, and settles the sign, unless the file has stated it, by the rest. */
export function cleanPressures(all: SurfaceSeries[], signStated: boolean, file: string, notes: string[]): void {
  const spikes = all.flatMap((series) => leaveOut(series, spikesIn(series)));
  const sign = signStated ? 1 : signOf(all);
  const impossible = all.flatMap((series) => {
    const points = impossiblePoints(series, sign);
    if (areFew(points, series)) return leaveOut(series, points);
    if (signStated) return [];
    throw new InputError(
      'the values cannot be pressure coefficients, with either sign',
      'Give Cp, the pressure above the free stream over the dynamic pressure, and check for a slipped digit',
      { file, line: series.lines?.[points[0]] },
    );
  });
  notes.push(
    ...noteOn(file, 'these taps are far from both their neighbours, and are left out', spikes),
    ...noteOn(file, 'no flow has these values of Cp, and they are left out', impossible),
  );
  if (sign < 0) {
    for (const { table } of all) table.cp = table.cp.map((cp) => -cp);
    notes.push('The values can only be -Cp, so their sign is reversed. Head the column -Cp to confirm this.');
  } else if (!signStated && all.some(looksInverted)) {
    notes.push('The values look like -Cp, but are used as they stand. If they are, head the column -Cp.');
  }
}

/** Points far off the line of two close neighbours, which the other sign would put between them. */
export function noteWrongSigns({ table: { x, cp } }: SurfaceSeries, notes: string[]): void {
  for (let i = 1; i < x.length - 1; i++) {
    const { least, most } = range([cp[i - 1], cp[i + 1]]);
    const close = range(x.slice(i - 1, i + 2)).size < 0.01;
    if (close && -cp[i] > least && -cp[i] < most && Math.max(least - cp[i], cp[i] - most) > 0.3) {
      notes.push(`The value at x = ${x[i]} seems to have the wrong sign; it is kept.`);
    }
  }
}
