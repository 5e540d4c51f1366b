import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { applySettings } from '../../src/case/settings.js';
import { withCells } from '../../src/setup/default-cells.js';
import { layoutOf } from '../../src/setup/layout.js';
import { kinefoil, readCsv, readJson } from '../support/cli.js';
import { drawn, listed, SLOTTED } from '../support/elements.js';
import { scratchFolder } from '../support/folder.js';
import { meshOf, solve } from '../support/solver.js';

const flow = { mach: 0.2, alpha: 2 };
const [MAIN, FLAP] = SLOTTED;
const resultOf = async (input, options) => (await solve({ flow, mesh: { cells: 2000 }, ...input }, options)).result;

/** The slotted section as a file, `scale` times as large. */
const fileOf = (scale = 1, headings = ['', '']) =>
  SLOTTED.map(({ chord = 1, nose = [0, 0], angle = 0 }, k) => {
    const place = { chord: scale * chord, nose: nose.map((value) => scale * value), angle };
    return `${headings[k]}\n${listed(drawn('naca4412', place).toReversed())}\n`;
  }).join('');
const layoutFrom = (text, input) =>
  layoutOf(resolveCase({ airfoil: 'wing.dat', flow, ...input }), () => Buffer.from(text));

describe('a layout', () => {
  it.each([
    [
      { bodies: [MAIN, { ...FLAP, nose: [0.9, 0] }] },
      /bodies: "main" and "flap" overlap near \(0\.9\d\d, -?0\.0\d\d\)/,
    ],
    [{ bodies: [MAIN, { ...FLAP, chord: 0.05, nose: [0.3, 0.04] }] }, /"main" and "flap" overlap/],
    [
      { bodies: [MAIN, { ...FLAP, nose: [1.0003, 0], angle: 0, airfoil: 'naca0012' }] },
      /"main" and "flap" touch near \(1\.000, /,
    ],
    [
      { bodies: SLOTTED, ground: { height: 0.15 } },
      /ground\.height: "flap" .* touches the ground near \(1\.26\d, -0\.14\d\)/,
    ],
    [{ bodies: SLOTTED, ground: { gap: 1e-3 } }, /ground\.gap: "flap"/],
    [{ bodies: SLOTTED, tunnel: { height: 1, offset: 0.45 } }, /tunnel\.height: "main" .* touches the ceiling/],
    [{ bodies: [MAIN, { ...FLAP, name: 'Main' }] }, /bodies\.1\.name: "Main" is used twice/],
    [{ bodies: [{ ...MAIN, name: 'ground' }] }, /names a side of the mesh/],
    [{ bodies: [{ ...MAIN, name: '../wing' }] }, /bodies\.0\.name/],
    [{ bodies: [MAIN, { name: 'flpa', angle: 3 }] }, /"flpa" has no section.*"main"/],
    [{ bodies: [MAIN, { ...FLAP, airfoil: 'naca4400' }] }, /bodies\.1\.airfoil: NACA 4400 has no thickness/],
    [{ bodies: [{ ...MAIN, flap: { hinge: 1.2 } }] }, /bodies\.0\.flap\.hinge: the body ends before/],
    [{ bodies: [{ ...MAIN, motion: { pitch: { amplitude: 1 } } }] }, /motion\.reducedFrequency: a sine needs/],
    [
      { bodies: [MAIN, { ...FLAP, motion: { plunge: { amplitude: 0.05 } } }], motion: { reducedFrequency: 1 } },
      /would strike "main"/,
    ],
    [{ bodies: SLOTTED, flap: { angle: 5 } }, /bodies\.NAME\.flap/],
    [{ bodies: SLOTTED, airfoil: 'naca0012' }, /airfoil also gives the geometry/],
    [{ airfoil: 'naca0012', ground: { gap: 0.1, height: 0.2 } }, /ground\.gap: ground\.height already/],
    [{ airfoil: 'naca0012', ground: { gap: 0.1, fixed: true } }, /inviscid flow slips/],
    [{ mesh: { file: 'a.msh' }, flap: { angle: 5 } }, /flap\.angle: the shape of a mesh is fixed/],
  ])('is refused by name and place: %#', async (input, message) => {
    await expect(resultOf(input)).rejects.toThrow(message);
  });

  it('in a file has its names from the headings or the roles, and a default mesh for each body', async () => {
    const names = async (text) => (await layoutFrom(text)).elements.map(({ name }) => name);
    expect(await names(fileOf())).toEqual(['main', 'flap']);
    expect(await names(fileOf(1, ['# Wing', 'Fowler flap:']))).toEqual(['wing', 'fowler-flap']);
    const spec = await withCells(resolveCase({ airfoil: 'wing.dat', flow }), () => Buffer.from(fileOf()));
    expect(spec.mesh.cells).toBe(resolveCase({ bodies: SLOTTED, flow }).mesh.cells);
    await expect(layoutFrom(`${fileOf()}\n${fileOf()}`)).rejects.toThrow(/wing\.dat:167: .*more than one airfoil/);
  });

  it('in a file stays on its own chord; in other units that is the longest body’s, with a warning', async () => {
    const [stowed, guessed, stated] = [
      await layoutFrom(fileOf(0.8)),
      await layoutFrom(fileOf(400)),
      await layoutFrom(fileOf(400), { reference: { chord: 500 } }),
    ];
    expect([stowed, guessed, stated].map(({ elements }) => elements[0].place.chord)).toEqual(
      [0.8, 1, 0.8].map((c) => expect.closeTo(c, 6)),
    );
    expect([stowed, guessed, stated].map(({ warnings }) => warnings.length)).toEqual([0, 1, 0]);
  });

  it('takes settings by a body’s name, in a file too', async () => {
    const settings = Object.entries({ 'bodies.flap.angle': 5, 'bodies.flap.shift.1': -0.01 }).map(([key, value]) => ({
      key,
      value,
    }));
    expect(applySettings({ bodies: SLOTTED }, settings).bodies).toEqual([
      MAIN,
      { ...FLAP, angle: 5, shift: [0, -0.01] },
    ]);
    const [before, after] = [await layoutFrom(fileOf()), await layoutFrom(fileOf(), applySettings({}, settings))];
    const [was, is] = [before, after].map(({ elements }) => elements[1].place);
    expect([is.angle - was.angle, is.nose[1] - was.nose[1]]).toEqual([
      expect.closeTo(5, 12),
      expect.closeTo(-0.01, 12),
    ]);
    expect(applySettings({ ground: { height: 1 } }, [{ key: 'ground.gap', value: 0.1 }])).toEqual({
      ground: { gap: 0.1 },
    });
  });
});

describe('the loads of several bodies', () => {
  it('add up to the whole, and change sign with the layout', async () => {
    const upright = [MAIN, { ...FLAP, flap: { angle: 5 } }];
    const inverted = [
      { ...MAIN, invert: true },
      { ...FLAP, invert: true, nose: [0.98, 0.04], angle: -20, flap: { angle: -5 } },
    ];
    const [up, down] = [
      await resultOf({ bodies: upright }),
      await resultOf({ bodies: inverted, flow: { ...flow, alpha: -2 } }),
    ];
    for (const load of ['cl', 'cd', 'cm'])
      expect(up.bodies.main[load] + up.bodies.flap[load]).toBeCloseTo(up[load], 10);
    for (const load of ['cl', 'cm', 'ch']) expect(down.bodies.flap[load] / up.bodies.flap[load]).toBeCloseTo(-1, 1);
  });

  it('rise in a tunnel as Glauert’s correction for the curvature of the stream says', async () => {
    const input = {
      bodies: [{ name: 'wing', airfoil: 'naca0006' }],
      flow: { mach: 0.1, alpha: 2 },
      mesh: { cells: 5000 },
    };
    const [free, confined] = [await resultOf(input), await resultOf({ ...input, tunnel: { height: 2 } })];
    // Twice sigma, and twice the solid blockage of a section whose shape factor is 0.11.
    const sigma = Math.PI ** 2 / 48 / 2 ** 2;
    expect(confined.cl / free.cl - 1).toBeCloseTo(2 * sigma * (1 + 0.11), 1.7);
  });

  it('are those of the whole layout’s motion when each body is given that as its own', async () => {
    const plunge = { amplitude: 0.02 };
    const pair = [MAIN, { ...FLAP, nose: [1.3, 0.2], angle: 0 }];
    const common = { mesh: { cells: 1500 }, time: { cycles: 1, stepsPerCycle: 8 }, solver: { stepTolerance: 1e-3 } };
    const whole = await resultOf({ ...common, bodies: pair, motion: { reducedFrequency: 0.5, plunge } });
    const each = await resultOf({
      ...common,
      bodies: pair.map((body) => ({ ...body, motion: { plunge } })),
      motion: { reducedFrequency: 0.5 },
    });
    expect(each.cycle.work / whole.cycle.work).toBeCloseTo(1, 2);
    expect(each.cycle.bodies.flap.cl.amplitude / whole.cycle.bodies.flap.cl.amplitude).toBeCloseTo(1, 2);
    expect(each.bodies.main.cl + each.bodies.flap.cl).toBeCloseTo(each.cl, 10);
  });
});

it('a body that turns within a layout that pitches is where both motions put it', async () => {
  const pair = [
    MAIN,
    { ...FLAP, airfoil: 'naca0012', nose: [1.5, 0], angle: 0, motion: { pitch: { amplitude: 6, axis: 0 } } },
  ];
  const motion = { reducedFrequency: 0.5, pitch: { amplitude: 3, axis: 0 } };
  const input = { bodies: pair, flow, motion, mesh: { cells: 1200 }, time: { end: Math.PI / 2, stepsPerCycle: 8 } };
  const { field, history } = await solve(input);
  const tail = field.nodes.findIndex(
    (x, k) => k % 2 === 0 && Math.abs(x - 1.5 * Math.cos(Math.PI / 60) - 0.3 * Math.cos(Math.PI / 20)) < 1e-10,
  );
  expect(field.nodes[tail + 1]).toBeCloseTo(-1.5 * Math.sin(Math.PI / 60) - 0.3 * Math.sin(Math.PI / 20), 10);
  expect(history['flap.pitch'].at(-1)).toBeCloseTo(6, 10);
});

it('a fixed ground grows Blasius’s layer from its start, and a moving one none', async () => {
  const speedAt = async (ground) => {
    const y = -3 + 2 / Math.sqrt(2000);
    const output = { lines: [{ name: 'probe', from: [-3, y], to: [-2.99, y], points: 2 }] };
    const input = { airfoil: 'naca0006', flow: { mach: 0.2, reynolds: 2000 }, mesh: { cells: 4000 }, output };
    return (await solve({ ...input, ground: { height: 3, ...ground } })).lines.probe.u[0] / 0.2;
  };
  // One chord from the start, at eta = 2.
  expect(await speedAt({ fixed: true, lead: 4 })).toBeCloseTo(0.6298, 1);
  expect(await speedAt({})).toBeCloseTo(1, 1.5);
});

it('a steep flap is meshed', async () => {
  for (const viscous of [{}, { reynolds: 3e6, turbulence: 'sa' }]) {
    const mesh = await meshOf({
      airfoil: 'naca2415',
      flap: { hinge: 0.7, angle: 70 },
      flow: { ...flow, ...viscous },
      mesh: { cells: 2000 },
    });
    expect(mesh.boundaries.map(({ name }) => name)).toEqual(['airfoil', 'farfield']);
  }
});

it('the command gives each body its files and its columns of a sweep, and resumes only the same layout', async () => {
  const cwd = scratchFolder({ 'wing.dat': fileOf() });
  const flags = ['--airfoil=wing.dat', '--mach=0.2', '--set=mesh.cells=1500', '--set=ground.gap=0.2'];
  const { stdout, stderr } = await kinefoil(['run', ...flags, '--threads=1', '--out=out'], { cwd });
  expect(stderr).toMatch(/The gap to the ground is 0\.2 under "flap"/);
  expect(stdout).toMatch(/main +CL .*\n +flap +CL /);
  const [whole, flap] = ['surface.csv', 'surface-flap.csv'].map((name) => readCsv(join(cwd, 'out', name)));
  expect(flap.map(({ cp }) => cp)).toEqual(whole.filter(({ body }) => body === 1).map(({ cp }) => cp));
  expect(existsSync(join(cwd, 'out/cp-flap.svg'))).toBe(true);

  await kinefoil(['sweep', ...flags, '--vary=bodies.flap.angle=0,5', '--threads=1', '--out=sweep'], { cwd });
  const rows = readCsv(join(cwd, 'sweep/sweep.csv'));
  expect(rows[0]['flap.cl']).toBeCloseTo(readJson(join(cwd, 'out/result.json')).bodies.flap.cl, 6);
  expect(rows[1].cl).toBeGreaterThan(rows[0].cl + 0.05);

  const resume = (...more) => kinefoil(['run', '--resume', '--out=out', '--threads=1', ...more], { cwd });
  expect((await resume('--set=bodies.flap.angle=1')).code).toBe(2);
  expect((await resume()).code).toBe(0);
  writeFileSync(join(cwd, 'wing.dat'), fileOf(0.9));
  expect((await resume()).code).toBe(2);
});

it('bodies that move only by their own sines have the linear response of the whole, and a march starts from it', async () => {
  const plunge = { amplitude: 0.01, phase: 30 };
  const pair = [0, 2].map((x, k) => ({ name: `wing${k}`, airfoil: 'naca0012', nose: [x, 0] }));
  const own = { bodies: pair.map((body) => ({ ...body, motion: { plunge } })), motion: { reducedFrequency: 0.5 } };
  const time = { integrator: 'linear' };
  const whole = await resultOf({ bodies: pair, motion: { reducedFrequency: 0.5, plunge }, time });
  for (const { status, cycle } of [await resultOf({ ...own, time }), await resultOf(own)]) {
    expect(status).toBe('periodic');
    expect(Math.abs(cycle.cl.amplitude / whole.cycle.cl.amplitude - 1)).toBeLessThan(0.02);
  }
});
