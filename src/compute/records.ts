import { fold } from './primitives.js';

/** Small conveniences for kernels, whose arrays hold one record of `width` numbers after another. */

type Numbers = Float64Array | Float32Array;

export function sequence<T>(length: number, entry: (index: number) => T): T[] {
  const list: T[] = [];
  for (let index = 0; index < length; index++) list.push(entry(index));
  return list;
}

export const zeros = (length: number): number[] => sequence(length, () => 0);

export const sum = (terms: readonly number[]): number => terms.reduce((total, term) => total + term, 0);

export const load = (array: Numbers, record: number, width: number): number[] =>
  sequence(width, (k) => array[record * width + k]);

export function store(array: Numbers, record: number, values: readonly number[]): void {
  values.forEach((value, k) => (array[record * values.length + k] = value));
}

/** Outside a kernel: makes every record the same, by copying ever longer stretches. */
export function fillRecords(array: Numbers, values: readonly number[]): void {
  array.set(values);
  for (let filled = values.length; filled < array.length; filled *= 2) array.copyWithin(filled, 0, filled);
}

/** A loop whose length depends on the data. */
export function repeat(begin: number, end: number, step: (index: number) => void): void {
  fold<number[]>(begin, end, [], (nothing, index) => (step(index), nothing));
}

/** The sums of `width` series, whose terms at each index `terms` gives. */
export const sumOver = (begin: number, end: number, width: number, terms: (index: number) => number[]): number[] =>
  fold(begin, end, zeros(width), (sums, index) => terms(index).map((term, k) => sums[k] + term));
