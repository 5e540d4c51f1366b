import { radians } from '../geometry/point.js';
import { cycleChange, firstHarmonic, workPerCycle } from '../observe/harmonics.js';
import type { Table } from '../observe/table.js';
import type { Journal } from './journal.js';
import { momentCentre, QUARTER_CHORD } from './reference.js';
import type { Case } from './schema.js';
import { COEFFICIENTS, type CycleSummary, type Solution } from './solution.js';

/** The period of a case's motion, in its own time. */
export const periodOf = ({ motion }: Pick<Case, 'motion'>): number => Math.PI / motion!.reducedFrequency;

/** Infinite until there are two cycles to compare. */
export const periodicityOf = (spec: Case, history: Table): number =>
  cycleChange(
    history.time,
    COEFFICIENTS.map((name) => history[name]),
    periodOf(spec),
  );

/** The history with `alpha` as the angle of the body's own axis, and `cm` carried to the quarter chord. */
function aboutQuarterChord(spec: Case, history: Table, meanIncidence: number): Table {
  const { cl, cd } = history;
  const [dx, dy] = momentCentre(spec).map((place, k) => place - QUARTER_CHORD[k]);
  const alpha = history.alpha.map((angle) => angle + (meanIncidence - spec.flow.alpha));
  const cm = history.cm.map((moment, row) => {
    const [cos, sin] = [Math.cos(radians(alpha[row])), Math.sin(radians(alpha[row]))];
    const [normal, axial] = [cl[row] * cos + cd[row] * sin, cd[row] * cos - cl[row] * sin];
    return moment - dx * normal + dy * axial;
  });
  return { ...history, alpha, cm };
}

/** Absent until one cycle is complete. `meanIncidence` is that of the case's `Movement`. */
export function summariseCycle(spec: Case, history: Table, meanIncidence = spec.flow.alpha): CycleSummary | undefined {
  const period = periodOf(spec);
  const [cl, cd, cm] = COEFFICIENTS.map((name) => firstHarmonic(history.time, history[name], period));
  if (!cl || !cd || !cm) return undefined;
  const periodicity = periodicityOf(spec, history);
  const { reducedFrequency, pitch } = spec.motion!;
  return {
    reducedFrequency,
    period,
    step: period / spec.time.stepsPerCycle!,
    cycles: (history.time.length - 1) / spec.time.stepsPerCycle!,
    ...(Number.isFinite(periodicity) && { periodicity }),
    work: workPerCycle(aboutQuarterChord(spec, history, meanIncidence), period, pitch?.axis ?? 0.25)!,
    ...{ cl, cd, cm },
  };
}

/** Keeps the surface at `output.phases` of the latest cycle, interpolated between the rows on each side. */
export class PhaseRecorder {
  private readonly phases: { phase: number; row: number; share: number; before: Table; surface: Table }[];

  constructor(
    private readonly spec: Case,
    journal: Journal,
  ) {
    const rows = spec.time.stepsPerCycle!;
    this.phases = (spec.output.phases ?? []).map((phase, k) => {
      const position = (phase * rows) / 360;
      const after = Math.ceil(position - 1e-9);
      const [before, surface] = [journal.table(`before${k}`), journal.table(`phase${k}`)];
      return { phase, row: ((after % rows) + rows) % rows, share: after - position, before, surface };
    });
  }

  record(row: number, surface: () => Table): void {
    const rows = this.spec.time.stepsPerCycle!;
    for (const { row: wanted, share, before, surface: kept } of this.phases) {
      if (row % rows === wanted) {
        for (const [name, column] of Object.entries(surface())) {
          kept[name] = column.map((value, k) => value + share * ((before[name]?.[k] ?? value) - value));
        }
      }
      if (share > 1e-9 && (row + 1) % rows === wanted) Object.assign(before, surface());
    }
  }

  get surfaces(): Solution['phases'] {
    return this.phases.filter(({ surface }) => surface.x).map(({ phase, surface }) => ({ phase, surface }));
  }
}
