import type { Hinge } from '../geometry/plain-flap.js';
import { cellCount, type MeshData } from '../mesh/data.js';
import { flapArms } from './flap.js';
import type { Pivot, Pose } from './kinematics.js';
import { type BodyMotion, modalMotion, type Modes, rigidModes } from './mesh-motion.js';
import { anchorNodes, FIXED, FREE } from './springs/anchors.js';
import { equilibria } from './springs/cholesky.js';
import { nestedDissection } from './springs/dissection.js';
import { nodeGraph } from './springs/graph.js';
import { stiffnessMatrix, type Springs } from './springs/stiffness.js';
import { squeezeOver, tightestCell } from './squeeze.js';

export interface SpringOptions {
  /** The boundaries that make up the moving body. All the others stay still. */
  moving: readonly string[];
  /** Cells that stay still, such as an absorbing layer. */
  frozen?: Iterable<number>;
  springs: Springs;
  pivot: Pivot;
  hinge?: Hinge;
  /** Poses that the mesh must bear. */
  poses: Pose[];
}

/** A network in which every cell keeps this much of its area is left as it is. */
const COMFORTABLE_RATIO = 0.3;

/** Cells that lose more of their area than this are stiffened, in proportion to the loss. */
const TOLERATED_LOSS = 0.4;

/** With this area ratio, a pass that gains little is the last: more would only distort the cells' shapes. */
const ADEQUATE_RATIO = 0.1;
const WORTHWHILE_GAIN = 1.5;

const MOST_PASSES = 10;

/**
 * The mesh as a network of springs, at rest between a body that moves and boundaries that do not. The network is
 * linear, so it is solved once for each coordinate, and a time step only adds up those modes.
 *
 * Where the poses would squeeze cells hard, they are stiffened and the network is solved again, which spreads the
 * strain evenly (Lawson's reweighting). The best pass is returned; `obstacleTo` says whether it will do.
 */
export function springMotion(
  mesh: MeshData,
  { moving, frozen = [], springs, pivot, hinge, poses }: SpringOptions,
): BodyMotion {
  const graph = nodeGraph(mesh);
  const anchors = anchorNodes(mesh, graph, moving, frozen);
  const free = anchors.map((_, node) => node).filter((node) => anchors[node] === FREE);
  const order = nestedDissection(graph, free);
  const stiffening = new Float64Array(cellCount(mesh)).fill(1);

  const modes: Modes = { ...rigidModes(mesh.nodes, pivot), ...(hinge && { flapArm: flapArms(mesh.nodes, hinge) }) };
  for (let node = 0; node < anchors.length; node++) {
    if (anchors[node] === FIXED) for (const mode of Object.values(modes)) mode.fill(0, 2 * node, 2 * node + 2);
  }

  let best: { motion: BodyMotion; areaRatio: number } | undefined;
  for (let pass = 1; ; pass++) {
    const matrix = stiffnessMatrix(mesh, graph, springs === 'truss', stiffening);
    const motion = modalMotion(
      mesh.nodes,
      relaxed(modes, (given) => equilibria(graph, order, matrix, given)),
    );
    const squeeze = squeezeOver(mesh, motion, poses);
    const areaRatio = squeeze.areaRatio[tightestCell(squeeze)];
    const settled = best && best.areaRatio > ADEQUATE_RATIO && areaRatio < WORTHWHILE_GAIN * best.areaRatio;
    if (!best || areaRatio > best.areaRatio) best = { motion, areaRatio };
    if (areaRatio >= COMFORTABLE_RATIO || settled || pass === MOST_PASSES) return best.motion;
    squeeze.areaRatio.forEach((kept, cell) => (stiffening[cell] *= Math.max(1, (1 - kept) / TOLERATED_LOSS)));
  }
}

/** The modes with the anchored nodes as given and the free ones in equilibrium. */
function relaxed({ arm, heave, flapArm }: Modes, solve: (given: Float64Array) => Float64Array): Modes {
  // A small turn displaces a node at right angles to its arm, and it is displacements that springs answer.
  const fields = [heave, quarterTurn(arm, 1), ...(flapArm ? [quarterTurn(flapArm, 1)] : [])];
  const given = new Float64Array(fields.length * heave.length);
  fields.forEach((field, k) => given.set(field, k * heave.length));
  const solved = solve(given);
  const part = (k: number): Float64Array => solved.subarray(k * heave.length, (k + 1) * heave.length);
  return { heave: part(0), arm: quarterTurn(part(1), -1), flapArm: flapArm && quarterTurn(part(2), -1) };
}

function quarterTurn(vectors: Float64Array, sense: 1 | -1): Float64Array {
  const turned = new Float64Array(vectors.length);
  for (let x = 0, y = 1; x < vectors.length; x += 2, y += 2) {
    turned[x] = -sense * vectors[y];
    turned[y] = sense * vectors[x];
  }
  return turned;
}
