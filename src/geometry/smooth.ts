import { cornersOf, unwrappedLengths } from './fit-section.js';
import type { Point } from './point.js';
import { heading } from './polygon.js';

/** A third difference spans this many points. */
const SPAN = 4;
const PASSES = 100;
/** The most by which a point's weight changes in a pass, and the least weight, over the stiffness at that point. */
const WEIGHT = { change: 2, least: 1e-12 };

/** Solves a symmetric positive definite system, whose `band[i][k]` lies k places right of the diagonal in row i. */
function solveBanded(band: number[][], x: number[]): number[] {
  const reach = (i: number): number => Math.min(SPAN, x.length - i);
  for (let i = 0; i < x.length; i++) {
    for (let k = 1; k < reach(i); k++) {
      const factor = band[i][k] / band[i][0];
      for (let j = k; j < SPAN; j++) band[i + k][j - k] -= factor * band[i][j];
      x[i + k] -= factor * x[i];
    }
  }
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = 1; k < reach(i); k++) x[i] -= band[i][k] * x[i + k];
    x[i] /= band[i][0];
  }
  return x;
}

/** The integral of the squared third derivative across the outline, as a quadratic form in moves along `ways`. */
function roughness(points: Point[], ways: Point[], corners: number[]): { stiffness: number[][]; force: number[] } {
  const knots = unwrappedLengths(points);
  const stiffness = points.map(() => new Array<number>(SPAN).fill(0));
  const force = points.map(() => 0);
  for (let first = 0; first + SPAN <= points.length; first++) {
    if (corners.includes(first + 1) || corners.includes(first + 2)) continue;
    const own = knots.slice(first, first + SPAN);
    const scale = Math.sqrt(own[SPAN - 1] - own[0]);
    const factors = own.map((knot) =>
      own.reduce((rest, other) => (other === knot ? rest : rest / (knot - other)), scale),
    );
    const angle = heading(points[first + 1], points[first + 2]);
    const across = ([x, y]: Point): number => y * Math.cos(angle) - x * Math.sin(angle);
    const value = factors.reduce((sum, factor, k) => sum + factor * across(points[first + k]), 0);
    const slopes = factors.map((factor, k) => factor * across(ways[first + k]));
    slopes.forEach((slope, k) => {
      force[first + k] -= slope * value;
      for (let j = k; j < SPAN; j++) stiffness[first + k][j - k] += slope * slopes[j];
    });
  }
  return { stiffness, force };
}

/**
 * The fairest outline whose points lie within half a step of `rounding` from those given: that whose curvature varies
 * least. Its ends and corners stay where they are.
 */
export function smoothed(points: Point[], rounding: number): Point[] {
  const corners = cornersOf(points);
  // Along the normal, to the edge of the square that rounds to the point.
  const ways = points.map((_, i): Point => {
    if (i === 0 || i === points.length - 1 || corners.includes(i)) return [0, 0];
    const angle = heading(points[i - 1], points[i + 1]);
    const reach = rounding / 2 / Math.max(Math.abs(Math.sin(angle)), Math.abs(Math.cos(angle)));
    return [-reach * Math.sin(angle), reach * Math.cos(angle)];
  });
  const { stiffness, force } = roughness(points, ways, corners);

  // Each point is tied to its place by a spring, which stiffens if it strays too far and slackens if not.
  const scales = stiffness.map(([diagonal]) => diagonal || 1);
  let weights = scales;
  let moves: number[] = [];
  for (let pass = 0; pass < PASSES; pass++) {
    const tied = stiffness.map((row, i) => row.with(0, row[0] + weights[i]));
    moves = solveBanded(tied, [...force]);
    weights = weights.map((weight, i) => {
      const change = Math.min(Math.max(Math.abs(moves[i]), 1 / WEIGHT.change), WEIGHT.change);
      return Math.max(weight * change, WEIGHT.least * scales[i]);
    });
  }
  return points.map(([x, y], i) => {
    const move = Math.min(Math.max(moves[i], -1), 1);
    return [x + move * ways[i][0], y + move * ways[i][1]];
  });
}
