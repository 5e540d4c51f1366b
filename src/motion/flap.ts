import { type Point, pointAt } from '../geometry/point.js';
import { type BodyAxes, inMesh } from '../mesh/axes.js';
import { difference, dot } from '../mesh/face.js';

/** Where a plain flap joins its body, at rest. */
export interface Hinge {
  centre: Point;
  /** The unit vector along the chord. */
  aft: Point;
  /** The section's, at the hinge. */
  thickness: number;
}

/** The skin bends over the section's thickness and this many chords more, so that neither it nor the cells on it fold. */
const BEND = 0.04;

/** The hinge midway between the sides of an outline, `station` chords behind its leading edge, if it reaches there. */
export function hingeOf(outline: Point[], axes: BodyAxes, station: number): Hinge | undefined {
  const { leadingEdge, aft } = axes;
  const own = outline.map((point) => [aft, [-aft[1], aft[0]]].map((axis) => dot(difference(point, leadingEdge), axis)));
  const heights = own.flatMap(([x0, y0], k) => {
    const [x1, y1] = own[(k + 1) % own.length];
    return x0 <= station !== x1 <= station ? [y0 + ((y1 - y0) * (station - x0)) / (x1 - x0)] : [];
  });
  if (!heights.length) return undefined;
  const [lower, upper] = [Math.min(...heights), Math.max(...heights)];
  return { centre: inMesh(axes, [station, (lower + upper) / 2]), aft, thickness: upper - lower };
}

/** The arm on which each node would swing with the flap if it were fastened to the body: none ahead of the hinge. */
export function flapArms(rest: Float64Array, { centre, aft, thickness }: Hinge): Float64Array {
  const arms = new Float64Array(rest.length);
  for (let node = 0; 2 * node < rest.length; node++) {
    const offset = difference(pointAt(rest, node), centre);
    const along = Math.min(Math.max(0.5 + dot(offset, aft) / (thickness + BEND), 0), 1);
    const share = along * along * (3 - 2 * along);
    arms.set([share * offset[0], share * offset[1]], 2 * node);
  }
  return arms;
}
