import type { Result, Solution } from '../../drivers/solution.js';
import type { Point } from '../../geometry/point.js';
import type { DesignRecord } from '../../observe/design.js';
import { COEFFICIENTS } from '../../observe/loads.js';
import type { Table } from '../../observe/table.js';
import type { Plot, Series } from '../plot.js';
import { CHORDWISE, LOADS } from './charts.js';
import { loadText, numberText, OBJECTIVES } from './wording.js';

const BEFORE = { label: 'Before', style: 'dashed', colour: 6 } as const;
const AFTER = { label: 'After', colour: 0 } as const;

const along = (outline: Point[]): Pick<Series, 'x' | 'y'> => ({
  x: outline.map(([x]) => x),
  y: outline.map(([, y]) => y),
});
const pressures = ({ x, cp }: Table): Pick<Series, 'x' | 'y'> => ({ x, y: cp });

function pressureCharts({ before, after, target }: DesignRecord, { design }: Result): [string, Plot][] {
  const several = before.surfaces.length > 1;
  return after.surfaces.map((surface, k) => [
    `design-cp${several ? `-${k + 1}` : ''}`,
    {
      title: `Pressure before and after${several ? `, at point ${k + 1}: Mach ${design!.after.points[k].mach}` : ''}`,
      x: CHORDWISE,
      y: { label: 'Cp', reversed: true },
      series: [
        { ...BEFORE, ...pressures(before.surfaces[k]) },
        ...(target ? [{ label: 'Target', style: 'points', colour: 1, ...pressures(target) } as const] : []),
        { ...AFTER, ...pressures(surface) },
      ],
    },
  ]);
}

/** The shapes and pressures before and after an optimisation, and its course. */
export function designCharts({ design, result }: Solution): Record<string, Plot> {
  if (!design) return {};
  const { before, after, history } = design;
  const minimised = result.case.design!.minimise!;
  return {
    'design-shape': {
      title: 'Shape before and after; y is stretched',
      x: CHORDWISE,
      y: { label: 'y / c' },
      size: [1060, 420],
      series: [
        { ...BEFORE, ...along(before.outline) },
        { ...AFTER, ...along(after.outline) },
      ],
    },
    ...Object.fromEntries(pressureCharts(design, result)),
    'design-history': {
      title: 'The search',
      x: { label: 'Step', include: [0, 5] },
      y: { label: OBJECTIVES[minimised], ...(minimised === 'cp' ? { log: true } : { include: [0] }) },
      series: [{ label: '', x: history.iteration ?? [], y: history.objective ?? [] }],
    },
  };
}

/** A row for each figure of a design: its name, and its value before and after. */
export function designRows({ design, case: spec }: Result): string[][] {
  if (!design) return [];
  const both = [design.before, design.after];
  const { length } = design.after.points;
  const ofPoints = design.after.points.flatMap((_, k) => {
    const where = length > 1 ? `Point ${k + 1}: ` : '';
    return [
      [`${where}alpha`, ...both.map(({ points }) => `${numberText(points[k].alpha)}°`)],
      ...COEFFICIENTS.map((load) => [
        where + LOADS[load].symbol,
        ...both.map(({ points }) => loadText(load, points[k][load])),
      ]),
    ];
  });
  const minimised = spec.design!.minimise!;
  const objective = [
    (length > 1 ? 'Mean ' : '') + OBJECTIVES[minimised],
    ...both.map((each) => numberText(each.objective)),
  ];
  return [
    ...(minimised === 'cd' && length === 1 ? [] : [objective]),
    ...ofPoints,
    ['Thickness', ...both.map(({ thickness }) => numberText(thickness))],
    ['Area', ...both.map(({ area }) => numberText(area))],
  ];
}
