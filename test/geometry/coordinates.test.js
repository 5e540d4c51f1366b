import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readCoordinates } from '../../src/geometry/coordinates.js';
import { distance } from '../../src/geometry/point.js';
import { enclosedArea } from '../../src/geometry/polygon.js';
import { bytesOf, ENCODINGS, fixture, mutations, refusal } from '../support/files.js';
import { describeShared, shared } from '../support/shared.js';

const read = (name) => readCoordinates(fixture(`coordinates/${name}.dat`), `${name}.dat`);
const readPoints = (points) => readCoordinates(bytesOf(points.join('\n')), 'a').points;
const text = String(fixture('coordinates/selig.dat'));
const selig = text
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(' ').map(Number));

function expectPoints(points, expected) {
  expect(points).toHaveLength(expected.length);
  expect(Math.max(...points.map((point, i) => distance(point, expected[i])))).toBeLessThan(1e-12);
}

describe('readCoordinates', () => {
  it.each([
    'selig',
    'clockwise',
    'lednicer',
    'lednicer-wrong-counts',
    'both-from-nose',
    'both-from-tail',
    'loop-from-nose',
    'left-open',
    'prose',
    'repeated-points',
    'percent',
    'millimetres-shifted',
    'side-by-side',
    'numbered-xyz',
    'with-camber-line',
  ])('%s gives the clean section', (name) => expectPoints(read(name).points, selig));

  it.each(Object.keys(ENCODINGS))('reads %s with decimal commas', (encoding) => {
    const european = text.replace(/(\d) /g, '$1;').replaceAll('.', ',').replace('Test section', 'Gö 398');
    expect(readCoordinates(ENCODINGS[encoding](european), 'a')).toMatchObject({
      name: 'Gö 398',
      points: selig,
      notes: [],
    });
  });

  it('takes the name from the title, or else from the file, and says what it changed', () => {
    expect(read('with-camber-line')).toMatchObject({
      name: 'Test section',
      chord: 100,
      notes: [expect.stringMatching(/100 to 1/)],
    });
    expect(read('both-from-tail').name).toBe('both-from-tail');
  });

  it('gives a blunt edge its two corners, however the file draws the base', () => {
    const blunt = [[1, 0.002], ...selig.slice(1, -1), [1, -0.002]];
    const drawn = [blunt, [...blunt, blunt[0]], [[1, 0], ...blunt, [1, 0]], [...blunt, [1, 0]]];
    for (const points of drawn) for (const list of [points, points.toReversed()]) expectPoints(readPoints(list), blunt);
  });

  it('reads a circle of so many points that it is nearly straight at each, closed or not', () => {
    const angles = Array.from({ length: 201 }, (_, k) => (k * Math.PI) / 100);
    const circle = angles.map((angle) => [(1 + Math.cos(angle)) / 2, Math.sin(angle) / 2]);
    expectPoints(readPoints(circle), circle);
    expect(readPoints(circle.slice(0, -1))).toHaveLength(200);
  });

  it('keeps a cusp whose surfaces share their last points', () => {
    expectPoints(readPoints([[1, 0], [0.999, 0], ...selig.slice(1, -1), [0.999, 0], [1, 0]]), selig);
  });

  it('closes an outline whose ends differ by rounding', () => {
    expectPoints(readPoints(selig.with(-1, [1.00001, 0])), selig);
  });

  it('reads a double wedge of five points', () => {
    const wedge = [1, 0.5, 0, 0.5, 1].map((x, i) => [x, [0, 0.05, 0, -0.05, 0][i]]);
    expectPoints(readPoints(wedge), wedge);
  });

  it.each([
    ['two-airfoils', /:27: .*more than one airfoil/],
    ['two-elements', /:2[56]: .*more than one airfoil/],
    ['dots', /:6: "0.4500 ......" is not a point/],
    ['brackets', /:2: "1.0000 \(0.0013\)" is not a point/],
    ['stray-point', /:6: .* far from all the others/],
    ['crossing', /:\d+: the outline crosses/],
    ['out-of-order', /:[45]: the outline doubles back/],
    ['cut-off', /:21: .* may be cut off/],
    ['one-surface', /:13: .* only one surface/],
  ])('refuses %s', (name, message) => expect(refusal(() => read(name))).toMatch(message));

  it('refuses columns in different units', () => {
    expect(refusal(() => readPoints(selig.map(([x, y]) => [x, 100 * y])))).toMatch(/same unit/);
  });

  it.each(['selig', 'lednicer', 'side-by-side'])(
    'gives an InputError or a section for mutations of %s',
    async (name) => {
      const sound = (bytes) =>
        void refusal(() => {
          const { points } = readCoordinates(bytes, 'a');
          expect(enclosedArea(points)).toBeGreaterThan(0);
          const ends = [points[0][0], points.at(-1)[0]];
          expect([(ends[0] + ends[1]) / 2, Math.max(...ends)]).toContainEqual(expect.closeTo(1, 9));
          expect(new Set(points.slice(1).map(String)).size).toBe(points.length - 1);
        });
      await fc.assert(fc.property(mutations(fixture(`coordinates/${name}.dat`)), sound), { seed: 7, numRuns: 400 });
    },
  );
});

describeShared("other people's coordinates", () => {
  const readShared = (name) => readCoordinates(readFileSync(shared(`data/airfoils/${name}`)), name);

  it.each([
    ['MainFoil_N50.csv', 51, 0],
    ['ag24.dat', 160, 0.000971],
    ['ah93w480b.dat', 112, 0.23392],
    ['e337.dat', 72, 0],
    ['e850.dat', 67, 0],
    ['goe187.dat', 33, 0.005],
    ['n642415.dat', 51, 0],
    ['nasasc2-0714.dat', 97, 0.0059],
    ['rae2822.dat', 129, 0],
  ])('%s has %i points and a base of %f', (name, count, base) => {
    const { points } = readShared(name);
    expect(points).toHaveLength(count);
    expect(points[0][1] - points.at(-1)[1]).toBeCloseTo(base, 9);
    expect(enclosedArea(points)).toBeGreaterThan(0.02);
  });

  it('refuses the damaged file and the double one', () => {
    expect(refusal(() => readShared('naca4412.dat'))).toMatch(/^naca4412.dat:2: /);
    expect(refusal(() => readShared('s1221.dat'))).toMatch(/^s1221.dat:77: .*more than one airfoil/);
  });
});
