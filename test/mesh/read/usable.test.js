import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { assignBoundaries } from '../../../src/mesh/boundaries.js';
import { readMesh } from '../../../src/mesh/read/index.js';
import { bytesOf, fixture, hasGmsh, refusal } from '../../support/files.js';
import { setupMesher } from '../../support/gmsh.js';
import { brokenInvariants, edgeCounts, geometryOf } from '../../support/mesh-data.js';

const meshed = setupMesher();
const readPath = (path) => readMesh(readFileSync(path), 'a');
const readText = (text) => readMesh(bytesOf(text), 'a');
const textOf = (name) => String(fixture(`meshes/${name}`));
const kindsOf = ({ mesh }) => assignBoundaries(mesh, {}).kinds;

describe.skipIf(!hasGmsh)('from Gmsh', () => {
  it.each(['msh22', 'msh41'])('a link between mirror images is not periodic in %s', (format) => {
    const read = readPath(meshed('mirrored', { flags: `-2 -format ${format}` }));
    expect(kindsOf(read)).toEqual(['wall', 'wall', 'farfield']);
    expect(read.mesh.boundaries.some(({ linked }) => linked)).toBe(false);
  });

  it('a closed body is a wall whatever its name, but may have an intake', () => {
    const { mesh } = readPath(meshed('mirrored'));
    const named = (...names) => ({
      ...mesh,
      boundaries: mesh.boundaries.map((each, k) => ({ ...each, name: names[k] ?? each.name })),
    });
    for (const word of ['symmetric', 'road_car', 'inlet_vane', 'cyclic', 'far']) {
      const { kinds, notes } = assignBoundaries(named(`${word}_upper`, `${word}_lower`), {});
      expect([kinds, notes.length], word).toEqual([['wall', 'wall', 'farfield'], 2]);
    }
    expect(assignBoundaries(named('nacelle', 'outlet'), {}).kinds).toEqual(['wall', 'outflow', 'farfield']);
    expect(kindsOf(readPath(meshed('symmetric-name')))).toEqual(['wall', 'farfield']);
  });

  describe.each([
    ['prisms', ''],
    ['hexahedra', 'Recombine Surface{1};'],
  ])('one layer of %s', (_, recombine) => {
    const flat = (text) => `${text.slice(0, text.indexOf('e[] ='))}${recombine}
      Physical Curve("farfield") = {1:4}; Physical Curve("airfoil") = {100,101}; Physical Surface("air") = {1};`;
    const edit = (text) => text.replace('e[] =', `${recombine} e[] =`);
    it.each([
      ['-format msh41', 'msh'],
      ['-format msh22 -bin -order 2', 'msh'],
      ['-format su2', 'su2'],
    ])('with %s is its 2-D mesh', (flags, ending) => {
      const { mesh, notes, warnings } = readPath(
        meshed('one-cell-thick', { flags: `-3 -clscale 3 ${flags}`, edit, ending }),
      );
      const plane = readPath(meshed('one-cell-thick', { flags: '-2 -clscale 3', edit: flat })).mesh;
      expect(geometryOf(mesh)).toEqual(geometryOf(plane));
      expect([notes.join(), warnings]).toEqual([expect.stringMatching(/one cell thick; its side at z = 0/), []]);
    });
  });

  it('two layers are refused', () => {
    const file = meshed('one-cell-thick', {
      flags: '-3 -clscale 4',
      edit: (text) => text.replace('Layers{1}', 'Layers{2}'),
    });
    expect(refusal(() => readPath(file))).toMatch(/3-D mesh: its volume elements are not one layer/);
  });

  it.each([
    '-format msh41',
    '-format msh22',
    '-format msh41 -part_ghosts',
    '-format msh22 -part_ghosts',
    '-format msh22 -save_all',
  ])('with %s a partitioned mesh is read whole, and refused in part', (flags) => {
    const whole = readPath(meshed('plain', { flags: `-2 -part 3 ${flags}` })).mesh;
    expect(geometryOf(whole).cells).toEqual(geometryOf(readPath(meshed('plain')).mesh).cells);
    const split = meshed('plain', { flags: `-2 -part 3 -part_split ${flags}` });
    for (const part of [1, 2, 3]) {
      expect(refusal(() => readPath(split.replace(/\.msh$/, `_${part}.msh`)))).toMatch(
        /only a part of a partitioned mesh/,
      );
    }
  });

  it('groups that -save_all has emptied are refused, unless the geometry finds them', () => {
    const flags = '-2 -format msh22 -save_all';
    expect(refusal(() => readPath(meshed('ground', { flags })))).toMatch(
      /"ground" is declared but has no edges.*-save_all/,
    );
    expect(refusal(() => readPath(meshed('tunnel', { flags })))).toMatch(/"wall" is declared but has no edges/);
    const plain = readPath(meshed('plain', { flags }));
    expect(kindsOf(plain).sort()).toEqual(['farfield', 'wall']);
    expect(plain.warnings.join()).toMatch(/declares "airfoil", "farfield" with no edges/);
  });
});

