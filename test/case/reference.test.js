import { describe, expect, it } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { fixturePath, refusal } from '../support/files.js';
import { meshOf, solve, solveOn } from '../support/solver.js';

const BASE = {
  airfoil: 'naca2412',
  mesh: { cells: 1200 },
  flow: { mach: 0.5, alpha: 5 },
  solver: { tolerance: 1e-10 },
};
const CENTRE = [0.7, 0.2];
const radians = (angle) => (angle * Math.PI) / 180;
const resultOf = async (solution) => (await solution).result;

/** The moment about `CENTRE`, from that about the quarter chord: CM + CN dx - CA dy. */
function transferred({ cl, cd, cm }, incidence) {
  const [cos, sin] = [Math.cos(radians(incidence)), Math.sin(radians(incidence))];
  return cm + (cl * cos + cd * sin) * (CENTRE[0] - 0.25) - (cd * cos - cl * sin) * CENTRE[1];
}

describe('reference.moment', () => {
  const reference = { moment: CENTRE };

  it.each([
    ['in free air', {}],
    ['near the ground', { ground: { height: 1 } }],
  ])('moves the moment by the transfer formula %s', async (_, change) => {
    const usual = await resultOf(solve({ ...BASE, ...change }));
    const moved = await resultOf(solve({ ...BASE, ...change, reference }));
    expect([moved.cl, moved.cm]).toEqual([usual.cl, expect.closeTo(transferred(usual, 5), 10)]);
  });

  it('follows the chord of a body that is turned in its mesh', async () => {
    const pitched = await meshOf({ ...BASE, airfoil: 'naca0012', ground: { height: 1 } });
    const level = { flow: { mach: 0.5 } };
    const usual = await resultOf(solveOn(pitched, level));
    expect((await resultOf(solveOn(pitched, { ...level, reference }))).cm).toBeCloseTo(transferred(usual, 5), 6);
  });

  it('moves with the body, leaves the work alone, and is part of what a run resumes', async () => {
    const moving = {
      ...BASE,
      solver: {},
      ground: { height: 1 },
      motion: { reducedFrequency: 0.3, pitch: { amplitude: 3, axis: 0.4 }, plunge: { amplitude: 0.05, phase: 70 } },
      time: { stepsPerCycle: 8, cycles: 1 },
    };
    const [usual, moved] = [await solve(moving), await solve({ ...moving, reference })];
    const { cl, cd, cm, alpha } = usual.history;
    const expected = alpha.map((angle, k) => transferred({ cl: cl[k], cd: cd[k], cm: cm[k] }, angle));
    expect(moved.history.cm).toEqual(expected.map((value) => expect.closeTo(value, 10)));
    expect(moved.result.cycle.work).toBeCloseTo(usual.result.cycle.work, 10);
    await expect(solve(moving, { resume: moved.snapshot })).rejects.toThrow(/^reference.moment: /);
  });
});

describe('reference.chord', () => {
  it('carries the coefficients, the Reynolds number and every length', async () => {
    const on = (chord) => ({
      ...BASE,
      mesh: { cells: 2000, radius: 40 / chord },
      flow: { ...BASE.flow, reynolds: 300 * chord },
      // The quarter of a longer reference chord lies farther aft, and so nearer to the ground.
      ground: { height: (1.5 - 0.25 * (chord - 1) * Math.sin(radians(5))) / chord },
      reference: { chord, moment: [0.25 / chord, 0] },
    });
    const [own, doubled] = [await resultOf(solve(on(1))), await resultOf(solve(on(2)))];
    // The far field's vortex stands at the reference quarter chord, which leaves a small difference.
    const scaled = [own.cl / 2, own.cd / 2, own.cm / 4].map((value) => expect.closeTo(value, 4));
    expect([doubled.cl, doubled.cd, doubled.cm]).toEqual(scaled);
  });

  it('keeps the scale and the axes of a coordinate file, under either name', async () => {
    const flapped = { ...BASE, airfoil: fixturePath('setups/flap30.dat'), flow: { mach: 0.2 } };
    const own = await resultOf(solve(flapped));
    const { result, field } = await solve({ ...flapped, reference: { chord: 1 } });
    expect(result.cl / own.cl).toBeCloseTo(0.959808, 2);
    const tail = field.surface.x.indexOf(Math.max(...field.surface.x));
    expect([field.surface.x[tail], field.surface.y[tail]]).toEqual([
      expect.closeTo(0.9598, 2),
      expect.closeTo(-0.15, 2),
    ]);
    expect(result.notes.join()).not.toMatch(/scaled from/);
    const renamed = await meshOf({ ...flapped, mesh: { ...BASE.mesh, chord: 1 } });
    expect(renamed.nodes).toEqual(field.nodes);
  });

  it('is given once, and not for a shape', () => {
    const reference = { chord: 2 };
    expect(refusal(() => resolveCase({ ...BASE, mesh: { chord: 2 }, reference }))).toMatch(/^mesh.chord: /);
    expect(refusal(() => resolveCase({ mesh: { shape: 'cylinder' }, flow: BASE.flow, reference }))).toMatch(
      /^reference.chord: /,
    );
  });
});
