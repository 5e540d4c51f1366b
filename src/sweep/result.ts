import type { FinishedSweep } from './sweep.js';
import { settingsOf } from './curves.js';
import type { Axis } from './grid.js';
import type { Row } from './table.js';

/** A point's status and loads, beside the values of the varied keys under their own names. */
export type SweepPoint = Omit<Row, 'values' | 'case'> & Record<string, unknown>;

/** What the library and `--json` give of a sweep. */
export interface SweepResult extends Pick<FinishedSweep, 'summary' | 'comparisons' | 'warnings'> {
  folder?: string;
  keys: string[];
  /** The first key changes slowest. */
  points: SweepPoint[];
}

export function sweepPoint(axes: Axis[], row: Row): SweepPoint {
  const point = { ...settingsOf(axes, row), ...row } as SweepPoint;
  delete point.values;
  delete point.case;
  return point;
}

export const sweepResult = ({ folder, axes, rows, summary, comparisons, warnings }: FinishedSweep): SweepResult => ({
  folder,
  keys: axes.map(({ key }) => key),
  points: rows.map((row) => sweepPoint(axes, row)),
  summary,
  comparisons,
  warnings,
});
