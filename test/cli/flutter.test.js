import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { kinefoil, readCsv, readJson } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

const WING = ['--airfoil=naca0006', '--mach=0.3', '--set=mesh.cells=600'];
const SPRINGS = '--set=structure={a: -0.2, xAlpha: 0.1, rAlphaSquared: 0.24, massRatio: 20, frequencyRatio: 0.4}';

it('finds a flutter speed with no speed given, and draws the modes', async () => {
  const cwd = scratchFolder();
  const out = join(cwd, 'results/naca0006-m0.3-a0-flutter');
  const { code, stdout } = await kinefoil(['flutter', ...WING, SPRINGS, '--set=time.end=5'], { cwd });
  expect([code, stdout]).toEqual([0, expect.stringMatching(/flutter at a speed index of 0\.4\d+/)]);
  const { flutter, warnings, review } = readJson(join(out, 'result.json'));
  expect(warnings).toContain(review['coarse-wall']);
  const loads = readCsv(join(out, 'flutter-loads.csv'));
  expect(Math.min(...loads.map(({ k }) => Math.abs(k / flutter.reducedFrequency - 1)))).toBeLessThan(0.03);
  for (const name of ['flutter-modes.csv', 'flutter-damping.svg', 'flutter-frequency.svg'])
    expect(readFileSync(join(out, name), 'utf8')).not.toContain('undefined');
  const again = await kinefoil(['flutter', '--resume', '--json', '--out', out]);
  expect(JSON.parse(again.stdout).flutter).toEqual(flutter);
});

it('traces a boundary against the height, which falls as the ground nears', async () => {
  const out = scratchFolder();
  const flags = [...WING, SPRINGS, '--set=mesh.cells=1200', '--vary=ground.height=0.3,3', '--threads=1', '--out', out];
  expect((await kinefoil(['flutter', ...flags])).code).toBe(0);
  const [low, high] = readCsv(join(out, 'sweep.csv'));
  expect(low.flutterSpeedIndex).toBeLessThan(0.97 * high.flutterSpeedIndex);
  expect(existsSync(join(out, 'flutter-boundary.svg'))).toBe(true);
});

it.each([
  ['flutter', [], /structure: the section has no springs/],
  ['flutter', [SPRINGS, '--set=motion.gust={shape: sharp, amplitude: 0.01}'], /motion.gust: nothing drives/],
  ['run', [SPRINGS], /structure.speedIndex: the section has no speed/],
])('%s refuses %j', async (command, flags, message) => {
  const { code, stderr } = await kinefoil([command, ...WING, ...flags, '--out', scratchFolder()]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});
