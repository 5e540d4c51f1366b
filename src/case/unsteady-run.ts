import { appendRow, type Table } from '../observe/table.js';
import type { Layer } from '../system/layer/system.js';
import { periodicityOf, periodOf, PhaseRecorder, summariseCycle } from './cycle.js';
import { type Marcher, marcherOf } from './marcher.js';
import type { Movement } from './movement.js';
import type { Problem } from './problem.js';
import type { Outcome, Reporter } from './reporter.js';
import type { Sampling } from './sampling.js';
import { cyclicSchedule, openSchedule, type Schedule } from './schedule.js';
import type { Case } from './schema.js';
import { COEFFICIENTS, type CycleSummary, type Field } from './solution.js';
import { startUnsteady } from './unsteady-start.js';

/** A run that waits to become periodic gives up after this many cycles. */
const MOST_CYCLES = 40;

const brief = (value: number, digits = 5): number => Number(value.toPrecision(digits));

/** The parts that an unsteady case may have. */
export interface UnsteadyParts {
  movement?: Movement;
  sampling?: Sampling;
  layer?: Layer;
}

/** Follows the flow in time. */
export async function runUnsteady(
  problem: Problem,
  state: Float64Array,
  reporter: Reporter,
  parts: UnsteadyParts,
): Promise<Outcome> {
  if (parts.movement) reporter.note(describeMotion(problem.spec));
  const resumed = reporter.journal.isResumed;
  const evaluations = await startUnsteady(problem, state, reporter, { ...parts, resumed });
  const run = new UnsteadyRun(problem, state, reporter, parts);
  if (!resumed) run.begin(evaluations);
  let failure: string | undefined;
  while (!failure && !run.finished) failure = await run.nextRow();
  return run.outcome(failure);
}

function describeMotion(spec: Case): string {
  const period = periodOf(spec);
  return (
    `Reduced frequency k = wc/(2U) = ${spec.motion!.reducedFrequency}; period ${brief(period)} and ` +
    `step ${brief(period / spec.time.stepsPerCycle!)}, in chord / free-stream speed.`
  );
}

function stepAdvice({ time }: Case): string {
  if (time.cfl) return 'Lower time.cfl';
  return time.step ? 'Lower time.step' : 'Raise time.stepsPerCycle';
}

class UnsteadyRun {
  private readonly tally;
  private readonly history: Table;
  private readonly marcher: Marcher;
  private readonly schedule: Schedule;
  private readonly phases?: PhaseRecorder;

  constructor(
    private readonly problem: Problem,
    private readonly state: Float64Array,
    private readonly reporter: Reporter,
    private readonly parts: UnsteadyParts,
  ) {
    const { spec, system, conditions } = problem;
    const { journal } = reporter;
    const { movement, layer } = parts;
    this.tally = journal.numbers('clock', { time: 0, rows: 0, steps: 0, evaluations: 0, residual: 0, unconverged: 0 });
    this.history = journal.table('history');
    const move = movement && (layer?.following(movement.move) ?? movement.move);
    this.marcher = marcherOf(spec, layer?.system ?? system, journal, conditions.timeUnit, move);
    this.schedule = movement
      ? cyclicSchedule(spec, conditions.timeUnit, movement.period)
      : openSchedule(spec, conditions.timeUnit, () => this.marcher.longestStep(state));
    this.phases = movement && new PhaseRecorder(spec, journal);
  }

  /** Records the first state, which took some `evaluations` to find. */
  begin(evaluations: number): void {
    this.tally.evaluations = evaluations;
    this.record();
  }

  get finished(): boolean {
    const { tally, schedule, problem } = this;
    if (schedule.end < Infinity) return tally.time >= schedule.end;
    return this.periodic || tally.rows >= MOST_CYCLES * problem.spec.time.stepsPerCycle!;
  }

