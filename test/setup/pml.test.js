import { describe, expect, it } from 'vitest';
import { wrapInPml } from '../../src/mesh/generate/pml.js';
import { meshRectangle } from '../../src/mesh/generate/shapes.js';
import { largestSize as largest, solve, solveOn } from '../support/solver.js';

const gap = (a, b) => largest([...a].map((value, k) => value - b[k]));
const layer = (pml) => ({ farfield: { type: 'pml', pml } });

const pulse = { amplitude: 0.001, radius: 0.6 };
const box = {
  mesh: { shape: 'rectangle', x: [-2, 2], y: [-2, 2], divisions: [11, 13] },
  flow: { mach: 0.5 },
  initial: { pulses: [{ ...pulse, radius: 0.25 }] },
  time: { end: 2, step: 0.05 },
  ...layer({ cells: 5 }),
};
const wing = {
  airfoil: 'naca0012',
  mesh: { cells: 1200, radius: 3 },
  flow: { mach: 0.5, alpha: 3 },
  ...layer({ cells: 6 }),
};

describe('the layer’s equations', () => {
  it.each([{ model: 'd2q9', relaxationTime: 0.01 }, { model: 'd2q13l2' }])(
    'agree in their split and unsplit forms, with %o',
    async (scheme) => {
      const [split, unsplit] = [
        await solve({ ...box, scheme }),
        await solve({ ...box, scheme, ...layer({ cells: 5, form: 'unsplit' }) }),
      ].map(({ field }) => field.values.v);
      expect(largest(split)).toBeGreaterThan(1e-6);
      expect(gap(split, unsplit)).toBeLessThan(1e-13);
    },
  );

  it.each([
    ['d1q4', 'split'],
    ['d2q9', 'split'],
    ['d2q9', 'unsplit'],
  ])('converge in dual time to the flow of Runge-Kutta steps, with %s, %s', async (model, form) => {
    const input = { ...box, scheme: { model }, ...layer({ cells: 5, form }) };
    const inSteps = (step, integrator) =>
      solve({ ...input, time: { end: 1.5, step, integrator }, solver: { stepTolerance: 1e-3 } });
    const exact = (await inSteps(0.0125)).field.values.v;
    const [coarse, implicit] = [await inSteps(0.025, 'dual-time'), await inSteps(0.0125, 'dual-time')];
    expect(gap(coarse.field.values.v, exact) / gap(implicit.field.values.v, exact)).toBeGreaterThan(3.3);
    expect(implicit.result.evaluations / implicit.result.iterations).toBeLessThan(8);
  });

  it('are the same in SIMD and in plain kernels', async () => {
    const input = {
      ...box,
      mesh: { ...box.mesh, divisions: [3, 3] },
      flow: { mach: 0.5, alpha: 2 },
      time: { end: 0.5 },
    };
    const [simd, plain] = [await solve(input), await solve({ ...input, solver: { kernels: 'plain' } })];
    expect(gap(simd.snapshot.arrays.state, plain.snapshot.arrays.state)).toBeLessThan(1e-13);
  });
});

describe('round a body', () => {
  it.each([
    ['in free air', {}],
    ['over the ground', { ground: { height: 0.6 } }],
    [
      'with populations',
      { scheme: { model: 'd2q9' }, flow: { mach: 0.2, alpha: 3, reynolds: 50 }, mesh: { cells: 1500, radius: 3 } },
    ],
  ])('the steady lift is kept %s', async (_, more) => {
    const { history, result } = await solve({ ...wing, time: { integrator: 'dual-time', step: 2, end: 20 }, ...more });
    expect(result.warnings.filter((warning) => !warning.includes('mesh is too coarse'))).toEqual([]);
    expect(history.cl[0]).toBeGreaterThan(0.1);
    expect(largest(history.cl.map((cl) => cl - history.cl[0]))).toBeLessThan(1e-6);
  });

  it('the layer stays still while the body moves', async () => {
    const motion = { reducedFrequency: 0.3, pitch: { amplitude: 5, phase: 90 }, plunge: { amplitude: 0.3 } };
    const frames = [];
    await solve(
      { ...wing, motion, time: { stepsPerCycle: 4, cycles: 1 } },
      { observer: { frame: (f) => frames.push(f.nodes) } },
    );
    const moved = (k) => frames[0][k] !== frames[2][k];
    const far = (k) => Math.abs(frames[0][k] - (k % 2 ? 0 : 0.5)) > 3.5 - 1e-9;
    const entries = [...frames[0].keys()];
    expect(entries.filter(moved).length).toBeGreaterThan(100);
    expect(entries.filter(far).length).toBeGreaterThan(100);
    expect(entries.filter((k) => far(k) && (moved(k) || moved(k ^ 1)))).toEqual([]);
  });

  it('the free stream stands in for a steady flow that is not found', async () => {
    const { result } = await solve({ ...wing, time: { end: 0.01 }, solver: { maxIterations: 1 } });
    expect(result.status).toBe('completed');
    expect(result.warnings.join()).toMatch(/No steady flow was found/);
  });
});

