import type { BackwardDifference } from '../solvers/backward-difference.js';
import type { Checkpointer } from '../solvers/integrator.js';
import type { Flow } from '../system/system.js';
import { cycleChange, firstHarmonic, type Harmonic, type MomentArm, stepErrorOf, workPerCycle } from './harmonics.js';
import { byCoefficient, type Coefficient, COEFFICIENTS } from './loads.js';
import type { Monitor } from './monitor.js';
import { byBody, isShareColumn, type Shares } from './shares.js';
import { appendRow, type Table } from './table.js';

/** A periodic motion as its history sees it. */
export interface Cycle extends MomentArm {
  reducedFrequency: number;
  /** In the case's time. */
  period: number;
  rows: number;
  /** The formula that steps from each row to the next, if one does. */
  formula?: BackwardDifference;
}

/** The last cycle of a moving run. */
export interface CycleSummary extends Record<Coefficient, Harmonic> {
  reducedFrequency: number;
  period: number;
  step: number;
  cycles: number;
  /** The largest change of a load from one cycle to the next, over its size; absent after one cycle. */
  periodicity?: number;
  /** Those of a time-spectral solve. */
  harmonics?: number;
  /** An estimate of the largest error that the length of an implicit step, or the harmonics left out, leave in each load. */
  stepError?: Record<Coefficient, number>;
  /** Work done by the air on the body in a cycle, over dynamic pressure times chord squared. */
  work: number;
  /** The mean thrust, over q c, and the mean power that the motion takes, over q c U. */
  thrust: number;
  power: number;
  /** The propulsive efficiency, thrust over power, where both are positive. */
  efficiency?: number;
  /** A flap's hinge moment, over q c^2, positive where it would lower the trailing edge. */
  ch?: Harmonic;
  /** Each body's share, where there are several. */
  bodies?: Shares<Harmonic>;
}

/** Over the last `share` of a cycle. Infinite until that can be compared with the cycle before. */
export const periodicityOf = ({ period }: Cycle, history: Table, share: number): number =>
  cycleChange(
    history.time,
    [...COEFFICIENTS, 'ch', ...Object.keys(history).filter(isShareColumn)].map((name) => history[name]).filter(Boolean),
    period,
    share,
  );

/** Absent until one cycle is complete. */
export function summariseCycle(cycle: Cycle, history: Table, periodicity: number): CycleSummary | undefined {
  const { reducedFrequency, period, rows, formula } = cycle;
  const [cl, cd, cm] = COEFFICIENTS.map((name) => firstHarmonic(history.time, history[name], period));
  if (!cl || !cd || !cm) return undefined;
  const work = workPerCycle(history, period, cycle)!;
  const bodies = byBody(Object.keys(history), (column) => firstHarmonic(history.time, history[column], period)!);
  const [thrust, power] = [-cd.mean, -work / period];
  return {
    reducedFrequency,
    period,
    step: period / rows,
    cycles: (history.time.length - 1) / rows,
    ...(Number.isFinite(periodicity) && { periodicity }),
    ...(formula &&
      Number.isFinite(periodicity) && {
        stepError: byCoefficient((name) => stepErrorOf(history[name].slice(-rows), formula)),
      }),
    work,
    thrust,
    power,
    ...(thrust > 0 && power > 0 && { efficiency: thrust / power }),
    cl,
    cd,
    cm,
    ...(history.ch && { ch: firstHarmonic(history.time, history.ch, period) }),
    ...(bodies && { bodies }),
  };
}

/** Keeps the surface at some phases of the latest cycle, in degrees, interpolated between the rows on each side. */
export function phaseMonitor(
  { rows }: Cycle,
  wanted: number[],
  surfaceOf: (flow: Flow) => Table,
  checkpointer: Checkpointer,
): Monitor {
  const phases = wanted.map((phase, k) => {
    const position = (phase * rows) / 360;
    const after = Math.ceil(position - 1e-9);
    const [before, surface] = [checkpointer.table(`before${k}`), checkpointer.table(`phase${k}`)];
    return { phase, due: ((after % rows) + rows) % rows, share: after - position, before, surface };
  });
  return {
    record({ row, flow }) {
      for (const { due, share, before, surface } of phases) {
        if (row % rows === due) {
          for (const [name, column] of Object.entries(surfaceOf(flow))) {
            surface[name] = column.map((value, k) => value + share * ((before[name]?.[k] ?? value) - value));
          }
        }
        if (share > 1e-9 && (row + 1) % rows === due) Object.assign(before, surfaceOf(flow));
      }
    },
    finish: () => ({
      phases: phases.filter(({ surface }) => surface.x).map(({ phase, surface }) => ({ phase, surface })),
    }),
  };
}

/** Gives the mean drag of friction over the last cycle, as the loads are given. */
export function frictionMonitor({ period }: Cycle, checkpointer: Checkpointer): Monitor {
  const history = checkpointer.table('friction');
  return {
    record: ({ time, flow }) => appendRow(history, { time, cd: flow.loads.cdFriction }),
    finish: () => ({ cdFriction: history.time && firstHarmonic(history.time, history.cd, period)?.mean }),
  };
}
