import { radians, type Point } from './point.js';
import type { Section } from './section.js';

/** Where a section of unit chord lies among others. */
export interface Placement {
  /** Where its own origin, the leading edge, lies. */
  nose: Point;
  chord: number;
  /** In degrees, nose up. */
  angle: number;
  /** Whether it is mirrored about its own chord line first. */
  inverted?: boolean;
}

/** One body of a layout. */
export interface Element {
  name: string;
  section: Section;
  place: Placement;
}

export const IN_PLACE: Placement = { nose: [0, 0], chord: 1, angle: 0 };

/** Takes a point from a section's own axes to those of its layout. */
export function placing({ nose, chord, angle, inverted }: Placement): (own: Point) => Point {
  const [cos, sin, up] = [chord * Math.cos(radians(angle)), chord * Math.sin(radians(angle)), inverted ? -1 : 1];
  return ([x, y]) => [nose[0] + cos * x + sin * up * y, nose[1] + cos * up * y - sin * x];
}

/** The place of an element once its whole layout is put in another. */
export const within = (outer: Placement, { nose, chord, angle, inverted }: Placement): Placement => ({
  nose: placing(outer)(nose),
  chord: chord * outer.chord,
  angle: outer.angle + (outer.inverted ? -angle : angle),
  inverted: Boolean(inverted) !== Boolean(outer.inverted),
});

/** The placement that turns a layout nose up by `angle` degrees about a point. */
export function turnedAbout([x, y]: Point, angle: number): Placement {
  const [dx, dy] = placing({ ...IN_PLACE, angle })([x, y]);
  return { nose: [x - dx, y - dy], chord: 1, angle };
}

/** An element's outline in the axes of its layout. It runs clockwise, as a section's does. */
export interface Contour extends Required<Omit<Section, 'symmetric'>> {
  chord: number;
}

export function contourOf({ name, section, place }: Element): Contour {
  const [toLayout, way] = [placing(place), place.inverted ? -1 : 1];
  return {
    name,
    at: (t) => toLayout(section.at(way * t)),
    base: section.base * place.chord,
    corners: (section.corners ?? []).map((t) => way * t).sort((a, b) => a - b),
    chord: place.chord,
  };
}

/** The polygon through a contour's corners and `perSide` equal steps of its parameter on each side. */
export function polygonOf({ at, corners = [] }: Pick<Section, 'at' | 'corners'>, perSide: number): Point[] {
  const steps = Array.from({ length: 2 * perSide + 1 }, (_, k) => k / perSide - 1);
  const isClear = (t: number): boolean => Math.abs(t) === 1 || corners.every((c) => Math.abs(c - t) > 0.3 / perSide);
  return [...steps.filter(isClear), ...corners].sort((a, b) => a - b).map(at);
}
