import { MAX_HISTORY_ROWS } from '../limits.js';
import { type CycleSummary, periodicityOf, summariseCycle } from '../observe/cycle.js';
import type { Field } from '../observe/field.js';
import { byCoefficient } from '../observe/loads.js';
import type { Response } from '../observe/response.js';
import type { Table } from '../observe/table.js';
import type { Schedule } from '../setup/schedule.js';
import type { Stepping, UnsteadyPlan } from '../setup/unsteady-plan.js';
import { moveToPhase } from '../system/small-motion.js';
import { significant } from '../text/numbers.js';
import { type Marcher, marcherOf } from './marcher.js';
import { recordRow } from './rows.js';
import type { Outcome, Run } from './run.js';
import type { Progress } from './solution.js';
import { type FirstState, startUnsteady } from './unsteady-start.js';

/** A run that waits to become periodic gives up after this many cycles. */
const MOST_CYCLES = 40;
/**
 * The loop has closed when this share of a cycle repeats itself. What it repeats lies just before the last cycle, so a
 * transient that is dying out is smaller still within that.
 */
const CLOSING = 1 / 4;
/** The share of a response that its modes may leave unexplained. */
const LARGEST_MISFIT = 0.05;

/** Follows the flow in time or, with a periodic method, solves for a whole cycle at once. */
export async function runUnsteady(run: Run, unsteady: UnsteadyPlan, state: Float64Array): Promise<Outcome> {
  const { method } = unsteady;
  if (method.integrator === 'linear')
    return (await import('./linear.js')).runLinear(run, unsteady, method.tolerance, state);
  if (method.integrator === 'time-spectral')
    return (await import('./time-spectral.js')).runTimeSpectral(run, unsteady, method, state);
  const start = await startUnsteady(run, unsteady, state);
  const march = new March(run, unsteady, method, state);
  if (!run.kept.resumed) march.begin(start);
  let failure: string | undefined;
  while (!failure && !march.finished) failure = await march.nextRow();
  return march.outcome(failure);
}

class March {
  private readonly clock;
  private readonly history: Table;
  private readonly marcher: Marcher;
  private readonly schedule: Schedule;
  /** `stalled` is 1 once it has been so. */
  private readonly flowSoFar;
  /** As it was last judged, for those who follow the run. */
  private periodicity = Infinity;

  constructor(
    private readonly run: Run,
    private readonly unsteady: UnsteadyPlan,
    stepping: Stepping,
    private readonly state: Float64Array,
  ) {
    const { problem, kept } = run;
    const { motion, pml } = unsteady;
    this.clock = kept.numbers('clock', { time: 0, rows: 0, steps: 0, evaluations: 0, residual: 0, unconverged: 0 });
    this.flowSoFar = kept.numbers('flowSoFar', { stalled: 0 });
    this.history = kept.table('history');
    const move = motion && (pml?.following(motion.move) ?? motion.move);
    const [system, { mach }] = [pml?.system ?? problem.system, problem.domain.parameters];
    this.marcher = marcherOf(stepping, system, kept, mach, move, motion?.body?.elastic?.coupling);
    this.schedule = unsteady.schedule(() => this.marcher.longestStep(state));
  }

  /** Records the first state. */
  begin({ evaluations, before }: FirstState): void {
    const { marcher, state, unsteady } = this;
    this.clock.evaluations = evaluations;
    if (before) {
      marcher.prime(before, state, this.schedule.timeOfRow(1, 0));
      moveToPhase(unsteady.motion!.move, unsteady.cycle!.frequency, 0);
    }
    this.record();
  }

  get finished(): boolean {
    const { clock, schedule, unsteady } = this;
    if (schedule.end < Infinity) return clock.time >= schedule.end || clock.rows >= MAX_HISTORY_ROWS;
    return this.periodic || clock.rows >= MOST_CYCLES * unsteady.cycle!.rows;
  }

  /** Takes the flow to the next row of the history, or says why it could not. */
  async nextRow(): Promise<string | undefined> {
    const { clock, schedule, marcher, state, history, unsteady } = this;
    const { problem, plan, reporter } = this.run;
    const before = clock.time;
    const crossing = marcher.cross(state, before, schedule.timeOfRow(clock.rows + 1, before));
    clock.time = crossing.time;
    clock.steps += crossing.steps;
    clock.evaluations += crossing.evaluations;
    if (crossing.obstacle) {
      return (
        `The response grew too large: ${crossing.obstacle}. The history up to then is kept. Lower ` +
        'structure.speedIndex or the disturbance, or end the run sooner with time.end.'
      );
    }
    if (crossing.verdict === 'failed') {
      const { step } = unsteady.keys;
      return (
        `The flow broke down after time ${significant(this.time, 5)} in ${plan.views.place(crossing.row ?? 0)}; the last good ` +
        `state is kept. ${step === 'time.stepsPerCycle' ? 'Raise' : 'Lower'} ${step}, check the mesh there, or set scheme.order to 1.`
      );
    }
    clock.rows++;
    clock.residual = Math.max(clock.residual, crossing.residual);
    if (crossing.verdict === 'unconverged') clock.unconverged++;

    const row = this.record();
    const field = (): Field => plan.views.field(problem.system.flow(state), this.time);
    const frame = schedule.frameOf(clock.rows, before, clock.time);
    if (frame !== undefined && unsteady.keepsFrames) reporter.observer.frame?.(field(), frame);
    const fraction = schedule.end < Infinity ? clock.time / schedule.end : undefined;
    await reporter.progress({ row, history, fraction, cycle: this.cycleUnderWay(), field }, marcher.restartable);
    return undefined;
  }

