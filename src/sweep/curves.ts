import { group } from 'd3-array';
import type { Case } from '../case/schema.js';
import { reynoldsText, sectionName, withMinus } from '../output/report/wording.js';
import type { Axis } from './grid.js';
import { isSolved, type Row, valueText } from './table.js';

/** The keys that a sweep varies, and a row for each point of their grid. */
export interface Grid {
  axes: Axis[];
  rows: Row[];
}

/** The points along one axis, in its order, at one setting of the other keys. */
export interface Curve {
  settings: Record<string, unknown>;
  label: string;
  rows: Row[];
  /** That of its first point with a result, if it has one. */
  case?: Case;
}

export const numericAxes = (axes: Axis[]): Axis[] =>
  axes.filter(({ values }) => values.length > 1 && values.every((value) => typeof value === 'number'));

export const incidenceAxis = (axes: Axis[]): Axis | undefined =>
  numericAxes(axes).find(({ key }) => key === 'flow.alpha' || key === 'flow.cl');

export const machAxis = (axes: Axis[]): Axis | undefined => numericAxes(axes).find(({ key }) => key === 'flow.mach');

const PHRASES: Record<string, (value: unknown) => string> = {
  airfoil: (name) => sectionName(String(name)),
  'flow.reynolds': (reynolds) => (reynolds ? reynoldsText(Number(reynolds)) : 'inviscid'),
  'flow.mach': (mach) => `Mach ${mach}`,
  'flow.alpha': (alpha) => withMinus(`α ${alpha}°`),
  'flow.cl': (cl) => withMinus(`CL ${cl}`),
  'motion.reducedFrequency': (k) => `k ${k}`,
};

const KEY_NAMES: Record<string, string> = {
  'flow.alpha': 'Angle of attack, degrees',
  'flow.cl': 'CL',
  'flow.mach': 'Mach number',
  'flow.reynolds': 'Reynolds number',
  'flap.angle': 'Flap angle, degrees',
  'ground.height': 'Height above the ground, h / c',
  'ground.gap': 'Gap to the ground / c',
  'mesh.cells': 'Cells',
  'motion.reducedFrequency': 'Reduced frequency, ωc / 2U',
  'motion.pitch.amplitude': 'Pitch amplitude, degrees',
  'motion.plunge.amplitude': 'Plunge amplitude / c',
  'structure.massRatio': 'Mass ratio',
  'structure.speedIndex': 'Speed index',
};

/** A varied key as the name of an axis. */
export const keyName = (key: string): string => KEY_NAMES[key] ?? key;

/** Settings in the field's words: "NACA 2412, Re 3e6". */
export const settingsLabel = (settings: Record<string, unknown>): string =>
  Object.entries(settings)
    .map(([key, value]) => PHRASES[key]?.(value) ?? `${key.replace(/^flow\./, '')} ${valueText(value)}`)
    .join(', ');

export const settingsOf = (axes: Axis[], { values }: Row): Record<string, unknown> =>
  Object.fromEntries(axes.map(({ key }, i) => [key, values[i]]));

export function curvesAlong({ axes, rows }: Grid, along: Axis | undefined): Curve[] {
  if (!along) return [];
  const position = axes.indexOf(along);
  const sorted = rows.toSorted((a, b) => Number(a.values[position]) - Number(b.values[position]));
  return [...group(sorted, ({ values }) => JSON.stringify(values.toSpliced(position, 1))).values()].map((own) => {
    const settings = settingsOf(axes, own[0]);
    delete settings[along.key];
    return { settings, label: settingsLabel(settings), rows: own, case: own.find(isSolved)?.case };
  });
}

export const polarsOf = (grid: Grid): Curve[] => curvesAlong(grid, incidenceAxis(grid.axes));

/** The angle that was found for a lift, or else the one that was given. */
export const alphaOf = (row: Row): number => row.alpha ?? row.case?.flow.alpha ?? NaN;

/** With no friction and no shock, a drag is only the error of the mesh. */
export const hasDrag = ({ case: spec, cd = NaN, drag, uncertainty }: Row): boolean =>
  cd > (uncertainty?.cd ?? 0) &&
  (Boolean(spec?.flow.reynolds) || Number(spec?.flow.mach) >= 1 || Number(drag?.wave) > cd / 2);
