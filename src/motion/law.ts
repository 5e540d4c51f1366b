import { degrees } from '../geometry/point.js';
import { significant } from '../text/numbers.js';
import { AT_REST, type Pose } from './kinematics.js';

/** Some poses in order of time, each with words for when it is reached. */
export type Course<Coordinates = Pose> = { pose: Coordinates; when: string }[];

/** The step that follows a motion with no period, and the time for which it is worth following. */
export interface Pace {
  step: number;
  end: number;
}

/** How a body moves. Time is in chord / free-stream speed. */
export interface PoseLaw<Coordinates = Pose> {
  poseAt(time: number): Coordinates;
  /** A mesh that bears these poses bears the whole motion, as far as that is known beforehand. */
  course: Course<Coordinates>;
  pace?: Pace;
}

export const STILL: PoseLaw = { poseAt: () => AT_REST, course: [] };

/** A peak of the motion that falls between two of these is missed by 0.12 % of its amplitude. */
export const SAMPLED_PHASES = Array.from({ length: 64 }, (_, sample) => (2 * Math.PI * sample) / 64);

/** A motion that repeats itself at the reduced frequency k = w c / (2 U). `atPhase` takes wt in radians. */
export const cyclicLaw = <Coordinates>(atPhase: (phase: number) => Coordinates, k: number): PoseLaw<Coordinates> => ({
  poseAt: (time) => atPhase(2 * k * time),
  course: SAMPLED_PHASES.map((phase) => ({ pose: atPhase(phase), when: `phase ${degrees(phase).toFixed(0)} degrees` })),
});

export const describeTime = (time: number): string => `time ${significant(time)}`;