describe('on a mesh file', () => {
  const square = (elements) => meshRectangle({ x: [-4, 4], y: [-4, 4], nx: 24, ny: 24, elements });
  /** A square whose rings of nodes are eased into circles towards its rim. */
  function disc() {
    const mesh = square('irregular');
    for (let k = 0; k < mesh.nodes.length; k += 2) {
      const [x, y] = [mesh.nodes[k] / 4, mesh.nodes[k + 1] / 4];
      mesh.nodes.set([5 * x * Math.sqrt(1 - 0.3 * y * y), 5 * y * Math.sqrt(1 - 0.3 * x * x)], k);
    }
    return mesh;
  }
  const onFile = { ...box, mesh: {}, initial: { pulses: [pulse] }, time: { end: 4.5, step: 0.03 } };

  /** The echo at a probe with each far field, over the peak there. */
  async function echoes(mesh, input, ...farfields) {
    const output = { probes: [{ name: 'p', at: [0.7, 0.5] }] };
    const heard = async (cells, farfield) =>
      (await solveOn(cells, { ...onFile, ...input, output, farfield })).probes.p.history.pressure;
    const far = await heard(wrapInPml(mesh, { cells: 10 }, { left: 0.4, right: 0.4, top: 0.4, bottom: 0.4 }), {});
    const figures = [];
    for (const farfield of farfields)
      figures.push(gap(await heard(mesh, farfield), far) / largest(far.map((p) => p - far.at(-1))));
    return figures;
  }
  const thickness = { type: 'pml', pml: { thickness: 2 } };

  it.each([
    ['irregular', 0, 'd1q4'],
    ['triangles', 10, 'd2q9'],
  ])('a thickness absorbs on %s cells at %d degrees, with %s', async (elements, alpha, model) => {
    const [layered, bare] = await echoes(
      square(elements),
      { scheme: { model }, flow: { mach: 0.5, alpha } },
      thickness,
      {},
    );
    expect(layered).toBeLessThan(0.2 * bare);
  });

  it('a thickness fits a round outline', async () => {
    expect((await echoes(disc(), { flow: { mach: 0.5, alpha: 25 } }, thickness))[0]).toBeLessThan(0.01);
  });

  it('a region is the layer that the mesher makes', async () => {
    const mesh = meshRectangle({ x: [-2, 2], y: [-2, 2], nx: 11, ny: 13, pml: { cells: 5 } });
    mesh.regions[0].name = 'sponge';
    const read = await solveOn(mesh, { ...box, mesh: {}, ...layer({ region: 'sponge' }) });
    const made = await solve(box);
    expect(largest(read.field.values.v)).toBeCloseTo(largest(made.field.values.v), 14);
  });
});

describe('before it starts, a run refuses', () => {
  const plain = meshRectangle({ x: [0, 1], y: [0, 1], nx: 10, ny: 10 });
  const onFile = (pml) => ({ ...box, mesh: { file: 'box.msh' }, ...layer(pml) });
  const walls = Object.fromEntries(['left', 'right', 'top', 'bottom'].map((side) => [side, 'slip']));
  it.each([
    [{ ...box, flow: { mach: 1.2 } }, /subsonic stream/],
    [{ ...box, flow: { mach: 0.5, alpha: 30 } }, /flow.alpha: .* follows the stream/],
    [{ ...box, flow: { mach: 0.75 }, scheme: { model: 'd2q9' } }, /flow.mach: .*d2q9.*0.7/],
    [{ ...box, scheme: { model: 'd2q9', relaxationTime: 0.5 }, ...layer({ strength: 1 }) }, /strength: .*unstable/],
    [{ ...box, mesh: { ...box.mesh, boundaries: walls } }, /no open boundary/],
    [onFile({}), /no region named "pml".*thickness/],
    [onFile({ region: 'sponge' }), /no region named "sponge".*"fluid"/],
    [onFile({ region: 'fluid' }), /whole mesh/],
    [onFile({ thickness: 0.6 }), /fill the mesh/],
    [onFile({ thickness: 0.01 }), /thinner than the cells/],
  ])('case %#', async (input, message) => {
    const observer = { start: () => expect.unreachable() };
    await expect(async () =>
      input.mesh.file ? solveOn(plain, input, { observer }) : solve(input, { observer }),
    ).rejects.toThrow(message);
  });
});

it('warns of a thin layer, a probe in it and a missing time shift', async () => {
  const output = { probes: [{ name: 'deep', at: [2.3, 0] }] };
  const { result } = await solve({ ...box, output, ...layer({ cells: 3, timeShift: false }) });
  expect(result.warnings.join()).toMatch(/time shift.*3 cells thick.*probe "deep"/);
});
