import { between, distance, type Point } from './point.js';
import { crossings, type Segment, sidesOf } from './polygon.js';

/** How near two closed outlines come to each other, and where. The gap is 0 if they overlap. */
export interface Clearance {
  gap: number;
  at: Point;
}

function nearestOn([from, to]: Segment, [x, y]: Point): Point {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const share = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1);
  return between(from, to, Math.min(Math.max(share, 0), 1));
}

function holds(sides: Segment[], [x, y]: Point): boolean {
  const passed = sides.filter(
    ([a, b]) => a[1] < y !== b[1] < y && a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]) < x,
  );
  return passed.length % 2 === 1;
}

/** Only gaps of less than `reach` are measured. A wider one is given as infinite. */
export function clearanceBetween(one: Point[], other: Point[], reach: number): Clearance {
  const sides = [sidesOf(one), sidesOf(other)];
  const all = sides.flat();
  const crossing = crossings(all).find(([a, b]) => a < one.length !== b < one.length);
  if (crossing) return { gap: 0, at: all[crossing[0]][0] };
  let least: Clearance = { gap: Infinity, at: one[0] };
  for (const [points, against] of [
    [one, sides[1]],
    [other, sides[0]],
  ] as const) {
    if (holds(against, points[0])) return { gap: 0, at: points[0] };
    for (const side of against) {
      const [from, within] = [side[0], reach + distance(...side)];
      for (const point of points) {
        if (Math.abs(point[0] - from[0]) > within || Math.abs(point[1] - from[1]) > within) continue;
        const gap = distance(point, nearestOn(side, point));
        if (gap < Math.min(least.gap, reach)) least = { gap, at: point };
      }
    }
  }
  return least;
}