  outcome(failure?: string): Outcome {
    const { history, unsteady } = this;
    const { steps, evaluations, residual, unconverged } = this.clock;
    if (unconverged)
      this.run.reporter.warn(
        `${unconverged} of ${steps} steps stopped short of solver.stepTolerance. Take shorter steps.`,
      );
    const cycle =
      unsteady.cycle && summariseCycle(unsteady.cycle, history, periodicityOf(unsteady.cycle, history, this.share));
    const response = this.response();
    return {
      ...(failure ? { status: 'diverged', failure } : this.verdict(cycle)),
      ...byCoefficient((name) => cycle?.[name].mean ?? history[name].at(-1)!),
      iterations: steps,
      evaluations,
      residual,
      time: this.time,
      cycle,
      history,
      ...(response && { response }),
    };
  }

  private response(): Response | undefined {
    const { body } = this.unsteady.motion ?? {};
    if (!body?.elastic || body.freeFrom === Infinity) return undefined;
    const response = body.elastic.response(this.history, body.freeFrom);
    const { reporter } = this.run;
    if (!response) reporter.warn('The response is too short to give a damping or a frequency.');
    else if (response.misfit > LARGEST_MISFIT) {
      reporter.warn(
        `Linear modes leave ${significant(100 * response.misfit, 2)} % of the response unexplained, so its damping and ` +
          'frequency are doubtful. Look for a limit cycle in the history, or disturb the section less.',
      );
    }
    if (response?.linearUntil) {
      reporter.warn(
        `The response outgrew its linear range at time ${significant(response.linearUntil, 3)}, and its damping and ` +
          'frequency are those before then. Lower structure.speedIndex to come nearer to the boundary.',
      );
    }
    return response;
  }

  private cycleUnderWay(): Progress['cycle'] {
    const { cycle } = this.unsteady;
    if (!cycle) return undefined;
    if (this.isDue) this.periodicity = periodicityOf(cycle, this.history, this.share);
    const { periodicity } = this;
    return { number: Math.ceil(this.clock.rows / cycle.rows), ...(periodicity < Infinity && { periodicity }) };
  }

  /** In the case's units. */
  private get time(): number {
    return this.clock.time / this.run.problem.conditions.timeUnit;
  }

  /** The share of a cycle over which its periodicity is judged, and after each of which it is. */
  private get share(): number {
    return this.unsteady.cycle!.mayEndWithin && !this.flowSoFar.stalled ? CLOSING : 1;
  }

  private get isDue(): boolean {
    return this.clock.rows % (this.share * this.unsteady.cycle!.rows) === 0;
  }

  private get periodic(): boolean {
    const { cycle } = this.unsteady;
    return cycle !== undefined && this.isDue && periodicityOf(cycle, this.history, this.share) <= cycle.periodicity;
  }

  private verdict(cycle?: CycleSummary): Pick<Outcome, 'status' | 'failure'> {
    const { motion, keys, cycle: planned } = this.unsteady;
    if (this.periodic) return { status: 'periodic' };
    if (this.schedule.end === Infinity) {
      const failure = `The loads were not periodic after ${MOST_CYCLES} cycles. Set time.cycles to take them as they are.`;
      return { status: 'stalled', failure };
    }
    if (this.clock.time < this.schedule.end) {
      const failure = `The history reached its limit of ${MAX_HISTORY_ROWS} rows at time ${significant(this.time, 5)}. Lower time.end, or raise time.cfl.`;
      return { status: 'stalled', failure };
    }
    const change = cycle?.periodicity;
    if (planned && motion?.body && !(change! <= planned.periodicity)) {
      const fault = change ? `still change by ${significant(100 * change, 2)} % a cycle` : 'hold the start-up';
      this.run.reporter.warn(`The loads ${fault}. Leave out ${keys.end} to run until they are periodic.`);
    }
    return { status: 'completed' };
  }

  private record(): Record<string, number> {
    const { run, clock, time, unsteady } = this;
    const flow = run.problem.system.flow(this.state);
    if (unsteady.cycle?.isStalled(flow)) this.flowSoFar.stalled = 1;
    return recordRow(run, this.history, { row: clock.rows, time, flow });
  }
}
