import { describe, expect, it } from 'vitest';
import { gap, loadFace } from '../../src/mesh/face.js';
import { squaredDistance } from '../../src/mesh/metrics.kernels.js';
import { nearestEdges } from '../../src/mesh/wall-distance.js';
import { largestSize, meshOf, problemOf, relativeGap, stateOf } from '../support/solver.js';

const PERIODIC = { left: 'periodic', right: 'periodic' };
const WALLS = { bottom: 'slip', top: 'slip' };
const box = (mesh) => ({ mesh: { shape: 'rectangle', divisions: [24, 20], ...mesh }, flow: { mach: 0.5 } });
const airfoil = (flow, rest) => ({ airfoil: 'naca2412', mesh: { cells: 2500 }, flow: { mach: 0.5, ...flow }, ...rest });

const MESHES = {
  triangles: box({ elements: 'irregular', boundaries: { ...WALLS, left: 'slip', right: 'slip' } }),
  'periodic quads': box({ boundaries: { ...WALLS, ...PERIODIC } }),
  'periodic triangles': box({ elements: 'irregular', boundaries: { ...WALLS, ...PERIODIC } }),
  'stretched quads': { mesh: { shape: 'plate', cells: 2500 }, flow: { mach: 0.5, reynolds: 1e7, turbulence: 'sa' } },
  'mixed cells': airfoil({}, { ground: { height: 0.4 } }),
};

describe.each(Object.entries(MESHES))('on %s', (name, input) => {
  it('the gradient of a linear field is exact', async () => {
    const problem = await problemOf(input);
    const { geometry: grid, boundaries } = problem.domain;
    const slopes = [name.startsWith('periodic') ? 0 : 2e-3, -3e-3];
    const state = stateOf(problem, (x, y) => ({ rho: 1 + slopes[0] * x + slopes[1] * y, u: 0, v: 0, p: 1 }));
    const { gradients, width } = problem.system.flow(state);
    // Beside any boundary but a slip wall, the gradient takes in a value that the boundary sets.
    const bound = boundaries
      .filter(({ boundary, condition }) => condition !== 'slip' || problem.configuration.kinds[boundary] === 'symmetry')
      .flatMap(({ begin, end }) => Array.from({ length: end - begin }, (_, k) => grid.faceCells[2 * (begin + k)]));
    // Long, thin cells look straight across their short faces, which is exact only where their lines are straight.
    for (let index = 0; name === 'mixed cells' && index < grid.faces; index++) {
      const face = loadFace(grid.faceGeometry, index);
      if (gap(face) > 4 * face.length) bound.push(...grid.faceCells.subarray(2 * index, 2 * index + 2));
    }
    const free = [...grid.area.keys()].filter((cell) => !bound.includes(cell));
    expect(free.length).toBeGreaterThan(0.8 * grid.cells);
    const errors = free.flatMap((cell) => slopes.map((slope, k) => gradients[2 * width * cell + k] - slope));
    expect(largestSize(errors)).toBeLessThan(1e-9);
  });

  it('cells and their agglomerates are closed, and fill the same area', async () => {
    const problem = await problemOf(input);
    const levels = [problem.domain.geometry, ...problem.coarsenings().map(({ volumes }) => volumes)];
    const total = ({ area }) => area.reduce((sum, part) => sum + part);
    expect(levels.length).toBeGreaterThan(1);
    for (const volumes of levels) {
      const outward = new Float64Array(2 * (volumes.cells + volumes.faces));
      for (let side = 0; side < 2 * volumes.faces; side++) {
        const { nx, ny, length } = loadFace(volumes.faceGeometry, side >> 1);
        [nx, ny].forEach((n, k) => (outward[2 * volumes.faceCells[side] + k] += (side & 1 ? -1 : 1) * length * n));
      }
      expect(largestSize(outward.subarray(0, 2 * volumes.cells))).toBeLessThan(1e-12);
      expect(total(volumes) / total(levels[0])).toBeCloseTo(1, 12);
    }
  });
});

it('the wall distance is the least over every edge', async () => {
  const { nodes, boundaries } = await meshOf(airfoil({ reynolds: 1e6 }, { mesh: { cells: 1200 } }));
  const { edges } = boundaries.find(({ name }) => name === 'airfoil');
  const toEdge = (point, edge) => {
    const [a, b] = [0, 1].map((end) => [0, 1].map((k) => nodes[2 * edges[2 * edge + end] + k] - nodes[2 * point + k]));
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const abreast = (a[0] * dx + a[1] * dy) * (b[0] * dx + b[1] * dy) < 0;
    return abreast
      ? Math.abs(a[0] * dy - a[1] * dx) / Math.hypot(dx, dy)
      : Math.min(Math.hypot(...a), Math.hypot(...b));
  };
  const count = nodes.length / 2;
  const least = Array.from({ length: count }, (_, point) =>
    Math.min(...Array.from({ length: edges.length / 2 }, (_, edge) => toEdge(point, edge))),
  );
  const found = Array.from(nearestEdges(nodes, count, nodes, edges), (edge, point) =>
    Math.sqrt(squaredDistance(nodes[2 * point], nodes[2 * point + 1], nodes, edges, edge)),
  );
  expect(relativeGap(found, least)).toBeLessThan(1e-14);
});
