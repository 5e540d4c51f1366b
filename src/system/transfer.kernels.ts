import { rangeKernel, variants } from '../compute/kernel.js';
import { fold } from '../compute/primitives.js';
import { load, repeat, store } from '../compute/records.js';
import { WIDTHS } from '../equations/models.js';
import { difference, dot } from '../mesh/face.js';
import { FIELDS, loadCell, valuesOf } from './cells.js';

const STENCILS = { stencilStart: 'i32', stencilCell: 'i32' } as const;

/**
 * Gives each point the primitives of the cell that holds it, carried to it along their gradients and kept within those of
 * that cell's neighbours. So a shock gets no overshoot, and density and pressure stay positive.
 */
export const interpolate = variants({ width: WIDTHS }, ({ width }) =>
  rangeKernel(
    'interpolate',
    { ...FIELDS, ...STENCILS, centre: 'f64', points: 'f64', holders: 'i32', slope: 'real', out: 'f64' },
    (args, begin, end) =>
      repeat(begin, end, (point) => {
        const holder = args.holders[point];
        const cell = loadCell(args, holder, width);
        const own = valuesOf(cell);
        const bounds = fold(args.stencilStart[holder], args.stencilStart[holder + 1], [...own, ...own], (so, k) => {
          const other = load(args.primitives, args.stencilCell[k], width);
          return so.map((bound, j) => (j < width ? Math.min(bound, other[j]) : Math.max(bound, other[j - width])));
        });
        const arm = difference(load(args.points, point, 2), load(args.centre, holder, 2));
        const values = cell.map(({ value, gradient }) => value + args.slope * dot(gradient, arm));
        store(
          args.out,
          point,
          values.map((value, j) => Math.min(Math.max(value, bounds[j]), bounds[width + j])),
        );
      }),
  ),
);
