import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readCoordinates } from '../../src/geometry/coordinates.js';
import { readSection } from '../../src/geometry/read-section.js';
import { smoothed } from '../../src/geometry/smooth.js';
import { bytesOf, fixture, mutations, refusal } from '../support/files.js';
import { panelLift } from '../support/panel.js';
import { describeShared, shared } from '../support/shared.js';
import { solve } from '../support/solver.js';
import { halfThickness0012, joukowskiPoints, symmetricPoints } from './outlines.js';

const path = (name) => `test/fixtures/coordinates/${name}`;
const pointsOf = (name) => readCoordinates(fixture(`coordinates/${name}`), name).points;
const read = (points, options = {}) => readSection(bytesOf(points.join('\n')), 'a', options);
const liftOf = ({ section }) =>
  panelLift(
    Array.from({ length: 121 }, (_, k) => section.at(1 - k / 60)),
    2,
  );
const cosine = (count) => Array.from({ length: count + 1 }, (_, k) => Math.sin((Math.PI * k) / (2 * count)) ** 2);
const rounded = (points, decimals) => points.map((point) => point.map((value) => Number(value.toFixed(decimals))));
const steps = (values) => values.slice(1).map((value, k) => value - values[k]);
const largestStep = (values) => Math.max(...steps(values).map(Math.abs));

describe('a blunt base', () => {
  const square = pointsOf('base-square.dat');

  it.each([
    ['base-square.dat', []],
    ['base-short.dat', []],
    ['base-thick.dat', [expect.stringMatching(/base 0.01 thick gives only spurious drag/)]],
  ])('%s gives the loads of its section in inviscid flow, with no spike', async (name, warnings) => {
    const { result, field } = await solve({ airfoil: path(name), flow: { mach: 0.3, alpha: 2 } });
    expect(result.cl).toBeCloseTo(0.53, 1.7);
    expect(result.cm).toBeCloseTo(-0.064, 2.2);
    expect(Math.abs(result.cd)).toBeLessThan(2e-4);
    expect(result.warnings).toEqual(warnings);
    expect(result.notes.join()).toMatch(/tapered to a sharp edge/);
    const { x, cp } = field.surface;
    expect(Math.min(...cp.filter((_, k) => x[k] > 0.98))).toBeGreaterThan(0.1);
  });

  it('is kept in viscous flow, and gives no spike, separation or y+ of its own', async () => {
    const flow = { mach: 0.3, alpha: 2, reynolds: 3e6, turbulence: 'sa' };
    const { result, field } = await solve({ airfoil: path('base-short.dat'), mesh: { cells: 8000 }, flow });
    expect(result).toMatchObject({ warnings: [], viscous: { separation: [] } });
    expect(result.viscous.yPlus).toBeLessThan(3);
    const { x, cp, cf } = field.surface;
    expect(x.at(-1)).toBeCloseTo(1, 3);
    for (const rows of [(values) => values.slice(0, 4), (values) => values.slice(-5, -1)]) {
      expect(largestStep(rows(cf))).toBeLessThan(3e-4);
    }
    expect(largestStep([...cp.slice(-4), ...cp.slice(0, 4)])).toBeLessThan(0.05);
  });

  it.each([
    ['the last point', square.slice(0, -1)],
    ['the first two points', square.slice(2)],
    ['the last point, and is closed', [...square.slice(0, -1), square[0]]],
    ['the first point, and is closed', [square.at(-1), ...square.slice(1)]],
  ])('is made square in a file that lacks %s', (_, points) => {
    const mended = read(points);
    expect(mended.notes.join()).toMatch(/made square/);
    expect(Math.abs(liftOf(mended) / liftOf(read(square)) - 1)).toBeLessThan(0.01);
  });

  it('is left alone if it is square', () => expect(read(square)).toMatchObject({ notes: [], warnings: [] }));
});

