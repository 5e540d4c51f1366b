import { type Arguments, kernel } from '../../compute/kernel.js';
import { repeat } from '../../compute/records.js';

/**
 * The terms of the perfectly matched layer of Craig (2011). Kernels run over the cells of the layer. The
 * conserved moments of the split form give it for conserved variables.
 */

const CELLS = {
  width: 'int',
  /** Where the auxiliary rows start; see each kernel. */
  firstRow: 'int',
  /** The mesh's number for each cell of the layer. */
  listed: 'i32',
  area: 'f64',
  sigmaX: 'f64',
  sigmaY: 'f64',
} as const;

const LAYER = {
  ...CELLS,
  beta: 'real',
  state: 'f64',
  residual: 'f64',
  /** See `Splitting`. */
  outflowX: 'f64',
  fluxX: 'f64',
  baseOutflowX: 'f64',
  baseOutflow: 'f64',
  baseFluxX: 'f64',
} as const;

export type TermArguments = Arguments<typeof LAYER>;

/** How one unknown of a layer cell departs from the base flow. Outflows are summed over the cell's faces. */
interface Departure {
  outflowX: number;
  outflowY: number;
  fluxX: number;
}

/** Calls `step` with the place, in the state, of each unknown of a layer cell and its number within the cell. */
function eachUnknown(
  args: TermArguments,
  index: number,
  step: (departure: Departure, place: number, k: number) => void,
): void {
  const { width } = args;
  const first = args.listed[index] * width;
  repeat(0, width, (k) => {
    const [place, entry] = [first + k, index * width + k];
    const outflowX = args.outflowX[entry] - args.baseOutflowX[entry];
    const outflowY = args.residual[place] - args.baseOutflow[entry] - outflowX;
    step({ outflowX, outflowY, fluxX: args.fluxX[entry] - args.baseFluxX[entry] }, place, k);
  });
}

/** Row `firstRow + index` holds q2 of equation 59. This reads the bare residual, so it runs before `splitX`. */
export const splitY = kernel('pmlSplitY', LAYER, (args, index) => {
  const rate = args.sigmaY[index] * args.area[args.listed[index]];
  eachUnknown(args, index, ({ outflowY }, place, k) => {
    const own = (args.firstRow + index) * args.width + k;
    const absorbed = rate * args.state[own];
    args.residual[own] = outflowY + absorbed;
    args.residual[place] += absorbed;
  });
});

/** Row `firstRow + index` holds q1 of equation 58. */
export const splitX = kernel('pmlSplitX', LAYER, (args, index) => {
  const rate = args.sigmaX[index] * args.area[args.listed[index]];
  eachUnknown(args, index, ({ outflowX, fluxX }, place, k) => {
    const own = (args.firstRow + index) * args.width + k;
    const absorbed = rate * (args.state[own] + args.beta * fluxX);
    args.residual[own] = outflowX + absorbed;
    args.residual[place] += absorbed;
  });
});

/**
 * Equations 46 and 47 on two rows a cell, from `firstRow` on. The first is f' + r1 / lambda, the departure less what
 * collisions have added to it, which is not stiff. The second sums the terms in q and r2, all of them integrals in time.
 */
export const unsplit = kernel('pmlUnsplit', LAYER, (args, index) => {
  const { state, residual, width } = args;
  const [sigmaX, sigmaY, area] = [args.sigmaX[index], args.sigmaY[index], args.area[args.listed[index]]];
  eachUnknown(args, index, ({ outflowX, outflowY, fluxX }, place, k) => {
    const carried = (args.firstRow + 2 * index) * width + k;
    const memory = carried + width;
    const shifted = args.beta * fluxX;
    const absorbed = area * ((sigmaX + sigmaY) * state[carried] + sigmaX * shifted + state[memory]);
    residual[memory] = -(sigmaY * outflowX + sigmaX * outflowY + area * sigmaX * sigmaY * (state[carried] + shifted));
    residual[carried] = outflowX + outflowY + absorbed;
    residual[place] += absorbed;
  });
});

/** `pull` is the share of the auxiliary rows' effect on the cells that is taken into account. */
const LINEAR = { ...CELLS, pull: 'real', diagonal: 'f64', rightSide: 'f32', solution: 'f32' } as const;
export type LinearArguments = Arguments<typeof LINEAR>;

/** Solves the rows of `splitX` or `splitY`, whose rate is `sigma`, and moves their pull on the cells to the right side. */
export const eliminateSplit = kernel('pmlEliminateSplit', { ...LINEAR, sigma: 'f64' }, (args, index) => {
  const { width, rightSide, solution } = args;
  const [cell, row] = [args.listed[index], args.firstRow + index];
  const rate = args.sigma[index] * args.area[cell];
  const inverse = 1 / (args.diagonal[row] + rate);
  repeat(0, width, (k) => {
    const change = inverse * rightSide[row * width + k];
    solution[row * width + k] = change;
    rightSide[cell * width + k] -= args.pull * rate * change;
  });
});

/** The same for the rows of `unsplit`. */
export const eliminateUnsplit = kernel('pmlEliminateUnsplit', LINEAR, (args, index) => {
  const { width, rightSide, solution } = args;
  const [cell, row] = [args.listed[index], args.firstRow + 2 * index];
  const [area, diagonal] = [args.area[cell], args.diagonal[row]];
  const rate = (args.sigmaX[index] + args.sigmaY[index]) * area;
  repeat(0, width, (k) => {
    const memory = rightSide[(row + 1) * width + k] / diagonal;
    const carried = (rightSide[row * width + k] - area * memory) / (diagonal + rate);
    solution[row * width + k] = carried;
    solution[(row + 1) * width + k] = memory;
    rightSide[cell * width + k] -= args.pull * (rate * carried + area * memory);
  });
});
