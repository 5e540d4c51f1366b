import { marches } from '../case/traits.js';
import { succeeded, type Progress, type Result } from '../drivers/solution.js';
import type { CycleSummary } from '../observe/cycle.js';
import type { Flutter } from '../observe/flutter.js';
import { type Coefficient, COEFFICIENTS } from '../observe/loads.js';
import { describeSeparation, layerEvents } from '../observe/separation.js';
import { brief, counted, roundedUp, significant } from '../text/numbers.js';
import { columns } from './terminal.js';

/** Six decimals, with room for the sign so that the points line up. */
export function alignedLoad(value: number): string {
  if (!Number.isFinite(value)) return ' none';
  const digits = Math.abs(value) < 1e4 ? Math.abs(value).toFixed(6) : Math.abs(value).toExponential(2);
  return (value < 0 && Number(digits) !== 0 ? '-' : ' ') + digits;
}

/** A load and, if it has one, its error band. That is rounded up, so that it never reads as zero. */
export function loadWithBand(loads: Partial<Pick<Result, Coefficient | 'uncertainty'>>, load: Coefficient): string {
  const band = loads.uncertainty?.[load];
  const text = alignedLoad(loads[load] ?? NaN);
  return band === undefined ? text : `${text} ±${alignedLoad(roundedUp(band, 6))}`;
}

const cycleStage = ({ number, periodicity }: NonNullable<Progress['cycle']>): string =>
  `cycle ${number}${periodicity === undefined ? '' : `, last change ${significant(100 * periodicity, 2)} %`}`;

export function progressLine({ row, fraction, cycle }: Progress): string {
  const stage =
    'time' in row
      ? `${cycle ? cycleStage(cycle) : `time ${brief(row.time)}`}${fraction === undefined ? '' : ` (${Math.floor(100 * fraction)} %)`}`
      : `${row.harmonics ? `${counted(row.harmonics, 'harmonic')}, ` : ''}iteration ${row.iteration}  residual ${row.residual.toExponential(1)}`;
  return [stage, ...COEFFICIENTS.map((load) => `${load.toUpperCase()} ${alignedLoad(row[load])}`)].join('  ');
}

function headline({ status, iterations, residual, time, cells, threads, seconds, case: spec }: Result): string {
  const work =
    time === undefined || !marches(spec)
      ? `${counted(iterations, 'iteration')}, residual ${residual.toExponential(1)}`
      : `${counted(iterations, 'step')}, time ${brief(time)}`;
  const cost = `${counted(cells, 'cell')}, ${counted(threads, 'thread')}, ${seconds.toFixed(2)} s`;
  return `${succeeded(status) ? status : status.toUpperCase()} after ${work} (${cost})`;
}

function loads(result: Result): string {
  const { status, cycle, gridConvergence } = result;
  const rows = COEFFICIENTS.map((load) => {
    const row = [load.toUpperCase(), (cycle ? 'mean ' : '') + loadWithBand(result, load)];
    if (gridConvergence) {
      const { extrapolated, order, verdict } = gridConvergence[load];
      row.push(`extrapolated ${alignedLoad(extrapolated)}`);
      row.push(verdict + (order === undefined ? '' : `, order ${order.toFixed(1)}`));
    }
    if (cycle) row.push(`amplitude ${alignedLoad(cycle[load].amplitude)}`, `phase ${cycle[load].phase.toFixed(1)}°`);
    return succeeded(status) ? row : [...row, `not valid: the run ${status}`];
  });
  return columns(rows, '  ');
}

function cycleLine({ cycles, harmonics, periodicity, work }: CycleSummary): string {
  const extent = harmonics ? counted(harmonics, 'harmonic') : counted(Number(cycles.toFixed(2)), 'cycle');
  const change = periodicity === undefined ? '' : `; the loads repeat to ${brief(100 * periodicity)} % of their size`;
  return `${extent}${change}; work on the body ${brief(work)} a cycle`;
}

function stepErrorLine({ stepError, harmonics }: CycleSummary): string {
  const errors = COEFFICIENTS.map((load) => `${load.toUpperCase()} ${stepError![load].toExponential(0)}`);
  return `error of the ${harmonics ? 'harmonics left out' : 'time step'}, about: ${errors.join(', ')}`;
}

export function flutterLine({ kind, speedIndex, speed, frequency, stableAgain, searchedTo }: Flutter): string {
  if (!kind) return `no flutter up to a speed index of ${searchedTo}`;
  return (
    `${kind} at a speed index of ${brief(speedIndex!)}, U / (b wa) ${brief(speed!)}` +
    (frequency ? `, at ${brief(frequency)} of the pitch spring’s frequency` : '') +
    (stableAgain ? `; stable again from ${brief(stableAgain)}` : '')
  );
}

