import { checkCount, MAX_HISTORY_ROWS, MAX_RECORDED_VALUES, MAX_SAMPLE_POINTS, MAX_STEPS } from '../limits.js';
import { periodOf } from './cycle.js';
import type { ParsedCase } from './schema.js';

/** A probe records the time, the density, two velocities and the pressure. */
const PROBE_COLUMNS = 5;

const pointsOf = (instruments: { points: number }[] = []): number =>
  instruments.reduce((total, { points }) => total + points, 0);

/** The rows of history that a case is sure to have, and the key that sets their number. */
function rowsOf(spec: ParsedCase): [rows: number, key: string] {
  const { cycles, end = 0, step = Infinity, stepsPerCycle = 1 } = spec.time;
  if (!spec.motion) return [end / step, 'time.step'];
  if (cycles) return [cycles * stepsPerCycle, 'time.cycles'];
  return end ? [(end / periodOf(spec)) * stepsPerCycle, 'time.end'] : [stepsPerCycle, 'time.stepsPerCycle'];
}

/** Refuses sizes that come from several keys together. The schema holds the limit of each key by itself. */
export function checkSizes(spec: ParsedCase): void {
  const { time, motion, output } = spec;
  const [rows, key] = rowsOf(spec);
  checkCount(rows, MAX_HISTORY_ROWS, 'rows of history', 'Take longer steps, or end the run sooner', { key });
  if (motion && time.step) {
    const steps = (rows / (time.stepsPerCycle ?? 1)) * (periodOf(spec) / time.step);
    checkCount(steps, MAX_STEPS, 'time steps', 'Take longer steps', { key: 'time.step' });
  }
  for (const kind of ['lines', 'rings'] as const)
    checkCount(pointsOf(output[kind]), MAX_SAMPLE_POINTS, 'points', 'Ask for fewer', { key: `output.${kind}` });
  const values = rows * (pointsOf(output.rings) + PROBE_COLUMNS * (output.probes?.length ?? 0));
  checkCount(values, MAX_RECORDED_VALUES, 'recorded values', 'Use fewer points, or fewer steps', {
    key: output.rings ? 'output.rings' : 'output.probes',
  });
}
