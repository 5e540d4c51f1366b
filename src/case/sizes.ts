import {
  checkCount,
  MAX_HISTORY_ROWS,
  MAX_MESH_CELLS,
  MAX_RECORDED_VALUES,
  MAX_SAMPLE_POINTS,
  MAX_STEPS,
} from '../limits.js';
import type { ParsedCase } from './schema.js';
import { isCyclic, periodOf } from './traits.js';

/** A probe records the time, the density, two velocities and the pressure. */
const PROBE_COLUMNS = 5;

const pointsOf = (instruments: { points: number }[] = []): number =>
  instruments.reduce((total, { points }) => total + points, 0);

/** The rows of history that a case is sure to have, and the key that sets their number. */
function rowsOf(spec: ParsedCase): [rows: number, key: string] {
  const { cycles, end = 0, step = Infinity, stepsPerCycle = 1 } = spec.time;
  if (!isCyclic(spec.motion)) return [end / step, 'time.step'];
  if (cycles) return [cycles * stepsPerCycle, 'time.cycles'];
  return end ? [(end / periodOf(spec)) * stepsPerCycle, 'time.end'] : [stepsPerCycle, 'time.stepsPerCycle'];
}

/** A rectangle's cells are square, however slender it is, and a layer lies outside those that are asked for. */
function checkRectangle({ mesh, farfield }: ParsedCase): void {
  const { cells = 0, x = [0, 1], y = [0, 1], boundaries = {} } = mesh;
  const tallness = (y[1] - y[0]) / (x[1] - x[0]);
  const column = Math.max(1, Math.sqrt(cells * tallness));
  if (!mesh.divisions && x[1] > x[0] && column > cells)
    checkCount(column, MAX_MESH_CELLS, 'square cells in one column', 'Give mesh.divisions', { key: 'mesh.y' });
  const [across, up] = mesh.divisions ?? [cells / column, column];
  const sides = Object.entries({ bottom: across, top: across, left: up, right: up });
  // A side that the case names may have no layer.
  const outline = sides.reduce((total, [name, length]) => total + (name in boundaries ? 0 : length), 0);
  if (farfield.pml?.cells)
    checkCount(outline * farfield.pml.cells, MAX_MESH_CELLS, 'cells in the layer', 'Ask for fewer rows', {
      key: 'farfield.pml.cells',
    });
}

/** Refuses sizes that come from several keys together. The schema holds the limit of each key by itself. */
export function checkSizes(spec: ParsedCase): void {
  const { time, motion, output } = spec;
  if (spec.mesh.shape === 'rectangle') checkRectangle(spec);
  const [rows, key] = rowsOf(spec);
  checkCount(rows, MAX_HISTORY_ROWS, 'rows of history', 'Take longer steps, or end the run sooner', { key });
  if (isCyclic(motion) && time.step) {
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
