import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { kinefoil, readCsv, readJson, SMALL, start, until } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

it('solves a grid, keeps the rows of points that fail, and draws the plots', async () => {
  const cwd = scratchFolder();
  const args = [
    'sweep',
    ...SMALL,
    '--vary=flow.alpha=0:2:1',
    '--vary=flow.mach=0.5,-1,0.6',
    '--threads=2',
    '--out=out',
  ];
  const { code, stderr } = await kinefoil(args, { cwd });
  expect(code).toBe(1);
  expect(stderr).toMatch(/flow\.alpha=0 flow\.mach=-1: .*out of range/);

  const rows = readCsv(join(cwd, 'out/sweep.csv'));
  expect(Object.keys(rows[0])).toEqual([
    'flow.alpha',
    'flow.mach',
    'cl',
    'cd',
    'cm',
    'status',
    'clUncertainty',
    'cdUncertainty',
    'cmUncertainty',
    'warnings',
  ]);
  expect(stderr).toMatch(/converged {2}CL +[\d.]+ ± [\d.]+ {2}CD/);
  expect(readFileSync(join(cwd, 'out/polar.svg'), 'utf8')).toContain('class="error-bars"');
  expect(rows.map(({ status }) => status).join()).toBe(Array(3).fill('converged,invalid,converged').join());
  expect(rows[4]).toMatchObject({ 'flow.alpha': 1, 'flow.mach': -1, cl: null });
  const alone = await kinefoil(['run', ...SMALL, '--alpha=2', '--json', '--threads=1'], { cwd });
  expect(rows[6].cl).toBeCloseTo(JSON.parse(alone.stdout).cl, 5);
  expect(rows[6].clUncertainty).toBeCloseTo(JSON.parse(alone.stdout).uncertainty.cl, 3);
  expect(readdirSync(join(cwd, 'out'))).toEqual(
    expect.arrayContaining(['polar.svg', 'polar-lift.svg', 'drag-rise.svg']),
  );

  const other = await kinefoil(['sweep', ...SMALL, '--vary=flow.alpha=5', '--out=out'], { cwd });
  expect(other).toMatchObject({ code: 2, stderr: expect.stringContaining('--overwrite') });
});

it('saves work by starting from a neighbour', async () => {
  const cwd = scratchFolder();
  const iterations = async (...flags) => {
    const { stdout } = await kinefoil(
      ['sweep', ...SMALL, '--vary=flow.alpha=1:2:0.5', '--threads=1', '--json', ...flags],
      { cwd },
    );
    return JSON.parse(stdout).points.reduce((sum, point) => sum + point.iterations, 0);
  };
  expect(await iterations()).toBeLessThan(await iterations('--cold', '--overwrite'));
});

it('outlives a killed worker, and resumes after Ctrl-C without solving a point again', async () => {
  const cwd = scratchFolder();
  const args = ['sweep', ...SMALL, '--set=mesh.cells=3000', '--vary=flow.alpha=0:7:1', '--threads=1', '--out=out'];
  const sweep = start(args, { cwd });
  await until(() => existsSync(join(cwd, 'out/points/0001/progress.json')));
  process.kill(readJson(join(cwd, 'out/points/0001/.lock')).pid, 'SIGKILL');
  await until(() => sweep.stderr.includes('[1/8]'));
  sweep.child.kill('SIGINT');
  expect((await sweep.ended).code).toBe(130);
  expect(readFileSync(join(cwd, 'out/sweep.csv'), 'utf8')).toMatch(/^0,.*converged,[^]*^7,,,,pending,,,,?$/m);

  const written = () => statSync(join(cwd, 'out/points/0001/result.json')).mtimeMs;
  const before = written();
  expect((await kinefoil(args, { cwd })).code).toBe(0);
  expect(written()).toBe(before);
  expect(readCsv(join(cwd, 'out/sweep.csv')).map(({ status }) => status)).toEqual(Array(8).fill('converged'));
});

it('refuses a mistake that spoils every point before it solves any', async () => {
  const cwd = scratchFolder();
  const { code, stderr } = await kinefoil(['sweep', ...SMALL, '--vary=flow.alfa=0,1'], { cwd });
  expect([code, readdirSync(cwd)]).toEqual([2, []]);
  expect(stderr).toContain('Did you mean flow.alpha?');
});
