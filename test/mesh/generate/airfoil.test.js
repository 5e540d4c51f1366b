import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { readCoordinates } from '../../../src/geometry/coordinates.js';
import { sectionFromPoints } from '../../../src/geometry/fit-section.js';
import { nacaSection } from '../../../src/geometry/naca.js';
import { meshAirfoil } from '../../../src/mesh/generate/airfoil.js';
import { meshQuality } from '../../../src/mesh/quality.js';
import { halfThickness0012, joukowskiPoints, symmetricPoints } from '../../geometry/outlines.js';
import { describeShared, shared } from '../../support/shared.js';
import { cornersOf, edgesOf, expectSound, extent, layerRectangles, lengthOf, pointOf, pointsOf } from './invariants.js';

const naca0012 = nacaSection('naca0012');
const turbulent = { reynolds: 6e6, turbulent: true };
const mesh = (options, section = naca0012) => meshAirfoil(section, { cells: 3000, radius: 50, ...options });
const countOf = ({ cells }) => cells.length / 4;

const stations = Array.from({ length: 31 }, (_, k) => Math.sin((Math.PI * k) / 60) ** 2);
const blunt = (base) =>
  sectionFromPoints(
    'blunt',
    symmetricPoints(stations, (x) => halfThickness0012(x) + (x * base) / 2),
  );

const SECTIONS = {
  ...Object.fromEntries(['0003', '0030', '9412', '23112'].map((code) => [code, nacaSection(`naca${code}`)])),
  'a thin base': blunt(0.002),
  'a thick base': blunt(0.2),
  'a cusp in four decimals': sectionFromPoints('cusp', joukowskiPoints(4)),
  'a sharp nose': sectionFromPoints(
    'biconvex',
    symmetricPoints(stations, (x) => 0.12 * x * (1 - x)),
  ),
  'a round tail': sectionFromPoints(
    'ellipse',
    symmetricPoints(stations, (x) => 0.2 * Math.sqrt(x * (1 - x))),
  ),
};

const MODES = [
  { cells: 800, radius: 3 },
  { radius: 500 },
  turbulent,
  { reynolds: 5000 },
  { groundHeight: 0.25, incidence: 4 },
  { ...turbulent, groundHeight: 0.4, incidence: 6 },
  { radius: 6, pml: { cells: 4 }, incidence: -8 },
];

/** The distance from the wall of the first row of nodes, over the wall edge nearest to mid-chord. */
function firstRowHeight(grid) {
  const { edges } = grid.boundaries[0];
  const offCentre = (node) => Math.abs(pointOf(grid, node)[0] - 0.5);
  const foot = edges.reduce((best, node) => (offCentre(node) < offCentre(best) ? node : best));
  const cell = grid.cells.indexOf(foot) >> 2;
  const others = cornersOf(grid, cell).filter((node) => !edges.includes(node));
  return Math.min(...others.map((node) => lengthOf([pointOf(grid, node), pointOf(grid, foot)])));
}

describe('every section in every mode', () => {
  it.each(Object.keys(SECTIONS))('%s gives sound meshes within the budget', (name) => {
    for (const { cells = 3000, ...mode } of MODES) {
      const result = mesh({ cells, ...mode }, SECTIONS[name]);
      expectSound(result, ['airfoil', 'farfield', ...(mode.groundHeight ? ['ground'] : [])]);
      expect(countOf(result)).toBeLessThanOrEqual(cells);
      expect(countOf(result)).toBeGreaterThan(0.9 * cells);
    }
  });

  it.each([
    {},
    turbulent,
    { groundHeight: 0.1 },
    { ...turbulent, groundHeight: 0.1 },
    { groundHeight: 0.3, incidence: 10 },
  ])('puts the wall nodes on the section, pitched nose up about the quarter chord: %j', (mode) => {
    const angle = ((mode.incidence ?? 0) * Math.PI) / 180;
    for (const [px, py] of pointsOf(mesh(mode), 'airfoil')) {
      const x = 0.25 + (px - 0.25) * Math.cos(angle) - py * Math.sin(angle);
      const y = (px - 0.25) * Math.sin(angle) + py * Math.cos(angle);
      expect(Math.abs(y)).toBeCloseTo(halfThickness0012(Math.max(x, 0)), 6);
    }
  });
});

describeShared('published coordinates', () => {
  const files = ['ag24', 'ah93w480b', 'e337', 'e850', 'goe187', 'n642415', 'nasasc2-0714', 'rae2822'];
  it.each([...files.map((name) => `${name}.dat`), 'MainFoil_N50.csv'])('%s meshes', (file) => {
    const section = sectionFromPoints(
      file,
      readCoordinates(readFileSync(shared(`data/airfoils/${file}`)), file).points,
    );
    for (const mode of [{}, turbulent]) expectSound(mesh(mode, section), ['airfoil', 'farfield']);
    expectSound(mesh({ groundHeight: 0.4, incidence: 3 }, section), ['airfoil', 'farfield', 'ground']);
  });
});

