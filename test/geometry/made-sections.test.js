import { expect, it } from 'vitest';
import { panelLift } from '../support/panel.js';
import { madeSection } from '../support/sections.js';
import { solve } from '../support/solver.js';
import { karmanTrefftz } from './outlines.js';

const COUNT = Number(process.env.SECTIONS ?? 12);
const MACH = 0.1;

it.each([1, 12, 30])('the panel method gives the exact lift of a section with a %d degree edge', (wedge) => {
  const { points, lift } = karmanTrefftz(wedge, 200);
  expect(Math.abs(panelLift(points, 5) / lift(5) - 1)).toBeLessThan(0.002);
});

it(`each of ${COUNT} sections is within 3 % of the panel method's lift, or is warned of`, { timeout: 0 }, async () => {
  const runs = [];
  for (let seed = 0; seed < COUNT; seed++) {
    const { kind, text, meant, alpha } = madeSection(seed);
    const input = { airfoil: 'made.dat', flow: { mach: MACH, alpha } };
    const { cl, status, warnings } = (await solve(input, { readFile: () => Buffer.from(text) })).result;
    const error = (cl * Math.sqrt(1 - MACH ** 2)) / panelLift(meant, alpha) - 1;
    runs.push({ seed, kind, status, error, good: Math.abs(error) <= 0.03, warning: warnings[0]?.slice(0, 50) });
  }
  const odd = runs.filter(({ good, warning, status }) => warning || !good || status !== 'converged');
  if (process.env.SECTIONS) console.table(odd);
  expect(runs.filter(({ good, warning, status }) => !good && !warning && status === 'converged')).toEqual([]);
  expect(runs.filter(({ good, status }) => good && status === 'converged').length).toBeGreaterThan(0.8 * COUNT);
});
