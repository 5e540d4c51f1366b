import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { LIFT_CHECKS } from '../../src/observe/plausibility/lift.js';
import { REGIME_CHECKS } from '../../src/observe/plausibility/regime.js';
import { RESOLUTION_CHECKS } from '../../src/observe/plausibility/resolution.js';
import { SETTING_CHECKS } from '../../src/observe/plausibility/settings.js';
import { CLI, readCsv, readJson } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

/** The manual's commands and programs are run as they stand, but on coarse meshes. */

const execute = promisify(execFile);

function blocksOf(page, language) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  return [...text.matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, 'g'))].map(([, code]) => code);
}

it('the tutorial goes from a point to a polar, a tunnel and a loop', async () => {
  const cwd = scratchFolder();
  const coarsely = `kinefoil() { "$NODE" "$CLI" "$@" --set mesh.cells=2000 --threads 1; }`;
  const script = ['set -e', coarsely, ...blocksOf('tutorial.md', 'sh')].join('\n');
  const { stdout } = await execute('bash', ['-c', script], {
    cwd,
    env: { ...process.env, NODE: process.execPath, CLI },
  });

  expect(readJson(join(cwd, 'point/result.json')).uncertainty.cd).toBeGreaterThan(0);
  expect(readCsv(join(cwd, 'polar/sweep.csv')).map(({ status }) => status)).toEqual(new Array(6).fill('converged'));
  expect(stdout).toMatch(/lift slope +0\.1[01]/);
  expect(stdout).toMatch(/cl differs from .* by 0\.0\d+ RMS over \d points/);
  expect(readJson(join(cwd, 'loop/result.json')).status).toBe('periodic');
  for (const file of ['polar/report.html', 'polar/polar.pol', 'loop/cl-loop.svg'])
    expect(existsSync(join(cwd, file))).toBe(true);
});

const LIBRARY = `
  import * as real from ${JSON.stringify(new URL('../../dist/index.js', import.meta.url))};
  const coarsely = (name) => (input, ...rest) => real[name]({ ...input, mesh: { cells: 1200 } }, ...rest);
  export const [run, sweep, mesh, flutter, optimise, shapeModel] =
    ['run', 'sweep', 'mesh', 'flutter', 'optimise', 'shapeModel'].map(coarsely);`;

/** What each program should print. */
const PRINTED = {
  run: ([status, cl]) => status === 'converged' && Math.abs(cl - 0.35) < 0.05,
  // Thin-airfoil theory has 0.115 a degree and -2.08 degrees, and thickness adds up to a tenth to the slope.
  sweep: ([, slope, zero]) => slope > 0.115 && slope < 0.13 && Math.abs(zero + 2.1) < 0.2,
  mesh: ([nodes, cells]) => nodes > 600 && cells <= 1200,
  // Theodorsen's flat plate has 0.49.
  flutter: ([speedIndex]) => Math.abs(speedIndex - 0.49) < 0.06,
  optimise: ([before, after]) => after < 0.6 * before,
  shapeModel: ([before, after]) => after < before,
};

it.each(blocksOf('library.md', 'js').map((code) => [/import { (\w+) }/.exec(code)[1], code]))(
  'the example of the library’s %s',
  async (name, code) => {
    const cwd = scratchFolder({ 'library.mjs': LIBRARY, 'main.mjs': code.replace("'kinefoil'", "'./library.mjs'") });
    const { stdout } = await execute(process.execPath, ['main.mjs'], {
      cwd,
      env: { ...process.env, FORCE_COLOR: '0' },
    });
    expect(
      stdout
        .trim()
        .split(' ')
        .map((word) => Number(word) || word),
    ).toSatisfy(PRINTED[name]);
  },
);

it('the page of warnings names every kind', () => {
  const page = readFileSync(new URL('../../docs/warnings.md', import.meta.url), 'utf8');
  const kinds = Object.keys({ ...SETTING_CHECKS, ...REGIME_CHECKS, ...RESOLUTION_CHECKS, ...LIFT_CHECKS });
  const named = [...page.matchAll(/(?:^\| |The kind is )`([a-z-]+)`/gm)].map(([, kind]) => kind);
  expect(named.sort()).toEqual(kinds.sort());
});
