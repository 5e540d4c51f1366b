import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { CLI, readCsv, readJson } from '../support/cli.js';
import { runProgram, suiteFolder } from '../support/files.js';

const inFolder = suiteFolder();
const read = (name) => readFileSync(inFolder(name), 'utf8');
const numbersIn = (text, count) =>
  text
    .split('\n')
    .map((line) => line.trim().split(/ +/).map(Number))
    .filter((row) => row.length === count && row.every(Number.isFinite));
const hasXfoil = !spawnSync('xfoil', { input: 'quit\n' }).error;

let rows;
beforeAll(() => {
  const flags = '--airfoil naca2412 --mach 0.2 --set flow.turbulence=sa --set mesh.cells=1500 --threads 1';
  const grid = '--vary flow.reynolds=6e6,3e6 --vary flow.alpha=2,-3,0';
  runProgram(process.execPath, CLI, 'sweep', ...`${flags} ${grid}`.split(' '), '--out', inFolder(''));
  rows = readCsv(inFolder('sweep.csv')).sort(
    (a, b) => a['flow.reynolds'] - b['flow.reynolds'] || a['flow.alpha'] - b['flow.alpha'],
  );
});

it('each Reynolds number has a curve and a summary, and each plot says what is common to them', () => {
  const { format, summary: curves } = readJson(inFolder('summary.json'));
  expect([format, curves.length]).toEqual([1, 2]);
  for (const { zeroLiftAngle } of curves) expect(zeroLiftAngle).toBeCloseTo(-2.1, 0);
  expect(read('polar-lift.svg')).toMatch(/NACA 2412 · Mach 0.2 · Spalart-Allmaras/);
  expect(read('report.html')).not.toMatch(/NaN|undefined|<script/);
});

it('AeroDyn’s file has its keys in order, and its tables by rising Reynolds number and angle', () => {
  const text = read('aerodyn.dat');
  const keys = [...text.matchAll(/^[^!\s]\S* +([A-Za-z_]+) /gm)].map(([, key]) => key);
  const table = ['Re', 'UserProp', 'InclUAdata', 'NumAlf'];
  expect(keys).toEqual(['InterpOrd', 'NonDimArea', 'NumCoords', 'BL_file', 'NumTabs', ...table, ...table]);
  expect(numbersIn(text, 4)).toEqual(
    rows.map(({ 'flow.alpha': alpha, cl, cd, cm }) => [alpha, ...[cl, cd, cm].map((load) => expect.closeTo(load, 4))]),
  );
});

it.skipIf(!hasXfoil)('XFOIL reads a polar, and writes the same one back (needs xfoil on PATH)', () => {
  const commands = [
    'plop',
    'g',
    '',
    'naca 0012',
    'oper',
    'pget polar-re-3e6.pol',
    'pwrt 1',
    'back.pol',
    '',
    'quit',
    '',
  ];
  spawnSync('xfoil', { cwd: inFolder(''), input: commands.join('\n'), timeout: 60_000 });
  const back = read('back.pol');
  expect(back).toMatch(/Mach = +0\.200 +Re = +3\.000 e 6/);
  // It adds two columns, for the panels at which the layers turn turbulent.
  expect(numbersIn(back.replaceAll('Infinity', '0'), 9).map((row) => [0, 1, 2, 4].map((k) => row[k]))).toEqual(
    rows
      .slice(0, 3)
      .map(({ 'flow.alpha': alpha, cl, cd, cm }) => [alpha, ...[cl, cd, cm].map((load) => expect.closeTo(load, 3))]),
  );
});
