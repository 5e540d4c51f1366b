import { compareBodies } from '../observe/measured/compare-bodies.js';
import { compareLoads, compareSurface, seriesNear } from '../observe/measured/compare.js';
import { readMeasured, type Measured } from '../observe/measured/read.js';
import type { MeasuredSeries } from '../observe/measured/series.js';
import type { Table } from '../observe/table.js';
import { succeeded, type Solution } from './solution.js';

/** Tunnel corrections are of about this size, so a smaller difference in conditions is no cause for a warning. */
const MACH_SLACK = 0.02;
const ALPHA_SLACK = 0.5;
const REYNOLDS_SLACK = Math.log(1.25);

export interface Measurements extends Measured {
  file: string;
}

/** The files of `output.compare`. Read them before solving, so that a fault in one costs no run. */
export const readMeasurements = (files: string[], readFile: (path: string) => Uint8Array): Measurements[] =>
  files.map((file) => ({ file, ...readMeasured(readFile(file), file) }));

/** The solution with measurements to draw over it, and its RMS difference from them. */
export function withMeasurements(solution: Solution, measurements: Measurements[]): Solution {
  const { result, field, surfaces } = solution;
  const warnings = [...result.warnings];
  const overlays = [...solution.overlays];
  const comparisons = [...(result.comparisons ?? [])];
  for (const { file, series, notes } of measurements) {
    const nearby = seriesNear(series, result.alpha, result.case.flow);
    overlays.push(...nearby.map(({ label, table }) => ({ label, table })));
    warnings.push(...notes, ...nearby.flatMap((one) => mismatches(one, solution)));
    if (!succeeded(result.status)) continue;

    const before = comparisons.length;
    for (const one of nearby) {
      const name = nearby.length > 1 ? `${file} (${one.label})` : file;
      if (one.kind === 'loads') {
        comparisons.push(...compareLoads(one, computedLoads(solution)).map((found) => ({ file: name, ...found })));
      } else if (one.kind === 'cp' && field.surface.x?.length) {
        const found = surfaces ? compareBodies(one, surfaces) : compareSurface(one, field.surface);
        comparisons.push({ file: name, ...found, quantity: 'cp' });
      }
    }
    if (comparisons.length === before) warnings.push(`${file} has no Cp, and no loads at the angles of this run.`);
  }
  return { ...solution, overlays, result: { ...result, warnings: [...new Set(warnings)], comparisons } };
}

/** The one point of a steady run, or the last cycle of a moving one. */
function computedLoads({ result: { alpha, cl, cd, cm, cycle }, history }: Solution): Table {
  if (!cycle) return { alpha: [alpha], cl: [cl], cd: [cd], cm: [cm] };
  const cycleStart = history.time[history.time.length - 1] - cycle.period * (1 - 1e-9);
  const first = history.time.findIndex((time) => time > cycleStart);
  return Object.fromEntries(Object.entries(history).map(([name, column]) => [name, column.slice(first)]));
}

/** Where measurements were not taken at the Mach and Reynolds numbers of `ours`. */
export function conditionMismatches(
  { label, mach, reynolds }: MeasuredSeries,
  flow: { mach: number; reynolds?: number },
  ours: string,
): string[] {
  const found: string[] = [];
  if (mach !== undefined && Math.abs(mach - flow.mach) > MACH_SLACK) {
    found.push(`${label} was measured at Mach ${mach}, and ${ours} is at ${flow.mach}.`);
  }
  if (reynolds && flow.reynolds && Math.abs(Math.log(reynolds / flow.reynolds)) > REYNOLDS_SLACK) {
    found.push(`${label} was measured at a Reynolds number of ${reynolds}, and ${ours} is at ${flow.reynolds}.`);
  }
  return found;
}

function mismatches(series: MeasuredSeries, { result }: Solution): string[] {
  const { label, kind, alpha } = series;
  const { flow, motion } = result.case;
  const found = conditionMismatches(series, flow, 'this run');
  if (kind === 'loads') return found;
  if (result.time !== undefined && motion)
    found.push(`${label} is set against the surface at the last instant of a moving run.`);
  else if (alpha !== undefined && flow.cl === undefined && Math.abs(alpha - flow.alpha) > ALPHA_SLACK) {
    found.push(`${label} was measured at ${alpha} degrees, and this run is at ${flow.alpha}.`);
  }
  return found;
}
