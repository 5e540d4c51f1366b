import { writeFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeGmsh } from '../../src/mesh/write/gmsh.js';
import { hasGmsh, runProgram, suiteFolder } from '../support/files.js';
import { meshOf, randomNumbers, solve, solveOn } from '../support/solver.js';

const scratch = suiteFolder();
const flow = { mach: 0.7, alpha: 2 };
const solver = { tolerance: 1e-10 };

function expectLoads({ result }, reference, digits = 8) {
  expect(result.status).toBe('converged');
  for (const load of ['cl', 'cd', 'cm']) expect(result[load], load).toBeCloseTo(reference.result[load], digits);
}

const mapped = (mesh, map) => ({
  ...mesh,
  nodes: mesh.nodes.map((_, k) => map(mesh.nodes[k & ~1], mesh.nodes[k | 1])[k & 1]),
});

function renumbered({ nodes, cells, boundaries }, seed) {
  const random = randomNumbers(seed);
  const shuffled = (length) =>
    Array.from({ length }, (_, k) => [random(), k])
      .sort((a, b) => a[0] - b[0])
      .map(([, k]) => k);
  const [nodeOrder, cellOrder] = [shuffled(nodes.length / 2), shuffled(cells.length / 4)];
  const rank = [];
  nodeOrder.forEach((node, place) => (rank[node] = place));
  return {
    nodes: nodes.map((_, k) => nodes[2 * nodeOrder[k >> 1] + (k & 1)]),
    cells: cells.map((_, k) => rank[cells[4 * cellOrder[k >> 2] + ((k + (k >> 2)) & 3)]]),
    boundaries: boundaries.map(({ name, edges }) => ({ name, edges: edges.map((node) => rank[node]) })).reverse(),
    regions: [],
  };
}

describe.each([
  ['inviscid', {}],
  ['laminar', { reynolds: 500 }],
])('the %s loads', (_, viscosity) => {
  const input = { flow: { ...flow, ...viscosity }, solver };
  let mesh, reference;
  beforeAll(async () => {
    mesh = await meshOf({ airfoil: 'naca0012', mesh: { cells: 700 }, ...input });
    reference = await solveOn(mesh, input);
  });

  it('do not depend on numbering, rotation, scale or place', async () => {
    const real = (min, max) => fc.noBias(fc.integer({ min: 1000 * min, max: 1000 * max })).map((value) => value / 1000);
    const changes = [fc.integer({ min: 1, max: 1e6 }), real(-60, 60), real(-3, 3), real(-20, 20)];
    const unchanged = fc.property(...changes, async (seed, degrees, decades, shift) => {
      const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
      const place = (x, y) => [x * cos - y * sin + shift, x * sin + y * cos - shift].map((at) => at * 10 ** decades);
      const turned = { ...input, flow: { ...input.flow, alpha: flow.alpha + degrees } };
      expectLoads(await solveOn(renumbered(mapped(mesh, place), seed), turned), reference);
    });
    await fc.assert(unchanged, { seed: 1, numRuns: 3, endOnFailure: true });
  });

  it('change sign in a mirror, where every cell is clockwise', async () => {
    const mirrored = mapped(mesh, (x, y) => [x, -y]);
    const { result } = await solveOn(mirrored, { ...input, flow: { ...input.flow, alpha: -flow.alpha } });
    expectLoads({ result: { ...result, cl: -result.cl, cm: -result.cm } }, reference);
  });
});

it.skipIf(!hasGmsh)('one mesh gives the same loads however Gmsh encodes, scales, shifts or reverses it', async () => {
  const mesh = await meshOf({ airfoil: 'naca2412', mesh: { cells: 1200 }, flow, ground: { height: 2 } });
  writeFileSync(scratch('own.msh'), writeGmsh(mesh));
  const changes = [
    'Mesh.MshFileVersion = 2.2; Mesh.Binary = 0; Mesh.ScalingFactor = 0.001;',
    'Mesh.MshFileVersion = 2.2; Mesh.Binary = 1; Mesh.ScalingFactor = 1000;',
    'Mesh.MshFileVersion = 4.1; Mesh.Binary = 0; Mesh.ScalingFactor = 1; ReverseMesh Surface{:};',
    'Mesh.MshFileVersion = 4.1; Mesh.Binary = 1; Merge "shifted.msh";',
  ];
  writeFileSync(scratch('shifted.msh'), writeGmsh(mapped(mesh, (x, y) => [x + 31, y - 7])));
  const saves = changes.map((change, k) => `${k === 3 ? 'Delete All;' : ''} ${change} Save "${scratch(`${k}.msh`)}";`);
  writeFileSync(scratch('all.geo'), `Merge "own.msh";\n${saves.join('\n')}\n`);
  runProgram('gmsh', scratch('all.geo'), '-parse_and_exit');
  const run = (name) => solve({ mesh: { file: scratch(name) }, flow: { mach: 0.6 }, solver });
  const reference = await run('own.msh');
  for (const k of changes.keys()) expectLoads(await run(`${k}.msh`), reference);
});