describe('free air', () => {
  it('is all quads, near orthogonal, inside a circle', () => {
    const result = mesh({ cells: 16000 });
    const quality = meshQuality(result);
    expect(quality.triangles).toBe(0);
    expect(quality.nonOrthogonality.value).toBeLessThan(10);
    for (const [x, y] of pointsOf(result, 'farfield')) expect(Math.abs(Math.hypot(x - 0.5, y) - 50)).toBeLessThan(0.1);
  });

  it.each([
    [{}, naca0012],
    [turbulent, naca0012],
    [{}, blunt(0.01)],
    [turbulent, blunt(0.01)],
  ])('mirrors a symmetric section to the last bit: %j', (mode, section) => {
    const result = mesh(mode, section);
    const points = Array.from({ length: result.nodes.length / 2 }, (_, node) => pointOf(result, node));
    const places = new Set(points.map(String));
    expect(points.filter(([x, y]) => !places.has(String([x, -y])))).toEqual([]);
  });

  it.each([{}, turbulent])('halves its spacings with four times the cells: %j', (mode) => {
    const [coarse, fine] = [24000, 96000].map((cells) => mesh({ ...mode, cells }));
    const longest = (name) => (grid) => Math.max(...edgesOf(grid, name).map(lengthOf));
    for (const spacing of [firstRowHeight, longest('airfoil'), longest('farfield')]) {
      expect(Math.abs(spacing(coarse) / spacing(fine) - 2)).toBeLessThan(0.15);
    }
  });

  it.each([1e6, 6e6, 4e7])('has its first centres between y+ 0.4 and 1 at Re %d', (reynolds) => {
    const schlichtingFriction = (2 * Math.log10(reynolds / 2) - 0.65) ** -2.3;
    const height = firstRowHeight(mesh({ cells: 24000, reynolds, turbulent: true }));
    const yPlus = (height / 2) * reynolds * Math.sqrt(schlichtingFriction / 2);
    expect(yPlus).toBeGreaterThan(0.4);
    expect(yPlus).toBeLessThan(1);
  });
});

describe('ground and layer', () => {
  it.each([0.063, 0.1, 1, 50, 200])('lays a straight ground at height %d', (groundHeight) => {
    const result = mesh({ groundHeight, radius: 20 });
    expectSound(result, ['airfoil', 'farfield', 'ground']);
    expect(extent(pointsOf(result, 'ground'), 1)).toEqual([-groundHeight, -groundHeight]);
  });

  it('resolves the wall far from the ground as it does in free air', () => {
    const [free, high] = [{}, { groundHeight: 50 }].map((mode) => edgesOf(mesh({ cells: 16000, ...mode }), 'airfoil'));
    expect(Math.abs(high.length / free.length - 1)).toBeLessThan(0.05);
  });

  it('wraps the open sides, corners included, in rows of rectangles', () => {
    const result = mesh({ cells: 6000, radius: 4, groundHeight: 1, pml: { cells: 5, width: 2 } });
    const rectangles = layerRectangles(result);
    const outer = pointsOf(result, 'farfield');
    expect(extent(outer, 0)[0]).toBeCloseTo(-6, 12);
    expect(extent(outer, 0)[1]).toBeCloseTo(7, 12);
    const height = extent(outer, 1)[1] + 1;
    const area = rectangles.reduce((sum, { x, y }) => sum + (x[1] - x[0]) * (y[1] - y[0]), 0);
    expect(area).toBeCloseTo(13 * height - 9 * (height - 2), 9);
    expect(new Set(rectangles.filter(({ x }) => x[1] <= -4).map(({ x }) => x[0])).size).toBe(5);
  });

  it('keeps every side of a quad within maxSpacing', () => {
    const result = mesh({ cells: 6000, radius: 4, maxSpacing: 0.2, pml: { cells: 4 } });
    let longest = 0;
    for (let cell = 0; cell < countOf(result); cell++) {
      const corners = cornersOf(result, cell).map((node) => pointOf(result, node));
      if (corners.length === 4)
        longest = Math.max(longest, ...corners.map((p, k) => lengthOf([p, corners[(k + 1) % 4]])));
    }
    expect(longest).toBeLessThan(0.2 + 1e-12);
    expect(longest).toBeGreaterThan(0.19);
  });

  it.each([
    [{ maxSpacing: 0.01 }, /mesh\.cells.*too few/],
    [{ cells: 20 }, /mesh\.cells/],
    [{ radius: 0.5 }, /mesh\.radius/],
  ])('refuses %j', (options, message) => {
    expect(() => mesh(options)).toThrow(InputError);
    expect(() => mesh(options)).toThrow(message);
  });
});