function propulsionLine({ thrust, power, efficiency }: CycleSummary): string {
  return `thrust ${brief(thrust)} for a power of ${brief(power)}: propulsive efficiency ${brief(efficiency!)}`;
}

function responseLine({ damping, frequency }: NonNullable<Result['response']>): string {
  const fate = damping > 0 ? 'decays' : frequency > 0 ? 'grows (flutter)' : 'grows (divergence)';
  return `the response ${fate}: damping ratio ${brief(damping)}, at ${brief(frequency)} of the pitch spring’s frequency`;
}

function adaptationLine({ met, meshes }: NonNullable<Result['adaptation']>): string {
  const how =
    meshes.length > 1
      ? `after ${counted(meshes.length - 1, 'refinement')} of ${counted(meshes[0].cells, 'cell')}`
      : 'on the case’s own mesh';
  return `the accuracy is ${met ? 'met' : 'NOT met'} ${how}, by the adjoint’s estimate`;
}

const PER = { alpha: 'per degree', mach: 'per unit Mach number', height: 'per chord of height' };

function derivativeLines(derivatives: NonNullable<Result['derivatives']>): string[] {
  const rows = (Object.keys(derivatives.cl) as (keyof typeof PER)[]).map((by) => [
    PER[by],
    ...COEFFICIENTS.map((load) => `${load.toUpperCase()} ${alignedLoad(derivatives[load][by]!)}`),
  ]);
  return columns(rows).split('\n');
}

export const comparisonLine = ({ file, quantity, points, rms }: NonNullable<Result['comparisons']>[number]): string =>
  `${quantity} differs from ${file} by ${brief(rms)} RMS over ${counted(points, 'point')}`;

function details(result: Result): string[] {
  const { case: spec, alpha, cycle, viscous, boundaries, probes = [], comparisons = [] } = result;
  const lines: string[] = [];
  if (spec.flow.cl !== undefined) lines.push(`alpha ${alpha.toFixed(4)}°`);
  if (result.adaptation) lines.push(adaptationLine(result.adaptation));
  if (result.derivatives) lines.push(...derivativeLines(result.derivatives));
  const shares = Object.entries(result.bodies ?? {}).map(([name, share]) => [
    name,
    ...Object.entries(share).map(([load, value]) => `${load.toUpperCase()} ${alignedLoad(value)}`),
  ]);
  if (shares.length) lines.push(...columns(shares, '').split('\n'));
  if (result.ch !== undefined) lines.push(`hinge moment ${brief(result.ch)}`);
  if (cycle?.ch) {
    const { mean, amplitude, phase } = cycle.ch;
    lines.push(`hinge moment: mean ${brief(mean)}, amplitude ${brief(amplitude)}, phase ${phase.toFixed(1)}°`);
  }
  if (cycle) lines.push(cycleLine(cycle));
  if (cycle?.stepError) lines.push(stepErrorLine(cycle));
  if (cycle?.efficiency) lines.push(propulsionLine(cycle));
  if (result.flutter) lines.push(flutterLine(result.flutter));
  if (result.response) lines.push(responseLine(result.response));
  if (viscous) {
    const { cdPressure, cdFriction, yPlus } = viscous;
    lines.push(
      `drag from pressure${alignedLoad(cdPressure)} and friction${alignedLoad(cdFriction)}; y+ up to ${brief(yPlus)}`,
    );
    lines.push(
      ...layerEvents(viscous).map((point) => `${describeSeparation(point, boundaries)} at x = ${point.x.toFixed(3)}`),
    );
  }
  if (result.drag?.wave || result.drag?.viscous) {
    const parts = Object.entries(result.drag).map(([name, part]) => `${name} ${alignedLoad(part).trim()}`);
    lines.push(`drag by its cause: ${parts.join(', ')}`);
  }
  for (const { name, dominantFrequency, rmsPressure } of probes) {
    const tone = dominantFrequency === undefined ? 'no tone' : `frequency ${brief(dominantFrequency)}`;
    lines.push(`probe ${name}: ${tone}${rmsPressure === undefined ? '' : `, RMS pressure ${brief(rmsPressure)}`}`);
  }
  lines.push(...comparisons.map(comparisonLine));
  return lines.map((line) => `  ${line}`);
}

/** The result of a run, for people. */
export function summary(result: Result, folder?: string): string {
  const hasBody = result.boundaries.some(({ kind }) => kind === 'wall' || kind === 'slip');
  const warnings = result.warnings.length > 0 ? `, with ${counted(result.warnings.length, 'warning')}` : '';
  return [
    headline(result),
    hasBody && result.case.flow.mach > 0 && loads(result),
    ...(succeeded(result.status) ? details(result) : []),
    `Results are in ${folder}${warnings}`,
  ]
    .filter(Boolean)
    .join('\n');
}
