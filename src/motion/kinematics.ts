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

/** The body's departure from rest: `pitch` in degrees, nose up, and `plunge` in the mesh's units. */
export interface Pose {
  pitch: number;
  plunge: number;
}

const valueAt = (oscillation: Oscillation | undefined, phase: number): number =>
  oscillation ? oscillation.amplitude * Math.sin(phase + radians(oscillation.phase ?? 0)) : 0;

/** A prescribed motion: the pose at each phase wt, in radians. */
export const oscillation =
  ({ pitch, plunge }: { pitch?: Oscillation; plunge?: Oscillation }) =>
  (phase: number): Pose => ({ pitch: valueAt(pitch, phase), plunge: valueAt(plunge, phase) });

/** A nose-up turn moves the tip of an arm (x, y) by `shrink` (x, y) + `swing` (y, -x). */
export function turnOf({ pitch }: Pose): { shrink: number; swing: number } {
  return { shrink: Math.cos(radians(pitch)) - 1, swing: Math.sin(radians(pitch)) };
}

/** Where the points of the body, given at rest, lie in a pose. */
export function rigidMap({ axis, up }: Pivot, pose: Pose): (rest: Point) => Point {
  const { shrink, swing } = turnOf(pose);
  return ([x, y]) => {
    const armX = x - axis[0];
    const armY = y - axis[1];
    return [
      x + (shrink * armX + swing * armY + pose.plunge * up[0]),
      y + (shrink * armY - swing * armX + pose.plunge * up[1]),
    ];
  };
}
