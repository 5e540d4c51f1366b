import { expect, it } from 'vitest';
import { kernel } from '../../src/compute/kernel.js';
import { compileKernels, traceModule } from '../../tools/kernels/compile.js';
import { testEngine } from '../support/solver.js';
import { kernelsFile } from './source.js';

const SIGNATURE = { a: 'f64', b: 'f64', start: 'i32' };

const withBody = (body, name = 'hazard') =>
  `kernel('${name}', ${JSON.stringify(SIGNATURE)}, ({ a, b, start }, k) => { const [x, y] = load(a, k, 2); ${body} })`;

const refusalOf = (expression) =>
  traceModule(kernelsFile(`export const hazard = ${expression};`)).then(
    () => 'it compiled',
    (error) => `${error.message}: ${error.cause?.message}`,
  );

it.each([
  ['if (x < 0) b[k] = 0;', /branched/],
  ['do b[k] = x; while (x < 0);', /branched/],
  ['switch (x) { case 1: b[k] = 1; }', /branched/],
  ['switch (true) { case x > 0: b[k] = 1; }', /branched/],
  ['b[k] = [x, y].filter((z) => z > 0).length;', /branched/],
  ['b[k] = [x, y].filter(Boolean).length;', /branched/],
  ['b[k] = [x, y].some((z) => z > 0) ? 1 : 0;', /branched/],
  ['b[k] = [x, y].every((z) => z > 0) ? 1 : 0;', /branched/],
  ['b[k] = [x, y].find((z) => z > 0);', /branched/],
  ['b[k] = [x, y].findIndex((z) => z > 0);', /branched/],
  ['b[k] = [x, y].includes(0) ? 1 : 0;', /branched/],
  ['b[k] = [0, 1].indexOf(x);', /branched/],
  ['b[k] = Boolean(x > 0) ? 1 : 0;', /branched/],
  ['b[k] = Number.isNaN(x) ? 1 : 0;', /branched/],
  ['b[k] = Number.isFinite(x) ? 1 : 0;', /branched/],
  ['b[k] = !x ? 1 : 0;', /branched/],
  ['b[k] = x == y ? 1 : 0;', /branched/],
  ['b[k] = typeof x === "number" ? 1 : 0;', /branched/],
  ['b[k] = x || 1;', /branched/],
  ['let z = x; z ||= 1; b[k] = z;', /branched/],
  ['b[k] = (x > 0 && y) || 0;', /to choose a value/],
  ['x > 0 ? store(b, k, [x]) : store(b, k, [y]);', /stores to b in one arm/],
  ['x > 0 && (b[k] = 1) > 0;', /in one arm/],
  ['let z = 0; x > 0 ? (z = 1) : 0; b[k] = z;', /assigns to a variable in one arm/],
  ['store(b, k, x > 0 ? [x] : [x, y]);', /different shapes/],
  ['let z = 0; repeat(0, start[k], (j) => (z += a[j])); b[k] = z;', /from inside a loop/],
  ['const z = [0, 0]; let i = 0; z[i++] += x; b[k] = z[0];', /operation that kernels do not have/],
  ['b[k] = Math.floor(x);', /operation that kernels do not have/],
  ['b[k] = jacobian(([u]) => jacobian(([v]) => [v * v], [u])[0], [x])[0][0];', /jacobian within another/],
  ['b[k] = jacobian(([u]) => jacobian(([v]) => [u * v], [y])[0], [x])[0][0];', /jacobian within another/],
])('refuses %s', async (body, reason) => {
  const refusal = await refusalOf(withBody(body));
  expect(refusal).toMatch(/cannot compile the kernel hazard/);
  expect(refusal).toMatch(reason);
});

it.each([
  ['adjoint', ['a', 'b'], '[b[k]] = fold(0, start[k], [1], ([z], j) => [z * a[j]]);', /only a loop that sums/],
  ['tangent', ['a'], 'b[k] = x * y;', /b varies, and has no change/],
])('refuses an %s that it cannot derive', async (form, varying, body, reason) => {
  const variation = JSON.stringify({ name: 'test', varying });
  expect(await refusalOf(`derive('${form}', ${withBody(body)}, ${variation})`)).toMatch(reason);
});

/** A compiled kernel, and a function that runs it on two indices. */
async function compiled(name, body) {
  const binaries = await compileKernels([kernelsFile(`export const hazard = ${withBody(body, name)};`)]);
  const engine = testEngine({}, { kernelCode: () => binaries.get(name).fused });
  return { engine, run: (args) => engine.run(kernel(name, SIGNATURE), 2, args) };
}

it('stops where two lanes would loop unequally often', async () => {
  const { engine, run } = await compiled('lanes', '[b[k]] = sumOver(start[k], start[k + 1], 1, (j) => [a[j]]);');
  const [a, b] = [engine.f64([1, 2, 3, 4]), engine.f64(2)];
  run({ a, b, start: engine.i32([0, 2, 4]) });
  expect([...b]).toEqual([3, 7]);
  expect(() => run({ a, b, start: engine.i32([0, 1, 4]) })).toThrow(WebAssembly.RuntimeError);
});

it('refuses to write to an array that it also reads under another name', async () => {
  const { engine, run } = await compiled('aliases', 'b[k] = x + y;');
  const a = engine.f64(4);
  expect(() => run({ a, b: a, start: engine.i32(1) })).toThrow(/b and a are one array/);
});

it('lets no constant hide what is not a number', async () => {
  const { engine, run } = await compiled('floors', 'store(b, k, [Math.max(0, x), Math.min(0, x)]);');
  const b = engine.f64(4);
  run({ a: engine.f64([NaN, 0, -1, 0]), b, start: engine.i32(1) });
  expect([...b]).toEqual([NaN, NaN, 0, -1]);
});
