import type { Case } from '../case/schema.js';
import { movesBody } from '../case/traits.js';
import { InputError } from '../errors.js';
import type { MeshData } from '../mesh/data.js';
import { carriedMotion, type Poses } from '../motion/carried.js';
import { type Gust, oneMinusCosineGust, scaledGust, sharpGust, sineGust } from '../motion/gust.js';
import { oscillation, scaledPose } from '../motion/kinematics.js';
import { type Course, cyclicLaw, type Pace, type PoseLaw, STILL } from '../motion/law.js';
import type { MeshMotion } from '../motion/mesh-motion.js';
import { obstacleTo } from '../motion/obstacles.js';
import { sinusoidalDeformation } from '../motion/sinusoidal.js';
import type { Checkpointer } from '../solvers/integrator.js';
import { meshMover, throughGust } from '../system/moving.js';
import type { Flow, Mover } from '../system/system.js';
import type { Elastic } from './elastic.js';
import { bodyMover, generalisedForce, linkageOf } from './linkage.js';
import { ownColumns, ownMotionsOf } from './own-motions.js';
import type { Problem } from './problem.js';
import type { ReadFile } from './read-file.js';

/** A case's motion. `move` takes the solver's time, and all else the case's. */
export interface Movement {
  move: Mover;
  /** Absent if the mesh deforms with no body to move it. */
  body?: MovingBody;
  /** Absent if the motion is a cycle. */
  pace?: Pace;
  notes: string[];
  warnings: string[];
}

export interface MovingBody {
  /** Whether it moves about its pose at rest, whose steady flow the far field then keeps. */
  hasMean: boolean;
  startsDisplaced: boolean;
  /** Moves the mesh through the same motion, or gust, made so many times as large. */
  scaled(size: number): Mover;
  /** The history's `alpha` and `h`, and `flap`, `ch`, `gust` and the bodies' own motions where there are such. */
  columns(time: number, flow: Flow): Record<string, number>;
  elastic?: Elastic;
  /** The time after which no gust or flap drives it. */
  freeFrom: number;
}

/** What a movement may need besides its case. The cells `frozen` stay still. */
export interface Surroundings {
  readFile: ReadFile;
  checkpointer: Checkpointer;
  stepTolerance: number;
  frozen?: Int32Array;
}

/** Refuses a course that inverts a cell. */
function checkCourse<Pose>(mesh: MeshData, motion: MeshMotion<Pose>, course: Course<Pose>, key = 'motion'): void {
  const obstacle = course.length > 0 && obstacleTo(mesh, motion, course);
  if (!obstacle) return;
  const fix = obstacle.strikes
    ? 'Lessen the amplitude, or widen the gap (ground.gap or ground.height)'
    : 'Lessen the amplitude, leave more room round the body, or in free air set motion.mesh to rigid';
  throw new InputError(obstacle.problem, fix, { key });
}

function gustOf({ motion, time }: Case, { configuration }: Problem): Gust | undefined {
  const { gust, reducedFrequency } = motion!;
  if (!gust) return undefined;
  const { bodies, kinds } = configuration;
  if (bodies.some(({ closed }) => !closed) || kinds.some((kind) => ['ground', 'symmetry', 'periodic'].includes(kind))) {
    const problem = 'a vertical gust cannot blow through the ground, a wall or the side of the mesh';
    throw new InputError(problem, 'Put the body in free air', { key: 'motion.gust' });
  }
  if (gust.shape === 'sine') return sineGust(gust.amplitude, reducedFrequency!);
  return gust.shape === 'sharp'
    ? sharpGust(gust.amplitude, time.step)
    : oneMinusCosineGust(gust.amplitude, gust.length!);
}

/** The shortest step and the latest end that any part of a motion asks for. */
function jointPace(parts: (Pace | undefined)[]): Pace {
  const paces = parts.filter((pace) => pace !== undefined);
  return { step: Math.min(...paces.map(({ step }) => step)), end: Math.max(...paces.map(({ end }) => end)) };
}

