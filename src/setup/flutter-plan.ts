import type { Case } from '../case/schema.js';
import { degrees } from '../geometry/point.js';
import { AT_REST, type Pose } from '../motion/kinematics.js';
import { FREEDOMS, type TypicalSection } from '../motion/structure.js';
import { SMALL, type SmallMotion } from '../system/small-motion.js';
import type { Flow } from '../system/system.js';
import { bodyMover, generalisedForce, linkageOf } from './linkage.js';
import type { Problem } from './problem.js';

/** A mode of the structure that goes as cos(wt), by a chord or a radian. */
export interface UnitMotion extends SmallMotion {
  /** The loads on each of the structure's freedoms, when the motion has this size and phase. */
  forces(flow: Flow, at: { size: number; phase: number }): number[];
}

export interface FlutterPlan {
  section: Omit<TypicalSection, 'speedIndex'>;
  /** One for each freedom, at a reduced frequency. */
  motionsAt(k: number): UnitMotion[];
  /** The residual, over the forcing, to which each response is solved. */
  tolerance: number;
}

/** It leaves each load within about a thousandth. */
const TOLERANCE = 1e-3;

export function planFlutter(spec: Case, problem: Problem): FlutterPlan {
  const linkage = linkageOf(spec, problem, problem.mesh, [{ pose: AT_REST, when: 'rest' }]);
  const units = { plunge: 1, pitch: degrees(1) };
  return {
    section: spec.structure!,
    tolerance: spec.solver.stepTolerance ?? TOLERANCE,
    motionsAt: (k) =>
      FREEDOMS.map((freedom) => {
        const poseAt = (size: number, phase: number): Pose => ({
          ...AT_REST,
          [freedom]: size * units[freedom] * Math.cos(phase),
        });
        return {
          frequency: (2 * k) / problem.conditions.timeUnit,
          size: SMALL,
          scaled: (size) => bodyMover(problem, linkage, (time) => poseAt(size, 2 * k * time)),
          forces: (flow, { size, phase }) =>
            FREEDOMS.map((each) => generalisedForce(problem, linkage, each, poseAt(size, phase), flow)),
        };
      }),
  };
}
