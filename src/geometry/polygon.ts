import type { Point } from './point.js';

/** Item `i` of a closed loop, for any whole `i`. */
export const cyclic = <Item>(loop: readonly Item[], i: number): Item => loop.at(i % loop.length)!;

export const heading = (from: Point, to: Point): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

/** The angle from one heading to another, between -pi and pi. */
export const turn = (from: number, to: number): number => Math.atan2(Math.sin(to - from), Math.cos(to - from));

/** The heading of the side that leaves point `i` of a closed outline. */
export const sideHeading = (outline: Point[], i: number): number => heading(cyclic(outline, i), cyclic(outline, i + 1));

/** The angle by which a closed outline turns left at point `i`. */
export const turnAt = (outline: Point[], i: number): number =>
  turn(sideHeading(outline, i - 1), sideHeading(outline, i));

/** Twice the area of a triangle, positive if it is counter-clockwise. */
export const cross = (a: Point, b: Point, c: Point): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** Positive for a counter-clockwise outline. */
export const enclosedArea = (outline: Point[]): number =>
  outline.reduce((sum, point, i) => sum + cross(outline[0], point, cyclic(outline, i + 1)), 0) / 2;

export type Segment = readonly [from: Point, to: Point];

const segmentsCross = ([a, b]: Segment, [c, d]: Segment): boolean =>
  cross(a, b, c) * cross(a, b, d) < 0 && cross(c, d, a) * cross(c, d, b) < 0;

/** The first `most` pairs of segments that cross, or else `meet` in some other way, by a sweep along x. */
export function crossings(
  segments: Segment[],
  most = Infinity,
  meet: (a: Segment, b: Segment) => boolean = () => false,
): [number, number][] {
  const spans = segments
    .map(([from, to], index) => ({ index, left: Math.min(from[0], to[0]), right: Math.max(from[0], to[0]) }))
    .sort((a, b) => a.left - b.left);
  const found: [number, number][] = [];
  for (let i = 0; i < spans.length && found.length < most; i++) {
    for (let j = i + 1; j < spans.length && spans[j].left <= spans[i].right; j++) {
      const [a, b] = [segments[spans[i].index], segments[spans[j].index]];
      if (segmentsCross(a, b) || meet(a, b)) found.push([spans[i].index, spans[j].index]);
    }
  }
  return found;
}

export const sidesOf = (outline: Point[]): Segment[] => outline.map((from, i) => [from, cyclic(outline, i + 1)]);
