import { InputError } from '../errors.js';
import { degrees, type Point } from '../geometry/point.js';
import { heading, turn } from '../geometry/polygon.js';
import { checkCycle } from '../motion/check-cycle.js';
import { type Kinematics, type Pose, poseAt, rigidMap } from '../motion/kinematics.js';
import { type MeshMotion, rigidMotion } from '../motion/mesh-motion.js';
import { springMotion } from '../motion/spring-motion.js';
import { wavingMotion } from '../motion/waving.js';
import { streamwise } from '../observe/loads.js';
import { meshMover } from '../system/moving.js';
import type { Mover } from '../system/system.js';
import type { Problem } from './problem.js';

/** A case's motion, in the solver's time. */
export interface Movement {
  period: number;
  /** Whether the body is away from its mean position at time zero. */
  startsDisplaced: boolean;
  move: Mover;
  poseAt(time: number): Pose;
  /** Where the centre of the moment has moved to. */
  quarterChordAt(time: number): Point;
  /** The angle of the body's axis to the stream at rest, in degrees. In a mesh file it need not be `flow.alpha`. */
  meanIncidence: number;
}

/** Plans the motion of the mesh and checks its whole cycle. The cells `frozen` stay still. */
export function planMovement(
  { spec, geometry, conditions, mesh, measured, domain }: Problem,
  frozen?: Int32Array,
): Movement {
  const { reducedFrequency, pitch, plunge, springs, mesh: manner } = spec.motion!;
  const [cos, sin] = streamwise(conditions.stream);
  const kinematics: Kinematics = { axis: geometry.alongChord(pitch?.axis ?? 0.25), up: [-sin, cos], pitch, plunge };
  const moving = geometry.subjects.filter(({ closed }) => closed).flatMap(({ names }) => names);
  if (manner !== 'waving' && moving.length === 0) {
    throw new InputError(
      'the mesh has no closed body to move',
      'Give an airfoil, or mark its wall in mesh.boundaries',
      { key: 'motion' },
    );
  }
  const fixed = geometry.kinds.some((kind) => kind === 'ground' || kind === 'symmetry' || kind === 'periodic');
  const alone = geometry.subjects.length === geometry.bodies.length && !fixed;
  if (manner === 'rigid' && !alone) {
    throw new InputError('a rigid mesh would carry the ground, the sides or the other bodies with it', 'Use spring', {
      key: 'motion.mesh',
    });
  }

  const motions: Record<typeof manner, () => MeshMotion> = {
    spring: () => springMotion(mesh, { moving, frozen, springs, kinematics }),
    rigid: () => rigidMotion(mesh, kinematics),
    waving: () => wavingMotion(mesh),
  };
  const motion = motions[manner]();
  if (manner !== 'rigid') checkCycle(mesh, motion);

  const frequency = 2 * reducedFrequency * spec.flow.mach;
  return {
    period: (2 * Math.PI) / frequency,
    startsDisplaced: Object.values(poseAt(kinematics, 0)).some((offset) => Math.abs(offset) > 1e-12),
    move: meshMover(domain, measured, motion, frequency),
    poseAt: (time) => poseAt(kinematics, frequency * time),
    quarterChordAt: (time) => rigidMap(kinematics, frequency * time)(geometry.momentCentre),
    meanIncidence: degrees(turn(heading([0, 0], geometry.axes.aft), Math.atan2(sin, cos))),
  };
}
