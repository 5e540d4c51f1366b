import { summariseCycle } from '../observe/cycle.js';
import { byCoefficient } from '../observe/loads.js';
import type { Table } from '../observe/table.js';
import type { UnsteadyPlan } from '../setup/unsteady-plan.js';
import { moveToPhase } from '../system/small-motion.js';
import type { Flow } from '../system/system.js';
import { recordRow } from './rows.js';
import type { Outcome, Run } from './run.js';

/** Goes once round a periodic flow that is known at every phase, in radians, and records it as a march would. */
export async function replay(
  run: Run,
  unsteady: UnsteadyPlan,
  flowAt: (phase: number) => Flow,
): Promise<Required<Pick<Outcome, 'cl' | 'cd' | 'cm' | 'time' | 'cycle' | 'history' | 'flow'>>> {
  const { problem, plan, reporter } = run;
  const { period, rows, frequency } = unsteady.cycle!;
  const schedule = unsteady.schedule(() => period * problem.conditions.timeUnit);
  const history: Table = {};
  let flow!: Flow;
  for (let row = 0; row <= rows; row++) {
    const [phase, time] = [(2 * Math.PI * row) / rows, (period * row) / rows];
    moveToPhase(unsteady.motion!.move, frequency, phase);
    flow = flowAt(phase);
    recordRow(run, history, { row, time, flow });
    const frame = row > 0 ? schedule.frameOf(row, NaN, NaN) : undefined;
    if (frame !== undefined && unsteady.keepsFrames) reporter.observer.frame?.(plan.views.field(flow, time), frame);
    await reporter.pause();
  }
  const cycle = summariseCycle(unsteady.cycle!, history, Infinity)!;
  return { ...byCoefficient((name) => cycle[name].mean), time: period, cycle, history, flow };
}
