import { expect, it } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { conditionsOf } from '../../src/setup/conditions.js';
import { buildMesh } from '../../src/setup/configuration.js';
import { setUp } from '../../src/setup/problem.js';
import { transferBetween } from '../../src/system/transfer.js';
import { testEngine } from '../support/solver.js';

/** Gives a coarse mesh the gas of `gasAt`, and for each cell of a fine mesh lists what it gets and should have got. */
async function carried(input, gasAt) {
  const engine = testEngine();
  const [coarse, fine] = await Promise.all(
    [1500, 5000].map(async (cells) => {
      const spec = resolveCase({ ...input, mesh: { cells } });
      const configuration = await buildMesh(spec);
      return setUp(engine, spec, configuration, conditionsOf(spec, configuration));
    }),
  );
  const placeOf = ({ domain: { geometry } }, cell) => ({
    x: geometry.centre[2 * cell],
    y: geometry.centre[2 * cell + 1],
    distance: geometry.wallDistance[cell],
  });
  const state = engine.f64(coarse.system.rows * coarse.system.width);
  coarse.system.impose(state, (cell) => gasAt(placeOf(coarse, cell)));
  const primitives = transferBetween(coarse.domain, fine.domain)(coarse.system.flow(state));
  return Array.from({ length: fine.system.rows }, (_, cell) => {
    const [rho, u] = primitives.subarray(cell * fine.system.width, cell * fine.system.width + 2);
    return { ...placeOf(fine, cell), got: { rho, u }, exact: gasAt(placeOf(fine, cell)) };
  });
}

const INVISCID = { airfoil: 'naca2412', flow: { mach: 0.5 } };
const TURBULENT = { airfoil: 'naca0006', flow: { mach: 0.5, reynolds: 1e7, turbulence: 'sa' } };
const STILL = { rho: 1, u: 0, v: 0, p: 1 };

it('a linear field is carried exactly, but in the few corners that the bounds clip', async () => {
  const linear = ({ x, y }) => ({ ...STILL, rho: 2 + 0.01 * x + 0.005 * y });
  const cells = await carried({ ...INVISCID, ground: { height: 0.5 } }, linear);
  const inner = cells.filter(({ x, y }) => y > 0.15 && Math.hypot(x, y) < 10);
  expect(inner.length).toBeGreaterThan(500);
  const errors = inner.map(({ got, exact }) => Math.abs(got.rho - exact.rho));
  expect(errors.filter((error) => error > 1e-12).length).toBeLessThan(0.05 * inner.length);
});

it('a jump gets no overshoot', async () => {
  const cells = await carried(INVISCID, ({ x }) => ({ ...STILL, rho: x < 0.6 ? 0.01 : 5 }));
  expect(cells.filter(({ got }) => !(got.rho >= 0.01 && got.rho <= 5))).toEqual([]);
});

it('a viscous sublayer keeps its place, though the two walls are much farther apart than it is thick', async () => {
  const cells = await carried(TURBULENT, ({ distance }) => ({ ...STILL, u: Math.min(100 * distance, 0.5) }));
  const sublayer = cells.filter(({ x, distance }) => distance < 1e-4 && x < 0.98);
  expect(sublayer.length).toBeGreaterThan(300);
  for (const { got, exact } of sublayer) expect(Math.abs(got.u / exact.u - 1)).toBeLessThan(0.25);
});

it('no cell takes its flow from the other side of a thin trailing edge', async () => {
  const cells = await carried(TURBULENT, ({ y }) => ({ ...STILL, rho: y > 0 ? 1 : 2 }));
  const beside = cells.filter(({ x, distance }) => x > 0.5 && x < 0.99 && distance < 0.01);
  expect(beside.length).toBeGreaterThan(300);
  for (const { got, exact } of beside) expect(got.rho).toBeCloseTo(exact.rho, 12);
});
