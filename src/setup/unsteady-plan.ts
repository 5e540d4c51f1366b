import { momentCentre } from '../case/reference.js';
import type { Case } from '../case/schema.js';
import { amplitudeOf, isCyclic, isInterfaceModel, marches, movesBody, periodOf, pitchAxisOf } from '../case/traits.js';
import { checkCount, MAX_HISTORY_ROWS } from '../limits.js';
import type { Pace } from '../motion/law.js';
import { type Cycle, frictionMonitor, phaseMonitor } from '../observe/cycle.js';
import { incidenceOf } from '../observe/loads.js';
import type { Monitor } from '../observe/monitor.js';
import { reversedLength } from '../observe/separation.js';
import { type BackwardDifference, BDF2, fittedTo } from '../solvers/backward-difference.js';
import type { Checkpointer } from '../solvers/integrator.js';
import { SMALL, type SmallMotion } from '../system/small-motion.js';
import type { Flow } from '../system/system.js';
import { significant } from '../text/numbers.js';
import { canSolveLinear, MOST_CHOSEN_HARMONICS, mostHarmonics } from './capacity.js';
import type { Movement, MovingBody } from './movement.js';
import type { PlannedPml } from './pml.js';
import type { Problem } from './problem.js';
import type { ReadFile } from './read-file.js';
import { cyclicSchedule, openSchedule, type Schedule, wholeSteps } from './schedule.js';
import type { Views } from './views.js';

export interface UnsteadyPlan {
  method: Stepping | { integrator: 'linear'; tolerance: number } | TimeSpectral;
  schedule(longestStep: () => number): Schedule;
  keepsFrames: boolean;
  motion?: Movement;
  /** With a motion that repeats itself. */
  cycle?: PlannedCycle;
  pml?: PlannedPml;
  /** The keys of the case that set the step and the end, for messages. */
  keys: { step: 'time.cfl' | 'time.step' | 'time.stepsPerCycle'; end: 'time.cycles' | 'time.end' };
  monitors: Monitor[];
  notes: string[];
  warnings: string[];
}

export interface PlannedCycle extends Cycle {
  /** In radians for each unit of the solver's time. */
  frequency: number;
  /** The motion as a linear solve takes it; absent if no body moves. */
  small?: SmallMotion;
  /** Whether a march is to start from the linear response, and not from the steady flow. */
  startsFromResponse: boolean;
  /** The change between cycles that counts as periodic. */
  periodicity: number;
  /** Whether the run may end after any quarter of a cycle. Statistics of sound need whole ones. */
  mayEndWithin: boolean;
  /** A stalled flow may repeat in one part of its cycle and not in another. */
  isStalled(flow: Flow): boolean;
}

/** Times are the solver's. */
export type Stepping =
  | { integrator: 'dual-time'; step: number; tolerance: number; formula: BackwardDifference; stepsPerCycle?: number }
  | { integrator: 'imex' | 'explicit'; step: number; order: 2 | 3; cfl?: number };

export interface TimeSpectral {
  integrator: 'time-spectral';
  /** The numbers of harmonics to solve with, in turn. If it `chooses`, it stops once the loads no longer change. */
  ladder: number[];
  chooses: boolean;
}

/** The residual, over the forcing, to which a linear response is solved. */
const LINEAR_TOLERANCE = 1e-4;

/**
 * A body's motion drives its flow, and small errors die out, above all in a cycle. In a flow that is left to itself they
 * add up.
 */
const STEP_TOLERANCE = { cyclic: 0.05, transient: 0.01, free: 1e-3 };

/** A flow that runs backwards over this much of the chord has stalled. */
const STALLED = 0.6;

