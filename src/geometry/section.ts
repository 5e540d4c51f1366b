import { distance, radians, type Point } from './point.js';
import { heading, turn } from './polygon.js';

/** An airfoil of unit chord with its nose at the origin. */
export interface Section {
  name: string;
  /**
   * The outline, clockwise: t runs from -1 at the lower trailing edge through 0 at the nose to 1 at the upper one.
   * Equal steps of t crowd towards both edges, as cosine spacing does.
   */
  at(t: number): Point;
  /** The thickness of the trailing edge; 0 when it is sharp. */
  base: number;
  /** Whether the lower surface is the mirror image of the upper. */
  symmetric: boolean;
  /** The values of t, in rising order, at which the outline has a corner other than its trailing edge. */
  corners?: number[];
}

/** The focus of the parabola with its vertex at `nose` that passes near the two points beside it. */
export function noseFocus(lower: Point, nose: Point, upper: Point): Point {
  const opening = turn(heading(nose, lower), heading(nose, upper));
  const axis = heading(nose, lower) + opening / 2;
  const reach = (distance(nose, lower) + distance(nose, upper)) / 2;
  const depth = Math.min((reach * Math.sin(opening / 2) ** 2) / (4 * Math.abs(Math.cos(opening / 2))), 0.25);
  return [nose[0] + depth * Math.cos(axis), nose[1] + depth * Math.sin(axis)];
}

/** The focus of a section's nose: half the nose radius inside it. */
export const sectionFocus = ({ at }: Section): Point => noseFocus(at(-0.03), at(0), at(0.03));

/** The directions in which the two surfaces leave the trailing edge: their mean, and the angle between them. */
export function trailingWedge({ at }: Section): { direction: number; angle: number } {
  const lower = heading(at(-0.97), at(-1));
  const angle = turn(heading(at(0.97), at(1)), lower);
  return { direction: turn(angle / 2, lower), angle };
}

/** The section turned nose up by `incidence` degrees about its quarter chord. */
export function pitched(section: Section, incidence: number): Section {
  if (incidence === 0) return section;
  const [cosine, sine] = [Math.cos(radians(incidence)), Math.sin(radians(incidence))];
  const at = (t: number): Point => {
    const [x, y] = section.at(t);
    return [0.25 + cosine * (x - 0.25) + sine * y, cosine * y - sine * (x - 0.25)];
  };
  return { ...section, at, symmetric: false };
}
