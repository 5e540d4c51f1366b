import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { kinefoil, readCsv, readJson, start, until } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

const CASE = {
  airfoil: 'naca0012',
  mesh: { cells: 1000 },
  flow: { mach: 0.78, alpha: 1.25 },
  design: { cl: 'keep', variables: 8, maxIterations: 8 },
};
const OPTIMISE = ['optimise', 'case.json', '--out', 'out', '--threads', '1'];

it.each(['SIGTERM', 'SIGKILL'])(
  'a search goes on after %s, and its shape has the loads that it reports',
  async (signal) => {
    const cwd = scratchFolder({ 'case.json': JSON.stringify(CASE) });
    const first = start(OPTIMISE, { cwd });
    await until(() => /step +2 /.test(first.stderr));
    first.child.kill(signal);
    await first.ended;
    expect(existsSync(join(cwd, 'out/optimised.dat'))).toBe(false);

    const resumed = await kinefoil([...OPTIMISE, '--resume'], { cwd });
    expect([resumed.code, /step +0 /.test(resumed.stderr)]).toEqual([0, false]);
    const { design, alpha, cl, cd } = readJson(join(cwd, 'out/result.json'));
    expect(design.after.objective).toBeLessThan(0.6 * design.before.objective);
    expect(readCsv(join(cwd, 'out/design.csv'))[0].iteration).toBe(0);

    const own = ['--airfoil', 'out/optimised.dat', '--mach', '0.78', `--alpha=${alpha}`, '--set', 'mesh.cells=1000'];
    const again = JSON.parse((await kinefoil(['run', ...own, '--json'], { cwd })).stdout);
    expect([again.cl, again.cd]).toEqual([expect.closeTo(cl, 4), expect.closeTo(cd, 5)]);
  },
);

it.each([
  ['the sst model', { flow: { ...CASE.flow, reynolds: 1e6, turbulence: 'sst' } }],
  ['free transition', { flow: { ...CASE.flow, reynolds: 1e6, turbulence: 'sa', transition: 'free' } }],
  ['the discrete-velocity model watari65', { scheme: { model: 'watari65' } }],
])('refuses %s by name', async (name, change) => {
  const cwd = scratchFolder({ 'case.json': JSON.stringify({ ...CASE, ...change }) });
  expect(await kinefoil(OPTIMISE, { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`no adjoint for ${name}`),
  });
});
