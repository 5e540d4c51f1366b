import { dot, type Face, type Sample } from '../mesh/face.js';

/**
 * From the pressures beside a face: near 0 in smooth flow and near 1 in a strong shock. It senses the change along the
 * face as well as across it, since it is the faces that run through a shock whose dissipation prevents the carbuncle.
 */
export function shockSensor(face: Face, [left, right]: Sample[], shockJump: number): number {
  const tangent = [-face.ny, face.nx];
  const along = 0.5 * face.length * (dot(left.gradient, tangent) + dot(right.gradient, tangent));
  const jump = ((right.value - left.value) ** 2 + along ** 2) ** 2;
  return jump / (jump + (shockJump * (left.value + right.value)) ** 4);
}
