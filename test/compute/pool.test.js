import { expect, it, vi } from 'vitest';
import { Pool } from '../../src/compute/pool.js';
import { ComputeError } from '../../src/errors.js';
import { nodeHost } from '../../src/node/host.js';
import { problemOf, solve, stateOf } from '../support/solver.js';

const CASE = { airfoil: 'naca0012', mesh: { cells: 2500 }, flow: { mach: 0.7, alpha: 2 } };

it('gives the same residual on one thread and on several', async () => {
  const residuals = [];
  for (const threads of [1, 2, 3]) {
    const problem = await problemOf(CASE, { threads });
    const state = stateOf(problem, (x, y) => ({ rho: 1 + 0.1 * Math.sin(x), u: 0.7, v: 0.1 * Math.cos(y), p: 0.7 }));
    const residual = problem.system.engine.f64(state.length);
    // The workers take part only once they have started.
    for (const began = performance.now(); performance.now() - began < 100 * threads - 99;) {
      problem.system.residual(state, residual);
    }
    residuals.push([...residual]);
  }
  expect(residuals[1]).toEqual(residuals[0]);
  expect(residuals[2]).toEqual(residuals[0]);
});

it('repeats a solve bit for bit, whether its worker lives or dies before it begins', async () => {
  const stillborn = { ...nodeHost, startThread: (_, memory) => nodeHost.startThread('() => process.exit(1)', memory) };
  const first = await solve(CASE, { threads: 2 });
  expect(first.result).toMatchObject({ status: 'converged', threads: 2 });
  for (const host of [nodeHost, stillborn]) {
    expect((await solve(CASE, { threads: 2, host })).history).toEqual(first.history);
  }
});

it('takes little more work on two threads than on one, at high lift', async () => {
  const flow = { mach: 0.1, alpha: 13, reynolds: 1.5e6, turbulence: 'sa' };
  const workOn = async (threads) =>
    (await solve({ airfoil: 'naca4412', mesh: { cells: 8000 }, flow }, { threads })).result.evaluations;
  expect(await workOn(2)).toBeLessThan(1.4 * (await workOn(1)));
});

it('gives up on a worker that dies with a part in hand', () => {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  const pool = new Pool({}, memory, 2);
  const mailbox = new Int32Array(memory.buffer, Pool.mailboxBytes(1));
  // While the caller does its own part, the worker claims the other, by the next state, and is heard of no more.
  const code = { entry: () => Atomics.add(mailbox, 0, 1), address: 0, length: 0 };
  const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  expect(() => pool.run(code, 0, [0, 2, 4])).toThrow(ComputeError);
  expect(wait.mock.calls.reduce((total, call) => total + call[3], 0)).toBeLessThanOrEqual(60_000);
  wait.mockRestore();
});
