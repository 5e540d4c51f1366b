import type { Engine } from '../../compute/engine.js';
import type { Absorption } from './absorption.js';
import {
  eliminateSplit,
  eliminateUnsplit,
  type LinearArguments,
  splitX,
  splitY,
  type TermArguments,
  unsplit,
} from './terms.kernels.js';

/** One way to write the layer's equations. In its arguments `firstRow` is the first row after the cells'. */
export interface Form {
  /** The cell that each auxiliary row belongs to. */
  owners: number[];
  /** Adds the layer's terms to the cells' residual, and fills in the auxiliary rows'. */
  absorb(args: TermArguments): void;
  /** Solves for the auxiliary rows as if the cells did not change, and takes them out of the cells' equations. */
  eliminate(args: LinearArguments): void;
  /** The auxiliary row that starts as the departure of the layer's cell of this number; the others start at zero. */
  departureRow?(index: number): number;
}

/** A cell has a row for each axis along which it absorbs, so only the corners have two. */
function splitForm(engine: Engine, { cells, sigmaX, sigmaY }: Absorption): Form {
  const absorbing = (rates: Float64Array): number => rates.filter((rate) => rate > 0).length;
  const alongX = { begin: 0, end: absorbing(sigmaX) };
  const alongY = { begin: cells.length - absorbing(sigmaY), end: cells.length };
  const corners = alongX.end - alongY.begin;
  return {
    owners: [...cells.subarray(0, alongX.end), ...cells.subarray(alongY.begin)],
    absorb(args) {
      engine.run(splitY, alongY, { ...args, firstRow: args.firstRow + corners });
      engine.run(splitX, alongX, args);
    },
    eliminate(args) {
      engine.run(eliminateSplit, alongY, { ...args, sigma: args.sigmaY, firstRow: args.firstRow + corners });
      engine.run(eliminateSplit, alongX, { ...args, sigma: args.sigmaX });
    },
  };
}

function unsplitForm(engine: Engine, { cells }: Absorption): Form {
  return {
    owners: [...cells].flatMap((cell) => [cell, cell]),
    absorb: (args) => engine.run(unsplit, cells.length, args),
    eliminate: (args) => engine.run(eliminateUnsplit, cells.length, args),
    departureRow: (index) => 2 * index,
  };
}

export const FORMS = { split: splitForm, unsplit: unsplitForm };