describe('from SU2', () => {
  const clean = textOf('clean.su2');

  it('curved cells are read by their corners', () => {
    const { mesh, notes } = readText(textOf('curved.su2'));
    expect([[...mesh.nodes], notes[0]]).toEqual([[0, 0, 1, 0, 0, 1], expect.stringMatching(/curved/)]);
    const points = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((k) => `${k % 3} ${Math.floor(k / 3)}`).join('\n');
    const marker = 'NMARK= 1\nMARKER_TAG= floor\nMARKER_ELEMS= 1\n103 0 1 2\n';
    const quad = readText(`NDIME= 2\nNELEM= 1\n30109 0 1 2 3 4 5 6 7 8\nNPOIN= 9\n${points}\n${marker}`).mesh;
    expect([[...quad.nodes], edgeCounts(quad)]).toEqual([[0, 0, 2, 0, 0, 2, 2, 2], { floor: 1, 'unnamed-1': 3 }]);
  });

  it.each(['Mesh made by my script', '2 triangles and a quad'])('the title "%s" is passed over', (title) => {
    expect(readText(`${title}\n${clean}`).mesh).toEqual(readText(clean).mesh);
  });

  it.each(['1e-7', '0', '0.002'])('a sliver %s high is dropped, and its base keeps its boundary', (height) => {
    const { mesh, notes } = readText(textOf('sliver.su2').replace('1e-7', height));
    expect([mesh.cells.length / 4, edgeCounts(mesh), brokenInvariants(mesh)]).toEqual([2, { far: 4 }, []]);
    expect(notes).toEqual([expect.stringMatching(/^Dropped 1 sliver/)]);
  });

  it('slivers on slivers are dropped too, and a deep fold is still refused', () => {
    const nested = textOf('sliver.su2')
      .replace('NELEM= 3', 'NELEM= 4\n5 0 5 4')
      .replace('NPOIN= 5', 'NPOIN= 6')
      .replace('1e-7', '1e-7\n0.25 0')
      .replace('ELEMS= 5\n3 0 4', 'ELEMS= 6\n3 0 5\n3 5 4');
    expect(edgeCounts(readText(nested).mesh)).toEqual({ far: 4 });
    expect(refusal(() => readText(textOf('sliver.su2').replace('1e-7', '0.2')))).toMatch(/folded/);
  });

  it('an offset of the angle is warned of', () => {
    const withOffset = (angle) => readText(clean.replace('NDIME= 2', `NDIME= 2\nAOA_OFFSET= ${angle}`)).warnings;
    expect([withOffset('2.0'), withOffset(0)]).toEqual([
      [expect.stringMatching(/AOA_OFFSET = 2,.*add it to flow.alpha/)],
      [],
    ]);
  });

  it('an unused point is noted, with both counts', () => {
    expect(readText(textOf('unused-point.su2')).notes.join()).toMatch(/lists 5, and cells use 4/);
  });

  it('a marker with no edges is refused where they are missing', () => {
    const lost = clean.replace('wall\nMARKER_ELEMS= 2\n3 0 1\n3 1 2', 'ground\nMARKER_ELEMS= 0');
    expect(refusal(() => readText(lost))).toMatch(/"ground" is declared but has no edges/);
  });
});

it.each([
  ['wrong-count.su2', '', '', /:5: NPOIN gives 6 nodes, but the section lists 5/],
  ['clean.su2', 'NPOIN= 6', 'NPOIN= 5', /NPOIN gives 5 nodes, but the section lists 6/],
  ['clean.su2', 'NELEM=3', 'NELEM=4', /NELEM gives 4 cells, but the section lists 3/],
  ['clean.su2', 'ELEMS= 2', 'ELEMS= 3', /MARKER_ELEMS gives 3 elements, but the section lists 2/],
  ['clean.su2', 'ELEMS= 2', 'ELEMS= 2000000000', /limit/],
  ['clean.su2', 'NMARK= 2', 'NMARK= 3', /NMARK gives 3 markers, but it lists 2/],
  ['clean.msh', '$Nodes\n6', '$Nodes\n7', /gives 7 nodes, but the section lists 6/],
  ['clean.msh', '$Elements\n9', '$Elements\n8', /gives 8 elements, but the section lists 9/],
  ['repeat-count.x', '', '', /claims 15202201 cells, and the limit/],
  [
    'repeat-count.x',
    /3900 3900\s+\d+/,
    '2000 2000\n8000000',
    /claims 4000000 points, but the file writes only 4 numbers/,
  ],
])('the false count of %s, with %j as %j, is named', (name, from, to, message) => {
  expect(refusal(() => readText(textOf(name).replace(from, to)))).toMatch(message);
});

it('Plot3D numbers that run together are parted', () => {
  const text = textOf('run-together.x');
  const { mesh } = readText(text.replace(/(\d)-/g, '$1 -'));
  expect(edgeCounts(mesh)).toEqual({ wall: 32, farfield: 32 });
  for (const form of [text, text.replaceAll('E', 'D'), text.replace(/(E[+-]\d\d) +/g, '$1')]) {
    expect(readText(form).mesh).toEqual(mesh);
  }
});
