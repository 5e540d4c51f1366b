import { type Point, pointAt } from '../../geometry/point.js';
import { cellCount, type MeshData } from '../../mesh/data.js';
import { depthIn, type Frame, FRAME_SIDES, meanExtent } from './frame.js';

/** Where and how strongly a layer absorbs. Its cells are in this order: those that absorb along x only, both, y only. */
export interface Absorption {
  axis: Point;
  cells: Int32Array;
  /** Rates, in the solver's time. */
  sigmaX: Float64Array;
  sigmaY: Float64Array;
}

/** One side of a layer. */
export interface Band {
  side: number;
  cells: number[];
  /** How many cells deep it is. */
  rows: number;
}

/** The sides of a frame that hold the centre of a cell. */
export function bandsOf(mesh: MeshData, centres: Float64Array, frame: Frame): Band[] {
  return FRAME_SIDES.flatMap((side) => {
    const cells: number[] = [];
    for (let cell = 0; cell < cellCount(mesh); cell++)
      if (depthIn(frame, side, pointAt(centres, cell)) > 0) cells.push(cell);
    return cells.length
      ? [{ side, cells, rows: frame.thickness[side] / meanExtent(mesh, frame.axis, side, cells) }]
      : [];
  });
}

/** The time shift that gives the phase and group velocity of every wave the same sign along x (Craig 2011, equation 30). */
export const timeShift = (mach: number): number => mach / (1 - mach * mach);

/** More rows let the same decay be gentler, and so echo less. This balances that echo against the outer boundary's. */
export const usualStrength = ({ rows }: Band): number => Math.min(2.5 / Math.sqrt(rows), 1.5);

/**
 * The rate at which sound that meets a band squarely decays by a factor exp(`strength`) in each cell. The stream
 * stretches the layer as in the Prandtl-Glauert rule, so a fast one needs less.
 */
export function peakRate({ thickness }: Frame, { side, rows }: Band, strength: number, mach: number): number {
  const compressibility = side % 2 === 0 ? 1 - mach * mach : Math.sqrt(1 - mach * mach);
  return (compressibility * strength * rows) / thickness[side];
}

/** The equations have growing modes from a little above this product of absorption rate and relaxation time. */
const MOST_RATE_TIMES_TAU = 0.5;
/** About the speed of a model's fastest population, over the speed of sound. */
const FASTEST_POPULATION = 3;

/**
 * The greatest rate that is stable in a gas with this relaxation time. The time shift amplifies the populations that
 * fly upstream, and collisions must outpace that too.
 */
export const stableRate = ({ side }: Band, tau: number, mach: number): number =>
  MOST_RATE_TIMES_TAU / (tau * Math.max(1, side % 2 === 0 ? FASTEST_POPULATION * timeShift(mach) : 0));

/** Each band's rate rises as the square of the depth (Craig 2011, equation 137), up to its entry in `peaks`. */
export function absorptionOf(centres: Float64Array, frame: Frame, bands: Band[], peaks: number[]): Absorption {
  const rates = [0, 1].map(() => new Map<number, number>());
  bands.forEach(({ side, cells }, k) => {
    for (const cell of cells) {
      const depth = depthIn(frame, side, pointAt(centres, cell)) / frame.thickness[side];
      rates[side % 2].set(cell, peaks[k] * Math.min(depth, 1) ** 2);
    }
  });
  const rank = (cell: number): number => Number(rates[1].has(cell)) - Number(rates[0].has(cell));
  const cells = Int32Array.from(new Set(bands.flatMap((band) => band.cells))).sort(
    (a, b) => rank(a) - rank(b) || a - b,
  );
  const [sigmaX, sigmaY] = rates.map((along) => Float64Array.from(cells, (cell) => along.get(cell) ?? 0));
  return { axis: frame.axis, cells, sigmaX, sigmaY };
}
