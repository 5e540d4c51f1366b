import { expect, it } from 'vitest';
import { solve } from '../support/solver.js';

const listening = {
  probes: [{ name: 'near', at: [0.4, 0.3] }],
  rings: [{ name: 'ring', radius: 1.5, points: 6 }],
  lines: [{ name: 'cut', from: [0.5, -1], to: [0.5, 1], points: 9 }],
};
const box = {
  mesh: { shape: 'rectangle', x: [-2, 2], y: [-2, 2], divisions: [10, 10] },
  flow: { mach: 0.4 },
  initial: { pulses: [{ amplitude: 0.01 }] },
  farfield: { type: 'pml', pml: { cells: 5 } },
  output: listening,
};
const wing = {
  airfoil: 'naca0012',
  mesh: { cells: 800, radius: 2 },
  flow: { mach: 0.6, alpha: 2 },
  motion: { reducedFrequency: 0.5, pitch: { amplitude: 3, phase: 60 }, plunge: { amplitude: 0.1 } },
  farfield: { type: 'pml', pml: { cells: 5 } },
  output: listening,
};
const quick = { reducedFrequency: 100, plunge: { amplitude: 0.001, phase: 30 } };

const CASES = {
  'dual time with motion': { ...wing, time: { stepsPerCycle: 6, cycles: 2 } },
  'dual time with motion and a boundary layer': {
    ...wing,
    mesh: { cells: 1200, radius: 2 },
    flow: { mach: 0.3, reynolds: 100 },
    time: { stepsPerCycle: 8, cycles: 1 },
  },
  'a structure in a gust': {
    airfoil: 'naca0012',
    mesh: { cells: 500 },
    flow: { mach: 0.5, alpha: 2, reynolds: 100 },
    motion: { gust: { shape: 'sharp', amplitude: 0.02 } },
    structure: { a: -0.2, xAlpha: 0.1, rAlphaSquared: 0.24, massRatio: 5, frequencyRatio: 0.4, speedIndex: 0.4 },
    time: { step: 0.3, end: 3 },
  },
  'explicit steps with motion': {
    ...wing,
    motion: quick,
    time: { integrator: 'explicit', stepsPerCycle: 3, cycles: 1 },
  },
  'unsplit IMEX steps': {
    ...box,
    scheme: { model: 'd2q9', relaxationTime: 0.01 },
    farfield: { type: 'pml', pml: { cells: 5, form: 'unsplit' } },
    time: { end: 0.2 },
  },
  'dual time for populations': {
    ...box,
    scheme: { model: 'd2q9' },
    time: { integrator: 'dual-time', step: 0.11, end: 1 },
  },
};

const comparable = ({ result, ...rest }) => ({ ...rest, result: { ...result, seconds: 0 } });

it.each(Object.entries(CASES))('repeats bit for bit from any snapshot: %s', async (_, input) => {
  const snapshots = [];
  const progress = ({ snapshot }) => snapshot && snapshots.push(snapshot());
  const whole = await solve(input, { observer: { progress } });
  expect(whole.result.status).toBe('completed');
  expect(snapshots.length).toBeGreaterThan(1);
  for (const resume of snapshots) expect(comparable(await solve(input, { resume }))).toEqual(comparable(whole));
});

it('repeats a longer run when it is given a later end', async () => {
  const until = (end) => ({ ...box, time: { step: 0.03, end } });
  const { snapshot } = await solve(until(0.21));
  const [extended, whole] = [await solve(until(0.6), { resume: snapshot }), await solve(until(0.6))];
  expect(comparable(extended)).toEqual(comparable(whole));
});
