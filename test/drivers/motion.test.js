import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { relativeGap, solve } from '../support/solver.js';

const WING = { airfoil: 'naca0012', mesh: { cells: 500 }, flow: { mach: 0.5, alpha: 2 } };
const TIGHT = { solver: { stepTolerance: 1e-4 } };
const withTable = (text) => ({ readFile: () => Buffer.from(text) });

describe('a cycle', () => {
  const plunging = { ...WING, motion: { reducedFrequency: 0.5, plunge: { amplitude: 0.002 } } };

  it('has no error from its step when the flow answers linearly', async () => {
    const liftWith = async (stepsPerCycle) =>
      (await solve({ ...plunging, solver: { stepTolerance: 0.005 }, time: { stepsPerCycle, periodicity: 5e-4 } }))
        .result.cycle.cl;
    const [coarse, fine] = [await liftWith(16), await liftWith(48)];
    // The usual backward difference would be out by 4 %.
    expect(coarse.amplitude / fine.amplitude).toBeCloseTo(1, 2.5);
    expect(coarse.phase).toBeCloseTo(fine.phase, 0.5);
  });

  it('ends when its loop has closed, reports its progress, and keeps its step when it is lengthened', async () => {
    const cycles = [];
    const { result, snapshot } = await solve(plunging, { observer: { progress: ({ cycle }) => cycles.push(cycle) } });
    expect(result.status).toBe('periodic');
    expect(cycles[0]).toEqual({ number: 1 });
    expect(cycles.at(-1)).toEqual({ number: Math.ceil(result.cycle.cycles), periodicity: result.cycle.periodicity });
    expect(cycles.findIndex(({ periodicity }) => periodicity)).toBe(39);

    const longer = await solve({ ...plunging, time: { cycles: 6 } }, { resume: snapshot });
    expect(longer.result).toMatchObject({ iterations: 6 * 32, case: { time: { stepsPerCycle: 32 } } });
    expect(longer.result.notes[0]).toMatch(/keeps the 32 steps a cycle/);
    expect(longer.result.cycle.cl.amplitude / result.cycle.cl.amplitude).toBeCloseTo(1, 2);
  });
});

describe('a table', () => {
  it('plays a run’s own history back, with the same loads and hinge moment', async () => {
    const sines = { pitch: { amplitude: 2, axis: 0.4 }, plunge: { amplitude: 0.05 }, flap: { amplitude: 3 } };
    const { history } = await solve({
      ...{ ...WING, ...TIGHT, motion: { reducedFrequency: 0.3, ...sines } },
      time: { stepsPerCycle: 8, cycles: 1 },
    });
    const rows = history.time.map((_, row) => Object.values(history).map((column) => column[row]));
    const replay = await solve(
      { ...WING, ...TIGHT, motion: { table: 'history.csv', pitch: { axis: 0.4 } }, time: { step: history.time[1] } },
      withTable([Object.keys(history), ...rows].join('\n')),
    );
    expect(Object.keys(replay.history)).toEqual(['time', 'alpha', 'h', 'cl', 'cd', 'cm', 'flap', 'ch']);
    for (const [name, column] of Object.entries(history))
      expect(relativeGap(replay.history[name], column)).toBeLessThan(1e-3);
  });

  it('starts from the steady flow of its first pose, and is kept in the checkpoint', async () => {
    const input = { ...WING, motion: { table: 'held.csv' }, time: { step: 1, end: 4 } };
    const { history, snapshot } = await solve(input, withTable('time,alpha\n0,4\n9,4'));
    const steady = await solve({ ...WING, flow: { mach: 0.5, alpha: 4 } });
    expect(history.cl.at(-1)).toBeCloseTo(history.cl[0], 6);
    expect(history.cl[0] / steady.result.cl).toBeCloseTo(1, 2);

    const longer = { ...input, time: { step: 1, end: 5 } };
    const readFile = () => {
      throw new InputError('it is gone', 'Find it');
    };
    expect((await solve(longer, { resume: snapshot, readFile })).history.alpha).toEqual([4, 4, 4, 4, 4, 4]);
    const edited = solve(longer, { resume: snapshot, ...withTable('time,alpha\n0,4\n9,5') });
    await expect(edited).rejects.toThrow(/not the one in the checkpoint/);
  });

  it('is refused before any solving if it would strike the ground', async () => {
    const input = { ...WING, mesh: { cells: 1000 }, ground: { height: 0.3 }, motion: { table: 'dive.csv' } };
    await expect(solve(input, withTable('time,h\n0,0\n4,-0.4'))).rejects.toThrow(
      /strike "ground" near .* by time 2\.\d+/,
    );
  });
});

