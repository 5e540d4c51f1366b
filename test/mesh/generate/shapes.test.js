import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { nacaSection } from '../../../src/geometry/naca.js';
import { meshAirfoil } from '../../../src/mesh/generate/airfoil.js';
import { mirrorMesh } from '../../../src/mesh/generate/mirror.js';
import * as shapes from '../../../src/mesh/generate/shapes.js';
import { meshQuality } from '../../../src/mesh/quality.js';
import { edgesOf, expectSound, extent, layerRectangles, pointsOf } from './invariants.js';

const SIDES = ['left', 'right', 'bottom', 'top'];
const DUCT = ['inlet', 'outlet', 'bottom', 'top'];
const box = { x: [-1, 2], y: [0, 1], nx: 12, ny: 8 };
const areaOf = (mesh) => meshQuality(mesh).totalArea;

describe.each(['quads', 'triangles', 'irregular'])('%s', (elements) => {
  it('fill a rectangle whose opposite sides match, the same way every time', () => {
    const mesh = shapes.meshRectangle({ ...box, elements });
    const along = (name, axis) => pointsOf(mesh, name).map((point) => point[axis]);
    expectSound(mesh, SIDES);
    expect(areaOf(mesh)).toBeCloseTo(3, 12);
    expect(along('left', 1)).toEqual(along('right', 1).reverse());
    expect(along('top', 0)).toEqual(along('bottom', 0).reverse());
    expect(shapes.meshRectangle({ ...box, elements })).toEqual(mesh);
  });

  it('take a layer of rectangles of their own size', () => {
    const mesh = shapes.meshRectangle({ ...box, elements, pml: { cells: 3 } });
    expectSound(mesh, SIDES);
    const rectangles = layerRectangles(mesh);
    expect(rectangles.length).toBe(18 * 14 - 12 * 8);
    for (const { x, y } of rectangles) expect(Math.hypot(x[1] - x[0] - 0.25, y[1] - y[0] - 0.125)).toBeCloseTo(0, 12);
  });

  it.each([
    ['circular', 3 - (1.69 * Math.asin(5 / 13) - 0.6)],
    ['gaussian', 2.4 - (0.0625 * Math.sqrt(Math.PI)) / 5],
  ])('fill a channel with a %s bump', (bump, area) => {
    const mesh = shapes.meshChannel({ cells: 2000, bump, elements });
    expectSound(mesh, DUCT);
    expect(areaOf(mesh)).toBeCloseTo(area, 3);
    expect(mesh.cells.length / 4).toBeLessThanOrEqual(2000);
  });
});

it('makes the step of Woodward and Colella in their 240 by 80 squares', () => {
  const mesh = shapes.meshStep({ cells: 16128 });
  expectSound(mesh, DUCT);
  expect([edgesOf(mesh, 'top').length, edgesOf(mesh, 'inlet').length]).toEqual([240, 80]);
  expect(areaOf(mesh)).toBeCloseTo(3 - 2.4 * 0.2, 10);
});

it.each([{}, { reynolds: 100 }, { reynolds: 100, pml: { cells: 4 } }])('meshes a cylinder: %j', (options) => {
  const mesh = shapes.meshCylinder({ cells: 3000, radius: 10, ...options });
  expectSound(mesh, ['cylinder', 'farfield']);
  expect(mesh.cells.length / 4).toBeLessThanOrEqual(3000);
  for (const point of pointsOf(mesh, 'cylinder')) expect(Math.hypot(...point)).toBeCloseTo(0.5, 12);
});

it('leaves room for a bow shock', () => {
  const mesh = shapes.meshBowShock({ cells: 1000, mach: 3 });
  expectSound(mesh, ['cylinder', 'farfield', 'outflow']);
  // At Mach 3 the shock stands about 0.7 radii off.
  const standOff = -extent(pointsOf(mesh, 'farfield'), 0)[0] / 0.5 - 1;
  expect(standOff).toBeGreaterThan(1);
  expect(standOff).toBeLessThan(1.5);
});

it('puts the corners of a diamond on nodes', () => {
  const mesh = shapes.meshDiamond({ cells: 2000, radius: 5, halfAngle: 10 });
  expectSound(mesh, ['airfoil', 'farfield']);
  expect(areaOf(mesh)).toBeCloseTo(110 - Math.tan(Math.PI / 18) / 2, 10);
});

it('starts a plate at the origin, with twenty rows in its Blasius layer', () => {
  const mesh = shapes.meshPlate({ cells: 4000, reynolds: 1e5 });
  expectSound(mesh, ['symmetry', 'plate', 'inlet', 'outlet', 'top']);
  expect(extent(pointsOf(mesh, 'plate'), 0)).toEqual([0, 1]);
  expect(edgesOf(mesh, 'outlet').filter(([, [, y]]) => y < 5 / Math.sqrt(1e5)).length).toBeGreaterThan(18);
});

it('mirrors a ground mesh into a pair of airfoils', () => {
  const half = meshAirfoil(nacaSection('naca2412'), { cells: 2000, radius: 5, groundHeight: 0.5, pml: { cells: 2 } });
  const pair = mirrorMesh(half, 'ground');
  expectSound(pair, ['airfoil', 'image', 'farfield']);
  expect(areaOf(pair)).toBeCloseTo(2 * areaOf(half), 9);
  expect(pointsOf(pair, 'image')).toEqual(
    pointsOf(half, 'airfoil')
      .map(([x, y]) => [x, -1 - y])
      .reverse(),
  );
  expect(layerRectangles(pair).length).toBe(2 * layerRectangles(half).length);
  expect(() => mirrorMesh(half, 'farfield')).toThrow(InputError);
});

it.each([
  ['mesh.x', () => shapes.meshRectangle({ ...box, x: [1, 0] })],
  ['mesh.thickness', () => shapes.meshChannel({ cells: 500, bump: 'circular', height: 2 })],
  ['mesh.cells', () => shapes.meshStep({ cells: 10 })],
  ['flow.mach', () => shapes.meshBowShock({ cells: 500, mach: 0.9 })],
])('names %s when it cannot be used', (key, generate) => {
  expect(generate).toThrow(key);
});
