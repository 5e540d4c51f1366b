import { expect, it } from 'vitest';
import { Derivative, runStages, stage } from '../../src/compute/stages.js';
import { compileKernels } from '../../tools/kernels/compile.js';
import { dot, randomNumbers, testEngine } from '../support/solver.js';
import { kernelsFile } from './source.js';

const [EXPRESSIONS, DEPTH, POINTS] = [12, 5, 31];
const VARIATION = { name: 'test', varying: ['input', 'output'] };

/** The text of a random formula of x, y and z, which is finite wherever those are. */
function formula(random, depth) {
  const pick = (list) => list[Math.floor(0.5 * (random() + 1) * list.length)];
  const any = () => formula(random, depth - 1);
  const positive = () => `(0.3 + (${any()}) ** 2)`;
  const bounded = () => `(2 / (1 + ${positive()}))`;
  const comparison = () => `(${any()} ${pick(['<', '<=', '>', '>='])} ${pick(['x', 'y', 'z'])} + 0.01)`;
  const test = () =>
    pick([comparison, () => `!${comparison()}`, () => `(${comparison()} ${pick(['&&', '||'])} ${comparison()})`])();
  if (depth === 0) return pick(['x', 'y', 'z', 'x', 'y', 'z', '0', '1', '(-1)', '2', '0.37']);
  return pick([
    () => `(${any()} ${pick(['+', '-', '*'])} ${any()})`,
    () => `(${any()} ${pick(['+', '-', '*'])} ${any()})`,
    () => `(${any()} / ${positive()})`,
    () => `(-${any()})`,
    () => `Math.${pick(['sqrt', 'log'])}(${positive()})`,
    () => `Math.exp(${bounded()})`,
    () => `Math.abs(${any()} + 0.013)`,
    () => `Math.${pick(['min', 'max', 'hypot'])}(${any()}, ${any()} + 0.013)`,
    () => `(${bounded()} ** ${pick(['3', '-2', '1.5', '0.3', bounded()])})`,
    () => `(${test()} ? ${any()} : ${any()})`,
    // The arm that is not chosen is no number, and has no derivative.
    () => `(x > 0 ? Math.sqrt(x) * ${any()} : ${any()})`,
    () => `sumOver(0, 3, 1, (j) => [input[3 * k + j] * ${any()}])[0]`,
  ])();
}

it.each([1, 2, 3, 4])(
  'random formulas of seed %i, and their derivatives, agree with their plain form',
  async (seed) => {
    const random = randomNumbers(1000 * seed + 7);
    const formulas = Array.from({ length: EXPRESSIONS }, () => formula(random, DEPTH));
    const file = kernelsFile(`
    export const original = kernel('random${seed}', { input: 'f64', output: 'f64' }, ({ input, output }, k) => {
      const [x, y, z] = load(input, k, 3);
      store(output, k, [${formulas}]);
    });
    export const derived = ['tangent', 'adjoint'].map((form) => derive(form, original, ${JSON.stringify(VARIATION)}));`);
    const binaries = await compileKernels([file]);
    const stages = [stage((await import(file)).original, POINTS)];
    const [simd, plain] = [false, true].map((each) =>
      testEngine({ plain: each }, { kernelCode: (name) => binaries.get(name).fused }),
    );
    const evaluate = (engine, values) => {
      const args = { input: engine.f64(values), output: engine.f64(EXPRESSIONS * POINTS) };
      runStages(engine, stages, args);
      return args;
    };
    const near = (values, tolerance) =>
      Array.from(values, (value) =>
        expect.toSatisfy((found) => Math.abs(found - value) <= tolerance * (1 + Math.abs(value))),
      );

    const [point, direction] = [0, 1].map(() => Array.from({ length: 3 * POINTS }, random));
    const args = evaluate(simd, point);
    expect([...args.output]).toEqual(near(evaluate(plain, point).output, 1e-12));

    const derivative = new Derivative(simd, stages, VARIATION);
    derivative.shadow(args.input).set(direction);
    derivative.tangent(args);
    const tangent = [...derivative.shadow(args.output)];
    const [ahead, behind] = [1e-7, -1e-7].map(
      (step) =>
        evaluate(
          plain,
          point.map((x, k) => x + step * direction[k]),
        ).output,
    );
    expect(tangent).toEqual(
      near(
        ahead.map((value, k) => (value - behind[k]) / 2e-7),
        1e-6,
      ),
    );

    const weights = tangent.map(random);
    derivative.clear();
    derivative.shadow(args.output).set(weights);
    derivative.adjoint(args);
    expect(dot(derivative.shadow(args.input), direction) / dot(weights, tangent)).toBeCloseTo(1, 12);
  },
);
