import type { Stepping } from '../setup/unsteady-plan.js';
import { dualTime } from '../solvers/dual-time.js';
import type { Checkpointer, Coupling, StepOutcome } from '../solvers/integrator.js';
import { rungeKutta, stableStep, TABLEAUX } from '../solvers/runge-kutta.js';
import type { Mover, System } from '../system/system.js';

/** How an interval was crossed. `time` is that of the state afterwards, which is always sound. */
export interface Crossing extends StepOutcome {
  time: number;
  steps: number;
  evaluations: number;
}

/** Takes a case's flow from one row of its history to the next. Times are the solver's. */
export interface Marcher {
  /** Whether the next step depends on nothing but what a checkpoint holds. */
  readonly restartable: boolean;
  /** The longest step that the integrator may take from this state. */
  longestStep(state: Float64Array): number;
  /** At time 0, takes the state of a step `before`, where that is known. */
  prime(before: Float64Array, state: Float64Array, step: number): void;
  /** Crosses an interval in as few equal steps as it may. */
  cross(state: Float64Array, from: number, to: number): Crossing;
}

/** How often a step that the Courant number chose may be halved and tried again. */
const RETRIES = 4;

/** Notes the last move for checkpoints, since the next step's length and the loads depend on the speeds that it left. */
function remembering(mover: Mover, kept: Checkpointer): { move: Mover; repeatLast(): void } {
  const last = kept.table('move');
  return {
    move(time, intervals) {
      last.time = [time];
      for (const key of ['from', 'to', 'weight'] as const) last[key] = intervals.map((interval) => interval[key]);
      mover(time, intervals);
    },
    repeatLast() {
      if (last.time)
        mover(
          last.time[0],
          last.from.map((from, k) => ({ from, to: last.to[k], weight: last.weight[k] })),
        );
    },
  };
}

/** The mesh must be where it is at time 0, which fixes the integrator's scales. A resumed run's is then moved on. */
export function marcherOf(
  stepping: Stepping,
  system: System,
  kept: Checkpointer,
  mach: number,
  mover?: Mover,
  coupling?: Coupling,
): Marcher {
  const { move, repeatLast } = mover ? remembering(mover, kept) : {};
  const integrator =
    stepping.integrator === 'dual-time'
      ? dualTime(system, kept, { ...stepping, speed: 1 + mach, move, coupling })
      : rungeKutta(system, TABLEAUX[stepping.integrator][stepping.order], move);
  repeatLast?.();

  const cfl = 'cfl' in stepping ? stepping.cfl : undefined;
  const longestStep = (state: Float64Array): number => (cfl ? cfl * stableStep(system, state).step : stepping.step);

  const cross = (state: Float64Array, from: number, to: number): Crossing => {
    const earlier = integrator.evaluations;
    let outcome: StepOutcome = { verdict: 'failed', residual: 0 };
    let [time, steps] = [from, 0];
    for (let retries = 0; time < to;) {
      const remaining = Math.max(1, Math.ceil((2 ** retries * (to - time)) / longestStep(state) - 1e-6));
      const next = remaining > 1 ? time + (to - time) / remaining : to;
      outcome = integrator.advance(state, time, next - time);
      if (outcome.verdict !== 'failed') [time, steps] = [next, steps + 1];
      else {
        move?.(time, []);
        if (!cfl || ++retries > RETRIES) break;
      }
    }
    return { ...outcome, time, steps, evaluations: integrator.evaluations - earlier };
  };
  return {
    longestStep,
    cross,
    prime: (...start) => integrator.prime?.(...start),
    get restartable() {
      return integrator.restartable;
    },
  };
}
