import { quantile } from 'd3-array';
import type { Solution } from '../../drivers/solution.js';
import { type Coefficient, COEFFICIENTS } from '../../observe/loads.js';
import type { Table } from '../../observe/table.js';
import type { Plot } from '../plot.js';
import { LOADS, sides } from './charts.js';

/** The sensitivity is singular at a sharp edge. So a chart shows up to `margin` times what this `share` of the wall stays within. */
const SHOWN = { share: 0.97, margin: 3, samples: 1000 };

function sensitivityChart(table: Table, load: Coefficient): Plot {
  const spacing = table.length.reduce((sum, length) => sum + length, 0) / SHOWN.samples;
  const sizes = table[load].flatMap((value, k) =>
    new Array<number>(Math.round(table.length[k] / spacing)).fill(Math.abs(value)),
  );
  const limit = SHOWN.margin * (quantile(sizes, SHOWN.share) ?? Infinity);
  const shown = table[load].map((value) => (Math.abs(value) <= limit ? value : NaN));
  return {
    title: `Sensitivity of ${LOADS[load].name.toLowerCase()} to moving the wall outwards`,
    x: { label: 'x / c' },
    y: { label: `Change of ${LOADS[load].symbol} over area gained`, include: [0] },
    series: sides({ ...table, shown }, 'shown'),
  };
}

export const sensitivityCharts = ({ sensitivity }: Solution): Record<string, Plot> =>
  Object.fromEntries(
    (sensitivity?.x ? COEFFICIENTS : []).map((load) => [`sensitivity-${load}`, sensitivityChart(sensitivity!, load)]),
  );