it('notes each change to the points', () => {
  const sharp = symmetricPoints(cosine(20), halfThickness0012).with(0, [1, 0]).with(-1, [1, 0]);
  const notes = (points) => read(points).notes.join();
  expect(notes(sharp)).toBe('');
  expect(notes(sharp.with(0, [1, 6e-5]))).toMatch(/gap of 0.00006/);
  expect(notes(sharp.with(0, [1, 1e-5]))).toMatch(/differ by rounding/);
  expect(notes(sharp.map(([x, y]) => [1.002 * x, y]))).toMatch(/scaled from 1.002/);
  expect(notes([[1, 0], ...pointsOf('base-thick.dat'), [1, 0]])).toMatch(/across the base/);
  expect(notes(joukowskiPoints(4))).toMatch(/both surfaces share.*thin wedge/);
  expect(notes(rounded(symmetricPoints(cosine(60), halfThickness0012), 4))).toMatch(/too close for their digits/);
});

it('warns of a section that is stored backwards, and not of one that is alike at both ends', () => {
  const warnings = (points) => read(points).warnings.join();
  expect(warnings(pointsOf('tail-first.dat'))).toMatch(/stored backwards/);
  for (const name of ['base-square.dat', 'base-thick.dat']) {
    expect(warnings(pointsOf(name).map(([x, y]) => [1 - x, y]))).toMatch(/stored backwards/);
  }
  const flatback = symmetricPoints(cosine(40), (x) => 0.4 * Math.sqrt(x) - 0.3 * x);
  expect(warnings(flatback)).toBe('');
  expect(warnings(flatback.map(([x, y]) => [1 - x, y]))).toMatch(/stored backwards/);
  for (const power of [0.5, 1]) {
    expect(warnings(symmetricPoints(cosine(20), (x) => 0.1 * (x * (1 - x)) ** power))).toBe('');
  }
});

it('reads the coordinates of an AeroDyn file, or says where they are', () => {
  const forwards = pointsOf('aerodyn.txt');
  expect(forwards).toHaveLength(51);
  expect(forwards.slice(0, 2).flat()).toEqual([1, -0, 0.996057, 0.000834]);
  const text = String(fixture('coordinates/aerodyn.txt'));
  const withPolar = `1 NonDimArea\n${text}\n"unused" BL_file\n1 NumTabs\n0.75 Re\n-180.0 0.0 0.02\n0.0 0.2 0.01\n`;
  expect(readCoordinates(bytesOf(withPolar), 'a').points).toEqual(forwards);
  expect(refusal(() => readCoordinates(bytesOf('@"du21.txt" NumCoords'), 'a'))).toMatch(/names "du21.txt"/);
});

it('smoothing keeps each point within its rounding, and brings it nearer to the true section', () => {
  const listed = rounded(symmetricPoints(cosine(50), halfThickness0012), 4);
  const fair = smoothed(listed, 1e-4);
  expect(Math.max(...fair.flat().map((value, k) => Math.abs(value - listed.flat()[k])))).toBeLessThan(5.0001e-5);
  const errors = (points) => points.slice(5, 40).map(([x, y]) => y - halfThickness0012(x));
  expect(largestStep(steps(errors(fair)))).toBeLessThan(largestStep(steps(errors(listed))) / 10);
});

it.each(['base-short.dat', 'aerodyn.txt'])('gives an InputError or a section for mutations of %s', async (name) => {
  const sound = (bytes) =>
    void refusal(() => {
      const { section } = readSection(bytes, 'a', { smooth: true, sharpen: true });
      expect([-1, -0.5, 0, 0.5, 1].flatMap(section.at).every(Number.isFinite)).toBe(true);
    });
  await fc.assert(fc.property(mutations(fixture(`coordinates/${name}`)), sound), { seed: 7, numRuns: 100 });
});

describeShared('a section in four decimals', () => {
  it('has no ripples in the Cp of its upper side once it is smoothed', async () => {
    const reversals = [];
    for (const smooth of [false, true]) {
      const airfoil = shared('data/airfoils/nasasc2-0714.dat');
      const { x, cp } = (await solve({ airfoil, mesh: { smooth }, flow: { mach: 0.3, alpha: 1 } })).field.surface;
      const nose = x.indexOf(Math.min(...x));
      const slopes = steps(cp.filter((_, k) => k < nose && x[k] > 0.05 && x[k] < 0.95));
      reversals.push(steps(slopes.map(Math.sign)).filter(Boolean).length);
    }
    expect(reversals[0]).toBeGreaterThan(5);
    expect(reversals[1]).toBe(0);
  });
});
