import type { Case } from '../case/schema.js';
import { movesBody } from '../case/traits.js';
import { InputError } from '../errors.js';
import type { MeshData } from '../mesh/data.js';
import { checkCycle } from '../motion/check-cycle.js';
import { oscillation, type Pivot, type Pose, rigidMap } from '../motion/kinematics.js';
import { type MeshMotion, rigidMotion } from '../motion/mesh-motion.js';
import { sinusoidalDeformation } from '../motion/sinusoidal.js';
import { springMotion } from '../motion/spring-motion.js';
import { SAMPLED_PHASES } from '../motion/squeeze.js';
import { streamwise } from '../observe/loads.js';
import { meshMover } from '../system/moving.js';
import type { Mover } from '../system/system.js';
import type { Problem } from './problem.js';

/** A case's motion, in the solver's time. */
export interface Movement {
  period: number;
  /** Absent if the mesh deforms with no body to move it. */
  body?: { poseAt(time: number): Pose; startsDisplaced: boolean };
  move: Mover;
}

type Motion = NonNullable<Case['motion']>;
type Placing = Pick<Problem, 'configuration' | 'conditions'>;

function pivotOf({ pitch }: Motion, { configuration, conditions }: Placing): Pivot {
  const [cos, sin] = streamwise(conditions.stream);
  return { axis: configuration.alongChord(pitch?.axis ?? 0.25), up: [-sin, cos] };
}

/** How a mesh follows the monitored bodies. The cells `frozen` stay still. */
export function bodyMotion(motion: Motion, placing: Placing, mesh: MeshData, frozen?: Int32Array): MeshMotion {
  const { monitored, bodies, kinds } = placing.configuration;
  const moving = monitored.filter(({ closed }) => closed).flatMap(({ names }) => names);
  if (moving.length === 0) {
    throw new InputError(
      'the mesh has no closed body to move',
      'Give an airfoil, or mark its wall in mesh.boundaries',
      { key: 'motion' },
    );
  }
  const pivot = pivotOf(motion, placing);
  if (motion.mesh === 'spring') {
    const poses = SAMPLED_PHASES.map(oscillation(motion));
    return springMotion(mesh, { moving, frozen, springs: motion.springs, pivot, poses });
  }
  const fixed = kinds.some((kind) => kind === 'ground' || kind === 'symmetry' || kind === 'periodic');
  if (fixed || monitored.length < bodies.length) {
    throw new InputError('a rigid mesh would carry the ground, the sides or the other bodies with it', 'Use spring', {
      key: 'motion.mesh',
    });
  }
  return rigidMotion(mesh, pivot);
}

/** Plans the motion of the mesh and checks its whole cycle. */
export function planMovement(motion: Motion, problem: Problem, frozen?: Int32Array): Movement {
  const { mesh, nodes, domain, conditions } = problem;
  const frequency = 2 * motion.reducedFrequency * conditions.parameters.mach;
  const period = (2 * Math.PI) / frequency;
  const moverOf = <Coordinates>(following: MeshMotion<Coordinates>, atPhase: (phase: number) => Coordinates): Mover => {
    if (motion.mesh !== 'rigid') checkCycle(mesh, following, atPhase);
    return meshMover(domain, nodes, following, (time) => atPhase(frequency * time), 1 / frequency);
  };
  if (!movesBody(motion)) return { period, move: moverOf(sinusoidalDeformation(mesh), (phase) => phase) };

  const [pivot, atPhase] = [pivotOf(motion, problem), oscillation(motion)];
  const poseAt = (time: number): Pose => atPhase(frequency * time);
  const moveMesh = moverOf(bodyMotion(motion, problem, mesh, frozen), atPhase);
  return {
    period,
    body: { poseAt, startsDisplaced: Object.values(poseAt(0)).some((offset) => Math.abs(offset) > 1e-12) },
    move(time, intervals) {
      moveMesh(time, intervals);
      domain.parameters.momentCentre = rigidMap(pivot, poseAt(time))(conditions.parameters.momentCentre);
    },
  };
}
