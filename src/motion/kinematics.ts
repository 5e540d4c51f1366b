import { turnOf } from '../geometry/plain-flap.js';
import { radians, type Point } from '../geometry/point.js';

/** amplitude sin(wt + phase), with the phase in degrees. */
export interface Oscillation {
  amplitude: number;
  phase?: number;
}

/** The freedoms of a body. Lengths are in the mesh's units, and the stream runs from left to right. */
export interface Pivot {
  /** The pitch axis, at rest. It plunges with the body. */
  axis: Point;
  /** The unit vector of a positive plunge, normal to the stream. */
  up: Point;
}

/** A body's generalised coordinates. */
export const COORDINATES = ['pitch', 'plunge', 'flap'] as const;
export type Coordinate = (typeof COORDINATES)[number];

/**
 * The body's departure from rest: `pitch` in degrees, nose up; `plunge` in the mesh's units; and `flap` in degrees,
 * trailing edge down.
 */
export type Pose = Record<Coordinate, number>;

export const AT_REST: Pose = { pitch: 0, plunge: 0, flap: 0 };

export const byCoordinate = <T>(value: (coordinate: Coordinate) => T): Record<Coordinate, T> => ({
  pitch: value('pitch'),
  plunge: value('plunge'),
  flap: value('flap'),
});

export const scaledPose = (pose: Pose, size: number): Pose => byCoordinate((coordinate) => size * pose[coordinate]);

const valueAt = (oscillation: Oscillation | undefined, phase: number): number =>
  oscillation ? oscillation.amplitude * Math.sin(phase + radians(oscillation.phase ?? 0)) : 0;

/** The pose at each phase wt, in radians. */
export const oscillation =
  (sines: Partial<Record<Coordinate, Oscillation>>) =>
  (phase: number): Pose =>
    byCoordinate((coordinate) => valueAt(sines[coordinate], phase));

/** Where the points of the body ahead of any flap, given at rest, lie in a pose. */
export function rigidMap({ axis, up }: Pivot, pose: Pose): (rest: Point) => Point {
  const { shrink, swing } = turnOf(pose.pitch);
  return ([x, y]) => {
    const armX = x - axis[0];
    const armY = y - axis[1];
    return [
      x + (shrink * armX + swing * armY + pose.plunge * up[0]),
      y + (shrink * armY - swing * armX + pose.plunge * up[1]),
    ];
  };
}
