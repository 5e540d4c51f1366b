import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { resolveCase } from '../../src/case/resolve.js';
import { reviewCase } from '../../src/setup/review.js';
import { meshOf, solve, solveOn } from '../support/solver.js';

const AIRFOIL = { airfoil: 'naca0012', mesh: { cells: 600 }, flow: { mach: 0.5, alpha: 1 } };
const TURBULENT = { reynolds: 6e6, turbulence: 'sa' };
const warningsOf = async (solution) => (await solution).result.warnings.join('\n');

it.each(['naca0012-transonic', 'ground', 'diamond', 'cylinder-mach5', 'flat-plate', 'couette', 'gamm'])(
  'the example %s draws no warning',
  async (name) => {
    const example = parse(readFileSync(new URL(`../../cases/${name}.yaml`, import.meta.url), 'utf8'));
    expect(await warningsOf(solve(example))).toBe('');
  },
);

it('warns of what the case alone shows', () => {
  const warnings = (keys) => Object.values(reviewCase(resolveCase({ ...AIRFOIL, ...keys })));
  const motion = { reducedFrequency: 0.2, pitch: { amplitude: 1 } };
  expect(warnings({ motion, flow: { mach: 0.5, ...TURBULENT } })).toEqual([]);
  expect(warnings({ flow: { mach: 0.5, reynolds: 6e6 } })).toEqual([expect.stringMatching(/flow\.turbulence/)]);
  expect(warnings({ motion, time: { stepsPerCycle: 8 } })).toEqual([expect.stringMatching(/too few/)]);
});

it.each([
  [/10 chords away with no vortex correction/, { mesh: { cells: 600, radius: 10.25 }, farfield: { vortex: false } }],
  [/farfield.vortex is ignored/, { flow: { mach: 1.5 }, farfield: { vortex: true } }],
  [/has no wall/, { airfoil: undefined, mesh: { shape: 'rectangle', cells: 16 } }],
  [
    /8 steps a cycle are too few[^]*hold the start-up/,
    { motion: { reducedFrequency: 0.2, pitch: { amplitude: 1 } }, time: { stepsPerCycle: 8, cycles: 1 } },
  ],
  [/too coarse for its loads/, { flow: { mach: 2 } }],
  [/At 60 degrees a real section has stalled[^]*spurious drag/, { flow: { mach: 0.3, alpha: 60 } }],
  [/transition decides/, { flow: { mach: 0.1, alpha: 4, reynolds: 2e5, turbulence: 'sa' } }],
  [/transition decides/, { flow: { mach: 0.1, alpha: 4, reynolds: 2e5 }, solver: { maxIterations: 2 } }],
  [/separated over \d+ % of the chord/, { mesh: { cells: 2000 }, flow: { mach: 0.2, alpha: 25, ...TURBULENT } }],
  [
    /sheds vortices/,
    { airfoil: undefined, mesh: { shape: 'cylinder', cells: 600 }, flow: { mach: 0.2, reynolds: 100 } },
  ],
  [
    /All of CD 0\.02\d is spurious drag[^]*CL is 0\.7\d+, where potential flow round this section gives 0\.9[678]/,
    { airfoil: 'naca2403', mesh: { cells: 4000 }, flow: { mach: 0.3, alpha: 6 } },
  ],
])('the result keeps the warning %s', async (pattern, change) =>
  expect(await warningsOf(solve({ ...AIRFOIL, ...change }))).toMatch(pattern),
);

describe('spurious drag', () => {
  it.each([
    ['transonic', 1000, 8000, { mach: 0.72, alpha: 1.25 }],
    ['turbulent', 2000, 10000, { mach: 0.3, alpha: 4, ...TURBULENT }],
  ])('of a coarse %s run is the drag that a finer mesh takes away', async (_, few, many, flow) => {
    const { result: coarse } = await solve({ ...AIRFOIL, mesh: { cells: few }, flow });
    const { result: fine } = await solve({ ...AIRFOIL, mesh: { cells: many }, flow });
    const [, stated] = /About (\S+) of CD \S+ is spurious drag/.exec(coarse.warnings.join());
    expect(Math.abs(stated / (coarse.cd - fine.cd) - 1)).toBeLessThan(0.35);
    expect(fine.warnings).toEqual([]);
  });

  it('and the lift are reviewed alike on any reference chord', async () => {
    const input = { ...AIRFOIL, mesh: { cells: 6000 }, reference: { chord: 0.5 } };
    expect(await warningsOf(solve({ ...input, flow: { mach: 0.3, alpha: 3 } }))).toBe('');
  });

  it('is laid to the blunt base of an inviscid mesh', async () => {
    const airfoil = 'test/fixtures/coordinates/base-thick.dat';
    const blunt = await meshOf({ airfoil, mesh: { cells: 4000 }, flow: { mach: 1.5 } });
    expect(await warningsOf(solveOn(blunt, { flow: AIRFOIL.flow }))).toMatch(/spurious drag.*blunt trailing edge/);
  });
});

it('warns of a mesh that does not suit the viscosity, either way', async () => {
  const layered = await meshOf({ ...AIRFOIL, mesh: { cells: 1500 }, flow: { mach: 0.5, ...TURBULENT, reynolds: 1e7 } });
  const inviscid = solveOn(layered, { flow: { mach: 0.5 }, solver: { maxIterations: 1 } });
  expect(await warningsOf(inviscid)).toMatch(/made for a boundary layer/);
  const viscous = solveOn(await meshOf(AIRFOIL), { flow: { mach: 0.5, reynolds: 2e5 } });
  expect(await warningsOf(viscous)).toMatch(/y\+ reaches/);
});