export async function planUnsteady(
  spec: Case,
  problem: Problem,
  views: Views,
  checkpointer: Checkpointer,
  readFile: ReadFile,
): Promise<UnsteadyPlan> {
  const { farfield, solver, output } = spec;
  const { timeUnit } = problem.conditions;
  const kind = !movesBody(spec.motion) ? 'free' : isCyclic(spec.motion) ? 'cyclic' : 'transient';
  const stepTolerance = solver.stepTolerance ?? STEP_TOLERANCE[kind];
  const pml = farfield.type === 'pml' ? (await import('./pml.js')).planPml(spec, problem, checkpointer) : undefined;
  const surroundings = { readFile, checkpointer, stepTolerance, frozen: pml?.cells };
  const motion = spec.motion && (await (await import('./movement.js')).planMovement(spec, problem, surroundings));
  const formula = kind === 'cyclic' && isFitted(checkpointer) ? fittedTo(spec.time.stepsPerCycle!) : BDF2;
  const cycle = isCyclic(spec.motion) ? cycleOf(spec, problem, views, formula, motion?.body) : undefined;

  const time = motion?.pace ? pacedTime(spec.time, motion.pace) : spec.time;
  const { integrator, stepsPerCycle, order = 3, cfl, harmonics } = time;
  const step = (time.step ?? Infinity) * timeUnit;
  const timing = cycle
    ? `Reduced frequency k = wc/(2U) = ${cycle.reducedFrequency}; period ${significant(cycle.period, 5)}${marches(spec) ? ` and step ${significant(cycle.period / cycle.rows, 5)}` : ''}`
    : motion &&
      `The run ends at ${significant(time.end!, 5)}${time.step ? ` with a step of ${significant(time.step, 5)}` : ''}`;
  const methodOf = (): UnsteadyPlan['method'] => {
    if (integrator === 'linear') return { integrator, tolerance: solver.stepTolerance ?? LINEAR_TOLERANCE };
    if (integrator === 'time-spectral')
      return { integrator, ladder: ladderOf(spec, mostHarmonics(spec, problem.system)), chooses: !harmonics };
    if (integrator === 'imex' || integrator === 'explicit') return { integrator, step, order, cfl };
    return { integrator: 'dual-time', step, tolerance: stepTolerance, formula, stepsPerCycle };
  };
  return {
    method: methodOf(),
    schedule: (longestStep) =>
      cycle
        ? cyclicSchedule(spec, timeUnit, cycle.period * timeUnit)
        : openSchedule({ ...spec, time }, timeUnit, longestStep),
    keepsFrames: output.fields,
    motion,
    cycle,
    pml,
    keys: {
      step: cfl ? 'time.cfl' : time.step ? 'time.step' : 'time.stepsPerCycle',
      end: time.cycles ? 'time.cycles' : 'time.end',
    },
    monitors: cycle
      ? [phaseMonitor(cycle, output.phases ?? [], views.surface, checkpointer), frictionMonitor(cycle, checkpointer)]
      : [],
    notes: motion ? [...motion.notes, `${timing}, in chord / free-stream speed.`] : [],
    warnings: motion?.warnings ?? [],
  };
}

/** Each number of harmonics is a good start for the next. A symmetric flow's lift has no even ones. */
function ladderOf({ time: { harmonics, stepsPerCycle } }: Case, most: number): number[] {
  if (harmonics) return [...[1, 3, 7, 15].filter((each) => each < harmonics), harmonics];
  return [1, ...[3, 5, 7, 10, MOST_CHOSEN_HARMONICS].filter((each) => each <= most && 2 * each < stepsPerCycle!)];
}

/** A motion with no period has its own step and end, unless the case gives them. Implicit steps are all equal. */
function pacedTime(time: Case['time'], pace: Pace): Case['time'] {
  const end = time.end ?? pace.end;
  if (time.integrator !== 'dual-time') return { ...time, end };
  const step = time.step ?? pace.step;
  const key = time.step ? 'time.step' : 'time.end';
  checkCount(end / step, MAX_HISTORY_ROWS, 'rows of history', 'Take longer steps, or end the run sooner', { key });
  return { ...time, step, end: wholeSteps(end, step) * step };
}

/** Only the loop is wanted, and not the start-up. */
const startsFromResponse = ({ time, motion, structure, scheme, farfield, initial }: Case): boolean =>
  time.integrator === 'dual-time' &&
  movesBody(motion) &&
  isInterfaceModel(scheme.model) &&
  farfield.type !== 'pml' &&
  !(time.cycles ?? time.end ?? structure ?? initial);

/** A run that began before there was a fitted formula goes on as it began. */
function isFitted(checkpointer: Checkpointer): boolean {
  const { fitted } = checkpointer.numbers('formula', { fitted: checkpointer.table('history').time ? 0 : 1 });
  return fitted === 1;
}

function cycleOf(
  spec: Case,
  problem: Problem,
  views: Views,
  formula: BackwardDifference,
  body?: MovingBody,
): PlannedCycle {
  const { configuration, conditions, domain } = problem;
  const { time, flow, output } = spec;
  const isStalled = ({ traction }: Flow): boolean =>
    flow.reynolds !== undefined &&
    views.bodies.some(({ stations }) => reversedLength(domain.geometry, traction, stations) > STALLED);
  const [x, y] = momentCentre(spec);
  const frequency = (2 * Math.PI) / (periodOf(spec) * conditions.timeUnit);
  return {
    frequency,
    small: body && { frequency, scaled: body.scaled, size: SMALL / (amplitudeOf(spec) || 1) },
    reducedFrequency: spec.motion!.reducedFrequency!,
    period: periodOf(spec),
    rows: spec.time.stepsPerCycle!,
    arm: [pitchAxisOf(spec) - x, -y],
    incidence: incidenceOf(configuration.axes, conditions.stream),
    ...(time.integrator === 'dual-time' && { formula }),
    periodicity: time.periodicity!,
    mayEndWithin: !(time.cycles ?? time.end ?? output.probes ?? output.rings) && time.stepsPerCycle! % 4 === 0,
    startsFromResponse: startsFromResponse(spec) && canSolveLinear(spec, problem.system),
    isStalled,
  };
}
