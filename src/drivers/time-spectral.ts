import { sequence } from '../compute/records.js';
import { loopChange } from '../observe/harmonics.js';
import { byCoefficient, type Coefficient, COEFFICIENTS } from '../observe/loads.js';
import { appendRow, type Table } from '../observe/table.js';
import type { TimeSpectral, UnsteadyPlan } from '../setup/unsteady-plan.js';
import { interpolationWeights } from '../solvers/fourier.js';
import type { SteadyVerdict } from '../solvers/steady.js';
import { partsOf } from '../solvers/time-spectral.js';
import { blankFlow, combineFlows, keepPositive } from '../system/flows.js';
import type { Flow } from '../system/system.js';
import { replay } from './replay.js';
import type { Outcome, Run } from './run.js';
import { type Periodic, SpectralCycle } from './spectral-cycle.js';
import { settleAtRest } from './unsteady-start.js';

/** A solve that only leads to the next stops here, where its loads are far better than its harmonics. */
const ON_THE_WAY = 1e-5;
/** Harmonics that the case gives are warned of if the loads changed by this many times `time.periodicity`. */
const DOUBTFUL = 5;

/** Solves for a whole cycle at once, with ever more harmonics. `state` is left with the flow at its end. */
export async function runTimeSpectral(
  run: Run,
  unsteady: UnsteadyPlan,
  method: TimeSpectral,
  state: Float64Array,
): Promise<Outcome> {
  const ladder = new Ladder(run, unsteady, method, state);
  await ladder.begin();
  let outcome: Outcome | undefined;
  while (!outcome) outcome = await run.problem.system.engine.withScratch(() => ladder.climb());
  return outcome;
}

/** A checkpoint holds the last solve that led to another, so a resumed run begins that other again. */
class Ladder {
  private readonly tally;
  /** The loads of that solve, at each row of the history. */
  private readonly loop: Table;
  private readonly convergence: Table = {};
  private last: Periodic;
  private readonly shown: Flow;

  constructor(
    private readonly run: Run,
    private readonly unsteady: UnsteadyPlan,
    private readonly method: TimeSpectral,
    private readonly state: Float64Array,
  ) {
    const { kept, problem } = run;
    this.tally = kept.numbers('ladder', { harmonics: 0, iterations: 0, evaluations: 0, circulation: 0 });
    this.loop = kept.table('loop');
    const { harmonics } = this.tally;
    this.last = { harmonics, states: kept.array('instants', new Float64Array((2 * harmonics + 1) * state.length)) };
    this.shown = blankFlow(problem.system.engine, problem.system.flow(state));
  }

  async begin(): Promise<void> {
    const { run, tally, state } = this;
    const { system, domain, conditions } = run.problem;
    // Groupings of cells depend on their shapes, and must be the same in a resumed run.
    run.problem.coarsenings();
    if (!run.kept.resumed) {
      if (this.unsteady.motion!.body) tally.evaluations = (await settleAtRest(run, state)).evaluations;
      else system.impose(state, conditions.stream);
      tally.circulation = domain.parameters.circulation ?? 0;
      this.last.states.set(state);
    }
    domain.parameters.circulation = tally.circulation;
  }

  /** Solves with the next number of harmonics, and gives the outcome if that is the last. */
  async climb(): Promise<Outcome | undefined> {
    const { run, unsteady, method, tally } = this;
    const [harmonics, next] = method.ladder.filter((each) => each > tally.harmonics);
    const { tolerance } = run.plan.steady;
    const cycle = new SpectralCycle(run, unsteady, harmonics, this.last);
    let verdict = await this.solve(cycle, Math.max(ON_THE_WAY, tolerance));
    const loop = this.loopOf(cycle);
    const isEnough = method.chooses && this.changeTo(loop) <= unsteady.cycle!.periodicity;
    // Too few harmonics may have no solution where more have one.
    if (next && !isEnough && verdict !== 'diverged') {
      this.last = { harmonics, states: run.kept.replace('instants', new Float64Array(cycle.states)) };
      Object.assign(this.loop, loop);
      tally.harmonics = harmonics;
      tally.iterations += cycle.memory.iterations;
      tally.evaluations += cycle.evaluations;
      return undefined;
    }
    if (verdict === 'converged') verdict = await this.solve(cycle, tolerance);
    return this.outcome(cycle, verdict);
  }

