import { quantile } from 'd3-array';
import type { Solution } from '../../drivers/solution.js';
import { type Coefficient, COEFFICIENTS } from '../../observe/loads.js';
import type { Table } from '../../observe/table.js';
import type { Plot } from '../plot.js';
import { CHORDWISE, LOADS, sides } from './charts.js';

/** The sensitivity is singular at a sharp edge. So a chart shows up to `margin` times what this `share` of the wall stays within. */
const SHOWN = { share: 0.97, margin: 3, samples: 1000 };

/** Half the width of a bump, in chords. Near an end of its side it is no more than this share of the way there. */
const BUMP = { reach: 0.05, ofWayToEnd: 0.8 };

/**
 * What a smooth bump of unit area at each node would do. The table's own values swing from node to node at a shock, since a
 * bump on one node is a kink, and cancel in any shape that could be built.
 */
function overBumps({ x, y, length, ...table }: Table, load: Coefficient): number[] {
  const gap = (a: number, b: number): number => Math.hypot(x[a] - x[b], y[a] - y[b]);
  const ends = [...x.keys()].filter((row) => row === 0 || row === x.length - 1 || gap(row, row - 1) > 2 * length[row]);
  return x.map((_, centre) => {
    const reach = Math.min(BUMP.reach, BUMP.ofWayToEnd * Math.min(...ends.map((end) => gap(centre, end))));
    let [area, change] = [length[centre], length[centre] * table[load][centre]];
    for (const way of [-1, 1]) {
      for (let row = centre + way, along = gap(row, centre); along < reach; along += gap(row, (row += way))) {
        const weight = length[row] * Math.cos((Math.PI * along) / (2 * reach)) ** 4;
        [area, change] = [area + weight, change + weight * table[load][row]];
      }
    }
    return change / area;
  });
}

function sensitivityChart(table: Table, load: Coefficient): Plot {
  const values = overBumps(table, load);
  const spacing = table.length.reduce((sum, length) => sum + length, 0) / SHOWN.samples;
  const sizes = values.flatMap((value, k) =>
    new Array<number>(Math.round(table.length[k] / spacing)).fill(Math.abs(value)),
  );
  const limit = SHOWN.margin * (quantile(sizes, SHOWN.share) ?? Infinity);
  const shown = values.map((value) => (Math.abs(value) <= limit ? value : NaN));
  return {
    title: `Sensitivity of ${LOADS[load].name.toLowerCase()} to a small bump on the wall`,
    x: CHORDWISE,
    y: { label: `Change of ${LOADS[load].symbol} over the bump’s area`, include: [0] },
    series: sides({ ...table, shown }, 'shown'),
  };
}

export const sensitivityCharts = ({ sensitivity }: Solution): Record<string, Plot> =>
  Object.fromEntries(
    (sensitivity?.x ? COEFFICIENTS : []).map((load) => [`sensitivity-${load}`, sensitivityChart(sensitivity!, load)]),
  );
