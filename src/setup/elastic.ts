import type { Case } from '../case/schema.js';
import { degrees, radians } from '../geometry/point.js';
import { AT_REST, type Pose } from '../motion/kinematics.js';
import { type Course, describeTime, type PoseLaw } from '../motion/law.js';
import { obstacleTo } from '../motion/obstacles.js';
import { FREEDOMS, paceOf, structureOf } from '../motion/structure.js';
import { fitResponse, type Response } from '../observe/response.js';
import type { Table } from '../observe/table.js';
import type { Checkpointer, Coupling } from '../solvers/integrator.js';
import { Newmark } from '../solvers/newmark.js';
import type { Flow } from '../system/system.js';
import { significant } from '../text/numbers.js';
import { generalisedForce, type Linkage } from './linkage.js';
import type { Problem } from './problem.js';

/** A body on springs, as a run sees it. */
export interface Elastic {
  coupling: Coupling;
  /** Takes the steady flow round the body at rest, whose loads the springs may bear already. */
  balance(flow: Flow): void;
  /** The modes in a history, from a time after which nothing drives the body. */
  response(history: Table, from: number): Response | undefined;
}

export interface ElasticPlan {
  law: PoseLaw;
  note: string;
  coupledTo(linkage: Linkage): Elastic;
}

/** In degrees: small enough for a linear response, and far above the error of the steady flow. */
const USUAL_RELEASE = 0.1;
/** The mismatch that a step's loads may have, over the fall that is asked of its residual. */
const MISMATCH = 0.1;

/** The law of `structure`. `driving` gives the flap. */
export function planElastic(
  spec: Case,
  problem: Problem,
  driving: PoseLaw,
  stepTolerance: number,
  kept: Checkpointer,
): ElasticPlan {
  const section = { ...spec.structure!, speedIndex: spec.structure!.speedIndex! };
  const structure = structureOf(section);
  const driven = spec.motion?.gust ?? spec.motion?.flap;
  const release = section.release ?? { pitch: driven ? 0 : USUAL_RELEASE, plunge: 0 };

  // Time 0, the last three steps' ends, and the end of the step that is under way: all that a mover asks for.
  const path = kept.table('path');
  if (!path.time) Object.assign(path, { time: [0], pitch: [release.pitch], plunge: [release.plunge] });
  const poseAt = (time: number): Pose => {
    const gaps = path.time.map((at) => Math.abs(at - time));
    const nearest = gaps.indexOf(Math.min(...gaps));
    return { ...driving.poseAt(time), pitch: path.pitch[nearest], plunge: path.plunge[nearest] };
  };
  const reach = (time: number, [plunge, pitch]: number[]): void => {
    const earlier = [...path.time.keys()].filter((k) => path.time[k] < time);
    const rows = earlier.filter((k) => k === 0 || k >= earlier.length - 3);
    for (const [name, value] of Object.entries({ time, pitch: degrees(pitch), plunge }))
      path[name] = [...rows.map((k) => path[name][k]), value];
  };

  const flapping: Course = driving.course.length ? driving.course : [{ pose: AT_REST, when: describeTime(0) }];
  const course = flapping.map(({ pose, when }) => ({ pose: { ...pose, ...release }, when }));

  const coupledTo = (linkage: Linkage): Elastic => {
    const { system, conditions, mesh } = problem;
    const newmark = new Newmark(structure, [release.plunge, radians(release.pitch)], MISMATCH * stepTolerance, kept);
    const springs = kept.numbers('preload', { plunge: 0, pitch: 0 });
    const loadsOf = (flow: Flow, pose: Pose): number[] =>
      FREEDOMS.map((each) => generalisedForce(problem, linkage, each, pose, flow) - springs[each]);
    let end = 0;
    return {
      balance(flow) {
        if (section.preloaded) [springs.plunge, springs.pitch] = loadsOf(flow, AT_REST);
      },
      coupling: {
        predict(state, time, step) {
          const [now, ahead] = [time, step].map((each) => each / conditions.timeUnit);
          end = now + ahead;
          reach(
            end,
            newmark.predict(ahead, () => loadsOf(system.flow(state), poseAt(now))),
          );
        },
        correct(state) {
          const better = newmark.correct(loadsOf(system.flow(state), poseAt(end)));
          if (better) reach(end, better);
          return Boolean(better);
        },
        obstacle: () =>
          spec.motion?.mesh === 'rigid'
            ? undefined
            : obstacleTo(mesh, linkage.motion, [{ pose: poseAt(end), when: describeTime(end) }])?.problem,
        accept: () => newmark.accept(),
      },
      response: ({ time, alpha, h }, from) =>
        fitResponse(time, [alpha.map(radians), h.map((height) => 2 * height)], {
          from,
          shortestPeriod: structure.periods[1],
          unit: structure.frequency,
        }),
    };
  };

  const [slow, fast] = structure.periods.map((period) => significant((2 * Math.PI) / (period * structure.frequency)));
  const note =
    `In a vacuum the structure has modes at ${slow} and ${fast} times the pitch spring's frequency, whose period is ` +
    `${significant((2 * Math.PI) / structure.frequency)}. U / (b wa) is ${significant(section.speedIndex * Math.sqrt(section.massRatio))}.`;
  return { law: { poseAt, course, pace: paceOf(structure) }, note, coupledTo };
}
