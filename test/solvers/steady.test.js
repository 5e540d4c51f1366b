import { expect, it } from 'vitest';
import { radians } from '../../src/geometry/point.js';
import { freshMemory, SteadySolver } from '../../src/solvers/steady.js';
import { problemOf, relativeGap, stateOf } from '../support/solver.js';

const WING = { airfoil: 'naca2412', mesh: { cells: 1000 }, flow: { mach: 0.6, alpha: 2 } };

function converge({ conditions }, system, state, tolerance = 1e-11) {
  const memory = freshMemory(false);
  const solver = new SteadySolver(system, state, memory, conditions.stream);
  while (!solver.verdict(tolerance, 60)) solver.iterate(tolerance);
  return { solver, memory, verdict: solver.verdict(tolerance, 60) };
}

it('the tangent is the change between converged flows', async () => {
  const problem = await problemOf(WING);
  const { system, domain, conditions } = problem;
  const offset = (step) => (domain.parameters.incidence = radians(WING.flow.alpha) + step);
  const step = 1e-4;
  const [below, above] = [-step, step].map((own) => {
    const state = stateOf(problem, () => conditions.stream);
    offset(own);
    converge(problem, system, state);
    return state;
  });
  offset(0);
  const state = system.engine.f64(above);
  const tangent = converge(problem, system, state).solver.newton.tangent(state, offset, 1e-4);
  const differenced = above.map((value, k) => (value - below[k]) / (2 * step));
  expect(relativeGap(tangent, differenced)).toBeLessThan(0.01);
});

it.each([
  ['is strengthened', true, 'converged'],
  ['cannot be', false, 'stalled'],
])('with a preconditioner under which GMRES stagnates, and that %s', async (_, canStrengthen, verdict) => {
  const problem = await problemOf(WING);
  const sound = problem.system.preconditioner();
  let strong = false;
  const preconditioner = () => ({
    update: sound.update,
    solve: (rightSide, solution) => (strong ? sound.solve(rightSide, solution) : solution.set(rightSide)),
    strengthen: () => (strong = canStrengthen),
  });
  const state = stateOf(problem, () => problem.conditions.stream);
  const outcome = converge(problem, { ...problem.system, preconditioner }, state);
  expect(outcome.memory.stagnations).toBeGreaterThan(0);
  expect(outcome.verdict).toBe(verdict);
});
