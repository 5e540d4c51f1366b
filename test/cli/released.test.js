import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { maxNorm } from '../../src/compute/vectors.js';
import { run } from '../../src/index.js';
import { sha256 } from '../../src/node/digest.js';
import { readVtu } from '../../src/output/read-vtu.js';
import { kinefoil, readCsv, readJson } from '../support/cli.js';
import { fixturePath } from '../support/files.js';
import { scratchFolder } from '../support/folder.js';

// Folders that a release wrote and was stopped in, with the loads that it reached when it was left to finish.
const RELEASE = fixturePath('released/0dad104');
const EXPECTED = readJson(join(RELEASE, 'expected.json'));

function copyOf(name) {
  const folder = join(scratchFolder(), name);
  cpSync(join(RELEASE, name), folder, { recursive: true });
  return folder;
}

/** Changes the header of a checkpoint, and signs it again. */
function edit(folder, change) {
  const file = join(folder, 'checkpoint.bin');
  const body = Buffer.from(change(readFileSync(file, 'latin1').slice(0, -32)), 'latin1');
  writeFileSync(file, Buffer.concat([body, sha256([body])]));
}

/** As if today's mesher gave another mesh for the case. */
const anotherDigest = (text) => text.replace(/with digest \w+/, 'with digest 0');
const anotherSize = (text) => anotherDigest(text).replace(/"cells":\d+/, '"cells":1400');

async function resume(folder, ...flags) {
  const { code, stdout, stderr } = await kinefoil(
    ['run', '--resume', '--out', folder, '--json', '--threads=1', ...flags],
    {},
  );
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

function expectWhole(name, folder, result) {
  const { status, cells, cl, cd, cm } = EXPECTED[name];
  expect(result).toMatchObject({
    status,
    cells,
    cl: expect.closeTo(cl, 5),
    cd: expect.closeTo(cd, 5),
    cm: expect.closeTo(cm, 5),
  });
  const before = readCsv(join(RELEASE, name, 'history.csv'));
  expect(readCsv(join(folder, 'history.csv')).slice(0, before.length)).toEqual(before);
}

describe.each(['steady', 'turbulent', 'moving'])('a %s run of the first release', (name) => {
  it('resumes to the loads that it would have reached', async () => {
    const folder = copyOf(name);
    expectWhole(name, folder, await resume(folder));
  });

  it('does so on its own mesh, whatever the mesher now makes, and so does its new checkpoint', async () => {
    const folder = copyOf(name);
    edit(folder, anotherSize);
    const result = await resume(folder);
    expectWhole(name, folder, result);
    expect(result.notes).toContainEqual(expect.stringMatching(/goes on with the mesh in its flow\.vtu/));
    rmSync(join(folder, 'flow.vtu'));
    expectWhole(name, folder, await resume(folder));
  });
});

it('the flags that began a released run resume it', async () => {
  const folder = copyOf('steady');
  const flags = ['--airfoil=naca0012', '--mach=0.78', '--alpha=1.5', '--set=mesh.cells=600'];
  expectWhole('steady', folder, await resume(folder, ...flags));
});

describe('a released run that left no field', () => {
  it.each(['steady', 'moving'])('resumes on the mesh of that release: %s', async (name) => {
    const folder = copyOf(name);
    for (const field of ['flow.vtu', 'frames', '.pending/frames'])
      rmSync(join(folder, field), { force: true, recursive: true });
    const result = await resume(folder);
    expectWhole(name, folder, result);
    // The digests need not agree, since Node's releases round sines and powers differently.
    const withField = copyOf(name);
    edit(withField, anotherSize);
    await resume(withField);
    const [then, now] = [withField, folder].map((out) => readVtu(readFileSync(join(out, 'flow.vtu'), 'utf8')).nodes);
    expect(now.length).toBe(then.length);
    expect(maxNorm(Array.from(now, (coordinate, k) => coordinate - then[k]))).toBeLessThan(1e-10);
  });

  it('goes on with a mesh that may differ only by rounding, and says so', async () => {
    const folder = copyOf('turbulent');
    rmSync(join(folder, 'flow.vtu'));
    edit(folder, anotherDigest);
    const result = await resume(folder);
    expectWhole('turbulent', folder, result);
    expect(result.warnings).toContainEqual(expect.stringMatching(/though it has as many cells/));
  });

  it('begins again if its mesh is gone, and says so', async () => {
    const folder = copyOf('steady');
    rmSync(join(folder, 'flow.vtu'));
    edit(folder, anotherSize);
    const { status, cells, warnings } = await resume(folder);
    expect([status, cells > 1200]).toEqual(['converged', true]);
    expect(warnings).toContainEqual(expect.stringMatching(/begins again/));
  });
});

it('a sweep of the first release keeps its points and solves the rest', async () => {
  const folder = copyOf('sweep');
  const { code, stdout, stderr } = await kinefoil(['sweep', '--resume', '--out', folder, '--json', '--threads=1'], {});
  expect(code, stderr).toBe(0);
  const lifts = JSON.parse(stdout).points.map(({ cl }) => cl);
  expect(lifts.slice(0, 2)).toEqual(EXPECTED.sweep.cl.slice(0, 2));
  // A point that had not begun is solved on today's mesh.
  expect(stderr).toMatch(/and 1 more: This point was solved on the mesh of an earlier kinefoil/);
  const last = await run(readJson(join(folder, 'points/0004/result.json')).case, { threads: 1 });
  expect([lifts.length, last.alpha, lifts[3]]).toEqual([4, 3, expect.closeTo(last.cl, 5)]);
});

it('a checkpoint holds its mesh, so the file that gave that may go', async () => {
  const folder = scratchFolder();
  const [mesh, out] = [join(folder, 'wing.msh'), join(folder, 'out')];
  await kinefoil(['mesh', '--airfoil=naca0012', '--set=mesh.cells=600', '--out', mesh], {});
  const stopped = await kinefoil(
    ['run', '--mesh', mesh, '--mach=0.5', '--alpha=2', '--set=solver.maxIterations=2', '--out', out],
    {},
  );
  expect(stopped.code).toBe(1);
  rmSync(mesh);
  expect(existsSync(mesh)).toBe(false);
  expect(await resume(out, '--set=solver.maxIterations=50')).toMatchObject({ status: 'converged' });
});
