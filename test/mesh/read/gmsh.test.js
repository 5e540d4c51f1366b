import { readFileSync, writeFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { assignBoundaries } from '../../../src/mesh/boundaries.js';
import { readMesh } from '../../../src/mesh/read/index.js';
import { fixture, fixturePath, hasGmsh, mutations, refusal, runProgram, suiteFolder } from '../../support/files.js';
import { brokenInvariants, geometryOf } from '../../support/mesh-data.js';

const scratch = suiteFolder();

const FORMATS = {
  '2.2-text': 'Mesh.MshFileVersion = 2.2; Mesh.Binary = 0;',
  '2.2-binary': 'Mesh.MshFileVersion = 2.2; Mesh.Binary = 1;',
  '4.0-text': 'Mesh.MshFileVersion = 4.0; Mesh.Binary = 0;',
  '4.1-text': 'Mesh.MshFileVersion = 4.1; Mesh.Binary = 0;',
  '4.1-binary': 'Mesh.MshFileVersion = 4.1; Mesh.Binary = 1;',
};
const orders = (incomplete) =>
  [2, 3, 4, 5, 6, 7, 8, 9, 10].map((order) => [
    `${incomplete ? 'incomplete' : 'complete'}-order-${order}`,
    `Mesh.SecondOrderIncomplete = ${incomplete}; Mesh.ElementOrder = ${order}; Mesh 1; Mesh 2;`,
  ]);
/** Each state follows from the one before, so that one run of Gmsh writes them all. */
const STATES = [
  ['plain', ''],
  ['parametric', 'Mesh.SaveParametric = 1;'],
  ['reset', 'Mesh.SaveParametric = 0;'],
  ...orders(0),
  ...orders(1),
  ['partitioned', 'Mesh.ElementOrder = 1; Mesh 1; Mesh 2; PartitionMesh 3;'],
];

describe.skipIf(!hasGmsh)('files that Gmsh writes', () => {
  const bytes = (state, format) => readFileSync(scratch(`${state}-${format}.msh`));
  let expected;

  beforeAll(() => {
    const saves = (state) =>
      Object.entries(FORMATS).map(([format, options]) => `${options} Save "${scratch(`${state}-${format}.msh`)}";`);
    const script = [
      `Include "${fixturePath('meshes/holed-box.geo')}";`,
      'Mesh 2;',
      `Mesh.SaveAll = 1; Mesh.MshFileVersion = 2.2; Save "${scratch('no-groups.msh')}"; Mesh.SaveAll = 0;`,
      `Save "${scratch('plain.su2')}";`,
      ...STATES.flatMap(([state, change]) => [change, ...saves(state)]),
    ];
    writeFileSync(scratch('all.geo'), `${script.join('\n')}\n`);
    runProgram('gmsh', scratch('all.geo'), '-parse_and_exit');
    expected = geometryOf(readMesh(bytes('plain', '2.2-text'), 'a').mesh);
  });

  it.each(Object.keys(FORMATS))('%s keeps names, regions and periodic links', (format) => {
    const { mesh } = readMesh(bytes('plain', format), format);
    expect(brokenInvariants(mesh)).toEqual([]);
    expect(mesh.boundaries.map(({ name }) => name)).toEqual(['the pipe', 'sides', 'inlet', 'outlet']);
    expect(assignBoundaries(mesh, {}).kinds).toEqual(['wall', 'periodic', 'inflow', 'outflow']);
    const regions = mesh.regions.map(({ name, cells }) => `${name} ${cells.length}`);
    expect(regions).toEqual([`fluid ${expected.cells.length}`, 'quads 8']);
  });

  it.each(STATES.map(([state]) => state))('the %s mesh is the same in every format', (state) => {
    for (const format of Object.keys(FORMATS)) {
      const { mesh, notes } = readMesh(bytes(state, format), format);
      expect(geometryOf(mesh), format).toEqual(expected);
      expect(notes.join().includes('curved')).toBe(state.includes('order'));
    }
  });

  it('reads the same mesh in SU2 format', () => {
    const { cells, boundaries } = geometryOf(readMesh(readFileSync(scratch('plain.su2')), 'a').mesh);
    expect(cells).toEqual(expected.cells);
    expect(Object.keys(boundaries)).toEqual(['the_pipe', 'sides', 'inlet', 'outlet']);
    expect(Object.values(boundaries)).toEqual(Object.values(expected.boundaries));
  });

  it('finds the hole and the periodic sides with no physical groups', () => {
    const { mesh } = readMesh(readFileSync(scratch('no-groups.msh')), 'a');
    expect(assignBoundaries(mesh, {}).kinds.sort()).toEqual(['farfield', 'periodic', 'wall']);
  });

  it.each(Object.keys(FORMATS))('mutations of %s give an InputError or a valid mesh', async (format) => {
    const sound = (file) => void refusal(() => expect(brokenInvariants(readMesh(file, 'a').mesh)).toEqual([]));
    await fc.assert(fc.property(mutations(bytes('plain', format)), sound), { seed: 7, numRuns: 200 });
  });
});

describe('binary layouts that Gmsh does not write on this machine', () => {
  const clean = readMesh(fixture('meshes/clean.msh'), 'a').mesh;
  const points = [0, 1, 2, 3, 4, 5].map((node) => [clean.nodes[2 * node], clean.nodes[2 * node + 1], 0]);

  /** The cells of the clean mesh, laid out as the reference manual has each version. */
  function pack(version, sizeBytes, bigEndian) {
    const field = (Type) => (values) =>
      values.map((value) => {
        const little = Buffer.from(Type.of(Type === BigUint64Array ? BigInt(value) : value).buffer);
        return bigEndian ? little.reverse() : little;
      });
    const [int, real, size] = [Int32Array, Float64Array, sizeBytes === 4 ? Uint32Array : BigUint64Array].map(field);
    const tagged = points.map((point, node) => [int([node + 1]), real(point)]);
    const [quad, triangles] = [
      [1, 1, 2, 5, 4],
      [2, 2, 3, 6, 3, 2, 6, 5],
    ];
    const [nodes, elements] = {
      2.2: [
        ['6\n', tagged],
        ['3\n', int([3, 1, 0, ...quad, 2, 2, 0, ...triangles])],
      ],
      4: [
        [size([1, 6]), int([1, 2, 0]), size([6]), tagged],
        [size([2, 3]), int([1, 2, 3]), size([1]), int([...quad, 1, 2, 2]), size([2]), int(triangles)],
      ],
      4.1: [
        [size([1, 6, 1, 6]), int([2, 1, 0]), size([6, 1, 2, 3, 4, 5, 6]), real(points.flat())],
        [size([2, 3, 1, 3]), int([2, 1, 3]), size([1, ...quad]), int([2, 1, 2]), size([2, ...triangles])],
      ],
    }[version];
    const parts = [`$MeshFormat\n${version} 1 ${sizeBytes}\n`, int([1]), '\n$EndMeshFormat\n$Nodes\n', nodes];
    parts.push('\n$EndNodes\n$Elements\n', elements, '\n$EndElements\n');
    return Buffer.concat(parts.flat(Infinity).map((part) => Buffer.from(part)));
  }

  it.each([
    [2.2, 8, true],
    [4, 8, false],
    [4, 8, true],
    [4.1, 8, true],
    [4.1, 4, false],
  ])('version %s with sizes of %i bytes, big-endian: %s', (...layout) => {
    const { nodes, cells } = readMesh(pack(...layout), 'a').mesh;
    expect([nodes, cells]).toEqual([clean.nodes, clean.cells]);
    expect(refusal(() => readMesh(pack(...layout).subarray(0, -20), 'a'))).toMatch(/^a: byte \d+: the file is cut off/);
  });
});
