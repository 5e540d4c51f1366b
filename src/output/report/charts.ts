import { extent, minIndex } from 'd3-array';
import type { Case } from '../../case/schema.js';
import { periodOf } from '../../case/traits.js';
import type { Overlay, Solution } from '../../drivers/solution.js';
import type { Coefficient } from '../../observe/loads.js';
import type { Table } from '../../observe/table.js';
import { criticalCp } from '../../physics/exact/isentropic.js';
import type { Plot, Series } from '../plot.js';

export const LOADS: Record<Coefficient, { name: string; symbol: string }> = {
  cl: { name: 'Lift', symbol: 'CL' },
  cd: { name: 'Drag', symbol: 'CD' },
  cm: { name: 'Moment', symbol: 'CM' },
};

export const CHORDWISE = { label: 'x / c' };
const PRESSURE = { label: 'Cp', reversed: true };
const ANGLE = { label: 'Angle of attack, degrees' };
const MOTIONS: Record<string, { name: string; axis: Plot['x'] }> = {
  alpha: { name: 'Pitch', axis: ANGLE },
  h: { name: 'Plunge', axis: { label: 'Plunge h / c' } },
  flap: { name: 'Flap', axis: { label: 'Flap angle, degrees' } },
  ch: { name: 'Hinge moment', axis: { label: 'CH' } },
  gust: { name: 'Gust', axis: { label: 'Gust velocity / U' } },
};

/** The rows of each body. Unless they are numbered, the surface jumps from one to the next by far more than its spacing. */
function bodies({ x = [], y = [], body }: Table): number[][] {
  const gap = (row: number): number => Math.hypot(x[row] - x[row - 1], y[row] - y[row - 1]) || 0;
  const rows: number[][] = [];
  for (let row = 0; row < x.length; row++) {
    const jumps = body ? body[row] !== body[row - 1] : gap(row) > 8 * Math.max(gap(row - 1), gap(row + 1));
    if (row === 0 || jumps) rows.push([]);
    rows[rows.length - 1].push(row);
  }
  return rows;
}

/** One curve through several runs of rows, broken between them. */
function curve(label: string, surface: Table, column: string, runs: number[][]): Series {
  const pick = (values: number[]): number[] => runs.flatMap((rows) => [...rows.map((row) => values[row]), NaN]);
  return { label, x: pick(surface.x), y: pick(surface[column]) };
}

/** The place among a body's rows of its foremost point. An open wall, which starts or ends there, has none. */
function noseOf({ x }: Table, rows: number[]): number | undefined {
  const nose = minIndex(rows, (row) => x[row]);
  return nose > 0 && nose < rows.length - 1 ? nose : undefined;
}

/** The upper and lower sides, which meet at each body's foremost point. Open walls have a curve each. */
export function sides(surface: Table, column: string): Series[] {
  const all = bodies(surface);
  const noses = all.map((rows) => noseOf(surface, rows));
  if (!noses.every((nose) => nose !== undefined))
    return all.map((rows, wall) => curve(`Wall ${wall + 1}`, surface, column, [rows]));
  const upper = all.map((rows, body) => rows.slice(0, noses[body] + 1));
  const lower = all.map((rows, body) => rows.slice(noses[body]));
  return [curve('Upper side', surface, column, upper), curve('Lower side', surface, column, lower)];
}

const measured = (overlays: Overlay[], x: string, y: string): Series[] =>
  overlays
    .filter(({ table }) => x in table && y in table)
    .map(({ label, table }) => ({ label, x: table[x], y: table[y], style: 'points' }));

/** The outlines of the closed bodies. */
function sections(surface: Table): Plot['beneath'] {
  const all = bodies(surface);
  if (!all.every((rows) => noseOf(surface, rows) !== undefined)) return [];
  return all.map((rows) => ({ x: rows.map((row) => surface.x[row]), y: rows.map((row) => surface.y[row]) }));
}

/** The critical Cp is ruled only where the suction reaches this share of it, or it would flatten the curves. */
const NEARLY_CRITICAL = 0.6;

function pressurePlot(title: string, { flow }: Case, surface: Table, series: Series[]): Plot {
  const value = criticalCp(flow.mach, flow.gamma);
  const near = flow.mach < 1 && series.some(({ y }) => Array.from(y).some((cp) => cp < NEARLY_CRITICAL * value));
  const level = near ? { label: 'Cp*, sonic', value } : undefined;
  return { title, x: CHORDWISE, y: PRESSURE, series, level, beneath: sections(surface) };
}

export const pressureChart = (spec: Case, surface: Table, overlays: Overlay[] = []): Plot =>
  pressurePlot('Surface pressure', spec, surface, [...sides(surface, 'cp'), ...measured(overlays, 'x', 'cp')]);

export const phaseChart = (spec: Case, phases: Solution['phases']): Plot =>
  pressurePlot(
    'Surface pressure through the last cycle',
    spec,
    phases[0].surface,
    phases.map(({ phase, surface }) => curve(`ωt = ${phase}°`, surface, 'cp', bodies(surface))),
  );

/** Friction peaks round a nose. The axis spans the values behind this share of each body, and a margin above them. */
const NOSE = { share: 0.04, margin: 1.25 };

