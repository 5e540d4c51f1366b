import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { kinefoil, readCsv, readJson, SMALL, start } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

const RUN = ['run', ...SMALL, '--threads=1'];

it('prints the result as JSON and writes the folder', async () => {
  const cwd = scratchFolder();
  const { code, stdout } = await kinefoil([...RUN, '--alpha', '-2', '--json', '--out', 'a b'], { cwd });
  const result = JSON.parse(stdout);
  const file = (name) => join(cwd, 'a b', name);
  expect(code).toBe(0);
  expect(result).toMatchObject({ status: 'converged', case: { flow: { alpha: -2 } } });
  expect(readJson(file('result.json'))).toEqual(result);
  const { iterations: iteration, residual, cl, cd, cm } = result;
  expect(readCsv(file('history.csv')).at(-1)).toEqual({ iteration, residual, cl, cd, cm });
  expect(Object.keys(readCsv(file('surface.csv'))[0])).toEqual(['x', 'y', 'cp']);
  expect(readdirSync(file('.')).filter((name) => !name.endsWith('.svg'))).toEqual([
    '.files.json',
    'checkpoint.bin',
    'flow.vtu',
    'history.csv',
    'report.html',
    'result.json',
    'surface.csv',
  ]);
});

it('gives each case its own default folder, and replaces only the same case, with a notice', async () => {
  const cwd = scratchFolder();
  const lean = [...RUN, '--set=output.report=false'];
  expect((await kinefoil(RUN, { cwd })).stdout).toMatch(/^converged .*\n +CL .*\n +CD .*\n +CM .*\nResults are in /);
  expect((await kinefoil(lean, { cwd })).stderr).toContain('Overwriting an earlier run of this case');
  await kinefoil([...lean, '--set=flow.gamma=1.3'], { cwd });
  expect(readdirSync(join(cwd, 'results'))).toEqual(['naca0012-m0.5-a0', 'naca0012-m0.5-a0-2']);
  expect(readdirSync(join(cwd, 'results/naca0012-m0.5-a0')).join()).not.toMatch(/report|svg/);
});

it('replaces the files of another run, or of another program, only on request', async () => {
  const cwd = scratchFolder({ 'out/history.csv': 'theirs', 'out/mine.svg': 'mine' });
  expect(await kinefoil([...RUN, '--out=out'], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--overwrite'),
  });
  expect((await kinefoil([...RUN, '--out=out', '--overwrite'], { cwd })).code).toBe(0);
  expect((await kinefoil([...RUN, '--out=out', '--alpha=1'], { cwd })).code).toBe(2);
  expect(readFileSync(join(cwd, 'out/mine.svg'), 'utf8')).toBe('mine');
});

it('flags the loads of a run that stalls, and exits 1', async () => {
  const { code, stdout } = await kinefoil([...RUN, '--set=solver.maxIterations=2'], { cwd: scratchFolder() });
  expect(code).toBe(1);
  expect(stdout.match(/not valid: the run stalled/g)).toHaveLength(3);
});

it('keeps warnings in the result', async () => {
  const { stdout, stderr } = await kinefoil([...RUN, '--set=solver.tolerance=0.01', '--json', '--quiet'], {
    cwd: scratchFolder(),
  });
  expect(JSON.parse(stdout).warnings.join()).toContain('solver.tolerance');
  expect(stderr.match(/Warning: .*solver\.tolerance/g)).toHaveLength(1);
});

it('finishes when nobody reads its output', async () => {
  const { child, ended } = start([...RUN, '--json'], { cwd: scratchFolder() });
  child.stdout.destroy();
  child.stderr.destroy();
  expect((await ended).code).toBe(0);
});

it('compares with measurements', async () => {
  const cwd = scratchFolder({ 'polar data.csv': 'alpha;CL\r\n-1;0,0\r\n1;0,2\r\n' });
  const { stdout } = await kinefoil([...RUN, '--compare', 'polar data.csv', '--json'], { cwd });
  expect(JSON.parse(stdout).comparisons).toMatchObject([{ quantity: 'cl', rms: expect.closeTo(0.1, 5) }]);
});

it('estimates an error that reaches the lift of Vassberg and Jameson (2010)', async () => {
  const args = [...RUN, '--alpha=1.25', '--set=mesh.cells=6000', '--error-estimate', '--json'];
  const { cl, uncertainty, gridConvergence } = JSON.parse((await kinefoil(args, { cwd: scratchFolder() })).stdout);
  expect(gridConvergence.meshes).toHaveLength(3);
  expect(Math.abs(cl - 0.17875)).toBeLessThan(uncertainty.cl);
  expect(uncertainty.cl).toBeLessThan(0.1 * cl);
});

it('writes a mesh that gives the loads of the generated one', async () => {
  const cwd = scratchFolder();
  const made = JSON.parse(
    (await kinefoil(['mesh', '--airfoil=2412', '--set=mesh.cells=1500', '--json'], { cwd })).stdout,
  );
  const solve = async (...args) => JSON.parse((await kinefoil([...args, '--json'], { cwd })).stdout);
  const [read, generated] = [
    await solve('run', '--mach=0.5', '--mesh', made.file),
    await solve(...RUN, '--airfoil=2412'),
  ];
  expect(read.cells).toBe(made.cells);
  expect(read.cl).toBeCloseTo(generated.cl, 3);
});

it('hands a lab case to the lab', async () => {
  const cwd = scratchFolder({ 'case.yaml': 'lab: vectorial-sod' });
  expect(JSON.parse((await kinefoil(['run', 'case.yaml', '--json'], { cwd })).stdout).status).toBe('completed');
});

it('lists the checks, and writes the page of one', async () => {
  const cwd = scratchFolder();
  const { checks } = JSON.parse((await kinefoil(['validate', '--list', '--json'], { cwd })).stdout);
  const names = checks.map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  const name = 'shock-tubes-d1q4';
  const { code, stdout } = await kinefoil(['validate', name, '--small', '--threads=1', '--page=a/page.md'], { cwd });
  expect([code, stdout]).toEqual([0, expect.stringMatching(/Value +Reference[^]*1 passed, 0 failed/)]);
  expect(readFileSync(join(cwd, 'a/page-log.md'), 'utf8')).toContain(`## Passes\n\n### ${name}`);
});

describe('a mistake exits 2, with no stack trace and no folder', () => {
  const motion = '--set=motion={reducedFrequency: 0.1, plunge: {amplitude: 0.5}}';
  it.each([
    [[...RUN, '--mach', '-0.5'], /flow\.mach/],
    [[...RUN, '--mach=NaN'], /flow\.mach/],
    [[...RUN, '--threads=0'], /--threads/],
    [[...RUN, '--alhpa=1'], /mean --alpha/],
    [[...RUN, '--set=mesh.boundaries.wingg=wall'], /wingg/],
    [[...RUN, motion, '--set=ground.height=0.3'], /ground/],
    [[...RUN, '--compare=absent.csv'], /absent\.csv.*no such file/],
    [['run', '--mesh=absent.msh', '--mach=0.5', '--error-estimate'], /three related meshes/],
    [['run', 'absent.yaml'], /absent\.yaml.*no such file/],
    [['run'], /--mach/],
    [['validate', 'nonesuch'], /no check/],
    [[], /Usage/],
  ])('%j', async (args, message) => {
    const cwd = scratchFolder();
    const { code, stdout, stderr } = await kinefoil(args, { cwd });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([code, stdout, readdirSync(cwd)]).toEqual([2, '', []]);
  });
});
