import { turnOf } from '../geometry/plain-flap.js';
import type { Pose } from './kinematics.js';
import type { MeshMotion } from './mesh-motion.js';

/** The pose of a whole layout, and then that of each body which moves within it. */
export type Poses = [common: Pose, ...own: Pose[]];

/**
 * The mesh of a layout that carries some bodies, each with its `own` motion in which all the others stay still. Their
 * displacements are turned with the layout and added, which is exact on every wall.
 */
export function carriedMotion(rest: Float64Array, common: MeshMotion, own: MeshMotion[]): MeshMotion<Poses> {
  const alone = new Float64Array(own.length > 0 ? rest.length : 0);
  return {
    place([pose, ...poses], nodes) {
      common.place(pose, nodes);
      const { shrink, swing } = turnOf(pose.pitch);
      own.forEach((motion, k) => {
        motion.place(poses[k], alone);
        for (let x = 0, y = 1; x < rest.length; x += 2, y += 2) {
          const [dx, dy] = [alone[x] - rest[x], alone[y] - rest[y]];
          nodes[x] += (1 + shrink) * dx + swing * dy;
          nodes[y] += (1 + shrink) * dy - swing * dx;
        }
      });
    },
  };
}
