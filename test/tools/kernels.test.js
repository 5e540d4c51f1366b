import { beforeAll, expect, it } from 'vitest';
import { nodeHost } from '../../src/node/host.js';
import { compileKernels } from '../../tools/kernels/compile.js';
import {
  accumulate,
  chain,
  chainInPhases,
  derivatives,
  derivativesInSingle,
  elementary,
  elementaryInSingle,
  squares,
} from '../fixtures/kernels/sample.kernels.js';
import { fixturePath } from '../support/files.js';
import { randomNumbers, testEngine } from '../support/solver.js';

let host;
beforeAll(async () => {
  const binaries = await compileKernels([fixturePath('kernels/sample.kernels.ts')]);
  host = { kernelCode: (name) => binaries.get(name).fused };
});

/** What a kernel writes, compiled and as plain TypeScript. */
const bothWays = (kernel, count, values, length, extra) =>
  [false, true].map((plain) => {
    const engine = testEngine({ plain }, host);
    const output = engine.f64(length);
    engine.run(kernel, count, { input: engine.f64(values), output, ...extra });
    return [...output];
  });

it('has exp, log and powers that agree with Math', () => {
  const random = randomNumbers();
  const values = [1, 1 + 1e-9, Math.SQRT2, 700, 1e-30, ...Array.from({ length: 500 }, () => 10 ** (2.5 * random()))];
  const [compiled, plain] = bothWays(elementary, values.length, values, 7 * values.length, { power: 3.5 });
  compiled.forEach((value, k) => expect(Math.abs(value - plain[k])).toBeLessThanOrEqual(1e-13 * Math.abs(plain[k])));
});

it('passes on what is not a number, and has no logarithm of a negative one', () => {
  const [compiled] = bothWays(elementary, 3, [NaN, -2, 0], 21, { power: 3.5 });
  expect(compiled.slice(0, 7)).toEqual(new Array(7).fill(NaN));
  expect(compiled[7]).toBeCloseTo(Math.exp(-2), 15);
  expect([compiled[8], compiled[9], compiled[15]]).toEqual([NaN, NaN, -Infinity]);
});

it('differentiates as central differences do', () => {
  const random = randomNumbers(7);
  const values = Array.from({ length: 202 }, () => 1.7 + 1.5 * random());
  const [compiled, plain] = bothWays(derivatives, 101, values, 8 * 101);
  compiled.forEach((value, k) => expect(value).toBeCloseTo(plain[k], 6));
});

it('keeps to its indices when their count is odd', () => {
  const [compiled] = bothWays(elementary, 3, [1, 2, 3, 4], 28, { power: 2 });
  expect(compiled[14]).toBeCloseTo(Math.exp(3), 12);
  expect(compiled.slice(21)).toEqual(new Array(7).fill(0));
});

it.each([1, 2, 3, 4, 501])('computes in single precision, on %i indices and no more', (count) => {
  const random = randomNumbers();
  const values = Array.from({ length: count + 4 }, () => 10 ** (1.5 * random()));
  const [compiled, plain] = bothWays(elementaryInSingle, count, values, 7 * values.length, { power: 3.5 });
  compiled.forEach((value, k) => expect(Math.abs(value - plain[k])).toBeLessThanOrEqual(1e-5 * Math.abs(plain[k])));
  expect(compiled.map(Math.fround)).toEqual(compiled);
});

it('differentiates in single precision, and in phases', () => {
  const random = randomNumbers(7);
  const values = Array.from({ length: 602 }, () => 1.7 + 1.5 * random());
  const [compiled, plain] = bothWays(derivativesInSingle, 301, values, 8 * 302);
  compiled.forEach((value, k) => expect(Math.abs(value - plain[k])).toBeLessThan(1e-5 * (1 + Math.abs(plain[k]))));
});

it.each([1, 2, 3, 4])(
  'takes each of %i elements once, from an odd start, when it works in whole registers',
  (count) => {
    const engine = testEngine({}, host);
    const args = { input: engine.f32([1, 2, 3, 4, 5, 6]), output: engine.f64(6).fill(10), half: engine.f32(6) };
    engine.run(accumulate, { begin: 1, end: 1 + count }, args);
    const taken = [...args.input].map((value, k) => (k >= 1 && k <= count ? value : 0));
    expect([...args.output]).toEqual(taken.map((value) => 10 + value));
    expect([...args.half]).toEqual(taken.map((value) => value / 2));
  },
);

it('loops over a range whose length it learns at run time', () => {
  expect(bothWays(squares, { begin: 1, end: 4 }, [9, 1, 2, 3, 9], 1)).toEqual([[14], [14]]);
});

it.each([1, 2, 63, 64, 65, 40_001])('gives the same bits in phases, on %i indices and two threads', (count) => {
  const random = randomNumbers(3);
  const engine = testEngine({ threads: 2 }, { ...nodeHost, ...host });
  const input = engine.f64(Array.from({ length: count + 3 }, () => 1.7 + random()));
  const [whole, inPhases] = [chain, chainInPhases].map((kernel) => {
    const output = engine.f64(2 * count + 4);
    for (let again = 0; again < 20; again++) engine.run(kernel, count, { input, output, terms: 3 });
    return output;
  });
  expect(whole.subarray(0, 2 * count).every(Number.isFinite)).toBe(true);
  expect(inPhases.findIndex((value, k) => value !== whole[k])).toBe(-1);
  expect(host.kernelCode('chainInPhases').length).toBeGreaterThan(host.kernelCode('chain').length);
});
