import { between, distance, type Point, radians } from '../geometry/point.js';
import { cyclic, heading, sideHeading, turn, turnAt } from '../geometry/polygon.js';
import { range } from '../geometry/traverses.js';

export interface ChordLine {
  leadingEdge: Point;
  trailingEdge: Point;
  chord: number;
}

/** A corner that turns the outline by more than this is a sharp trailing edge, not one corner of a base. */
const SHARP_TURN = radians(135);
/** A nose that turns by more than this at one node is pointed, not round. */
const NOSE_CORNER = radians(75);
/** An edge belongs to a blunt base if it faces aft to within this angle. */
const BASE_SLANT = radians(45);
/** A body thicker than this share of its length has no nose or tail, and takes its chord along x. */
const BLUFF_THICKNESS = 0.75;

function indexOfMost(outline: Point[], measure: (point: Point) => number): number {
  const values = outline.map(measure);
  return values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
}

const farthestFrom = (outline: Point[], from: Point): number => indexOfMost(outline, (p) => distance(p, from));

const along = ([x, y]: Point, angle: number): number => x * Math.cos(angle) + y * Math.sin(angle);

/** The least and greatest coordinate along the direction `angle`. */
function extent(outline: Point[], angle: number): [number, number] {
  const { least, most } = range(outline.map((point) => along(point, angle)));
  return [least, most];
}

function circleThrough(a: Point, b: Point, c: Point): Point {
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [bb, cc, scale] = [bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)];
  return [a[0] + (cy * bb - by * cc) / scale, a[1] + (bx * cc - cx * bb) / scale];
}

/** The width of a bluff body at mid-height. A cylinder gets its true diameter, wherever its nodes lie. */
function horizontalAxis(outline: Point[]): [Point, Point] {
  const third = Math.floor(outline.length / 3);
  const centre = circleThrough(outline[0], outline[third], outline[2 * third]);
  const radius = distance(centre, outline[0]);
  const round = outline.length > 8 && outline.every((p) => Math.abs(distance(p, centre) / radius - 1) < 1e-3);
  const [left, right] = round ? [centre[0] - radius, centre[0] + radius] : extent(outline, 0);
  const [bottom, top] = round ? [centre[1], centre[1]] : extent(outline, Math.PI / 2);
  return [
    [left, (bottom + top) / 2],
    [right, (bottom + top) / 2],
  ];
}

/** The middle of the stretch round point `tail` that faces along `aft`, and the index of its upper end. */
function findBase(outline: Point[], tail: number, aft: number): { middle: Point; upper: number } {
  const facesAft = (edge: number): boolean =>
    Math.abs(turn(aft + Math.PI / 2, sideHeading(outline, edge))) < BASE_SLANT;
  let lower = tail;
  let upper = tail;
  if (Math.abs(turnAt(outline, tail)) < SHARP_TURN) {
    while (upper - lower < outline.length && facesAft(lower - 1)) lower--;
    while (upper - lower < outline.length && facesAft(upper)) upper++;
  }
  const lengths = Array.from({ length: upper - lower }, (_, i) =>
    distance(cyclic(outline, lower + i), cyclic(outline, lower + i + 1)),
  );
  let middle = outline[tail];
  let ahead = lengths.reduce((a, b) => a + b, 0) / 2;
  for (let i = 0; i < lengths.length && ahead > 0; ahead -= lengths[i++]) {
    middle = between(cyclic(outline, lower + i), cyclic(outline, lower + i + 1), ahead / lengths[i]);
  }
  return { middle, upper: upper % outline.length };
}

/** The point farthest from `from` on the circle through point `i` and its neighbours; at a corner, that point. */
function apexNear(outline: Point[], i: number, from: Point): Point {
  const bend = turnAt(outline, i);
  if (bend > NOSE_CORNER || bend < 1e-6) return outline[i];
  const centre = circleThrough(outline[i], cyclic(outline, i - 1), cyclic(outline, i + 1));
  return between(centre, from, -distance(centre, outline[i]) / distance(centre, from));
}

/**
 * The point farthest from the trailing edge. The nose of a cambered NACA section bulges a little past the end of its
 * mean line, so a node that is nearly as far and exactly level with the trailing edge is taken first.
 */
function findNose(outline: Point[], trailingEdge: Point): Point {
  const reach = distance(outline[farthestFrom(outline, trailingEdge)], trailingEdge);
  const within = (share: number) => (point: Point) => distance(point, trailingEdge) >= (1 - share) * reach;
  const level = outline.filter(within(5e-3)).find(([, y]) => Math.abs(y - trailingEdge[1]) < 1e-7 * reach);
  if (level) return level;
  const tied = [outline.findIndex(within(1e-9)), outline.findLastIndex(within(1e-9))];
  const [one, other] = tied.map((i) => apexNear(outline, i, trailingEdge));
  return between(one, other, 0.5);
}

/** The chord of a closed counter-clockwise outline, and the index of the point at which its upper surface starts. */
export function findChord(outline: Point[]): { line: ChordLine; start: number } {
  const front = outline[indexOfMost(outline, ([x]) => -x)];
  const tail = farthestFrom(outline, front);
  let leadingEdge = outline[farthestFrom(outline, outline[tail])];
  let trailingEdge = outline[tail];
  let start = tail;
  const [below, above] = extent(outline, heading(leadingEdge, trailingEdge) + Math.PI / 2);
  if (above - below > BLUFF_THICKNESS * distance(leadingEdge, trailingEdge)) {
    [leadingEdge, trailingEdge] = horizontalAxis(outline);
    start = indexOfMost(outline, (point) => -distance(point, trailingEdge));
  } else {
    // The first axis runs to a corner of a blunt base, and the second to its middle.
    for (let pass = 0; pass < 2; pass++) {
      const base = findBase(outline, farthestFrom(outline, leadingEdge), heading(leadingEdge, trailingEdge));
      [trailingEdge, start] = [base.middle, base.upper];
      leadingEdge = findNose(outline, trailingEdge);
    }
  }
  return { line: { leadingEdge, trailingEdge, chord: distance(leadingEdge, trailingEdge) }, start };
}

/** The thickness of an outline across its chord, at a share of the way from the leading edge. */
function thicknessAt(outline: Point[], { leadingEdge, trailingEdge }: ChordLine, share: number): number {
  const angle = heading(leadingEdge, trailingEdge);
  const station = along(between(leadingEdge, trailingEdge, share), angle);
  const crossings = outline.flatMap((point, i) => {
    const next = cyclic(outline, i + 1);
    const [before, after] = [along(point, angle) - station, along(next, angle) - station];
    return before < 0 === after < 0 ? [] : [between(point, next, before / (before - after))];
  });
  const [below, above] = extent(crossings, angle + Math.PI / 2);
  return above - below;
}

/** Whether the end taken as the leading edge is thin or flat, and the other round. A wedge with a blunt base faces forwards. */
export function facesBackwards(outline: Point[], line: ChordLine): boolean {
  const [face, front, shoulder, rear, tip] = [0.01, 0.05, 0.8, 0.95, 0.995].map((share) =>
    thicknessAt(outline, line, share),
  );
  // Over these stations a round end thickens about threefold and then twofold; a wedge, tenfold and fourfold.
  const round = rear > 1.5 * tip && shoulder < 3.5 * rear;
  return round && (front < 0.6 * rear || face > 0.8 * front);
}
