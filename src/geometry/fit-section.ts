import { minIndex } from 'd3-array';
import { InputError } from '../errors.js';
import { between, distance, radians, type Point } from './point.js';
import { heading, turn } from './polygon.js';
import { noseFocus, type Section } from './section.js';
import { cubicSpline, intervalOf } from './spline.js';

/** A thinner base than this is the rounding of a sharp edge's coordinates. */
const THINNEST_BASE = 1e-4;

/** A point is a corner when the outline turns there by this angle, and this many times more than at its neighbours. */
const CORNER = { angle: radians(5), contrast: 12 };
/** The same for the lip of a cove, which stands out less in a coarse file. A nose, within `nose` chords, may turn as fast. */
const LIP = { angle: radians(60), contrast: 3, nose: 0.05 };

/** The narrowest wedge at a trailing edge and the most that may be added to reach it, in radians. */
const CUSP = { wedge: 0.005, most: 0.05, samples: 100 };

/** A base is tapered over this many times its thickness, which turns each surface by 4 degrees, or this much chord. */
const TAPER = { bases: 20, longest: 0.7 };

const turning = (a: Point, b: Point, c: Point): number => Math.abs(turn(heading(a, b), heading(b, c)));

const noseOf = (outline: readonly Point[]): number => minIndex(outline, ([x]) => x);

/**
 * The section through `points`, which have unit chord and run from the upper trailing edge round the nose. What it
 * changes in them is added to `notes`.
 */
export function sectionFromPoints(name: string, points: readonly Point[], notes: string[] = []): Section {
  const distinct = points.filter((point, i) => i === 0 || distance(point, points[i - 1]) > 1e-9);
  const outline = withoutBasePoints(withoutBasePoints(distinct).reverse());
  const last = outline.length - 1;
  const nose = noseOf(outline);
  if (outline.length < distinct.length) notes.push('Points drawn across the base are dropped.');
  if (nose === 0 || nose === last) {
    throw new InputError(`${name} has only one surface`, 'List points from the trailing edge round the nose and back');
  }
  const gap = distance(outline[0], outline[last]);
  const base = closeThinBase(outline, nose);
  if (gap > 0 && base === 0) notes.push(`A gap of ${gap.toPrecision(2)} at the trailing edge is closed.`);
  const knots = unwrappedLengths(outline);
  const corners = cornersOf(outline);
  const [x, y] = [0, 1].map((axis) =>
    cubicSpline(
      knots,
      outline.map((point) => point[axis]),
      corners,
    ),
  );
  const symmetric = outline.every(([px, py], i) => distance([px, -py], outline[last - i]) < 1e-9);
  const front = symmetric ? knots[last] / 2 : knots[nose];
  const at = (t: number): Point => {
    const knot = front + Math.sin((Math.PI * t) / 2) * (t < 0 ? front : knots[last] - front);
    return [x(knot), y(knot)];
  };
  const { opened, crossing } = withOpenCusp(at);
  if (crossing) {
    throw new InputError(`the surfaces of ${name} cross near x = ${crossing.toFixed(3)}`, 'Check the points there');
  }
  if (opened !== at) notes.push('The surfaces touch near the trailing edge, and are parted by a thin wedge.');
  const parameterOf = (knot: number): number =>
    (2 / Math.PI) * Math.asin((knot - front) / (knot < front ? front : knots[last] - front));
  return { name, at: opened, base, symmetric, corners: corners.map((i) => parameterOf(knots[i])) };
}

/**
 * Rounded coordinates, or the spline through them, can make the surfaces of a cusp touch or cross. This adds the least
 * thickness near the trailing edge that parts them, or gives the x at which they cross by more than rounding explains.
 */
function withOpenCusp(at: Section['at']): { opened: Section['at']; crossing?: number } {
  const side = (sign: number): Point[] =>
    Array.from({ length: CUSP.samples + 1 }, (_, k) => at((sign * k) / CUSP.samples));
  const [lower, upper] = [side(-1), side(1)];
  const stations = lower.map(([x]) => x);
  const end = Math.min(lower[CUSP.samples][0], upper[CUSP.samples][0]);
  const bulge = (x: number): number => Math.max(end - x, 0) * x ** 8;
  let opening = 0;
  for (const [x, y] of upper.filter(([x]) => x > 0.05 && x < end - 1e-6)) {
    const k = intervalOf(stations, x);
    const thickness = y - between(lower[k], lower[k + 1], (x - stations[k]) / (stations[k + 1] - stations[k]))[1];
    opening = Math.max(opening, CUSP.wedge - thickness / bulge(x));
    if (opening > CUSP.most) return { opened: at, crossing: x };
  }
  if (opening === 0) return { opened: at };
  const opened = (t: number): Point => {
    const [x, y] = at(t);
    return [x, y + (Math.sign(t) * opening * bulge(x)) / 2];
  };
  return { opened };
}