export function frictionChart(surface: Table, overlays: Overlay[] = []): Plot {
  const behindNose = bodies(surface).flatMap((rows) => {
    const [front = 0, back = 0] = extent(rows, (row) => surface.x[row]);
    return rows.filter((row) => surface.x[row] > front + NOSE.share * (back - front)).map((row) => surface.cf[row]);
  });
  const [least = 0, most = 0] = extent(surface.cf);
  const fitTo = behindNose.map((cf) => Math.max(least, Math.min(most, NOSE.margin * cf)));
  return {
    title: 'Skin friction',
    x: CHORDWISE,
    y: { label: 'Cf', include: [0], fitTo },
    series: [...sides(surface, 'cf'), ...measured(overlays, 'x', 'cf')],
    beneath: sections(surface),
  };
}

export const convergenceChart = (history: Table): Plot => ({
  title: 'Convergence',
  x: { label: 'Iteration', include: [0, 5] },
  y: { label: 'Residual', log: true },
  series: [{ label: '', x: history.iteration, y: history.residual }],
});

/** With no stream, the speed of sound stands in for its speed. */
const timeAxis = ({ flow }: Case): Plot['x'] => ({ label: `Time t ${flow.mach > 0 ? 'U' : 'a'} / c` });

export function historyChart(history: Table, spec: Case, load: Coefficient): Plot {
  const steady = 'iteration' in history;
  return {
    title: `${LOADS[load].name} history`,
    x: steady ? { label: 'Iteration', include: [0, 5] } : timeAxis(spec),
    y: { label: LOADS[load].symbol },
    series: [{ label: '', x: steady ? history.iteration : history.time, y: history[load] }],
  };
}

/** The column of the history that a load loop is drawn against, if a sine moves the body. */
export function loopAbscissa({ motion }: Case): 'alpha' | 'h' | 'flap' | undefined {
  if (motion?.pitch?.amplitude) return 'alpha';
  if (motion?.plunge?.amplitude) return 'h';
  return motion?.flap?.amplitude ? 'flap' : undefined;
}

/** Those of the history's columns of motion that change and that no sine prescribes, and any hinge moment. */
export function motionCharts(history: Table, spec: Case): Record<string, Plot> {
  const shown = (spec.motion?.reducedFrequency && !spec.structure ? ['ch'] : Object.keys(MOTIONS)).filter((column) =>
    history[column]?.some((value) => value !== history[column][0]),
  );
  return Object.fromEntries(
    shown.map((column) => {
      const { name, axis } = MOTIONS[column];
      const series = [{ label: '', x: history.time, y: history[column] }];
      return [`${column}-history`, { title: `${name} history`, x: timeAxis(spec), y: axis, series }];
    }),
  );
}

/** A load against the angle or height of a body that moves. */
export function loopChart(history: Table, spec: Case, load: Coefficient, overlays: Overlay[] = []): Plot {
  const abscissa = loopAbscissa(spec) ?? 'alpha';
  const { time, [abscissa]: x, [load]: y } = history;
  const period = periodOf(spec);
  const start = time.findIndex((instant) => time[time.length - 1] - instant <= period * (1 + 1e-9));
  const earlier = { label: 'Earlier', x: x.slice(0, start + 1), y: y.slice(0, start + 1) };
  const series: Series[] = start > 0 ? [{ ...earlier, style: 'dashed', colour: 5 }] : [];
  series.push({ label: 'Last cycle', x: x.slice(start), y: y.slice(start), colour: 0, arrows: true });
  return {
    title: `${LOADS[load].name} loop`,
    x: MOTIONS[abscissa].axis,
    y: { label: LOADS[load].symbol },
    series: [...series, ...measured(overlays, abscissa, load)],
  };
}

/** A fixed body's load among measurements at several angles. */
export function polarChart({ result, overlays }: Solution, load: Coefficient): Plot | undefined {
  const points = measured(overlays, 'alpha', load);
  if (points.length === 0) return undefined;
  return {
    title: `${LOADS[load].name} against measurements`,
    x: ANGLE,
    y: { label: LOADS[load].symbol },
    series: [{ label: 'This run', x: [result.alpha], y: [result[load]], style: 'points' }, ...points],
  };
}

export const lineChart = (name: string, samples: Table): Plot => ({
  title: `Along the line ${name}`,
  x: { label: 'Distance, chords' },
  y: { label: 'Value' },
  series: ['density', 'u', 'v', 'pressure', 'mach'].map((label) => ({ label, x: samples.s, y: samples[label] })),
});

export const signalChart = (probes: Solution['probes'], spec: Case): Plot => ({
  title: 'Pressure at the probes',
  x: timeAxis(spec),
  y: { label: 'Pressure' },
  series: Object.entries(probes).map(([label, { history }]) => ({ label, x: history.time, y: history.pressure })),
});

export const spectrumChart = (probes: Solution['probes'], column: 'pressure' | 'v'): Plot => ({
  title: `Spectrum of ${column === 'v' ? 'vertical velocity' : column}`,
  x: { label: 'Frequency f c / U', log: true },
  y: { label: 'Amplitude', log: true },
  series: Object.entries(probes).map(([label, { spectrum }]) => ({
    label,
    // The first line is the mean, which has been taken out.
    x: spectrum.frequency?.slice(1) ?? [],
    y: spectrum[column]?.slice(1) ?? [],
  })),
});