  private async solve(cycle: SpectralCycle, tolerance: number): Promise<SteadyVerdict> {
    const { plan, reporter } = this.run;
    const { solver, harmonics, memory } = cycle;
    let verdict;
    while (!(verdict = solver.verdict(tolerance, plan.steady.maxIterations))) {
      solver.iterate(tolerance);
      const flows = cycle.flows();
      const means = byCoefficient((name) => flows.reduce((sum, { loads }) => sum + loads[name] / flows.length, 0));
      const row = {
        iteration: this.tally.iterations + memory.iterations,
        residual: solver.residual,
        ...means,
        harmonics,
      };
      appendRow(this.convergence, row);
      await reporter.progress(
        { row, history: this.convergence, field: () => plan.views.field(flows.at(-1)!, 0) },
        true,
      );
    }
    return verdict;
  }

  private loopOf(cycle: SpectralCycle): Record<Coefficient, number[]> {
    const [{ rows }, flows] = [this.unsteady.cycle!, cycle.flows()];
    const weights = sequence(rows, (row) => interpolationWeights(cycle.harmonics, (2 * Math.PI * row) / rows));
    return byCoefficient((name) =>
      weights.map((each) => each.reduce((sum, weight, n) => sum + weight * flows[n].loads[name], 0)),
    );
  }

  private changeTo(loop: Table): number {
    return this.loop.cl ? loopChange(COEFFICIENTS.map((name) => [this.loop[name], loop[name]])) : Infinity;
  }

  private async outcome(cycle: SpectralCycle, verdict: SteadyVerdict): Promise<Outcome> {
    const { run, unsteady, tally, shown } = this;
    const { harmonics, solver, memory } = cycle;
    const loop = this.loopOf(cycle);
    const failure = verdict === 'converged' ? undefined : this.failure(cycle, verdict);
    if (!failure) this.judge(harmonics, this.changeTo(loop));
    const flows = cycle.flows();
    const replayed = await replay(run, unsteady, (phase) =>
      keepPositive(combineFlows(shown, interpolationWeights(harmonics, phase), flows), flows[0]),
    );
    this.state.set(partsOf(cycle.states, flows.length)[0]);
    const gap = (name: Coefficient): number =>
      loop[name].reduce((most, load, row) => Math.max(most, Math.abs(load - this.loop[name][row])), 0);
    return {
      ...(failure ? { status: verdict, failure } : { status: 'periodic' }),
      ...replayed,
      residual: solver.residual,
      iterations: tally.iterations + memory.iterations,
      evaluations: tally.evaluations + cycle.evaluations,
      cycle: { ...replayed.cycle, harmonics, ...(this.loop.cl && { stepError: byCoefficient(gap) }) },
    };
  }

  private failure({ solver, harmonics }: SpectralCycle, verdict: SteadyVerdict): string {
    const { problem, plan } = this.run;
    return (
      `With ${harmonics} harmonics the residual ${verdict} at ${solver.residual.toExponential(1)}, and is largest in ` +
      `${plan.views.place(solver.newton.worstRow() % problem.system.rows)}. A flow that stalls or sheds vortices may ` +
      'not repeat with its motion: follow it with dual-time.'
    );
  }

  private judge(harmonics: number, change: number): void {
    const { reporter } = this.run;
    const { chooses } = this.method;
    if (change === Infinity) return reporter.note('One harmonic gives no estimate of its own error.');
    if (change <= (chooses ? 1 : DOUBTFUL) * this.unsteady.cycle!.periodicity) return;
    reporter.warn(
      `The loads still changed by ${(100 * change).toPrecision(2)} % of their size between ${this.tally.harmonics} and ` +
        `${harmonics} harmonics${chooses ? ', and this run has room for no more. Use dual-time' : '. Raise time.harmonics, or leave it out'}.`,
    );
  }
}
