import { expect, it } from 'vitest';
import { WarmStarts } from '../../src/sweep/warm-start.js';
import { solve } from '../support/solver.js';

const solution = (state, evaluations = 10, status = 'converged') => ({
  result: { status, evaluations },
  snapshot: { identity: { mesh: 'one' }, flows: [Float64Array.of(state)] },
});

it('extrapolates a parabola exactly along uneven steps, but not round a corner of the grid', () => {
  const starts = new WarmStarts();
  expect(starts.guess([0.5, 0])).toBeUndefined();
  for (const alpha of [0, 1, 3]) starts.record([0.5, alpha], solution(1 + alpha ** 2), alpha > 0);
  expect(starts.guess([0.5, 4]).flows[0][0]).toBeCloseTo(17, 12);
  expect(starts.guess([0.6, 3]).flows[0][0]).toBe(10);
});

it('tries less and less often while warm starts cost more than cold ones', () => {
  const starts = new WarmStarts();
  const warm = Array.from({ length: 20 }, (_, point) => point).filter((point) => {
    const isWarm = starts.guess([point]) !== undefined;
    starts.record([point], solution(1, isWarm ? 20 : 10), isWarm);
    return isWarm;
  });
  expect(warm).toEqual([1, 6, 15]);
});

/** The last point of a sweep, from the points before it and by itself. */
async function lastPoint(flow, key, values) {
  const starts = new WarmStarts();
  const at = (value, warmStart) =>
    solve({ airfoil: 'naca0012', mesh: { cells: 4000 }, flow: { ...flow, [key]: value } }, { warmStart });
  let warm;
  for (const value of values) {
    const warmStart = starts.guess([value]);
    warm = await at(value, warmStart);
    starts.record([value], warm, warmStart !== undefined);
  }
  const cold = await at(values.at(-1));
  for (const name of ['cl', 'cd', 'cm']) expect(warm.result[name]).toBeCloseTo(cold.result[name], 4);
  return warm.result.evaluations / cold.result.evaluations;
}

it.each([
  ['alpha', [0, 1, 2, 3]],
  ['cl', [0, 0.1, 0.2, 0.3]],
])('a smooth sweep of %s gives the same loads for much less work', async (key, values) => {
  expect(await lastPoint({ mach: 0.4 }, key, values)).toBeLessThan(0.7);
});

it('a guess whose shock is in the wrong place costs next to nothing', async () => {
  expect(await lastPoint({ alpha: 1 }, 'mach', [0.76, 0.8, 0.84])).toBeLessThan(1.15);
});
