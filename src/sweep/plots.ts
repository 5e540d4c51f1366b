import { COEFFICIENTS } from '../observe/loads.js';
import { plot, type Series } from '../output/plot.js';
import type { Axis } from './grid.js';
import { isSound, valueText, type Row } from './table.js';

interface Quantity {
  label: string;
  of(row: Row): number | undefined;
  band?(row: Row): number | undefined;
}

const [LIFT, DRAG, MOMENT] = COEFFICIENTS.map((load): Quantity => ({
  label: load.toUpperCase(),
  of: (row) => row[load],
  band: (row) => row.uncertainty?.[load],
}));

const FLUTTER_SPEED: Quantity = { label: 'Speed index, U / (b ωα √μ)', of: (row) => row.flutter?.speedIndex };
const FLUTTER_FREQUENCY: Quantity = { label: 'ω / ωα', of: (row) => row.flutter?.frequency };

/** More curves than this would leave no room under their legend. */
const MOST_LABELS = 16;

/**
 * The plots of a sweep, by file name: polars if the angle or the lift varies, the drag rise if the Mach number does, and
 * otherwise the loads against the first key with numbers for values; and any flutter boundary. A point that failed leaves a gap.
 */
export function sweepPlots(axes: Axis[], rows: Row[]): Record<string, string> {
  const numeric = axes.filter(({ values }) => values.length > 1 && values.every((value) => typeof value === 'number'));
  const incidence = numeric.find(({ key }) => key === 'flow.alpha' || key === 'flow.cl');
  const mach = numeric.find(({ key }) => key === 'flow.mach');
  const missing = rows.filter((row) => !isSound(row)).length;
  const gaps = missing > 0 ? ` (${missing} of ${rows.length} points have no result)` : '';
  const varied = (axis: Axis, label = axis.key): Quantity => ({
    label,
    of: (row) => row.values[axes.indexOf(axis)] as number,
  });
  const chart = (title: string, along: Axis, x: Quantity, y: Quantity): string =>
    plot({
      title: title + gaps,
      x: { label: x.label },
      y: { label: y.label },
      series: curves(axes, rows, along, x, y),
    });

  const plots: Record<string, string> = {};
  const along = mach ?? numeric[0];
  if (along && rows.some(({ flutter }) => flutter)) {
    const x = varied(along, along === mach ? 'Mach number' : along.key);
    plots['flutter-boundary.svg'] = chart('Flutter boundary', along, x, FLUTTER_SPEED);
    plots['flutter-frequency.svg'] = chart('Frequency of flutter', along, x, FLUTTER_FREQUENCY);
  }
  if (incidence) {
    const label = 'Angle of attack, degrees';
    const alpha = incidence.key === 'flow.cl' ? { label, of: (row: Row) => row.alpha } : varied(incidence, label);
    plots['polar.svg'] = chart('Drag polar', incidence, DRAG, LIFT);
    plots['polar-lift.svg'] = chart('Lift', incidence, alpha, LIFT);
    plots['polar-moment.svg'] = chart('Pitching moment', incidence, alpha, MOMENT);
  }
  if (mach) plots['drag-rise.svg'] = chart('Drag rise', mach, varied(mach, 'Mach number'), DRAG);
  const [other] = incidence ? [] : numeric;
  for (const load of other ? [LIFT, DRAG, MOMENT] : []) {
    plots[`loads-${load.label.toLowerCase()}.svg`] = chart(
      `${load.label} against ${other.key}`,
      other,
      varied(other),
      load,
    );
  }
  return plots;
}

/** One marked curve along an axis, with its error bars, for each setting of the other keys. */
function curves(axes: Axis[], rows: Row[], along: Axis, x: Quantity, y: Quantity): Series[] {
  const position = axes.indexOf(along);
  const families = new Map<string, Row[]>();
  for (const row of rows.toSorted((a, b) => Number(a.values[position]) - Number(b.values[position]))) {
    const settings = axes.map(({ key }, i) => `${key.replace(/^flow\./, '')} ${valueText(row.values[i])}`);
    const label = settings.toSpliced(position, 1).join(', ');
    if (!families.get(label)?.push(row)) families.set(label, [row]);
  }
  return [...families].flatMap(([label, family], colour): Series[] => {
    const column = (of?: Quantity['of']): number[] => family.map((row) => (isSound(row) ? (of?.(row) ?? NaN) : NaN));
    const data = { x: column(x.of), y: column(y.of), colour };
    const error = { x: column(x.band), y: column(y.band) };
    return [
      { ...data, label: '' },
      { ...data, error, label: families.size <= MOST_LABELS ? label : '', style: 'points' },
    ];
  });
}
