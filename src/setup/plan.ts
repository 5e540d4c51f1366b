import { momentCentre } from '../case/reference.js';
import type { Case } from '../case/schema.js';
import { periodOf } from '../case/traits.js';
import type { Cycle } from '../observe/cycle.js';
import type { Instruments } from '../observe/instruments.js';
import { incidenceOf } from '../observe/loads.js';
import type { Monitor } from '../observe/monitor.js';
import type { Checkpointer } from '../solvers/integrator.js';
import type { Flow } from '../system/system.js';
import { disturb } from './initial.js';
import type { Movement } from './movement.js';
import type { PlannedPml } from './pml.js';
import type { Problem } from './problem.js';
import { remarksOn } from './remarks.js';
import { type Findings, reviewRun } from './review.js';
import { cyclicSchedule, openSchedule, type Schedule } from './schedule.js';
import { type MeshSequence, sequenceOf } from './sequence.js';
import { type Views, viewsOf } from './views.js';

/** All that the drivers know of a case besides its `Problem`. */
export interface Plan {
  /** The angle of attack, or its mean. */
  alpha: number;
  steady: { tolerance: number; maxIterations: number };
  sequence: MeshSequence;
  unsteady?: UnsteadyPlan;
  /** Lays the case's `initial` section over a state, if it has one. */
  disturb?(state: Float64Array): void;
  views: Views;
  monitors: Monitor[];
  /** The choices made in setting up, and the warnings that they raise. */
  notes: string[];
  warnings: string[];
  review(flow: Flow, findings: Findings): string[];
}

export interface UnsteadyPlan {
  stepping: Stepping;
  schedule(longestStep: () => number): Schedule;
  keepsFrames: boolean;
  /** With a motion: how the mesh moves, its cycle, and the change between cycles that counts as periodic. */
  motion?: Movement & { cycle: Cycle; periodicity: number };
  pml?: PlannedPml;
  /** The keys of the case that set the step and the end, for messages. */
  keys: { step: 'time.cfl' | 'time.step' | 'time.stepsPerCycle'; end: 'time.cycles' | 'time.end' };
}

/** Times are the solver's. */
export type Stepping =
  | { integrator: 'dual-time'; step: number; tolerance: number; stepsPerCycle?: number }
  | { integrator: 'imex' | 'explicit'; step: number; order: 2 | 3; cfl?: number };

/** A body's motion drives its flow, and small errors die out; in a flow that is left to itself they add up. */
const STEP_TOLERANCE = { driven: 0.05, free: 1e-3 };

const brief = (value: number): number => Number(value.toPrecision(5));

/** Makes the parts that a case asks for, and loads no others. Each refuses here what it cannot do, before any solving. */
export async function planRun(
  spec: Case,
  problem: Problem,
  checkpointer: Checkpointer,
  readFile: (path: string) => Uint8Array,
): Promise<Plan> {
  const { initial, solver, time } = spec;
  const views = viewsOf(spec, problem);
  const unsteady = time.integrator === 'steady' ? undefined : await planUnsteady(spec, problem, checkpointer);
  const { motion, pml } = unsteady ?? {};
  const instruments = await instrumentsOf(spec, problem, checkpointer);
  const monitors: Monitor[] = instruments ? [instruments] : [];
  const { notes, warnings } = remarksOn(spec, problem.configuration, problem.conditions);

  if (pml) {
    notes.push(pml.note);
    warnings.push(...pml.warnings);
    for (const name of instruments?.listeningIn(pml.cells) ?? [])
      warnings.push(`The absorbing layer holds ${name}, and the flow there is not physical. Move it out of the layer.`);
  }
  if (motion) {
    const { cycle } = motion;
    const { frictionMonitor, phaseMonitor } = await import('../observe/cycle.js');
    monitors.push(
      phaseMonitor(cycle, spec.output.phases ?? [], views.surface, checkpointer),
      frictionMonitor(cycle, checkpointer),
    );
    notes.push(
      `Reduced frequency k = wc/(2U) = ${cycle.reducedFrequency}; period ${brief(cycle.period)} and ` +
        `step ${brief(cycle.period / cycle.rows)}, in chord / free-stream speed.`,
    );
  }
  return {
    ...{ alpha: spec.flow.alpha, steady: solver, unsteady, views, monitors, notes, warnings },
    sequence: sequenceOf(spec, problem, readFile),
    disturb: initial && ((state) => disturb(initial, problem, state)),
    review: (flow, findings) => reviewRun(spec, problem, views, flow, findings),
  };
}

async function instrumentsOf(
  spec: Case,
  { mesh, nodes, domain }: Problem,
  checkpointer: Checkpointer,
): Promise<Instruments | undefined> {
  const { output, flow, motion } = spec;
  if (!(output.lines ?? output.probes ?? output.rings)) return undefined;
  const { Instruments } = await import('../observe/instruments.js');
  const settings = { ...output, gamma: flow.gamma, period: motion && periodOf(spec) };
  return new Instruments(settings, { nodes: nodes.nodes, cells: mesh.cells }, domain.geometry, checkpointer);
}

async function planUnsteady(spec: Case, problem: Problem, checkpointer: Checkpointer): Promise<UnsteadyPlan> {
  const { farfield, motion, time, solver, output } = spec;
  const { integrator, stepsPerCycle, order = 3, cfl } = time;
  const { timeUnit } = problem.conditions;
  const pml = farfield.type === 'pml' ? (await import('./pml.js')).planPml(spec, problem, checkpointer) : undefined;
  const movement = motion && (await import('./movement.js')).planMovement(motion, problem, pml?.cells);
  const step = (time.step ?? Infinity) * timeUnit;
  const tolerance = solver.stepTolerance ?? STEP_TOLERANCE[movement?.body ? 'driven' : 'free'];
  return {
    stepping:
      integrator === 'imex' || integrator === 'explicit'
        ? { integrator, step, order, cfl }
        : { integrator: 'dual-time', step, tolerance, stepsPerCycle },
    schedule: (longestStep) =>
      movement ? cyclicSchedule(spec, timeUnit, movement.period) : openSchedule(spec, timeUnit, longestStep),
    keepsFrames: output.fields,
    motion: movement && {
      ...movement,
      cycle: cycleOf(spec, motion, problem),
      periodicity: time.periodicity!,
    },
    pml,
    keys: {
      step: cfl ? 'time.cfl' : time.step ? 'time.step' : 'time.stepsPerCycle',
      end: time.cycles ? 'time.cycles' : 'time.end',
    },
  };
}

function cycleOf(
  spec: Case,
  { reducedFrequency, pitch }: NonNullable<Case['motion']>,
  { configuration, conditions }: Problem,
): Cycle {
  const [x, y] = momentCentre(spec);
  return {
    reducedFrequency,
    period: periodOf(spec),
    rows: spec.time.stepsPerCycle!,
    arm: [(pitch?.axis ?? 0.25) - x, -y],
    incidence: incidenceOf(configuration.axes, conditions.stream),
  };
}