it('a gust that has covered a viscous wing acts as its sinking does', async () => {
  const wing = { ...WING, ...TIGHT, flow: { mach: 0.4, reynolds: 200 }, time: { step: 100, end: 1200 } };
  const gust = await solve({ ...wing, motion: { gust: { shape: 'sharp', amplitude: 0.05 } } });
  const sinking = await solve(
    { ...wing, motion: { table: 'sink.csv', mesh: 'rigid' } },
    withTable('time,h\n0,0\n1200,-60'),
  );
  expect(gust.result.cl).toBeGreaterThan(0.1);
  for (const load of ['cl', 'cd', 'cm']) expect(gust.result[load]).toBeCloseTo(sinking.result[load], 4);
});

describe('a section on springs', () => {
  const structure = { a: -0.2, xAlpha: 0.1, rAlphaSquared: 0.24, massRatio: 20, frequencyRatio: 0.4, speedIndex: 0.3 };

  it('has its own modes and damping when the air is thin', async () => {
    const { result } = await solve({
      ...{ ...WING, time: { step: 0.1, end: 10 } },
      structure: {
        ...structure,
        xAlpha: 0,
        massRatio: 1e6,
        speedIndex: 1e-3,
        damping: 0.03,
        release: { pitch: 0.1, plunge: 0.002 },
      },
    });
    const modes = result.response.modes.sort((a, b) => a.frequency - b.frequency);
    expect(modes).toEqual(
      [0.4, 1].map((each) => ({ frequency: expect.closeTo(each, 2), damping: expect.closeTo(0.03, 3) })),
    );
  });

  it('comes to rest where its springs balance the loads, though it is lighter than the air round it', async () => {
    const light = { ...structure, a: -0.5, massRatio: 0.3, speedIndex: 0.2, preloaded: false, damping: 0.5 };
    const { history, result } = await solve({ ...WING, structure: light, time: { step: 0.2, end: 30 } });
    const perLoad = light.speedIndex ** 2 / Math.PI;
    expect(result.warnings.join()).not.toMatch(/stopped short/);
    expect((2 * history.h.at(-1) * light.frequencyRatio ** 2) / (perLoad * result.cl)).toBeCloseTo(1, 2);
    const twist = ((history.alpha.at(-1) - 2) * Math.PI) / 180;
    expect((twist * light.rAlphaSquared) / (2 * perLoad * result.cm)).toBeCloseTo(1, 1);
  });

  it('responds alike in both families of models', async () => {
    const dampingWith = async (model) =>
      (await solve({ ...WING, scheme: { model }, structure, time: { step: 0.25, end: 15 } })).result.response;
    const [interfaceFlux, discrete] = [await dampingWith('d1q4'), await dampingWith('d2q13l2')];
    expect(discrete.frequency / interfaceFlux.frequency).toBeCloseTo(1, 1);
    expect(discrete.damping).toBeCloseTo(interfaceFlux.damping, 1.5);
  });

  it('stops short of the ground, and keeps its history', async () => {
    const { result, history, field } = await solve({
      ...{ ...WING, mesh: { cells: 1000 }, flow: { mach: 0.3 }, ground: { height: 0.3 } },
      structure: { ...structure, speedIndex: 0.02, release: { plunge: 0.35 } },
    });
    expect(result).toMatchObject({
      status: 'diverged',
      failure: expect.stringMatching(/grew too large: .* at time \d/),
    });
    expect(history.h.at(-1)).toBeLessThan(-0.1);
    expect(field.values.pressure.every(Number.isFinite)).toBe(true);
  });
});
