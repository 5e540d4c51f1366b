import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { nodeHost } from '../../src/node/host.js';
import { conditionsOf } from '../../src/setup/conditions.js';
import { buildMesh } from '../../src/setup/configuration.js';
import { setUp } from '../../src/setup/problem.js';
import { freshMemory, SteadySolver } from '../../src/solvers/steady.js';
import { compileKernels } from '../../tools/kernels/compile.js';
import { dyes, RATES } from '../fixtures/kernels/dye.kernels.js';
import { fixturePath } from '../support/files.js';
import { dot, randomNumbers, stateOf, testEngine } from '../support/solver.js';

let host;
beforeAll(async () => {
  const binaries = await compileKernels([fixturePath('kernels/dye.kernels.ts')]);
  host = { ...nodeHost, kernelCode: (name) => binaries.get(name)?.fused ?? nodeHost.kernelCode(name) };
});

const MACH = 0.5;

/** The steady flow of the dyes along a duct of unit length. */
async function solveDuct(model, columns) {
  const spec = resolveCase({
    mesh: { shape: 'rectangle', divisions: [columns, 2], boundaries: { top: 'symmetry', bottom: 'symmetry' } },
    flow: { mach: MACH, reynolds: 1e6 },
    scheme: { model },
  });
  const configuration = await buildMesh(spec, readFileSync);
  const conditions = conditionsOf(spec, configuration);
  conditions.physics.equations = dyes;
  const problem = await setUp(testEngine({}, host), spec, configuration, conditions);
  const state = stateOf(problem, () => conditions.stream);
  const solver = new SteadySolver(problem.system, state, freshMemory(false), conditions.stream);
  while (!solver.verdict(1e-8, 60)) solver.iterate(1e-8);
  expect(solver.verdict(1e-8, 60)).toBe('converged');
  return { ...problem, state };
}

/** Bateman's solution for a chain of decays, after the time that the stream takes to reach x. */
function exact(k, x) {
  const rates = RATES.slice(0, k + 1);
  const product = (factors) => factors.reduce((total, factor) => total * factor, 1);
  const term = (rate) =>
    Math.exp((-rate * x) / MACH) / product(rates.filter((other) => other !== rate).map((other) => other - rate));
  return product(rates.slice(0, -1)) * rates.reduce((sum, rate) => sum + term(rate), 0);
}

it.each(['d1q4', 'ddf13'])('%s carries three dyes, whose error falls at first order', async (model) => {
  const errors = [];
  for (const columns of [20, 40, 80]) {
    const { system, domain, state } = await solveDuct(model, columns);
    const { width, primitives } = system.flow(state);
    expect(width).toBe(7);
    const errorIn = (cell) =>
      RATES.map((_, k) => Math.abs(primitives[7 * cell + 4 + k] - exact(k, domain.geometry.centre[2 * cell])));
    errors.push(Math.max(...Array.from({ length: system.rows }, (_, cell) => errorIn(cell)).flat()));
  }
  expect(errors[2]).toBeLessThan(0.01);
  for (const k of [0, 1]) expect(Math.log2(errors[k] / errors[k + 1])).toBeCloseTo(1, 0.7);
});

it('they have an exact linearisation, with no more work', async () => {
  const { system, state } = await solveDuct('d1q4', 10);
  const linear = system.linearisation();
  linear.about(state);
  const random = randomNumbers();
  const [u, v] = [state.map(random), state.map(random)];
  const forward = dot(u, linear.product({ state: v }).residual);
  expect(dot(linear.transposed({ residual: u }), v) / forward).toBeCloseTo(1, 11);
});
