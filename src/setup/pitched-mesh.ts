import { QUARTER_CHORD } from '../case/reference.js';
import type { MeshData } from '../mesh/data.js';
import { firstNonConvexCell } from '../mesh/quality.js';
import { AT_REST } from '../motion/kinematics.js';
import { springMotion } from '../motion/spring-motion.js';

/**
 * A search for a lift needs loads that vary smoothly with the incidence, and a mesh made afresh for each does not give
 * them. So meshes are made at round angles, and bent the rest of the way.
 */

/** The steps between those angles are at most a degree, and at most this many degrees for each chord of room to spare. */
const DEGREES_A_CHORD = 20;

export function roundIncidence(incidence: number, clearance: number): number {
  const step = Math.min(2 ** Math.floor(Math.log2(DEGREES_A_CHORD * clearance)), 1);
  return step * Math.round(incidence / step);
}

/**
 * The mesh with some bodies pitched by so many degrees about the quarter chord, and all else raised by `rise`.
 * Undefined if a cell does not bear that.
 */
export function pitchedMesh(mesh: MeshData, moving: string[], pitch: number, rise: number): MeshData | undefined {
  const pose = { ...AT_REST, pitch, plunge: -rise };
  const frozen = mesh.regions.flatMap(({ cells }) => [...cells]);
  const nodes = new Float64Array(mesh.nodes.length);
  const pivot = { axis: QUARTER_CHORD, up: [0, 1] as const };
  springMotion(mesh, { moving, frozen, springs: 'truss', pivot, poses: [pose] }).place(pose, nodes);
  for (let y = 1; y < nodes.length; y += 2) nodes[y] += rise;
  const pitched = { ...mesh, nodes };
  return firstNonConvexCell(pitched) < 0 ? pitched : undefined;
}
