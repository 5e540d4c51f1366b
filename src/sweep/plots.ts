import type { Overlay } from '../drivers/solution.js';
import { range } from '../geometry/traverses.js';
import { type Coefficient, COEFFICIENTS, COUNT } from '../observe/loads.js';
import type { Table } from '../observe/table.js';
import type { Plot, Series } from '../output/plot.js';
import { type Link, NEUTRAL } from '../output/plot/series.js';
import { LOADS } from '../output/report/charts.js';
import { sharedProvenance } from '../output/report/wording.js';
import { alphaOf, curvesAlong, type Grid, hasDrag, incidenceAxis, keyName, machAxis, numericAxes } from './curves.js';
import type { Axis } from './grid.js';
import { isSolved, type Row } from './table.js';

interface Quantity {
  label: string;
  /** As in an `Axis`. */
  leastSpan?: number;
  of(row: Row): number | undefined;
  band?(row: Row): number | undefined;
  measured?(table: Table): number[] | undefined;
}

/** A load that varies by less than a count, as the lift of a symmetric flow does, is drawn as the constant that it is. */
const [LIFT, DRAG, MOMENT] = COEFFICIENTS.map((load): Quantity => ({
  label: load.toUpperCase(),
  leastSpan: COUNT,
  of: (row) => row[load],
  band: (row) => row.uncertainty?.[load],
  measured: (table) => table[load],
}));

const ANGLE: Quantity = { label: keyName('flow.alpha'), of: alphaOf, measured: ({ alpha }) => alpha };

const LIFT_OVER_DRAG: Quantity = {
  label: 'CL / CD',
  of: (row) => (hasDrag(row) ? row.cl! / row.cd! : undefined),
  // The two errors are not independent, so they add.
  band: ({ cl, cd, uncertainty }) => uncertainty && (uncertainty.cl + Math.abs(cl! / cd!) * uncertainty.cd) / cd!,
  measured: ({ cl, cd }) => cd && cl?.map((lift, i) => lift / cd[i]),
};

const transitionOn = (side: 'upper' | 'lower'): Quantity => ({
  label: 'Transition, x / c',
  of: (row) => row.transition?.[side],
});

const FLUTTER_SPEED: Quantity = { label: 'Speed index, U / (b ωα √μ)', of: (row) => row.flutter?.speedIndex };
const FLUTTER_FREQUENCY: Quantity = { label: 'ω / ωα', of: (row) => row.flutter?.frequency };

const harmonicOf = (load: 'cl' | 'cm'): Record<'amplitude' | 'phase', Quantity> => ({
  amplitude: { label: `Amplitude of ${load.toUpperCase()}`, of: (row) => row.cycle?.[load].amplitude },
  phase: { label: `Phase of ${load.toUpperCase()}, degrees`, of: (row) => row.cycle?.[load].phase },
});

const fromZero = (chart: Plot): Plot => ({ ...chart, y: { ...chart.y, include: [0] } });

/** More curves than this would leave no room under their legend. */
const MOST_LABELS = 16;

export interface Extras {
  overlays?: Overlay[];
  /** Where a click on a point leads. */
  link?(row: Row): Link;
}

/** One marked curve along an axis, with its error bars, for each setting of the other keys. */
function computed(grid: Grid, along: Axis, x: Quantity, y: Quantity, { link }: Extras): Series[] {
  const curves = curvesAlong(grid, along);
  return curves.flatMap(({ label, rows }, colour): Series[] => {
    const column = (of?: Quantity['of']): number[] => rows.map((row) => (isSolved(row) ? (of?.(row) ?? NaN) : NaN));
    const data = { x: column(x.of), y: column(y.of), colour };
    const marked = { error: { x: column(x.band), y: column(y.band) }, links: link && rows.map(link) };
    return [
      { ...data, label: '' },
      { ...data, ...marked, label: curves.length <= MOST_LABELS ? label : '', style: 'points' },
    ];
  });
}

/** The computed values, and the measured ones that lie no further from them than their own spread: a stall would squeeze the rest. */
function nearOwn(axis: 'x' | 'y', own: Series[], measured: Series[]): number[] {
  const valuesOf = (series: Series[]): number[] =>
    series.flatMap((each) => Array.from(each[axis])).filter(Number.isFinite);
  const { least, most, size } = range(valuesOf(own));
  return [least, most, ...valuesOf(measured).filter((value) => !(value < least - size || value > most + size))];
}

