import { refuse } from '../case/refuse.js';
import type { Case } from '../case/schema.js';
import { pitchAxisOf } from '../case/traits.js';
import type { Hinge } from '../geometry/plain-flap.js';
import type { MeshData } from '../mesh/data.js';
import { carriedMotion, type Poses } from '../motion/carried.js';
import { type Coordinate, type Pivot, type Pose, rigidMap } from '../motion/kinematics.js';
import type { Course, PoseLaw } from '../motion/law.js';
import { type BodyMotion, rigidMotion } from '../motion/mesh-motion.js';
import { springMotion } from '../motion/spring-motion.js';
import { streamwise } from '../observe/loads.js';
import { meshMover, virtualWork } from '../system/moving.js';
import type { Flow, Mover } from '../system/system.js';
import { hingeOfBody } from './hinges.js';
import type { Problem } from './problem.js';

/** How a mesh follows the generalised coordinates of the monitored bodies, whatever law moves those. */
export interface Linkage {
  pivot: Pivot;
  hinge?: Hinge;
  motion: BodyMotion;
}

type Placing = Pick<Problem, 'configuration' | 'conditions'>;

function hingeIn(spec: Case, { configuration }: Placing, mesh: MeshData): Hinge {
  const { monitored } = configuration;
  if (spec.motion?.mesh === 'rigid') refuse('motion.mesh', 'a rigid mesh cannot follow a flap', 'Use spring');
  if (monitored.length > 1) refuse('motion.bodies', 'a flap belongs to one body', 'Name the body that has it');
  return hingeOfBody(spec, configuration, mesh, monitored[0], true)!;
}

/** A linkage that suits a `course`; with none, that of a body which never moves. The cells `frozen` stay still. */
export function linkageOf(spec: Case, placing: Placing, mesh: MeshData, course: Course, frozen?: Int32Array): Linkage {
  const { configuration, conditions } = placing;
  const { monitored, bodies, kinds } = configuration;
  const moving = monitored.filter(({ closed }) => closed).flatMap(({ names }) => names);
  if (moving.length === 0) {
    refuse('motion', 'the mesh has no closed body to move', 'Give an airfoil, or mark its wall in mesh.boundaries');
  }
  const [cos, sin] = streamwise(conditions.stream);
  const pivot: Pivot = { axis: configuration.alongChord(pitchAxisOf(spec)), up: [-sin, cos] };
  const poses = course.map(({ pose }) => pose);
  // A flap that is set but never moves needs no springs of its own.
  const flapped = spec.flap && (spec.motion?.mesh !== 'rigid' || spec.motion.flap);
  const hinge = flapped || poses.some(({ flap }) => flap) ? hingeIn(spec, placing, mesh) : undefined;

  if (spec.motion?.mesh === 'rigid') {
    const fixed = kinds.some((kind) => kind === 'ground' || kind === 'symmetry' || kind === 'periodic');
    if (fixed || monitored.length < bodies.length) {
      refuse('motion.mesh', 'a rigid mesh would carry the ground, the sides or the other bodies with it', 'Use spring');
    }
  } else if (poses.length || hinge) {
    const springs = spec.motion?.springs ?? 'truss';
    return { pivot, hinge, motion: springMotion(mesh, { moving, frozen, springs, pivot, hinge, poses }) };
  }
  return { pivot, motion: rigidMotion(mesh, pivot) };
}

/** The coefficient of lift, or of the moment about the pitch axis or the hinge. The mesh must be in this pose. */
export const generalisedForce = (
  { domain, nodes, conditions }: Problem,
  { motion }: Linkage,
  coordinate: Coordinate,
  pose: Pose,
  flow: Pick<Flow, 'traction'>,
): number => virtualWork(domain, nodes, conditions.stream, flow, motion.derivative(coordinate, pose));

/** Takes the mesh, and the centre of the moment, through the poses of a law, and any `own` motions through theirs. */
export function bodyMover(
  { domain, nodes, mesh, conditions }: Problem,
  linkage: Linkage,
  lawAt: PoseLaw['poseAt'],
  own: { motion: BodyMotion; lawAt: PoseLaw['poseAt'] }[] = [],
): Mover {
  const poseAt = (time: number): Pose => lawAt(time / conditions.timeUnit);
  const whole = carriedMotion(
    mesh.nodes,
    linkage.motion,
    own.map(({ motion }) => motion),
  );
  const posesAt = (time: number): Poses => [poseAt(time), ...own.map((each) => each.lawAt(time / conditions.timeUnit))];
  const moveMesh = meshMover(domain, nodes, whole, posesAt);
  return (time, intervals) => {
    moveMesh(time, intervals);
    domain.parameters.momentCentre = rigidMap(linkage.pivot, poseAt(time))(conditions.parameters.momentCentre);
  };
}
