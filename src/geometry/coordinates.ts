import { InputError } from '../errors.js';
import { checkCount, MAX_BODIES } from '../limits.js';
import { significant } from '../text/numbers.js';
import { checkShape, checkSingleOutline, checkStrayPoints, column } from './coordinate-checks.js';
import { readListedPoints, type ListedPoint } from './coordinate-rows.js';
import { IN_PLACE, placing } from './element.js';
import { endsOf, splitOutlines } from './outlines.js';
import { degrees, distance, radians, type Point } from './point.js';
import { cyclic, enclosedArea, heading, sideHeading, turn, turnAt } from './polygon.js';
import { roundingStep } from './rounding.js';
import { range, restart } from './traverses.js';

export interface Coordinates {
  name: string;
  /**
   * From the upper trailing edge round the nose to the lower one, at unit chord, with the nose near the origin. No
   * point is repeated, except that a sharp trailing edge is both the first and the last.
   */
  points: Point[];
  /** The length, in the file's units, that was scaled to 1. */
  chord: number;
  /** Where the points' origin and x axis lie in the file. */
  nose: Point;
  angle: number;
  /** The step in the last digit of the file's numbers, in chords. */
  rounding: number;
  /** Whether the file leaves a gap between the two ends of its outline. */
  open: boolean;
  /** The line of its first point. */
  line: number;
  notes: string[];
}

/** Points nearer to each other than this, in chords, are the same point. */
const SAME_POINT = 1e-7;
/** The two ends of a closed outline often differ in the fifth decimal, as in 1.00000 and 1.00001. */
const SAME_END = 3e-5;
/** How near to the greatest x, in chords, a trailing edge lies. */
const TAIL_LENGTH = 0.02;
/** An element within this many degrees of the x axis is read as it is drawn. */
const LEVEL = 5;

/** One closed loop, from a list that either goes round or gives both surfaces from the same end. */
function toLoop(points: ListedPoint[], same: (a: ListedPoint, b: ListedPoint) => boolean): ListedPoint[] {
  const x = column(points, 0);
  const second = restart(x);
  if (second === undefined) return points;
  const [one, other] = [points.slice(0, second), points.slice(second)];
  const [toNose, fromNose] = x[0] < x[second - 1] ? [one.reverse(), other] : [one, other.reverse()];
  return [...toNose, ...fromNose.slice(same(toNose[toNose.length - 1], fromNose[0]) ? 1 : 0)];
}

/** A gap that runs along the chord is a side left out. That is usual for the last one, but no more. */
function checkGap(loop: ListedPoint[], chord: number, file: string, notes: string[]): void {
  const [beforeLast, last, first, second] = [-2, -1, 0, 1].map((i) => cyclic(loop, i).at);
  const gap = Math.abs(first[0] - last[0]);
  if (gap <= Math.min(2 * Math.abs(first[1] - last[1]), 0.05 * chord)) return;
  if (gap > Math.max(1.5 * distance(beforeLast, last), 1.5 * distance(first, second), TAIL_LENGTH * chord)) {
    throw new InputError(
      `the outline starts at x = ${first[0]} but ends at x = ${last[0]}: the file may be cut off`,
      'Add the missing points, so that both surfaces reach the trailing edge',
      { file, line: Math.max(loop[0].line, loop[loop.length - 1].line) },
    );
  }
  notes.push('The outline was left open, and is closed with its first point.');
}

/**
 * The lower and upper corner of a blunt trailing edge: the ends of the gap that the file leaves, which is the last
 * side of the loop, or else of a straight base that it draws. At a sharp edge they are the same point.
 */
function findTrailingEdge(outline: Point[], open: boolean): [lower: number, upper: number] {
  const x = range(outline.map((point) => point[0]));
  const atTail = (i: number): boolean => x.most - cyclic(outline, i)[0] < TAIL_LENGTH * x.size;
  const slant = (side: number): number => Math.abs(turn(Math.PI / 2, sideHeading(outline, side)));
  const straight = (i: number): boolean => Math.abs(turnAt(outline, i)) < radians(3);
  const widen = (side: number): [number, number] => {
    // A round tail with many points is nearly straight at each, but it has no base.
    const curls = (i: number): boolean =>
      Math.abs(turn(sideHeading(outline, side), sideHeading(outline, i))) > radians(45);
    let [lower, upper] = [side, side + 1];
    while (straight(lower) && !curls(lower)) lower--;
    while (straight(upper) && !curls(upper - 1)) upper++;
    return curls(lower) || curls(upper - 1) ? [side, side + 1] : [lower, upper];
  };
  const last = outline.length - 1;
  if (open && (atTail(last) || atTail(0)) && slant(last) < Math.atan(2)) return widen(last);
  const rear = outline.findIndex((point) => point[0] === x.most);
  for (const side of [rear, rear - 1].filter((i) => slant(i) < radians(30))) {
    const corners = widen(side);
    if (corners.every((corner) => turnAt(outline, corner) > radians(45))) return corners;
  }
  return [rear, rear];
}

