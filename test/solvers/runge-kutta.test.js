import { describe, expect, it } from 'vitest';
import { TABLEAUX } from '../../src/solvers/runge-kutta.js';
import { solve } from '../support/solver.js';

const dot = (row, values) => row.reduce((sum, entry, k) => sum + entry * values[k], 0);
const timesOf = (rows) => rows.map((row) => row.reduce((sum, entry) => sum + entry, 0));

describe.each([2, 3])('the IMEX scheme of order %i', (order) => {
  const { explicit, implicit } = TABLEAUX.imex[order];
  const times = timesOf(explicit);

  it('takes both parts of each row to the same time', () => {
    expect(timesOf(implicit)).toEqual(times.map((time) => expect.closeTo(time, 14)));
  });

  it('meets the order conditions, those that couple its parts included', () => {
    for (const weights of [explicit.at(-1), implicit.at(-1)]) {
      for (let power = 0; power < order; power++) {
        const powers = times.map((time) => time ** power);
        expect(dot(weights, powers)).toBeCloseTo(1 / (power + 1), 14);
      }
      for (const rows of order === 3 ? [explicit, implicit] : []) {
        const integrals = rows.map((row) => dot(row, times));
        expect(dot(weights, integrals)).toBeCloseTo(1 / 6, 14);
      }
    }
  });

  it('gives the friction of Stokes’s first problem with steps far longer than tau', async () => {
    const [reynolds, end] = [1000, 1];
    const boundaries = { left: 'periodic', right: 'periodic', bottom: 'wall', top: 'slip' };
    const { result } = await solve({
      mesh: { shape: 'rectangle', x: [0, 1], y: [0, 0.15], divisions: [3, 18], boundaries },
      flow: { mach: 0.3, reynolds, viscosity: 'constant' },
      scheme: { model: 'ddf13' },
      time: { integrator: 'imex', order, end },
    });
    const exact = 2 / Math.sqrt(Math.PI * reynolds * end);
    expect(Math.abs(result.viscous.cdFriction / exact - 1)).toBeLessThan(0.02);
  });
});
