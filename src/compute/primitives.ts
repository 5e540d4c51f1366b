/**
 * What a kernel cannot say with operators: loops whose length depends on the data, derivatives, and short vectors.
 * These are the plain forms; tools/kernels/primitives.ts takes this file's place in the build.
 */

/**
 * Carries `state` through `step` for each index from `begin` up to `end`. The two indices that share a pass of a lane
 * kernel must loop equally often; `paddedRows` in mesh/rows.ts lays lists out so.
 */
export function fold<T extends number[] | Column>(
  begin: number,
  end: number,
  state: T,
  step: (state: T, index: number) => T,
): T {
  for (let index = begin; index < end; index++) state = step(state, index);
  return state;
}

/**
 * `result[i][j]` is the derivative of `f(x)[i]` by `x[j]`. The build differentiates exactly; central differences
 * stand in here, and so check it.
 */
export function jacobian(f: (x: number[]) => number[], x: readonly number[]): number[][] {
  const columns = x.map((value, j) => {
    const step = 1e-6 * Math.max(Math.abs(value), 1e-2);
    const above = f(x.with(j, value + step));
    return f(x.with(j, value - step)).map((below, i) => (above[i] - below) / (2 * step));
  });
  return columns[0].map((_, i) => columns.map((column) => column[i]));
}

/** A few single-precision numbers, held four to a register. For range kernels. */
export type Column = readonly number[] & { readonly brand?: 'column' };

/** The last column of an array may reach past its end, where compiled kernels find zeros. */
export const loadColumn = (array: Float32Array, offset: number, length: number): Column =>
  Array.from({ length }, (_, i) => array[offset + i] ?? 0);

export const storeColumn = (array: Float32Array, offset: number, column: Column): void =>
  column.forEach((value, i) => (array[offset + i] = value));

/** `length` copies of one entry of an array. */
export const loadSpread = (array: Float32Array, offset: number, length: number): Column =>
  new Array<number>(length).fill(array[offset]);

/** A column filled with one of its own entries. */
export const spread = (column: Column, entry: number): Column => column.map(() => column[entry]);

export const toColumn = (entries: readonly number[]): Column => entries;
export const toEntries = (column: Column): number[] => [...column];

export const plus = (a: Column, b: Column): Column => a.map((value, i) => value + b[i]);
export const minus = (a: Column, b: Column): Column => a.map((value, i) => value - b[i]);
export const times = (a: Column, b: Column): Column => a.map((value, i) => value * b[i]);

/** Multiplies complex numbers by i. Each is a real part and then an imaginary one. */
export const timesI = (column: Column): Column => column.map((_, k) => (k % 2 ? column[k - 1] : -column[k + 1]));
