import { polygonOf } from './element.js';
import { radians, type Point } from './point.js';
import type { Section } from './section.js';

/** Where a plain flap joins its body, at rest. */
export interface Hinge {
  centre: Point;
  /** The unit vector along the chord. */
  aft: Point;
  /** The length over which the skin bends. */
  bend: number;
}

/** The skin bends over the section's thickness and this many chords more, so that neither it nor the cells on it fold. */
const BEND = 0.04;

const OUTLINE_SAMPLES = 200;

/**
 * The hinge midway between the sides of an outline, which is given in its own axes, `station` behind its leading edge.
 * There is none if the outline ends before that.
 */
export function hingeAt(outline: Point[], station: number): Hinge | undefined {
  const heights = outline.flatMap(([x0, y0], k) => {
    const [x1, y1] = outline[(k + 1) % outline.length];
    return x0 <= station !== x1 <= station ? [y0 + ((y1 - y0) * (station - x0)) / (x1 - x0)] : [];
  });
  if (!heights.length) return undefined;
  const [lower, upper] = [Math.min(...heights), Math.max(...heights)];
  return { centre: [station, (lower + upper) / 2], aft: [1, 0], bend: upper - lower + BEND };
}

export const sectionHinge = (section: Section, station: number): Hinge | undefined =>
  hingeAt(polygonOf(section, OUTLINE_SAMPLES), station);

/** The arm on which a point that is fastened to the body swings with the flap: none ahead of the hinge. */
export function flapArm({ centre, aft, bend }: Hinge, point: Point): Point {
  const [x, y] = [point[0] - centre[0], point[1] - centre[1]];
  const along = Math.min(Math.max(0.5 + (x * aft[0] + y * aft[1]) / bend, 0), 1);
  const share = along * along * (3 - 2 * along);
  return [share * x, share * y];
}

/** A clockwise turn of so many degrees moves the tip of an arm (x, y) by `shrink` (x, y) + `swing` (y, -x). */
export function turnOf(angle: number): { shrink: number; swing: number } {
  return { shrink: Math.cos(radians(angle)) - 1, swing: Math.sin(radians(angle)) };
}

/** The section with its flap down by `angle` degrees, and the hinge about which that flap may move on. */
export function deflected(section: Section, hinge: Hinge, angle: number): { section: Section; hinge: Hinge } {
  if (angle === 0) return { section, hinge };
  const { shrink, swing } = turnOf(angle);
  const at = (t: number): Point => {
    const point = section.at(t);
    const [x, y] = flapArm(hinge, point);
    return [point[0] + shrink * x + swing * y, point[1] + shrink * y - swing * x];
  };
  const half = radians(angle / 2);
  return { section: { ...section, at, symmetric: false }, hinge: { ...hinge, aft: [Math.cos(half), -Math.sin(half)] } };
}
