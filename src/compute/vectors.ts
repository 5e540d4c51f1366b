/** Arithmetic on vectors that are not an engine's, or are too seldom used to need a kernel. */

export function inner(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export function addScaled(sum: Float64Array, scale: number, term: Float64Array): void {
  for (let k = 0; k < sum.length; k++) sum[k] += scale * term[k];
}

export const maxNorm = (values: readonly number[]): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
