import { turnOf } from '../geometry/plain-flap.js';
import { type Point, pointAt } from '../geometry/point.js';
import type { MeshData } from '../mesh/data.js';
import type { Coordinate, Pivot, Pose } from './kinematics.js';

/** The mesh for each pose. Positions depend on the pose alone, so nothing drifts and a restart needs no state. */
export interface MeshMotion<Coordinates = Pose> {
  /** Writes every node's x and y. `nodes` must not be the array of the mesh at rest. */
  place(pose: Coordinates, nodes: Float64Array): void;
}

/** The mesh for each pose of a body. */
export interface BodyMotion extends MeshMotion {
  /** The derivative of a node's place by a coordinate, at a pose: for a radian of pitch or flap, or a unit of plunge. */
  derivative(coordinate: Coordinate, pose: Pose): (node: number) => Point;
}

/** How each node follows the body, as x, y pairs. */
export type Modes = {
  /** The arm on which a node swings as the body pitches: its offset from the axis, if it moves with the body. */
  arm: Float64Array;
  /** Its displacement in a unit plunge. */
  heave: Float64Array;
  /** The arm on which it swings with a flap. */
  flapArm?: Float64Array;
};

/** The modes of nodes that are fastened to the body. */
export function rigidModes(rest: Float64Array, { axis, up }: Pivot): Modes {
  return { arm: rest.map((coordinate, i) => coordinate - axis[i % 2]), heave: rest.map((_, i) => up[i % 2]) };
}

/**
 * Each arm turns through the whole angle, not its linearisation. A patch that follows the body is then exactly rigid at
 * any angle, and one that follows it in part keeps its shape, however thin its cells. The flap's arm turns through
 * pitch and flap together, in place of the pitch alone.
 */
export function modalMotion(rest: Float64Array, { arm, heave, flapArm }: Modes): BodyMotion {
  const bodyArm = flapArm ? arm.map((whole, i) => whole - flapArm[i]) : arm;
  const tangent = (arms: Float64Array | undefined, angle: number): ((node: number) => Point) => {
    const { shrink, swing } = turnOf(angle);
    return (node) => {
      const [x, y] = arms ? pointAt(arms, node) : [0, 0];
      return [(1 + shrink) * y - swing * x, -(1 + shrink) * x - swing * y];
    };
  };
  return {
    place({ pitch, plunge, flap }, nodes) {
      shift(rest, heave, plunge, nodes);
      addTurn(bodyArm, pitch, nodes);
      if (flapArm) addTurn(flapArm, pitch + flap, nodes);
    },
    derivative(coordinate, { pitch, flap }) {
      if (coordinate === 'plunge') return (node) => pointAt(heave, node);
      const [ofBody, ofFlap] = [tangent(bodyArm, pitch), tangent(flapArm, pitch + flap)];
      if (coordinate === 'flap') return ofFlap;
      return (node) => [ofBody(node)[0] + ofFlap(node)[0], ofBody(node)[1] + ofFlap(node)[1]];
    },
  };
}

// Each loop has a function to itself: one that goes on to other work is slow to be optimised.
function shift(rest: Float64Array, heave: Float64Array, plunge: number, nodes: Float64Array): void {
  for (let i = 0; i < rest.length; i++) nodes[i] = rest[i] + plunge * heave[i];
}

function addTurn(arms: Float64Array, angle: number, nodes: Float64Array): void {
  const { shrink, swing } = turnOf(angle);
  for (let x = 0, y = 1; x < arms.length; x += 2, y += 2) {
    nodes[x] += shrink * arms[x] + swing * arms[y];
    nodes[y] += shrink * arms[y] - swing * arms[x];
  }
}

/** The whole mesh moves with the body, far field and all. */
export const rigidMotion = ({ nodes }: Pick<MeshData, 'nodes'>, pivot: Pivot): BodyMotion =>
  modalMotion(nodes, rigidModes(nodes, pivot));
