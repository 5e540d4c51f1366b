import { radians } from '../geometry/point.js';

/** Where to look next for a lift, on the attached branch of a lift curve that is known at a few angles. */

/** `cl` is not a number where the solve failed. */
export interface Trial {
  alpha: number;
  cl: number;
}

/** Angles are in degrees. A longer stride could step over the stall. */
export const LONGEST_STRIDE = 3;
/** A stall is located no more closely than this. */
const RESOLUTION = 0.25;
/** The slope between angles that are closer than this is the error of their solves. */
const TOO_CLOSE = 0.05;
/** A curve has levelled off where its slope is below this share of a thin airfoil's. */
const LEVEL = 0.15;

/** The lift slope of a thin airfoil, per degree; held finite near Mach 1. */
export const thinAirfoilSlope = (mach: number): number =>
  radians(mach < 1 ? 2 * Math.PI : 4) / Math.sqrt(Math.max(Math.abs(1 - mach * mach), 0.2));

const slopeOf = (a: Trial, b: Trial): number => (b.cl - a.cl) / (b.alpha - a.alpha);

/** The trials on the attached branch, by rising angle: those that a rising curve joins to the one nearest zero. */
export function attachedBranch(trials: Trial[], thinSlope: number): Trial[] {
  const sorted = trials.toSorted((a, b) => a.alpha - b.alpha);
  const rises = (k: number): boolean => {
    const [a, b] = [sorted[k], sorted[k + 1]];
    if (!a || !b) return false;
    return b.alpha - a.alpha < TOO_CLOSE ? !Number.isNaN(a.cl + b.cl) : slopeOf(a, b) > LEVEL * thinSlope;
  };
  let first = sorted.reduce((best, { alpha }, k) => (Math.abs(alpha) < Math.abs(sorted[best].alpha) ? k : best), 0);
  let last = first;
  if (Number.isNaN(sorted[first].cl)) return [];
  while (rises(first - 1)) first--;
  while (rises(last)) last++;
  return sorted.slice(first, last + 1);
}

/** Nothing if the branch ends before it reaches the lift. */
export function nextAngle(trials: Trial[], wanted: number, thinSlope: number): number | undefined {
  const branch = attachedBranch(trials, thinSlope);
  // A first guess that lies beyond the stall says nothing of the branch, so the search begins again at no incidence.
  if (branch.length < Math.min(trials.length, 2) && trials.every(({ alpha }) => alpha !== 0)) return 0;
  if (!branch.length) return undefined;

  const [nearest, second] = branch.toSorted((a, b) => Math.abs(a.cl - wanted) - Math.abs(b.cl - wanted));
  const slope = second && slopeOf(nearest, second) > 0 ? slopeOf(nearest, second) : thinSlope;
  const stride = Math.max(-LONGEST_STRIDE, Math.min((wanted - nearest.cl) / slope, LONGEST_STRIDE));
  const secant = nearest.alpha + stride;

  const above = branch.findIndex(({ cl }) => cl > wanted);
  if (above > 0) {
    const [low, high] = [branch[above - 1].alpha, branch[above].alpha];
    return secant > low && secant < high ? secant : (low + high) / 2;
  }
  const sense = above === 0 ? -1 : 1;
  const [end, before] = sense > 0 ? branch.toReversed() : branch;
  const beyond = trials
    .filter(({ alpha }) => sense * (alpha - end.alpha) > 0)
    .sort((a, b) => sense * (a.alpha - b.alpha))[0];
  if (!beyond) return secant;

  // The curve is concave about its peak, so the chord on each side of `end`, carried on, bounds it on the other.
  const mayReach = (other: Trial, bound: number): boolean =>
    Math.abs(other.alpha - end.alpha) > RESOLUTION && sense * (end.cl + bound * (other.alpha - end.alpha) - wanted) > 0;
  if (mayReach(beyond, before ? slopeOf(before, end) : thinSlope)) {
    return end.alpha + sense * Math.min(Math.abs(stride), Math.abs(beyond.alpha - end.alpha) / 2);
  }
  return before && mayReach(before, slopeOf(end, beyond)) ? (before.alpha + end.alpha) / 2 : undefined;
}
