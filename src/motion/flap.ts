import { flapArm, type Hinge, hingeAt } from '../geometry/plain-flap.js';
import { type Point, pointAt } from '../geometry/point.js';
import { type BodyAxes, inMesh } from '../mesh/axes.js';
import { difference, dot } from '../mesh/face.js';

/** The hinge midway between the sides of an outline, `station` chords behind its leading edge, if it reaches there. */
export function hingeOf(outline: Point[], axes: BodyAxes, station: number): Hinge | undefined {
  const { leadingEdge, aft } = axes;
  const along = (point: Point, axis: Point): number => dot(difference(point, leadingEdge), axis);
  const hinge = hingeAt(
    outline.map((point) => [along(point, aft), along(point, [-aft[1], aft[0]])]),
    station,
  );
  return hinge && { ...hinge, centre: inMesh(axes, hinge.centre), aft };
}

/** The arm on which each node would swing with the flap if it were fastened to the body. */
export function flapArms(rest: Float64Array, hinge: Hinge): Float64Array {
  const arms = new Float64Array(rest.length);
  for (let node = 0; 2 * node < rest.length; node++) arms.set(flapArm(hinge, pointAt(rest, node)), 2 * node);
  return arms;
}
