import { expect, it } from 'vitest';
import { SLOTTED } from '../support/elements.js';
import { meshOf, solve, solveOn } from '../support/solver.js';

const turbulent = (mach, alpha, rest) => ({
  airfoil: 'naca0012',
  mesh: { cells: 5000 },
  flow: { mach, alpha, reynolds: 6e6, turbulence: 'sa' },
  ...rest,
});

/** A mesh file is measured by its longest body, whose chord is exactly 1 only if it has no camber. */
const PAIR = [{ name: 'main', airfoil: 'naca0012' }, SLOTTED[1]];

/** A flow with an `initial` section starts from that, and here from the uniform stream. */
const FROM_THE_STREAM = { initial: { regions: [{ x: [1e3, 2e3], density: 1 }] } };

const expectSameLoads = (a, b) => {
  expect([a.status, b.status]).toEqual(['converged', 'converged']);
  for (const load of ['cl', 'cd', 'cm']) expect(a[load]).toBeCloseTo(b[load], 6);
};

it('coarser meshes lead to the same answer as the uniform stream does, from much nearer', async () => {
  const [sequenced, cold] = [await solve(turbulent(0.75, 2)), await solve(turbulent(0.75, 2, FROM_THE_STREAM))];
  expectSameLoads(sequenced.result, cold.result);
  expect(sequenced.result.iterations).toBeLessThan(cold.result.iterations);
  const firstError = ({ history, result }) => Math.abs(history.cl[0] - result.cl);
  expect(firstError(sequenced)).toBeLessThan(0.3 * firstError(cold));
});

it.each([
  ['in free air', turbulent(0.75, 2)],
  ['over the ground', turbulent(0.2, 0, { ground: { height: 0.3 }, mesh: { cells: 9000 } })],
  [
    'of two bodies in a tunnel',
    turbulent(0.2, 0, { airfoil: undefined, bodies: PAIR, tunnel: { height: 4 }, mesh: { cells: 4000 } }),
  ],
])('a mesh file %s starts as well as a generated mesh', async (_, input) => {
  const generated = await solve(input);
  const boundaries = input.tunnel && { floor: 'symmetry', ceiling: 'symmetry' };
  const read = await solveOn(await meshOf(input), { flow: input.flow, mesh: { boundaries } });
  expectSameLoads(read.result, generated.result);
  expect(read.history.residual[0]).toBeLessThan(2 * generated.history.residual[0]);
});

it('a coarse mesh that stalls does not lead a finer one to do so', async () => {
  const [coarse, fine] = [
    await solve(turbulent(0.15, 17, { mesh: { cells: 1500 } })),
    await solve(turbulent(0.15, 17, { mesh: { cells: 6000 } })),
  ];
  const separation = ({ result }) => result.viscous.separation.find(({ side }) => side === 'upper').x;
  expect(separation(coarse)).toBeLessThan(0.3);
  expect(separation(fine)).toBeGreaterThan(0.5);
  expect(fine.result.status).toBe('converged');
});