/** Plans the motion of the mesh, and checks as much of it as is known beforehand. */
export async function planMovement(spec: Case, problem: Problem, surroundings: Surroundings): Promise<Movement> {
  const { readFile, checkpointer, stepTolerance, frozen } = surroundings;
  const { mesh, nodes, domain, conditions, configuration } = problem;
  const motion = spec.motion!;
  const { reducedFrequency: k, pitch, plunge, flap } = motion;
  if (!movesBody(motion)) {
    const [waving, { poseAt, course }] = [sinusoidalDeformation(mesh), cyclicLaw((phase) => phase, k!)];
    checkCourse(mesh, waving, course);
    return {
      move: meshMover(domain, nodes, waving, (time) => poseAt(time / conditions.timeUnit)),
      notes: [],
      warnings: [],
    };
  }

  const gust = gustOf(spec, problem);
  const table = motion.table ? (await import('./motion-table.js')).planTable(spec, readFile, checkpointer) : undefined;
  const prescribed = table?.law ?? (k && (pitch ?? plunge ?? flap) ? cyclicLaw(oscillation(motion), k) : STILL);
  const springs =
    spec.structure &&
    (await import('./elastic.js')).planElastic(spec, problem, prescribed, stepTolerance, checkpointer);
  const law = springs?.law ?? prescribed;
  const linkage = linkageOf(spec, problem, mesh, law.course, frozen);
  if (motion.mesh !== 'rigid') checkCourse(mesh, linkage.motion, law.course, spec.structure && 'structure.release');

  const own = ownMotionsOf(spec, problem, frozen);
  if (own.length > 0) {
    const { course } = cyclicLaw(
      (phase): Poses => [law.poseAt(phase / (2 * k!)), ...own.map((each) => each.law.poseAt(phase / (2 * k!)))],
      k!,
    );
    checkCourse(
      mesh,
      carriedMotion(
        mesh.nodes,
        linkage.motion,
        own.map((each) => each.motion),
      ),
      course,
      'bodies',
    );
  }

  const scaled = (size: number): Mover => {
    const sized = (each: PoseLaw) => (time: number) => scaledPose(each.poseAt(time), size);
    const move = bodyMover(
      problem,
      linkage,
      sized(law),
      own.map((each) => ({ motion: each.motion, lawAt: sized(each.law) })),
    );
    if (!gust) return move;
    const [origin, { stream }] = [configuration.alongChord(gust.station), conditions];
    return throughGust(move, domain, nodes, scaledGust(gust, size), { origin, stream });
  };
  const body: MovingBody = {
    scaled,
    hasMean: !table,
    startsDisplaced: [law, ...own.map((each) => each.law)]
      .flatMap((each) => Object.values(each.poseAt(0)))
      .some((offset) => Math.abs(offset) > 1e-12),
    columns(time, flow) {
      const pose = law.poseAt(time);
      return {
        alpha: spec.flow.alpha + pose.pitch,
        h: pose.plunge,
        ...(linkage.hinge && { flap: pose.flap, ch: generalisedForce(problem, linkage, 'flap', pose, flow) }),
        ...(gust && { gust: gust.velocity(time) }),
        ...ownColumns(own, time, pose.pitch, flow),
      };
    },
    elastic: springs?.coupledTo(linkage),
    freeFrom: k ? Infinity : (gust?.over ?? 0),
  };
  return {
    move: scaled(1),
    body,
    pace: k ? undefined : jointPace([afterGust(springs?.law.pace, gust) ?? law.pace, gust?.pace]),
    notes: [...(table?.notes ?? []), ...(springs ? [springs.note] : [])],
    warnings: table?.warnings ?? [],
  };
}

/** A structure shows its own modes only once a gust has passed. */
const afterGust = (pace?: Pace, gust?: Gust): Pace | undefined =>
  pace && { ...pace, end: pace.end + (gust?.over ?? 0) };
