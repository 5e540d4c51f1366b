import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as fc from 'fast-check';
import { beforeAll, expect, it, vi } from 'vitest';
import { run } from '../../src/index.js';
import { loopRunner } from '../../src/node/loops.js';
import { compileLoops } from '../../tools/loops/compile.js';
import { translateAll } from '../../tools/loops/translate.js';
import * as plain from '../fixtures/loops.js';
import { CLI } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Runs a function of the fixture as the bundles would, and says whether the plain form was needed. */
let compiled;
beforeAll(async () => {
  const { binary, loops } = await compileLoops([path('../fixtures/loops.ts')]);
  const runLoop = loopRunner(() => binary);
  compiled = (name, ...args) => {
    const fallback = vi.fn(plain[name]);
    const result = runLoop(
      loops.find((loop) => loop.name === name),
      fallback,
      args,
    );
    return { result, plainly: fallback.mock.calls.length > 0 };
  };
}, 60_000);

it('computes as JavaScript does', async () => {
  const [real, whole] = [
    fc.double({ min: -1e12, max: 1e12, noNaN: true }),
    fc.int32Array({ minLength: 2, maxLength: 2, min: -9e7, max: 9e7 }),
  ];
  const unsigned = (values) => values.map((value) => value + 0);
  const property = fc.property(real, real, whole, (...args) => {
    const { result, plainly } = compiled('operators', ...args);
    expect([unsigned(result), plainly]).toEqual([unsigned(plain.operators(...args)), false]);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

it('follows loops, closures, classes and early returns as JavaScript does', async () => {
  const property = fc.property(
    fc.int32Array({ min: -2, max: 300, maxLength: 80, size: 'max' }),
    fc.nat(300),
    (keys, rows) => {
      expect(compiled('statements', { keys, rows })).toEqual({
        result: plain.statements({ keys, rows }),
        plainly: false,
      });
    },
  );
  await fc.assert(property, { seed: 1 });
});

it('hands over to the plain form where it cannot do the same', () => {
  const values = Float64Array.of(3, 4);
  expect(compiled('entry', values, 1)).toEqual({ result: 4, plainly: false });
  for (const index of [-1, 2, 0.5, NaN])
    expect(compiled('entry', values, index)).toEqual({ result: undefined, plainly: true });
  expect(compiled('entry', [3, 4], 1)).toEqual({ result: 4, plainly: true });
  expect(compiled('entry', new Float64Array(2e6), 1)).toEqual({ result: 0, plainly: true });
  expect(() => compiled('entry', values, 100)).toThrow('a hundred');
});

it.each([
  ['values[0] = 1;', /may not change the arrays/],
  ['return values;', /may not return an array that it was given/],
  ['return new Map();', /Map.*not the project’s own/],
  ['const list = [1]; list.push(2);', /push is not compiled/],
  ['return values[0] || 1;', /only for truth values/],
  ['let point = { x: 1 }; point = { x: 2 };', /only a number or an array can be replaced/],
])('refuses `%s`, and says where', (body, message) => {
  const folder = scratchFolder({ 'bad.ts': `/** @compiled */\nexport function bad(values: Int32Array) {\n${body}\n}` });
  expect(() => translateAll([join(folder, 'bad.ts')])).toThrow(new RegExp(`bad.ts:[23]: .*${message.source}`));
});

it.each([
  { mesh: { file: path('../../meshes/naca0012-hybrid.msh') }, flow: { mach: 0.7, alpha: 2 } },
  { airfoil: 'naca2412', mesh: { cells: 3000 }, flow: { mach: 0.5, reynolds: 3e6, turbulence: 'sa' } },
])('the command sets up %j in compiled loops, with the sources’ result to the last bit', async (given) => {
  const input = { ...given, solver: { maxIterations: 2 } };
  const cwd = scratchFolder({ 'case.json': JSON.stringify(input) });
  const options = { cwd, encoding: 'utf8', env: { ...process.env, NODE_DEBUG: 'kinefoil' } };
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [CLI, 'run', 'case.json', '--json', '--threads', '1'],
    options,
  );
  const { cl, cd, cm, residual, warnings } = await run(input, { threads: 1 });
  expect(JSON.parse(stdout)).toMatchObject({ cl, cd, cm, residual, warnings });
  expect(stderr).not.toContain('runs plainly');
});
