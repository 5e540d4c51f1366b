/** Row i is lower[i] x[i-1] + diagonal[i] x[i] + upper[i] x[i+1]. */
export interface Tridiagonal {
  lower: Float64Array;
  diagonal: Float64Array;
  upper: Float64Array;
}

export const tridiagonal = (size: number): Tridiagonal => ({
  lower: new Float64Array(size),
  diagonal: new Float64Array(size).fill(1),
  upper: new Float64Array(size),
});

/** The Thomas algorithm. The solution replaces `x`, the right-hand side. */
export function solveTridiagonal({ lower, diagonal, upper }: Tridiagonal, x: Float64Array): void {
  const ratio = new Float64Array(x.length);
  ratio[0] = upper[0] / diagonal[0];
  x[0] /= diagonal[0];
  for (let i = 1; i < x.length; i++) {
    const pivot = diagonal[i] - lower[i] * ratio[i - 1];
    ratio[i] = upper[i] / pivot;
    x[i] = (x[i] - lower[i] * x[i - 1]) / pivot;
  }
  for (let i = x.length - 2; i >= 0; i--) x[i] -= ratio[i] * x[i + 1];
}
