import { maxIndex, mean, minIndex, sum } from 'd3-array';

/** A point of a polar. One that gave no result has NaN for its loads, and so has a drag that is only the mesh's error. */
export interface PolarPoint {
  alpha: number;
  cl: number;
  cd: number;
  cm: number;
}

/** Each figure is there only if the points support it. An extreme is a computed point, with a lesser one on each side. */
export interface PolarSummary {
  /** Per degree, from the straight part of the curve nearest to zero lift. */
  liftSlope?: number;
  zeroLiftAngle?: number;
  maxLift?: { alpha: number; cl: number };
  minDrag?: { alpha: number; cl: number; cd: number };
  maxLiftOverDrag?: { alpha: number; cl: number; ratio: number };
}

/** A straight part has three points or more, within `reach` degrees of its first if it can, that stray by `scatter` of its rise. */
const STRAIGHT = { points: 3, reach: 4, scatter: 0.02 };
/** It must come within this angle, or this lift, of zero: short of stall a curve is nearly straight, but no longer as steep. */
const LOW = { alpha: 6, cl: 0.6 };
/** The most degrees between the points that place the zero of lift, and from it to the nearer if they do not hold it. */
const ZERO_LIFT = { between: 6, beyond: 3 };
/** Loads of this size at no incidence are those of a symmetric section. */
const SYMMETRIC = 1e-3;

/** The usual definition of drag divergence, and the widest step in Mach number that can place it. */
const DIVERGENCE = { slope: 0.1, step: 0.0501 };

interface Line {
  slope: number;
  zero: number;
}

function fitLine(points: PolarPoint[]): Line {
  const [alpha, cl] = [mean(points, (p) => p.alpha)!, mean(points, (p) => p.cl)!];
  const slope = sum(points, (p) => (p.alpha - alpha) * (p.cl - cl)) / sum(points, (p) => (p.alpha - alpha) ** 2);
  return { slope, zero: alpha - cl / slope };
}

/** The points between the two stalls, those of least lift first. */
function attachedPoints(points: PolarPoint[]): PolarPoint[] {
  const solved = points.filter(({ cl }) => Number.isFinite(cl));
  let [first, last] = new Array<number>(2).fill(minIndex(solved, ({ alpha }) => Math.abs(alpha)));
  while (solved[first - 1]?.cl < solved[first]?.cl) first--;
  while (solved[last + 1]?.cl > solved[last]?.cl) last++;
  return solved.slice(first, last + 1).sort((a, b) => Math.abs(a.cl) - Math.abs(b.cl));
}

function straightPart(attached: PolarPoint[]): Line | undefined {
  const [lowest] = attached;
  if (!lowest || (Math.abs(lowest.alpha) > LOW.alpha && Math.abs(lowest.cl) > LOW.cl)) return undefined;
  const near = attached.filter(({ alpha }) => Math.abs(alpha - lowest.alpha) <= STRAIGHT.reach).length;
  for (let count = Math.max(near, STRAIGHT.points); count >= STRAIGHT.points && count <= attached.length; count--) {
    const part = attached.slice(0, count);
    const line = fitLine(part);
    const lifts = part.map(({ cl }) => cl);
    const allowed = STRAIGHT.scatter * (Math.max(...lifts) - Math.min(...lifts));
    if (part.every(({ alpha, cl }) => Math.abs(cl - line.slope * (alpha - line.zero)) <= allowed)) return line;
  }
  return undefined;
}

function zeroLiftAngle(attached: PolarPoint[], line?: Line): number | undefined {
  const [below, above] = [attached.find(({ cl }) => cl < 0), attached.find(({ cl }) => cl >= 0)];
  if (below && above && above.alpha - below.alpha <= ZERO_LIFT.between) return fitLine([below, above]).zero;
  return line && Math.abs(line.zero - attached[0].alpha) <= ZERO_LIFT.beyond ? line.zero : undefined;
}

/** The point with the most of something, if both its neighbours have a result and less of it. */
function peak(points: PolarPoint[], amount: (point: PolarPoint) => number): PolarPoint | undefined {
  const best = maxIndex(points, amount);
  const bracketed = [points[best - 1], points[best + 1]].every((next) => next && amount(next) <= amount(points[best]));
  return bracketed ? points[best] : undefined;
}

/** A symmetric section's polar that starts at no incidence goes on the other way as its own mirror image. */
function withMirrorImage(points: PolarPoint[]): PolarPoint[] {
  const [first, second] = points;
  const symmetric = second && [first.alpha, first.cl, first.cm].every((value) => Math.abs(value) < SYMMETRIC);
  return symmetric ? [{ alpha: -second.alpha, cl: -second.cl, cd: second.cd, cm: -second.cm }, ...points] : points;
}

/** The points come in the order of their angles. */
export function summarisePolar(points: PolarPoint[]): PolarSummary {
  const attached = attachedPoints(points);
  const line = straightPart(attached);
  const stall = peak(points, ({ cl }) => cl);
  const bucket = peak(withMirrorImage(points), ({ cd }) => -cd);
  const glide = peak(points, ({ cl, cd }) => cl / cd);
  return {
    liftSlope: line?.slope,
    zeroLiftAngle: zeroLiftAngle(attached, line),
    maxLift: stall && { alpha: stall.alpha, cl: stall.cl },
    minDrag: bucket && { alpha: bucket.alpha, cl: bucket.cl, cd: bucket.cd },
    maxLiftOverDrag: glide && { alpha: glide.alpha, cl: glide.cl, ratio: glide.cl / glide.cd },
  };
}

/** The Mach number at which dCD/dM first rises through 0.1. The points come in the order of their Mach numbers. */
export function dragDivergenceMach(points: { mach: number; cd: number }[]): number | undefined {
  const steps = points.slice(1).map(({ mach, cd }, i) => {
    const width = mach - points[i].mach;
    return { mach: mach - width / 2, width, slope: (cd - points[i].cd) / width };
  });
  const steep = steps.findIndex(({ slope }) => slope >= DIVERGENCE.slope);
  const [before, after] = [steps[steep - 1], steps[steep]];
  if (!before || Number.isNaN(before.slope) || Math.max(before.width, after.width) > DIVERGENCE.step) return undefined;
  return before.mach + ((after.mach - before.mach) * (DIVERGENCE.slope - before.slope)) / (after.slope - before.slope);
}