  /** Takes the flow to the next row of the history, or says why it could not. */
  async nextRow(): Promise<string | undefined> {
    const { tally, schedule, marcher, reporter, state, history } = this;
    const { spec } = this.problem;
    const before = tally.time;
    const crossing = marcher.cross(state, before, schedule.timeOfRow(tally.rows + 1, before));
    tally.time = crossing.time;
    tally.steps += crossing.steps;
    tally.evaluations += crossing.evaluations;
    if (crossing.verdict === 'failed') {
      return (
        `The flow broke down after time ${brief(this.time)} in ${reporter.views.place(crossing.row ?? 0)}; ` +
        `the last good state is kept. ${stepAdvice(spec)}, check the mesh there, or set scheme.order to 1.`
      );
    }
    tally.rows++;
    tally.residual = Math.max(tally.residual, crossing.residual);
    if (crossing.verdict === 'unconverged') tally.unconverged++;

    const row = this.record();
    const field = (): Field => reporter.views.field(state, this.time);
    const frame = schedule.frameOf(tally.rows, before, tally.time);
    if (frame !== undefined && spec.output.fields) reporter.observer.frame?.(field(), frame);
    const fraction = schedule.end < Infinity ? tally.time / schedule.end : undefined;
    await reporter.progress({ row, history, fraction, field }, marcher.restartable);
    return undefined;
  }

  outcome(failure?: string): Outcome {
    const { tally, history, state, reporter } = this;
    const { steps, evaluations, residual, unconverged } = tally;
    if (unconverged)
      reporter.warn(`${unconverged} of ${steps} steps stopped short of solver.stepTolerance. Take shorter steps.`);
    const cycle = this.parts.movement && summariseCycle(this.problem.spec, history);
    const [cl, cd, cm] = COEFFICIENTS.map((name) => cycle?.[name].mean ?? history[name].at(-1)!);
    return {
      ...(failure ? { status: 'diverged', failure } : this.verdict(cycle)),
      ...{ cl, cd, cm, iterations: steps, evaluations, residual, time: this.time, cycle },
      ...{ state, history, phases: this.phases?.surfaces },
    };
  }

  /** In the case's units. */
  private get time(): number {
    return this.tally.time / this.problem.conditions.timeUnit;
  }

  private get periodic(): boolean {
    const { spec } = this.problem;
    if (!spec.motion || this.tally.rows % spec.time.stepsPerCycle! !== 0) return false;
    return periodicityOf(spec, this.history) <= spec.time.periodicity!;
  }

  private verdict(cycle?: CycleSummary): Pick<Outcome, 'status' | 'failure'> {
    const { motion, time } = this.problem.spec;
    if (this.periodic) return { status: 'periodic' };
    if (this.schedule.end === Infinity) {
      const failure = `The loads were not periodic after ${MOST_CYCLES} cycles. Set time.cycles to take them as they are.`;
      return { status: 'stalled', failure };
    }
    const change = cycle?.periodicity;
    if (motion && motion.mesh !== 'waving' && !(change! <= time.periodicity!)) {
      const doubt = change ? `still change by ${brief(100 * change, 2)} % a cycle` : 'hold the start-up';
      this.reporter.warn(
        `The loads ${doubt}. Leave out time.${time.cycles ? 'cycles' : 'end'} to run until they are periodic.`,
      );
    }
    return { status: 'completed' };
  }

  private record(): Record<string, number> {
    const { problem, tally, state, time } = this;
    const { movement, sampling } = this.parts;
    const flow = problem.system.flow(state);
    sampling?.record(time, flow);
    const { cl, cd, cm } = problem.loads(movement?.quarterChordAt(tally.time));
    const { pitch, plunge } = movement?.poseAt(tally.time) ?? { pitch: 0, plunge: 0 };
    const row = { time, alpha: problem.spec.flow.alpha + pitch, h: plunge, cl, cd, cm };
    appendRow(this.history, row);
    this.phases?.record(tally.rows, () => this.reporter.views.surface(state));
    return row;
  }
}
