import { range, reversals } from '../../geometry/traverses.js';
import { type Coefficient, COEFFICIENTS } from '../loads.js';
import { SCATTER, type Stated } from './conditions.js';
import type { LoadSeries, MeasuredSeries, SurfaceSeries } from './series.js';
import type { Side } from './zones.js';
import type { Table } from '../table.js';

/** The root-mean-square difference between measured and computed values. */
export interface Comparison<Quantity> {
  quantity: Quantity;
  points: number;
  rms: number;
}

/** How far, in degrees, a measured angle may lie beyond the computed ones, or the reverse, and still be compared. */
const ANGLE_REACH = 0.25;

export const rms = (differences: number[]): number =>
  Math.sqrt(differences.reduce((sum, d) => sum + d * d, 0) / differences.length);

/** Linear interpolation in points that come in any order; beyond them, the value at the nearer end. */
function interpolator(x: number[], values: number[]): (at: number) => number {
  const order = x.flatMap((_, i) => (Number.isNaN(x[i] + values[i]) ? [] : [i])).sort((a, b) => x[a] - x[b]);
  return (at) => {
    const next = order.findIndex((i) => x[i] >= at);
    if (next <= 0) return values[order.at(next)!];
    const [a, b] = [order[next - 1], order[next]];
    return values[a] + ((at - x[a]) / (x[b] - x[a])) * (values[b] - values[a]);
  };
}

/** A column of a surface in Selig order, as a function of x on each side. The foremost point is on both. */
function alongSides(surface: Table, name: string): Record<Side, (x: number) => number> {
  const { x, [name]: values } = surface;
  const { least } = range(x);
  return {
    upper: interpolator(x.slice(0, x.indexOf(least) + 1), values),
    lower: interpolator(x.slice(x.lastIndexOf(least)), values.slice(x.lastIndexOf(least))),
  };
}

/**
 * Compares measured Cp or Cf with one body's computed surface: `x`, `y` and that column, in chords and in Selig order.
 * Sides that the file does not state are told by its y, or else taken the way round that fits better.
 */
export function compareSurface(measured: SurfaceSeries, surface: Table): Comparison<'cp' | 'cf'> {
  const { kind, table, sides, sidesStated } = measured;
  const computed = alongSides(surface, kind);
  const height = alongSides(surface, 'y');
  const difference = (side: Side | undefined, i: number): number =>
    side
      ? Math.abs(computed[side](table.x[i]) - table[kind][i])
      : Math.min(difference('upper', i), difference('lower', i));
  const sideByHeight = (x: number, i: number): Side =>
    2 * table.y[i] >= height.upper(x) + height.lower(x) ? 'upper' : 'lower';
  const swapped = sides.map((side) => side && (side === 'upper' ? 'lower' : 'upper'));
  const hasHeights = table.y && range(table.y).size > 0;
  const readings = sidesStated ? [sides] : hasHeights ? [table.x.map(sideByHeight)] : [sides, swapped];
  return { quantity: kind, points: sides.length, rms: Math.min(...readings.map((one) => rms(one.map(difference)))) };
}

/** Whether the angle rises at each point of a loop, or of a polar. */
function rising(alpha: number[]): boolean[] {
  if (reversals(alpha, 0.1).length === 0) return alpha.map(() => alpha[alpha.length - 1] >= alpha[0]);
  return alpha.map((_, i) => alpha[(i + 1) % alpha.length] >= alpha.at(i - 1)!);
}

/** `from` interpolated to the angles of `to`, on the same stroke where it has both, less the values of `to`. */
function differences(from: Table, to: Table, name: string): number[] {
  const known = from.alpha.filter((_, i) => !Number.isNaN(from[name][i]));
  const { least, most } = range(known);
  const strokes = rising(from.alpha);
  const [falling, climbing] = [false, true].map((up) => {
    const absent = !strokes.includes(up);
    const onStroke = (angle: number, i: number): boolean =>
      strokes[i] === up || absent || angle === least || angle === most;
    return interpolator(
      from.alpha.map((angle, i) => (onStroke(angle, i) ? angle : NaN)),
      from[name],
    );
  });
  return rising(to.alpha)
    .map((up, i) => {
      const angle = to.alpha[i];
      const inReach = angle >= least - ANGLE_REACH && angle <= most + ANGLE_REACH;
      return inReach ? (up ? climbing : falling)(angle) - to[name][i] : NaN;
    })
    .filter(Number.isFinite);
}

/**
 * Compares measured loads with computed `alpha, cl, cd, cm`. One computed row is set against the measured polar at its
 * angle. A polar, or one cycle in time order, is set against each measured point that it reaches, stroke by stroke.
 */
export function compareLoads(measured: LoadSeries, computed: Table): Comparison<Coefficient>[] {
  const [from, to] = computed.alpha.length === 1 ? [measured.table, computed] : [computed, measured.table];
  return COEFFICIENTS.filter((name) => name in from && name in to)
    .map((quantity) => ({ quantity, gaps: differences(from, to, quantity) }))
    .filter(({ gaps }) => gaps.length > 0)
    .map(({ quantity, gaps }) => ({ quantity, points: gaps.length, rms: rms(gaps) }));
}

/** The series whose `offset` is least, or within `slack` of that, and those that have none. */
function nearest(series: MeasuredSeries[], offset: (one: MeasuredSeries) => number, slack = 0): MeasuredSeries[] {
  const offsets = series.map((one) => Math.abs(offset(one)));
  const { least } = range(offsets.filter(Number.isFinite));
  return series.filter((_, i) => !(offsets[i] > least + slack));
}

/** Of data at several stated conditions, those nearest in Mach number, then in angle, then in Reynolds number. */
export function seriesNear(series: MeasuredSeries[], alpha: number, flow: Stated = {}): MeasuredSeries[] {
  const { mach = NaN, reynolds = NaN } = flow;
  const kept = new Set(
    ['cp', 'cf', 'loads'].flatMap((kind) => {
      const ofKind = series.filter((one) => one.kind === kind);
      const byMach = nearest(ofKind, (one) => (one.mach ?? NaN) - mach, SCATTER.mach / 2);
      const byAngle = kind === 'loads' ? byMach : nearest(byMach, (one) => (one.alpha ?? NaN) - alpha);
      return nearest(byAngle, (one) => Math.log((one.reynolds ?? NaN) / reynolds), SCATTER.reynolds);
    }),
  );
  return series.filter((one) => kept.has(one));
}
