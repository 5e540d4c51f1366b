import { degrees } from '../../geometry/point.js';
import { bisect } from './bisect.js';

/** Total over static pressure. */
export const totalPressureRatio = (mach: number, gamma: number): number =>
  (1 + 0.5 * (gamma - 1) * mach * mach) ** (gamma / (gamma - 1));

/** The pressure coefficient at which a stream of Mach number `mach` reaches the speed of sound. */
export const criticalCp = (mach: number, gamma: number): number =>
  (totalPressureRatio(mach, gamma) / totalPressureRatio(1, gamma) - 1) / (0.5 * gamma * mach * mach);

/** The turn, in degrees, that expands a sonic stream to `mach`. */
export function prandtlMeyerAngle(mach: number, gamma: number): number {
  const stretch = Math.sqrt((gamma + 1) / (gamma - 1));
  const cotangent = Math.sqrt(mach * mach - 1);
  return degrees(stretch * Math.atan(cotangent / stretch) - Math.atan(cotangent));
}

/** A supersonic stream after a convex corner of `turn` degrees. Past the greatest turn the pressure is zero. */
export function expansionFan(mach: number, turn: number, gamma: number): { mach: number; pressureRatio: number } {
  const target = prandtlMeyerAngle(mach, gamma) + turn;
  const after = 1 / bisect((inverse) => target - prandtlMeyerAngle(1 / inverse, gamma), 0, 1);
  return { mach: after, pressureRatio: totalPressureRatio(mach, gamma) / totalPressureRatio(after, gamma) };
}
