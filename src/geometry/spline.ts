import { solveTridiagonal, tridiagonal } from './tridiagonal.js';

/** The index of the interval of the rising `knots` that holds `x`; the first or last one beyond their ends. */
export function intervalOf(knots: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = knots.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * The cubic spline through `values` at the rising `knots`. The slope may jump at the knots listed in `corners`. Next to
 * those and at the ends the spline is a parabola, which assumes nothing about the curvature there.
 */
export function cubicSpline(knots: number[], values: number[], corners: number[] = []): (x: number) => number {
  const breaks = [0, ...corners, knots.length - 1];
  const breakKnots = breaks.map((index) => knots[index]);
  const pieces = breaks.slice(1).map((end, piece) => {
    const start = breaks[piece];
    return smoothSpline(knots.slice(start, end + 1), values.slice(start, end + 1));
  });
  return (x) => pieces[intervalOf(breakKnots, x)](x);
}

function smoothSpline(knots: number[], values: number[]): (x: number) => number {
  const last = knots.length - 1;
  const curvature = new Float64Array(last + 1);
  if (last > 1) {
    const matrix = tridiagonal(last + 1);
    matrix.upper[0] = matrix.lower[last] = -1;
    for (let i = 1; i < last; i++) {
      const before = knots[i] - knots[i - 1];
      const after = knots[i + 1] - knots[i];
      matrix.lower[i] = before;
      matrix.diagonal[i] = 2 * (before + after);
      matrix.upper[i] = after;
      curvature[i] = 6 * ((values[i + 1] - values[i]) / after - (values[i] - values[i - 1]) / before);
    }
    solveTridiagonal(matrix, curvature);
  }
  return (x) => {
    const i = intervalOf(knots, x);
    const width = knots[i + 1] - knots[i];
    const b = (x - knots[i]) / width;
    const a = 1 - b;
    const bend = (a * a - 1) * a * curvature[i] + (b * b - 1) * b * curvature[i + 1];
    return a * values[i] + b * values[i + 1] + (bend * width * width) / 6;
  };
}
