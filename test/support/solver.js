import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { Engine } from '../../src/compute/engine.js';
import { simulate } from '../../src/drivers/simulate.js';
import { writeGmsh } from '../../src/mesh/write/gmsh.js';
import { nodeHost } from '../../src/node/host.js';
import { conditionsOf } from '../../src/setup/conditions.js';
import { buildMesh } from '../../src/setup/configuration.js';
import { setUp } from '../../src/setup/problem.js';

/** An engine that closes when the test ends. */
export function testEngine(options, host = nodeHost) {
  const engine = new Engine(host, options);
  onTestFinished(() => engine.close());
  return engine;
}

export const solve = (input, options) =>
  simulate(resolveCase(input), { host: nodeHost, readFile: (path) => readFileSync(path), ...options });

/** Solves a case on a mesh that reaches it as a Gmsh file. */
export const solveOn = (mesh, input, options) =>
  solve(
    { ...input, mesh: { file: 'test.msh', ...input.mesh } },
    { readFile: () => Buffer.from(writeGmsh(mesh)), ...options },
  );

export const meshOf = async (input) => (await buildMesh(resolveCase(input), readFileSync)).mesh;

/** A case made ready to solve, on an engine of the test's own. */
export async function problemOf(input, engineOptions) {
  const spec = resolveCase(input);
  const geometry = await buildMesh(spec, readFileSync);
  return setUp(testEngine(engineOptions), spec, geometry, conditionsOf(spec, geometry));
}

/** A problem's state in which each cell has the gas that `gasAt(x, y)` gives at its centre. */
export function stateOf({ system, domain: { geometry: grid } }, gasAt) {
  const state = system.engine.f64(system.rows * system.width);
  system.impose(state, (cell) => gasAt(grid.centre[2 * cell], grid.centre[2 * cell + 1]));
  return state;
}

export const largestSize = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The largest difference between two arrays, over the largest entry of the second. */
export const relativeGap = (a, b) => largestSize(Array.from(a, (value, k) => value - b[k])) / largestSize(b);

/** Seeded numbers between -1 and 1. */
export function randomNumbers(seed = 1) {
  return () => ((seed = (seed * 48271) % 2147483647) / 2147483647) * 2 - 1;
}

export const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
