import { describe, expect, it } from 'vitest';
import { wideBand } from '../../src/observe/plausibility/resolution.js';
import { bandRemark, errorBand } from '../../src/observe/uncertainty.js';
import { solve } from '../support/solver.js';

const SMOOTH = { schemeOrder: 2, mach: 0.8, turbulent: false, supersonicArea: 0 };
const SHOCKED = { ...SMOOTH, supersonicArea: 0.2 };

/** Meshes whose cells are `sizes` times as wide as the last one's, with this error in a lift of 1. */
const family = (error, sizes = [4, 2, 1]) =>
  sizes.map((size) => ({ cells: 16000 / size ** 2, cl: 1 + error(size), cd: 0, cm: 0 }));

describe('the band holds an error', () => {
  it.each([
    ['of third order in a smooth flow', SMOOTH, (h) => h ** 3],
    ['of second order', SMOOTH, (h) => h ** 2],
    ['of order one half', SMOOTH, (h) => h ** 0.5],
    ['of second order behind one of third', SMOOTH, (h) => h ** 2 + h ** 3],
    ['of first order behind one of third, with a shock', SHOCKED, (h) => h + 0.2 * h ** 3],
    ['of first order in a turbulent lift', { ...SMOOTH, turbulent: true }, (h) => h + 0.2 * h ** 3],
    ['of a first-order scheme', { ...SMOOTH, schemeOrder: 1 }, (h) => h + 0.2 * h ** 3],
    ['whose two parts cancel between the finer meshes', SHOCKED, (h) => h - h ** 3 / 7],
  ])('%s, and is at most three times it', (_, regime, error) => {
    const ratio = errorBand(family(error), regime).cl / Math.abs(error(1));
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThanOrEqual(3);
  });
});

it('is wider from two meshes, absent from one, and says so', () => {
  const meshes = family((h) => h ** 2, [8, 4, 2, 1]);
  const bands = [0, 1, 2, 3].map((first) => errorBand(meshes.slice(first), SMOOTH)?.cl);
  expect(bands).toEqual([expect.closeTo(1.25, 6), expect.closeTo(1.25, 6), 3, undefined]);
  expect([1, 2, 3].map((first) => bandRemark(meshes.slice(first)))).toEqual([
    undefined,
    expect.stringMatching(/one coarser mesh, of 4000 cells/),
    expect.stringMatching(/no error band/),
  ]);
});

it('warns of a band that is wide for its load, and not of a small one about zero', () => {
  const uncertainty = { cl: 0.002, cd: 0.005, cm: 0.001 };
  expect(wideBand({ cl: 0, cd: 0.1, cm: 0, uncertainty })).toBe(false);
  expect(wideBand({ cl: 0, cd: 0.0004, cm: 0, uncertainty })).toBe(false);
  expect(wideBand({ cl: 0, cd: 0.02, cm: 0, uncertainty })).toMatch(/: CD 0\.02 ± 0\.005\. Raise/);
});

describe('a run on a generated mesh', () => {
  const input = { airfoil: 'naca0012', mesh: { cells: 4000 }, flow: { mach: 0.5, alpha: 1.25 } };

  it('has a band that holds d’Alembert’s drag of zero, and the lift of Vassberg and Jameson (2010)', async () => {
    const { cl, cd, uncertainty } = (await solve(input)).result;
    expect(Math.abs(cd)).toBeLessThan(uncertainty.cd);
    expect(Math.abs(cl - 0.17875)).toBeLessThan(uncertainty.cl);
    expect(uncertainty.cl).toBeLessThan(0.1 * cl);
  });

  it('has none if it did not converge', async () => {
    const { result } = await solve({ ...input, solver: { maxIterations: 2 } });
    expect(result.status).toBe('stalled');
    expect(result).not.toHaveProperty('uncertainty');
  });
});
