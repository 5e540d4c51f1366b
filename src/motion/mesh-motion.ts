import type { MeshData } from '../mesh/data.js';
import { type Pivot, type Pose, turnOf } from './kinematics.js';

/** The mesh for each pose. Positions depend on the pose alone, so nothing drifts and a restart needs no state. */
export interface MeshMotion<Coordinates = Pose> {
  /** Writes every node's x and y. `nodes` must not be the array of the mesh at rest. */
  place(pose: Coordinates, nodes: Float64Array): void;
}

/** How each node follows the body, as x, y pairs. */
export interface Modes {
  /** The arm on which a node swings as the body pitches: its offset from the axis, if it moves with the body. */
  arm: Float64Array;
  /** Its displacement in a unit plunge. */
  heave: Float64Array;
}

/** The modes of nodes that are fastened to the body. */
export function rigidModes(rest: Float64Array, { axis, up }: Pivot): Modes {
  return { arm: rest.map((coordinate, i) => coordinate - axis[i % 2]), heave: rest.map((_, i) => up[i % 2]) };
}

/**
 * Each arm turns through the whole angle of pitch, not its linearisation. A patch that follows the body is then exactly
 * rigid at any angle, and one that follows it in part keeps its shape, however thin its cells.
 */
export function modalMotion(rest: Float64Array, { arm, heave }: Modes): MeshMotion {
  return {
    place(pose, nodes) {
      const { shrink, swing } = turnOf(pose);
      const { plunge } = pose;
      for (let x = 0, y = 1; x < rest.length; x += 2, y += 2) {
        nodes[x] = rest[x] + (shrink * arm[x] + swing * arm[y] + plunge * heave[x]);
        nodes[y] = rest[y] + (shrink * arm[y] - swing * arm[x] + plunge * heave[y]);
      }
    },
  };
}

/** The whole mesh moves with the body, far field and all. */
export const rigidMotion = ({ nodes }: Pick<MeshData, 'nodes'>, pivot: Pivot): MeshMotion =>
  modalMotion(nodes, rigidModes(nodes, pivot));
