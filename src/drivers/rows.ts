import { byCoefficient } from '../observe/loads.js';
import type { Instant } from '../observe/monitor.js';
import { shareColumns } from '../observe/shares.js';
import { appendRow, type Table } from '../observe/table.js';
import type { Run } from './run.js';

/** Adds a row to the history of an unsteady run, and shows its flow to the monitors. The mesh must be where it then is. */
export function recordRow({ plan }: Run, history: Table, instant: Instant): Record<string, number> {
  const { time, flow } = instant;
  const row = {
    time,
    alpha: plan.alpha,
    h: 0,
    ...byCoefficient((name) => flow.loads[name]),
    ...plan.unsteady!.motion?.body?.columns(time, flow),
  };
  // A history that began without the bodies' columns goes on without them.
  const shares = Object.entries(shareColumns(plan.views.shares(flow)));
  Object.assign(row, Object.fromEntries(shares.filter(([name]) => instant.row === 0 || name in history)));
  appendRow(history, row);
  for (const monitor of plan.monitors) monitor.record?.(instant);
  return row;
}