/** The lower side's curves are dashed, and only the lines are named. */
function transitionSeries(grid: Grid, along: Axis, x: Quantity, extras: Extras): Series[] {
  const [upper, lower] = (['upper', 'lower'] as const).map((side) =>
    computed(grid, along, x, transitionOn(side), extras),
  );
  const key = (label: string, style: Series['style']): Series => ({ label, style, colour: NEUTRAL, x: [], y: [] });
  const dashed = lower.map((series): Series => ({ ...series, label: '', style: series.style ?? 'dashed' }));
  return [...upper, ...dashed, key('Upper side', 'line'), key('Lower side', 'dashed')];
}

/**
 * The charts of a sweep, by the stems of their files: polars if the angle or the lift varies, the drag rise if the Mach
 * number does, and otherwise the loads against the first key with numbers for values; and any flutter boundary or
 * response to a cycle of motion. A point that failed leaves a gap.
 */
export function sweepCharts(grid: Grid, extras: Extras = {}): Record<string, Plot> {
  const { axes, rows } = grid;
  const solved = rows.filter(isSolved);
  const missing = rows.length - solved.length;
  const gaps = missing > 0 ? ` (${missing} of ${rows.length} points have no result)` : '';
  const cyclic = solved.some(({ cycle }) => cycle);
  const subtitle = sharedProvenance(solved.map((row) => row.case!));
  const nameOf = (quantity: Quantity): string =>
    (cyclic && [LIFT, DRAG, MOMENT].includes(quantity) ? 'Mean ' : '') + quantity.label;
  const varied = (axis: Axis): Quantity => ({
    label: keyName(axis.key),
    of: (row) => row.values[axes.indexOf(axis)] as number,
  });
  const chart = (title: string, along: Axis, x: Quantity, y: Quantity): Plot => {
    const own = computed(grid, along, x, y, extras);
    const measured = (extras.overlays ?? []).flatMap(({ label, table }, k): Series[] => {
      const [xs, ys] = [x.measured?.(table), y.measured?.(table)];
      return xs && ys ? [{ label, x: xs, y: ys, style: 'points', colour: own.length / 2 + k }] : [];
    });
    if (measured.length > 0 && own.length === 2) own[1].label ||= 'kinefoil';
    return {
      title: title + gaps,
      subtitle,
      x: { label: nameOf(x), fitTo: measured.length > 0 ? nearOwn('x', own, measured) : undefined },
      y: {
        label: nameOf(y),
        leastSpan: y.leastSpan,
        fitTo: measured.length > 0 ? nearOwn('y', own, measured) : undefined,
      },
      series: [...measured, ...own],
    };
  };

  const charts: Record<string, Plot> = {};
  const [incidence, mach, [first]] = [incidenceAxis(axes), machAxis(axes), numericAxes(axes)];
  if (first && rows.some(({ flutter }) => flutter)) {
    const along = mach ?? first;
    charts['flutter-boundary'] = fromZero(chart('Flutter boundary', along, varied(along), FLUTTER_SPEED));
    charts['flutter-frequency'] = chart('Frequency of flutter', along, varied(along), FLUTTER_FREQUENCY);
  }
  for (const load of first && cyclic ? (['cl', 'cm'] as const) : []) {
    const along = numericAxes(axes).find(({ key }) => key === 'motion.reducedFrequency') ?? first;
    const { amplitude, phase } = harmonicOf(load);
    const title = `${LOADS[load].name}, first harmonic`;
    charts[`response-${load}-amplitude`] = fromZero(chart(title, along, varied(along), amplitude));
    charts[`response-${load}-phase`] = chart(title, along, varied(along), phase);
  }
  if (incidence) {
    charts['polar-lift'] = chart('Lift', incidence, ANGLE, LIFT);
    charts.polar = chart('Drag polar', incidence, DRAG, LIFT);
    charts['polar-drag'] = chart('Drag', incidence, ANGLE, DRAG);
    charts['polar-moment'] = chart('Pitching moment', incidence, ANGLE, MOMENT);
    if (solved.some(hasDrag)) {
      const title = `Lift over drag${solved.every(hasDrag) ? '' : ', where the drag is more than its error'}`;
      charts['polar-ratio'] = chart(title, incidence, ANGLE, LIFT_OVER_DRAG);
    }
    if (solved.some(({ transition }) => transition)) {
      const frame = chart('Transition', incidence, ANGLE, transitionOn('upper'));
      const series = transitionSeries(grid, incidence, ANGLE, extras);
      charts['polar-transition'] = { ...frame, y: { ...frame.y, include: [0, 1] }, series };
    }
  }
  if (mach) charts['drag-rise'] = chart('Drag rise', mach, varied(mach), DRAG);
  if (first && !incidence) {
    for (const [load, y] of Object.entries({ cl: LIFT, cd: DRAG, cm: MOMENT }))
      charts[`loads-${load}`] = chart(LOADS[load as Coefficient].name, first, varied(first), y);
  }
  return charts;
}