/** Keeps the file's origin where the nose is near it: a cambered nose reaches past x = 0, and a coarse one stops short. */
function toUnitChord(points: Point[], notes: string[]): Pick<Coordinates, 'points' | 'chord' | 'nose'> {
  const nose = points.reduce((a, b) => (b[0] < a[0] ? b : a));
  const [upper, lower] = [points[0], points[points.length - 1]];
  // Behind a slanted base, the surface that is whole has the chord.
  const slanted = Math.abs(upper[0] - lower[0]) > Math.abs(upper[1] - lower[1]) / 2;
  const tail: Point = [slanted ? Math.max(upper[0], lower[0]) : (upper[0] + lower[0]) / 2, (upper[1] + lower[1]) / 2];
  const nearOrigin = Math.abs(nose[0]) < 0.01 * tail[0] && Math.abs(nose[1]) < 0.05 * tail[0];
  const [x0, y0] = nearOrigin ? [0, 0] : nose;
  const chord = tail[0] - x0;
  const stated = significant(chord, 7);
  if (!nearOrigin) notes.push(`The nose is moved from (${nose.join(', ')}) to the origin.`);
  if (stated !== 1) notes.push(`The chord is scaled from ${stated} to 1.`);
  const incidence = -degrees(heading(nose, tail));
  if (Math.abs(incidence) > 1) {
    notes.push(`The chord is at ${incidence.toFixed(1)} degrees to the x axis, from which alpha is measured.`);
  }
  return { points: points.map(([x, y]) => [(x - x0) / chord, (y - y0) / chord]), chord, nose: [x0, y0] };
}

const nameOf = (title: string | undefined, file: string): string => title || file.replace(/^.*[\\/]|\.[^.\\/]*$/g, '');

/** Reads an airfoil's coordinates, in any of the usual orders, units and encodings. */
export function readCoordinates(bytes: Uint8Array, file: string): Coordinates {
  const { title, points } = readListedPoints(bytes, file);
  return coordinatesOf(points, nameOf(title, file), file);
}

/**
 * Every outline of a file, as one element among others. One that is drawn at an angle is turned level first, since its
 * trailing edge is sought along x. Each of several has the `name` of its heading, or an empty one.
 */
export function readOutlines(bytes: Uint8Array, file: string): Coordinates[] {
  const { title, points, headingBetween } = readListedPoints(bytes, file);
  const outlines = splitOutlines(points);
  checkCount(outlines.length, MAX_BODIES, 'outlines', 'Give fewer, or give a mesh', { file });
  return outlines.map((listed, k) => {
    const drawn = listed.map(({ at }) => at);
    const [nose, tail] = endsOf(drawn);
    const slope = -degrees(heading(nose, tail));
    const frame = { ...IN_PLACE, ...(Math.abs(slope) > LEVEL && { nose, angle: slope }) };
    const level = placing({ ...IN_PLACE, angle: -frame.angle });
    const turned = listed.map(({ at: [x, y], line }) => ({ at: level([x - frame.nose[0], y - frame.nose[1]]), line }));
    const name =
      outlines.length > 1 ? headingBetween(outlines[k - 1]?.at(-1)?.line ?? 0, listed[0].line) : nameOf(title, file);
    const own = coordinatesOf(turned, name ?? '', file, false);
    return { ...own, nose: placing(frame)(own.nose), angle: frame.angle, rounding: roundingStep(drawn) / own.chord };
  });
}

export const countOutlines = (bytes: Uint8Array, file: string): number =>
  splitOutlines(readListedPoints(bytes, file).points).length;

/** A section that is not `alone` keeps its place and size, so that nothing need be said of them. */
function coordinatesOf(listed: ListedPoint[], name: string, file: string, alone = true): Coordinates {
  checkStrayPoints(listed, file);
  const chord = range(column(listed, 0)).size;
  const same = (a: ListedPoint, b: ListedPoint): boolean => distance(a.at, b.at) <= SAME_POINT * chord;
  const distinct = listed.filter((point, i) => i === 0 || !same(point, listed[i - 1]));
  const notes = distinct.length < listed.length ? ['Repeated points are dropped.'] : [];
  checkSingleOutline(listed, file);

  const loop = toLoop(distinct, same);
  const gap = distance(loop[0].at, loop[loop.length - 1].at);
  const open = gap > SAME_END * chord;
  if (open) checkGap(loop, chord, file, notes);
  else loop.pop();
  if (!open && gap > SAME_POINT * chord) notes.push('The two ends of the outline differ by rounding, and are joined.');
  const whole = loop.length;
  // Rounding can lay the last points of a cusp's two surfaces on top of each other.
  while (
    !open &&
    loop.length > 4 &&
    same(loop[1], loop[loop.length - 1]) &&
    chord > 50 * distance(loop[0].at, loop[1].at)
  ) {
    loop.splice(1, 1);
    loop.pop();
  }
  if (loop.length < whole) notes.push('Points that both surfaces share at the trailing edge are dropped.');
  checkShape(loop, file);

  const outline = loop.map(({ at }) => at);
  if (enclosedArea(outline) < 0) outline.reverse();
  const [lower, upper] = findTrailingEdge(outline, open);
  const points = Array.from({ length: outline.length + 1 - (upper - lower) }, (_, i) => cyclic(outline, upper + i));
  if (upper - lower > 1) notes.push('Points drawn across the base are dropped.');
  const scaled = toUnitChord(points, alone ? notes : []);
  return {
    name,
    ...scaled,
    angle: 0,
    rounding: roundingStep(outline) / scaled.chord,
    open,
    line: listed[0].line,
    notes,
  };
}