/**
 * The section with its blunt base tapered to a point on its mean line, from x = `from` back. There is none if its
 * surfaces spread so fast towards the base that they would cross.
 */
export function tapered(section: Section): { section: Section; from: number } | undefined {
  const ends = [section.at(-1), section.at(1)];
  const edge = between(ends[0], ends[1], 0.5);
  const length = Math.min(TAPER.bases * section.base, TAPER.longest);
  const { opened, crossing } = withOpenCusp((t) => {
    if (Math.abs(t) === 1) return edge;
    const [[x, y], end] = [section.at(t), ends[t < 0 ? 0 : 1]];
    const share = Math.max(1 - (end[0] - x) / length, 0) ** 3;
    return [x + share * (edge[0] - end[0]), y + share * (edge[1] - end[1])];
  });
  return crossing ? undefined : { section: { ...section, at: opened, base: 0 }, from: edge[0] - length };
}

/** Some files draw the base of a blunt edge too. Drops such points from the start of the list. */
function withoutBasePoints(points: Point[]): Point[] {
  const isUpright = (a: Point, b: Point): boolean => Math.abs(b[1] - a[1]) > 5 * Math.abs(b[0] - a[0]);
  let corner = 0;
  while (corner + 3 < points.length && isUpright(points[corner], points[corner + 1])) corner++;
  const isCorner = corner > 0 && turning(points[corner - 1], points[corner], points[corner + 1]) > radians(45);
  return points.slice(isCorner ? corner : 0);
}

/** Shears the two surfaces together if they end very close or crossed. Returns the thickness of the base that is left. */
function closeThinBase(outline: Point[], nose: number): number {
  const [lower, upper] = [outline[0], outline[outline.length - 1]];
  if (upper[1] - lower[1] >= THINNEST_BASE) return distance(lower, upper);
  const edge = between(lower, upper, 0.5);
  const front = outline[nose][0];
  outline.forEach(([x, y], i) => {
    const end = i < nose ? lower : upper;
    const share = (x - front) / (end[0] - front);
    outline[i] = [x + share * (edge[0] - end[0]), y + share * (edge[1] - end[1])];
  });
  return 0;
}

/**
 * Length along the outline in the plane of sqrt(z - focus), which unwraps a parabolic nose into a straight line. With
 * this parameter a spline follows a nose that has very few points, where one in plain arc length overshoots.
 */
export function unwrappedLengths(outline: Point[]): number[] {
  const nose = Math.min(Math.max(noseOf(outline), 1), outline.length - 2);
  const focus = noseFocus(outline[nose - 1], outline[nose], outline[nose + 1]);
  const lengths = [0];
  for (let i = 1; i < outline.length; i++) {
    const [a, b] = [outline[i - 1], outline[i]];
    const [ra, rb] = [distance(focus, a), distance(focus, b)];
    const angle = turn(heading(focus, a), heading(focus, b));
    lengths.push(lengths[i - 1] + distance(a, b) / Math.sqrt(ra + rb + 2 * Math.sqrt(ra * rb) * Math.cos(angle / 2)));
  }
  return lengths;
}

export function cornersOf(outline: Point[]): number[] {
  const last = outline.length - 1;
  const turns = outline.map((point, i) => (i === 0 || i === last ? 0 : turning(outline[i - 1], point, outline[i + 1])));
  const standsOut = (i: number, { angle, contrast }: typeof CORNER): boolean =>
    turns[i] > angle && turns[i] > contrast * Math.max(turns[i - 1], turns[i + 1]);
  const nose = outline[noseOf(outline)];
  return [...turns.keys()].filter(
    (i) => standsOut(i, CORNER) || (standsOut(i, LIP) && distance(outline[i], nose) > LIP.nose),
  );
}
