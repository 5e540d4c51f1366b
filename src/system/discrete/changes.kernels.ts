import { kernel, variants } from '../../compute/kernel.js';
import { repeat } from '../../compute/records.js';
import { GAS_WIDTH } from '../../equations/equations.js';
import { KINETIC_MODELS } from '../../kinetic/models.js';
import { changeOf, LATTICE_UNITS, MODELS, sizeOf } from './lattice.js';
import { copyScalars, read, write } from './records.js';

/** The implicit solvers' way between changes of the populations and changes of their moments. */

export const momentsOfChange = variants(MODELS, ({ model: name }) =>
  kernel(
    'momentsOfChange',
    { ...LATTICE_UNITS, conserved: 'f64', fields: 'int', change: 'f32', stride: 'int', moments: 'f32' },
    (args, cell) => {
      const model = KINETIC_MODELS[name];
      const [start, size] = [cell * args.fields, sizeOf(model)];
      const change = read(args.change, cell * args.stride, size);
      write(args.moments, start, changeOf(model, args, read(args.conserved, start, 4), change));
      copyScalars(args, args.change, cell * args.stride + size, args.moments, start + GAS_WIDTH);
    },
  ),
);

/** Equilibria before and after the conserved variables are nudged by `step`. */
const NUDGED = { before: 'f64', nudged: 'f64', step: 'real', size: 'int', stride: 'int' } as const;

/**
 * One `column` of the derivative of the collisions' goal by the conserved variables. A longer relaxation time acts as
 * a goal that has moved towards the present populations.
 */
export const goalDerivative = kernel(
  'goalDerivative',
  {
    ...NUDGED,
    state: 'f64',
    relaxation: 'f64',
    nudgedRelaxation: 'f64',
    fields: 'int',
    column: 'int',
    derivatives: 'f32',
  },
  (args, cell) => {
    const tau = args.relaxation[2 * cell];
    const growth = tau > 0 ? args.nudgedRelaxation[2 * cell] / tau - 1 : 0;
    const [from, to] = [cell * args.stride, (cell * args.fields + args.column) * args.size];
    repeat(0, args.size, (i) => {
      const [f, before, nudged] = [args.state, args.before, args.nudged].map((array) => array[from + i]);
      args.derivatives[to + i] = (nudged - before + growth * (f - before)) * (1 / args.step);
    });
  },
);

/** Gives a change the true step to the equilibrium `after` in place of the linear one, and keeps `kept` of the rest. */
export const followEquilibrium = kernel(
  'followEquilibrium',
  { ...NUDGED, after: 'f64', kept: 'f64', change: 'f32' },
  ({ before, nudged, after, step, kept, size, stride, change }, cell) =>
    repeat(cell * stride, cell * stride + size, (k) => {
      change[k] = after[k] - before[k] + kept[cell] * (change[k] - (nudged[k] - before[k]) * (1 / step));
    }),
);
