import { between, distance, type Point, radians } from './point.js';
import { heading, turn } from './polygon.js';

// Lift depends on the last thousandths of the chord as on a flap, so a slip there that no plot shows can change it by a
// third. Points run from the upper trailing edge round the nose, at unit chord.

/** Between points that are closer than this many steps of their rounding, the slope is mostly noise. */
const NOISY_STEPS = 20;
/** The rear of the chord in which that noise moves the lift. */
const REAR = 0.1;
/**
 * A last side is a base if it is this short, and turns inwards by this angle and this many times more than the sides
 * near it. Less evidence will do for a side that the file does not draw.
 */
const KINK = {
  drawn: { longest: 0.04, angle: radians(3), contrast: 4 },
  leftOpen: { longest: 0.06, angle: radians(0.5), contrast: 2 },
};
/** A base is square if it is within this angle of upright, or of the normal to the mean line. */
const SQUARE = radians(10);
/** Surfaces that meet at a wider angle make a round tail, which has no base. */
const WIDEST_WEDGE = radians(90);

/** Drops those points near the trailing edge that lie too close together for their digits. */
export function withoutCrowdedPoints(points: Point[], rounding: number, notes: string[]): Point[] {
  const thinned = (list: Point[]): Point[] => {
    const kept = [list[0]];
    const rear = list.findIndex((point) => distance(point, list[0]) > REAR);
    for (const point of list.slice(1, rear)) {
      if (distance(point, kept[kept.length - 1]) >= NOISY_STEPS * rounding) kept.push(point);
    }
    return [...kept, ...list.slice(rear)].reverse();
  };
  const kept = thinned(thinned(points));
  const dropped = points.length - kept.length;
  if (dropped) notes.push(`Points too close for their digits are dropped near the trailing edge: ${dropped} in all.`);
  return kept;
}

/** The angle by which each surface turns inwards at its point `k` from the trailing edge. */
function inwardTurns(points: Point[], k: number): [upper: number, lower: number] {
  const at = (i: number): number => turn(heading(points[i - 1], points[i]), heading(points[i], points[i + 1]));
  return [at(k), at(points.length - 1 - k)];
}

/** An outline that is closed by one slanting side has a base there, and not a sharp edge that points up or down. */
function withBaseOpened(points: Point[], { longest, angle, contrast }: typeof KINK.drawn): Point[] {
  const last = points.length - 1;
  if (last < 10 || distance(points[0], points[last]) > 0) return points;
  const [kinks, before] = [inwardTurns(points, 1), inwardTurns(points, 2)];
  const side = kinks[0] > kinks[1] ? 0 : 1;
  const usual = Math.max(Math.abs(kinks[1 - side]), Math.abs(before[side]));
  const short = distance(points[0], points[side ? last - 1 : 1]) < longest;
  if (!short || kinks[side] < Math.max(angle, contrast * usual)) return points;
  return side ? points.slice(0, -1) : points.slice(1);
}

/**
 * Carries the shorter surface on until the base is square. A real flow leaves the first corner of a slanted base, and
 * never turns along it as an inviscid one would.
 */
export function withSquareBase(listed: Point[], open: boolean, notes: string[]): Point[] {
  const points = withBaseOpened(listed, open ? KINK.leftOpen : KINK.drawn);
  const last = points.length - 1;
  const [upper, lower] = [points[0], points[last]];
  if (distance(upper, lower) === 0) return points;
  const [above, below] = [heading(points[1], upper), heading(points[last - 1], lower)];
  if (Math.abs(turn(below, above)) > WIDEST_WEDGE) return listed;
  const meanLine = below + turn(below, above) / 2;
  const normal = heading(lower, upper) - Math.PI / 2;
  const slant = turn(meanLine, normal);
  if (Math.min(Math.abs(slant), Math.abs(turn(0, normal))) < SQUARE) return points;

  const [end, previous, direction] = slant > 0 ? [upper, points[1], above] : [lower, points[last - 1], below];
  const added = (distance(upper, lower) * Math.abs(Math.sin(slant))) / Math.cos(direction - meanLine);
  const corner = between(previous, end, 1 + added / distance(previous, end));
  const surface = slant > 0 ? 'upper' : 'lower';
  notes.push(
    `The base is slanted, and is made square by carrying the ${surface} surface on by ${added.toPrecision(2)}.`,
  );
  return slant > 0 ? [corner, ...points] : [...points, corner];
}
