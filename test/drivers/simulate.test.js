import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { AbortError } from '../../src/errors.js';
import { gridMesh } from '../support/mesh-data.js';
import { largestSize, meshOf, solve, solveOn } from '../support/solver.js';

const AIRFOIL = { airfoil: 'naca0012', mesh: { cells: 800 }, flow: { mach: 0.78, alpha: 1.5 } };
const withFlow = (flow, rest) => ({ ...AIRFOIL, flow: { ...AIRFOIL.flow, ...flow }, ...rest });
const example = (name) => fileURLToPath(new URL(`../../meshes/${name}`, import.meta.url));

/** A run, and a snapshot from each point at which it could be resumed. */
async function withSnapshots(input) {
  const snapshots = [];
  const whole = await solve(input, {
    observer: { progress: ({ snapshot }) => snapshot && snapshots.push(snapshot()) },
  });
  return { whole, snapshots };
}

describe('a resumed run repeats the whole one bit for bit', () => {
  const motion = { reducedFrequency: 0.3, pitch: { amplitude: 1, phase: 40 } };
  it.each([
    ['steady', AIRFOIL],
    ['with the angle for an unknown', withFlow({ cl: 0.25 })],
    ['trying angles', withFlow({ mach: 0.3, cl: 0.3 }, { mesh: { cells: 1500 }, ground: { height: 0.4 } })],
    ['laminar and pitching', withFlow({ reynolds: 500 }, { motion, time: { stepsPerCycle: 12, cycles: 1 } })],
  ])('%s', async (_, input) => {
    const { whole, snapshots } = await withSnapshots(input);
    expect(snapshots.length).toBeGreaterThan(1);
    for (const resume of [snapshots[0], snapshots.at(-2)]) {
      const { history, field } = await solve(input, { resume });
      expect(history).toEqual(whole.history);
      expect(field.surface).toEqual(whole.field.surface);
    }
  });
});

it('an aborted run stops at its next snapshot', async () => {
  const stop = new AbortController();
  let snapshots = 0;
  const observer = { progress: ({ snapshot }) => snapshot && ++snapshots === 2 && stop.abort() };
  await expect(solve(AIRFOIL, { signal: stop.signal, observer })).rejects.toThrow(AbortError);
  expect(snapshots).toBe(2);
});

it('the plain kernels reach the loads of the compiled ones', async () => {
  const input = { mesh: { shape: 'bump', cells: 64 }, flow: { mach: 0.5 } };
  const [simd, plain] = [await solve(input), await solve({ ...input, solver: { kernels: 'plain' } })];
  expect(plain.result.status).toBe('converged');
  expect(plain.result.cl).toBeCloseTo(simd.result.cl, 7);
});

describe('flow.cl', () => {
  const OVER_GROUND = { mesh: { cells: 1500 }, ground: { height: 0.4 } };

  it('finds an angle that gives the lift in a run of its own', async () => {
    const { result } = await solve(withFlow({ mach: 0.5, cl: -0.4 }, { solver: { tolerance: 1e-4 } }));
    expect(result).toMatchObject({ status: 'converged', cl: expect.closeTo(-0.4, 4) });
    expect((await solve(withFlow({ mach: 0.5, alpha: result.alpha }))).result.cl).toBeCloseTo(-0.4, 4);
  });

  it.each([
    ['inviscid', {}],
    ['turbulent', { reynolds: 6e6, turbulence: 'sa' }],
  ])('takes less than twice the work of a run at a given angle: %s', async (_, flow) => {
    const at = async (own) => (await solve(withFlow({ mach: 0.7, ...flow, ...own }, { mesh: { cells: 5000 } }))).result;
    const found = await at({ alpha: 0, cl: 0.45 });
    const given = await at({ alpha: found.alpha });
    expect(given.cl).toBeCloseTo(0.45, 4);
    expect(found.evaluations).toBeLessThan(2 * given.evaluations);
  });

  it('counts the iterations of every trial', async () => {
    const rows = [];
    const { result, history } = await solve(withFlow({ mach: 0.3, cl: 0.5 }, OVER_GROUND), {
      observer: { progress: ({ row }) => rows.push(row) },
    });
    expect(history.iteration).toEqual(rows.map((_, k) => k + 1));
    expect(result.iterations).toBe(rows.length);
    expect(history.residual.filter((residual) => residual < 1e-8).length).toBeGreaterThan(2);
  });

  it('stops where a shock levels the lift off, and says so', async () => {
    const flow = { mach: 0.756, alpha: 3, reynolds: 3.76e6, turbulence: 'sa', cl: 0.529 };
    const { result } = await solve(withFlow(flow, { mesh: { cells: 10000 } }));
    expect(result).toMatchObject({
      status: 'stalled',
      failure: expect.stringMatching(/cannot be reached with the flow attached/),
    });
    expect(result.alpha).toBeLessThan(6);
  });

  it('pitches the section when the ground fixes the stream', async () => {
    const { result } = await solve(withFlow({ mach: 0.3, cl: 0.5 }, OVER_GROUND));
    expect(result).toMatchObject({ status: 'converged', cl: expect.closeTo(0.5, 3) });
  });

  it('says so when no angle gives it', async () => {
    const { result } = await solve(withFlow({ mach: 2, cl: 30 }, { mesh: { cells: 400 } }));
    expect(result.status).toMatch(/stalled|diverged/);
    expect(result.failure).toBeDefined();
  });
});

