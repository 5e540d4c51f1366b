import { describe, expect, it } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { solve } from '../support/solver.js';

const WING = { airfoil: 'naca0012', mesh: { cells: 500 }, flow: { mach: 0.5, alpha: 2 } };
const sines = (size) => ({
  reducedFrequency: 0.4,
  pitch: { amplitude: size, axis: 0.4, phase: 30 },
  plunge: { amplitude: size / 50, phase: -70 },
  flap: { amplitude: 2 * size, phase: 110 },
  gust: { shape: 'sine', amplitude: size / 100 },
});
const LINEAR = { time: { integrator: 'linear' } };
const spectral = (harmonics) => ({ time: { integrator: 'time-spectral', harmonics } });

function expectAlike(cycle, other, digits) {
  for (const load of ['cl', 'cm', 'ch']) {
    expect(cycle[load].amplitude / other[load].amplitude).toBeCloseTo(1, digits);
    expect(cycle[load].phase / 57.3).toBeCloseTo(other[load].phase / 57.3, digits);
  }
  expect(cycle.work / other.work).toBeCloseTo(1, digits - 0.5);
}

describe('pitch, plunge, a flap and a gust together', () => {
  it.each([
    ['inviscid', WING],
    ['laminar', { ...WING, mesh: { cells: 1500 }, flow: { ...WING.flow, reynolds: 200 } }],
  ])('give one small loop by all three methods: %s', async (_, wing) => {
    const input = { ...wing, motion: sines(0.02) };
    const tight = { time: { stepsPerCycle: 16, cycles: 6 }, solver: { stepTolerance: 0.005 } };
    const cycleBy = async (method) => (await solve({ ...input, ...method })).result.cycle;
    const linear = await cycleBy(LINEAR);
    expectAlike(linear, await cycleBy(tight), 2);
    expectAlike(linear, await cycleBy({ ...spectral(1), solver: { tolerance: 1e-9 } }), 2.5);
  });

  it('give a history, phases, frames and probes as a march does', async () => {
    const output = { probes: [{ name: 'above', at: [0.5, 0.4] }], frames: 4 };
    const frames = [];
    const observer = { frame: ({ time }) => frames.push(time) };
    const { history, phases, probes, result } = await solve(
      { ...WING, motion: sines(0.2), ...LINEAR, output },
      { observer },
    );
    expect(result).toMatchObject({
      status: 'periodic',
      warnings: expect.not.arrayContaining([expect.stringMatching(/linear/)]),
    });
    expect(Object.keys(history)).toEqual(['time', 'alpha', 'h', 'cl', 'cd', 'cm', 'flap', 'ch', 'gust']);
    expect(history.cl.at(-1)).toBeCloseTo(history.cl[0], 12);
    expect(phases.map(({ phase }) => phase)).toEqual([0, 90, 180, 270]);
    expect(frames.map((time) => time / result.cycle.period)).toEqual(
      [0.25, 0.5, 0.75, 1].map((share) => expect.closeTo(share)),
    );
    expect(probes.above.history.time).toEqual(history.time);
  });
});

it('a linear response is in proportion to its motion, and warns when that is large', async () => {
  const at = async (amplitude) =>
    (await solve({ ...WING, ...LINEAR, motion: { reducedFrequency: 0.1, pitch: { amplitude } } })).result;
  const [small, large] = [await at(1e-4), await at(10)];
  expect(large.cycle.cl.amplitude / small.cycle.cl.amplitude / 1e5).toBeCloseTo(1, 3);
  expect(large.warnings.join()).toMatch(/too much for the flow to answer linearly/);
});

it('a linear response is not taken about a flow that is not steady', async () => {
  const { result } = await solve({ ...WING, ...LINEAR, motion: sines(0.1), solver: { maxIterations: 1 } });
  expect(result).toMatchObject({
    status: 'stalled',
    failure: expect.stringMatching(/steady flow reached a residual of only/),
  });
});

describe('time-spectral', () => {
  const transonic = { ...WING, flow: { mach: 0.78 }, motion: { reducedFrequency: 0.1, pitch: { amplitude: 3 } } };

  it('takes more harmonics for a motion that is less linear, and says when it is given too few', async () => {
    const gentle = (await solve({ ...WING, motion: sines(0.1), ...spectral() })).result;
    const strong = (await solve({ ...transonic, ...spectral() })).result;
    expect(gentle.cycle.harmonics).toBe(3);
    expect(strong.cycle.harmonics).toBeGreaterThan(3);
    const few = (await solve({ ...transonic, ...spectral(2) })).result;
    expect(few.warnings.join()).toMatch(/between 1 and 2 harmonics. Raise time.harmonics/);
    expect(few.cycle.stepError.cm).toBeGreaterThan(strong.cycle.stepError.cm);
  });

  it('repeats bit for bit from a snapshot', async () => {
    const input = { ...transonic, ...spectral(4) };
    const snapshots = new Map();
    const progress = ({ row, snapshot }) => snapshots.set(row.harmonics, snapshot());
    const whole = await solve(input, { observer: { progress } });
    expect([...snapshots.keys()]).toEqual([1, 3, 4]);
    for (const resume of [...snapshots.values(), whole.snapshot]) {
      const { result, history } = await solve(input, { resume });
      expect({ ...result, seconds: 0 }).toEqual({ ...whole.result, seconds: 0 });
      expect(history).toEqual(whole.history);
    }
  });
});

it('a march until periodic starts from the linear response, unless the motion is large', async () => {
  const firstGap = async (amplitude) => {
    const { history } = await solve({ ...WING, motion: { reducedFrequency: 0.3, plunge: { amplitude } } });
    const last = 32 * Math.floor((history.cl.length - 1) / 32);
    return Math.abs(history.cl[0] - history.cl[last]) / amplitude;
  };
  expect(await firstGap(0.01)).toBeLessThan(0.05);
  expect(await firstGap(0.4)).toBeGreaterThan(1);
});

it.each([
  [{ ...LINEAR }, /time.integrator: linear solves for a cycle/],
  [{ motion: sines(1), time: { harmonics: 2 } }, /time.harmonics: dual-time has no harmonics/],
  [{ motion: sines(1), ...spectral(31) }, /time.harmonics/],
  [{ motion: sines(1), ...spectral(2), scheme: { model: 'watari65' } }, /for the interface models, not watari65/],
  [{ motion: sines(1), time: { integrator: 'linear', cycles: 2 } }, /time.cycles: linear solves for one whole cycle/],
  [{ motion: sines(1), ...LINEAR, farfield: { type: 'pml' } }, /linear has no absorbing layer/],
  [{ motion: sines(1), time: { ...spectral(4).time, stepsPerCycle: 8 } }, /cannot show every harmonic/],
])('refuses %j', (input, message) => expect(() => resolveCase({ ...WING, ...input })).toThrow(message));
