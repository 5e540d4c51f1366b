import { conditionMismatches, type Measurements } from '../drivers/measurements.js';
import type { Overlay } from '../drivers/solution.js';
import { compareLoads, seriesNear } from '../observe/measured/compare.js';
import type { Coefficient } from '../observe/loads.js';
import type { LoadSeries } from '../observe/measured/series.js';
import { appendRow, type Table } from '../observe/table.js';
import { alphaOf, type Curve, type Grid, polarsOf } from './curves.js';
import { isSolved } from './table.js';

/** The RMS difference between a polar and the measured points that it reaches. */
export interface PolarComparison {
  file: string;
  series: string;
  settings: Record<string, unknown>;
  quantity: Coefficient;
  points: number;
  rms: number;
}

export interface Compared {
  overlays: Overlay[];
  comparisons: PolarComparison[];
  warnings: string[];
}

function loadsOf({ rows }: Curve): Table {
  const table: Table = {};
  for (const row of rows.filter(isSolved))
    appendRow(table, { alpha: alphaOf(row), cl: row.cl!, cd: row.cd!, cm: row.cm! });
  return table;
}

/** Sets each measured polar against the computed ones at its conditions or, with a warning, against those that it is nearest to. */
export function compareSweep(grid: Grid, measurements: Measurements[]): Compared {
  const polars = polarsOf(grid).filter((curve) => curve.case);
  const { overlays, comparisons, warnings }: Compared = { overlays: [], comparisons: [], warnings: [] };
  for (const { file, series, notes } of measurements) {
    warnings.push(...notes);
    const before = overlays.length;
    for (const one of series.filter((each): each is LoadSeries => each.kind === 'loads')) {
      const nearest = polars.filter((curve) => seriesNear(series, NaN, curve.case!.flow).includes(one));
      if (nearest.length === 0) continue;
      const mismatches = nearest.map((curve) => conditionMismatches(one, curve.case!.flow, 'the polar'));
      const matched = nearest.filter((_, i) => mismatches[i].length === 0);
      if (matched.length === 0) warnings.push(...mismatches[0]);
      overlays.push({ label: one.label, table: one.table });
      for (const curve of matched.length > 0 ? matched : nearest) {
        const found = compareLoads(one, loadsOf(curve));
        comparisons.push(...found.map((each) => ({ file, series: one.label, settings: curve.settings, ...each })));
      }
    }
    if (overlays.length > before) continue;
    warnings.push(
      polars.length > 0
        ? `${file} has no loads against the angle of attack, so it is not drawn on the polars.`
        : `${file} is not drawn, since the sweep has no polar. Vary flow.alpha or flow.cl.`,
    );
  }
  return { overlays, comparisons, warnings: [...new Set(warnings)] };
}
