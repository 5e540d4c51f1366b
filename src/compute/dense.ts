/**
 * Overwrites `x` with the solution of A x = x, by elimination with row pivoting, and destroys A, which is stored by
 * rows. It allocates nothing, unlike `ml-matrix`, and so can run in every cell.
 */
export function solveInPlace(matrix: Float64Array, x: Float64Array): void {
  const n = x.length;
  for (let pivot = 0; pivot < n; pivot++) {
    let best = pivot;
    for (let row = pivot + 1; row < n; row++) {
      if (Math.abs(matrix[row * n + pivot]) > Math.abs(matrix[best * n + pivot])) best = row;
    }
    if (best !== pivot) {
      swap(x, pivot, best);
      for (let column = pivot; column < n; column++) swap(matrix, pivot * n + column, best * n + column);
    }
    for (let row = pivot + 1; row < n; row++) {
      const multiplier = matrix[row * n + pivot] / matrix[pivot * n + pivot];
      subtract(matrix, row * n + pivot + 1, multiplier, pivot * n + pivot + 1, n - pivot - 1);
      x[row] -= multiplier * x[pivot];
    }
  }
  for (let row = n - 1; row >= 0; row--) {
    for (let column = row + 1; column < n; column++) x[row] -= matrix[row * n + column] * x[column];
    x[row] /= matrix[row * n + row];
  }
}

function subtract(values: Float64Array, target: number, multiplier: number, source: number, count: number): void {
  for (let k = 0; k < count; k++) values[target + k] -= multiplier * values[source + k];
}

function swap(values: Float64Array, a: number, b: number): void {
  const held = values[a];
  values[a] = values[b];
  values[b] = held;
}
