import { kernel, rangeKernel, variants } from '../../compute/kernel.js';
import {
  type Column,
  fold,
  loadColumn,
  loadSpread,
  minus,
  plus,
  storeColumn,
  times,
} from '../../compute/primitives.js';
import { repeat, sequence, store, zeros } from '../../compute/records.js';
import { KINETIC_MODELS } from '../../kinetic/models.js';
import { loadFace, SIDES } from '../../mesh/face.js';
import { crossingSpeed, LATTICE_UNITS, MODELS } from './lattice.js';
import { SIZES, write } from './records.js';

/**
 * First-order upwind sweeps for the change x of each population, in single precision. Scaled as in `addCollisions`, a
 * cell's equation is free (diagonal x + sum of inflow (x - x upwind)) + pull (x - goal) = right side.
 */

/** The places in a cell's record of `shares`. `bound` is 1 - `free`. */
export const SHARES = { width: 3, free: 0, bound: 1, pull: 2 };

const WEIGHTS = { inflows: 'f32', pivots: 'f32', shares: 'f32' } as const;
const CELLS = { faceGeometry: 'f64', area: 'f64', transit: 'f64', relaxation: 'f64', diagonal: 'f64' } as const;

/** `inflows` has each population's rate through each side, and `pivots` the inverse of its diagonal. */
export const sweepWeights = variants(MODELS, ({ model }) =>
  kernel('sweepWeights', { ...LATTICE_UNITS, ...SIDES, ...CELLS, ...WEIGHTS }, (args, cell) => {
    const { velocities } = KINETIC_MODELS[model];
    const size = velocities.length;
    const [tau, transit] = [args.relaxation[2 * cell], args.transit[cell]];
    const [free, pull] = [tau, args.area[cell]].map((part) => part / (tau + transit));
    const totals = fold(args.sideStart[cell], args.sideStart[cell + 1], zeros(size), (sums, k) => {
      const face = loadFace(args.faceGeometry, args.sideFace[k]);
      const inward = -args.sideSign[k] * face.length;
      const inflows = velocities.map((c) => Math.max(inward * crossingSpeed(args, face, c), 0));
      write(args.inflows, k * size, inflows);
      return sums.map((sum, i) => sum + inflows[i]);
    });
    store(
      args.pivots,
      cell,
      totals.map((total) => 1 / (pull + free * (args.diagonal[cell] + total))),
    );
    store(args.shares, cell, [free, 1 - free, pull]);
  }),
);

const SWEEP = { ...WEIGHTS, stride: 'int', source: 'f32', work: 'f32' } as const;
const PROLONGATION = {
  fields: 'int',
  moments: 'f32',
  jacobianColumns: 'f32',
  change: 'f32',
  derivatives: 'f32',
} as const;

/**
 * Turns the `change` of the moments into one of the collisions' goal. That is the first guess, in `work` and again
 * `cells` rows further on, and with the right side it makes the source. The right side's own `moments` were not scaled.
 */
export const startSweeps = variants({ size: SIZES }, ({ size }) =>
  rangeKernel('startSweeps', { ...SWEEP, ...PROLONGATION, cells: 'int', rightSide: 'f32' }, (args, begin, end) =>
    repeat(begin, end, (cell) => {
      const first = cell * args.fields;
      const term = (columns: Float32Array, column: number, vector: Float32Array, k: number): Column =>
        times(loadColumn(columns, column * size, size), loadSpread(vector, first + k, size));
      const share = (place: number): Column => loadSpread(args.shares, SHARES.width * cell + place, size);

      const goalPart = (k: number): Column => term(args.derivatives, first + k, args.change, k);
      const goal = fold(4, args.fields, sequence(4, goalPart).reduce(plus), (sum, k) => plus(sum, goalPart(k)));
      storeColumn(args.work, cell * size, goal);
      storeColumn(args.work, (args.cells + cell) * size, goal);

      const conserved = sequence(4, (k) => term(args.jacobianColumns, k, args.moments, k)).reduce(plus);
      const scaled = minus(loadColumn(args.rightSide, cell * args.stride, size), times(share(SHARES.bound), conserved));
      storeColumn(args.source, cell * size, plus(scaled, times(share(SHARES.pull), goal)));
    }),
  ),
);

/** A symmetric Gauss-Seidel sweep of each thread's cells. `beyond` is the row of `work` across each side. */
export const sweep = variants({ size: SIZES }, ({ size }) =>
  rangeKernel('sweep', { ...SWEEP, sideStart: 'i32', beyond: 'i32', solution: 'f32' }, (args, begin, end) => {
    const record = (array: Float32Array, row: number): Column => loadColumn(array, row * size, size);
    const arriving = (side: number): Column => times(record(args.inflows, side), record(args.work, args.beyond[side]));
    const update = (cell: number): Column => {
      const first = args.sideStart[cell];
      const inflow = fold(first + 1, args.sideStart[cell + 1], arriving(first), (sum, k) => plus(sum, arriving(k)));
      const free = loadSpread(args.shares, SHARES.width * cell + SHARES.free, size);
      const value = times(plus(record(args.source, cell), times(free, inflow)), record(args.pivots, cell));
      storeColumn(args.work, cell * size, value);
      return value;
    };
    repeat(begin, end, update);
    repeat(begin, end, (k) => {
      const cell = begin + end - 1 - k;
      storeColumn(args.solution, cell * args.stride, update(cell));
    });
  }),
);