it('of two bodies, only the named one moves and gives its loads', async () => {
  const input = {
    mesh: { file: example('tandem.msh') },
    flow: { mach: 0.4 },
    motion: { reducedFrequency: 0.2, pitch: { amplitude: 4 }, bodies: ['rear'] },
    time: { stepsPerCycle: 12, end: Math.PI / 0.8 },
  };
  const { field, history } = await solve(input);
  const rest = await meshOf(input);
  const travel = (name) => {
    const { edges } = rest.boundaries.find((boundary) => boundary.name === name);
    return largestSize([...edges].map((node) => field.nodes[2 * node + 1] - rest.nodes[2 * node + 1]));
  };
  expect(travel('front')).toBe(0);
  expect(travel('rear')).toBeCloseTo(0.75 * Math.sin((4 * Math.PI) / 180), 9);
  // The lift of a lone flat plate at 4 degrees, less the lag that Theodorsen gives it, is about 0.35.
  expect(Math.abs(history.cl.at(-1) - 0.35)).toBeLessThan(0.1);
});

it.each(readdirSync(example('')).filter((name) => name.endsWith('.msh')))('the example %s solves', async (name) => {
  const alpha = /ground|bump/.test(name) ? 0 : 2;
  const { result } = await solve({ mesh: { file: example(name) }, flow: { mach: 0.4, alpha } });
  expect(result.status).toBe('converged');
  if (name !== 'bump.msh') expect(Math.abs(result.cd)).toBeLessThan(0.003);
  // Prandtl and Glauert's flat plate gives 0.239, and a thickness of 12 % adds a tenth.
  if (/^naca0012(-hybrid)?\./.test(name)) expect(result.cl).toBeCloseTo(0.266, 1.8);
});

it('a periodic mesh whose sides differ by rounding keeps a uniform stream', async () => {
  const mesh = gridMesh(6, 6, (u, v) => [u + 1e-7 * Math.sin(9 * v * u), v + 1e-7 * Math.cos(7 * u * v)]);
  const boundaries = Object.fromEntries(mesh.boundaries.map(({ name }) => [name, 'periodic']));
  const { result } = await solveOn(mesh, { mesh: { boundaries }, flow: { mach: 0.5, alpha: 20 } });
  expect(result).toMatchObject({ status: 'converged', iterations: 0 });
});

it('a stream that solves a mesh but for its rounding has converged', async () => {
  const mesh = gridMesh(6, 6, (u, v) => [u, v + 1e-12 * Math.cos(7 * u)]);
  const boundaries = { left: 'periodic', right: 'periodic', top: 'wall', bottom: 'wall' };
  expect((await solveOn(mesh, { mesh: { boundaries }, flow: { mach: 0.5 } })).result.status).toBe('converged');
});

it('the two parts of a moving run’s drag are means over the cycle, and add up to it', async () => {
  const motion = { reducedFrequency: 0.5, pitch: { amplitude: 5 } };
  const runTo = async (steps) =>
    (
      await solve(
        withFlow(
          { mach: 0.3, reynolds: 500 },
          { motion, time: { stepsPerCycle: 12, end: (steps / 12) * 2 * Math.PI } },
        ),
      )
    ).result;
  const [whole, longer] = [await runTo(36), await runTo(39)];
  expect(whole.viscous.cdPressure + whole.viscous.cdFriction).toBeCloseTo(whole.cd, 14);
  expect(longer.viscous.cdFriction).toBeCloseTo(whole.viscous.cdFriction, 4);
});

it('divergence names the cell and keeps the last good state', async () => {
  const { result, field, history } = await solve({
    mesh: { shape: 'rectangle', divisions: [50, 1] },
    flow: { mach: 0 },
    initial: { regions: [{ x: [0.3, 0.7], pressure: 0.75 }] },
    time: { end: 5, step: 0.04 },
  });
  expect(result.status).toBe('diverged');
  expect(result.failure).toMatch(/cell \d+ at \(0\.\d+, 0\.5\).*Lower time\.step/);
  expect(field.time).toBe(history.time.at(-1));
  expect(field.time).toBeGreaterThan(0);
  expect(field.values.pressure.every((p) => p > 0)).toBe(true);
});
