import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { kinefoil } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

it('lists every shipped case, with a line on each', async () => {
  const { stdout } = await kinefoil(['examples']);
  const shipped = readdirSync(new URL('../../cases', import.meta.url)).filter((name) => name.endsWith('.yaml'));
  for (const name of shipped) expect(stdout).toMatch(new RegExp(`^${name.replace('.yaml', '')} +\\S.{15}`, 'm'));
});

it('copies a case with the files that it reads, and a run that lacks it says how', async () => {
  const cwd = scratchFolder();
  const run = () => kinefoil(['run', 'cases/rae2822.yaml', '--set', 'mesh.cells=1000'], { cwd });
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringContaining('kinefoil examples rae2822') });
  await kinefoil(['examples', 'rae2822'], { cwd });
  expect((await run()).code).toBe(0);
});

it('keeps a copy that was edited, and refuses an unknown name', async () => {
  const cwd = scratchFolder({ 'cases/ct5.yaml': 'mine' });
  expect(await kinefoil(['examples', 'ct5'], { cwd })).toMatchObject({ code: 2, stderr: /--overwrite/ });
  expect(readFileSync(join(cwd, 'cases/ct5.yaml'), 'utf8')).toBe('mine');
  expect((await kinefoil(['examples', 'ct55'], { cwd })).stderr).toMatch(/ct5\b/);
});

it('asks for the coordinates of a six-series section', async () => {
  const { code, stderr } = await kinefoil(['run', '--airfoil', 'NACA 64-212', '--mach', '0.5'], {
    cwd: scratchFolder(),
  });
  expect([code, stderr]).toEqual([2, expect.stringMatching(/six-series.*coordinates/)]);
});
