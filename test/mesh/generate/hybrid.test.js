import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cellArea, cellCount } from '../../../src/mesh/data.js';
import { meshQuality } from '../../../src/mesh/quality.js';
import { COVED, listed, SLOTTED } from '../../support/elements.js';
import { scratchFolder } from '../../support/folder.js';
import { meshOf } from '../../support/solver.js';
import { cornersOf, edgesOf, expectSound, extent, layerRectangles, pointOf, pointsOf } from './invariants.js';

const INVISCID = { mach: 0.2, alpha: 3 };
const TURBULENT = { ...INVISCID, reynolds: 3e6, turbulence: 'sa' };
const slotted = (flow, cells, more = {}) => meshOf({ bodies: SLOTTED, flow, ...more, mesh: { cells, ...more.mesh } });

/** By Green's theorem, from the boundaries alone. The cells add up to more if any overlap. */
function expectTiled(mesh) {
  const edges = mesh.boundaries.flatMap(({ name }) => edgesOf(mesh, name));
  const enclosed = edges.reduce((sum, [a, b]) => sum + (a[0] * b[1] - b[0] * a[1]) / 2, 0);
  let covered = 0;
  for (let cell = 0; cell < cellCount(mesh); cell++) covered += cellArea(mesh.nodes, mesh.cells, cell);
  expect(covered / enclosed).toBeCloseTo(1, 12);
}

/** The height of the cell on each edge of a boundary, and the x of its middle. */
function firstRows(mesh, name) {
  const { edges } = mesh.boundaries.find((boundary) => boundary.name === name);
  const next = new Map(Array.from({ length: edges.length / 2 }, (_, k) => [edges[2 * k], edges[2 * k + 1]]));
  return Array.from({ length: cellCount(mesh) }, (_, cell) => cornersOf(mesh, cell)).flatMap((corners, cell) => {
    const from = corners.find((node, k) => next.get(node) === corners[(k + 1) % corners.length]);
    if (from === undefined) return [];
    const [a, b] = [from, next.get(from)].map((node) => pointOf(mesh, node));
    return {
      x: (a[0] + b[0]) / 2,
      height: cellArea(mesh.nodes, mesh.cells, cell) / Math.hypot(a[0] - b[0], a[1] - b[1]),
    };
  });
}

describe('the mesh round several bodies', () => {
  it.each([
    ['in inviscid flow', INVISCID, {}, []],
    ['in turbulent flow', TURBULENT, {}, []],
    ['in a slow laminar flow', { mach: 0.2, reynolds: 50 }, {}, []],
    ['just over the ground', TURBULENT, { ground: { gap: 0.005 } }, ['ground']],
    [
      'over a tunnel’s floor',
      TURBULENT,
      { ground: { gap: 0.1, fixed: true }, tunnel: { height: 2 } },
      ['ground', 'ground-ahead', 'ceiling'],
    ],
    ['in a tunnel', INVISCID, { tunnel: { height: 3 } }, ['floor', 'ceiling']],
  ])('is sound, smooth and of the size asked for %s', async (_, flow, more, names) => {
    const mesh = await slotted(flow, 5000, more);
    expectSound(mesh, ['main', 'flap', 'farfield', ...names]);
    expectTiled(mesh);
    expect(cellCount(mesh)).toBeLessThanOrEqual(5000);
    expect(cellCount(mesh)).toBeGreaterThan(4500);
    expect(meshQuality(mesh).areaRatio.value).toBeLessThan(12);
  });

  it('is one of a family: four times the cells halve the spacings', async () => {
    const meshes = [await slotted(TURBULENT, 4000), await slotted(TURBULENT, 16_000)];
    const [coarse, fine] = meshes.map((mesh) => firstRows(mesh, 'flap'));
    const middle = (rows) => rows[rows.length >> 1].height;
    for (const ratio of [fine.length / coarse.length, middle(coarse) / middle(fine)])
      expect(ratio / 2).toBeCloseTo(1, 0.5);
  });

  it('has rows in a slot and on the ground, and is the same at any incidence in free air', async () => {
    const mesh = await slotted(TURBULENT, 6000, { ground: { gap: 0.05 } });
    const rows = ['main', 'flap', 'ground'].flatMap((name) =>
      firstRows(mesh, name).filter(({ x }) => x > 0 && x < 1.2),
    );
    expect(Math.max(...rows.map(({ height }) => height))).toBeLessThan(5e-5);
    expect(extent(pointsOf(mesh, 'flap'), 1)[0] - pointsOf(mesh, 'ground')[0][1]).toBeCloseTo(0.05, 4);
    expect(await slotted({ ...TURBULENT, alpha: 9 }, 2000)).toEqual(await slotted(TURBULENT, 2000));
  });

  it('has rectangles in an absorbing layer, and no side longer than maxSpacing', async () => {
    const more = {
      farfield: { type: 'pml', pml: { cells: 4 } },
      mesh: { radius: 3, maxSpacing: 0.25 },
      time: { end: 1 },
    };
    const mesh = await slotted(INVISCID, 5000, more);
    expectSound(mesh, ['main', 'flap', 'farfield']);
    expect(cellCount(mesh)).toBeLessThanOrEqual(5000);
    for (const { x, y } of layerRectangles(mesh)) expect(Math.max(x[1] - x[0], y[1] - y[0])).toBeLessThan(0.26);
    expect(meshQuality(mesh).largestArea.value).toBeLessThan(0.26 ** 2);
  });

  it('says how many cells it needs', async () => {
    await expect(slotted(TURBULENT, 300)).rejects.toThrow(/mesh\.cells: 300 cells are too few.*Allow about \d+/);
  });
});

it.each([INVISCID, TURBULENT])('a lone section with a cove is meshed, at Re $reynolds', async (flow) => {
  const airfoil = join(scratchFolder({ 'cove.dat': listed(COVED.points) }), 'cove.dat');
  const mesh = await meshOf({ airfoil, flow, mesh: { cells: 3000 } });
  expectSound(mesh, ['airfoil', 'farfield']);
  expectTiled(mesh);
  const wall = pointsOf(mesh, 'airfoil');
  for (const [x, y] of COVED.corners)
    expect(Math.min(...wall.map((at) => Math.hypot(at[0] - x, at[1] - y)))).toBeLessThan(1e-6);
});
