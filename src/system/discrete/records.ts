import type { Arguments } from '../../compute/kernel.js';
import { repeat, sequence } from '../../compute/records.js';
import { GAS_WIDTH } from '../../equations/equations.js';
import { KINETIC_MODELS } from '../../kinetic/models.js';
import type { Cell, FIELDS } from '../cells.js';
import { LATTICE_UNITS, sizeOf } from './lattice.js';

/**
 * How this family's kernels reach their arrays. A record of `populations` is `stride` long and one of `conserved` is
 * `fields` long; both end with the density times each of the equations' scalars.
 */
export const RECORDS = {
  ...LATTICE_UNITS,
  populations: 'f64',
  stride: 'int',
  conserved: 'f64',
  fields: 'int',
} as const;

/** The numbers of populations that models have. */
export const SIZES = [...new Set(Object.values(KINETIC_MODELS).map(sizeOf))];

type Numbers = Float64Array | Float32Array;

export const read = (array: Numbers, start: number, count: number): number[] =>
  sequence(count, (k) => array[start + k]);

export const write = (array: Numbers, start: number, values: number[]): void =>
  values.forEach((value, k) => (array[start + k] = value));

export const copyScalars = (
  { fields }: { fields: number },
  source: Numbers,
  from: number,
  target: Numbers,
  to: number,
): void => repeat(0, fields - GAS_WIDTH, (k) => (target[to + k] = source[from + k]));

/** Splits `count` numbers into runs of at most `most`, whose sums fit in the registers. */
export function inRuns(count: number, most: number, run: (first: number, length: number) => void): void {
  for (let first = 0; first < count; first += most) run(first, Math.min(most, count - first));
}

/** The size for which a kernel takes records of any length, as the lab's are, one population at a time. */
export const ANY_SIZE = 'any';

/** The same runs over a `size` that is compiled in, or over all of a record of this `width`. */
export function overRecord(
  size: number | typeof ANY_SIZE,
  width: number,
  most: number,
  run: (first: number, length: number, size: number) => void,
): void {
  if (size === ANY_SIZE) repeat(0, width, (first) => run(first, 1, width));
  else inRuns(size, most, (first, length) => run(first, length, size));
}

/** Density, velocity and pressure of the cell whose primitives begin at `start`. */
export const readCell = ({ primitives, gradients }: Arguments<typeof FIELDS>, start: number): Cell =>
  read(primitives, start, 4).map((value, k) => ({ value, gradient: read(gradients, 2 * (start + k), 2) }));
