import { readdirSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readMesh } from '../../../src/mesh/read/index.js';
import { bytesOf, ENCODINGS, fixture, mutations, refusal } from '../../support/files.js';
import { brokenInvariants, edgeCounts, geometryOf } from '../../support/mesh-data.js';
import { describeShared, shared } from '../../support/shared.js';

const read = (name) => readMesh(fixture(`meshes/${name}`), name);
const clean = read('clean.msh').mesh;
const su2 = String(fixture('meshes/clean.su2'));

describe('odd but sound meshes', () => {
  it('reads the clean form as it stands', () => {
    expect([...clean.nodes]).toEqual([0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1]);
    expect([...clean.cells]).toEqual([0, 1, 4, 3, 1, 2, 5, -1, 1, 5, 4, -1]);
    expect(edgeCounts(clean)).toEqual({ wall: 2, far: 4 });
    expect(brokenInvariants(clean)).toEqual([]);
  });

  it.each([
    ['clean.su2', /^$/],
    ['mixed-orientation.msh', /2 clockwise cells/],
    ['sparse-tags-unused-node.msh', /lists 7, and cells use 6/],
    ['plane-y.msh', /y = 3/],
    ['unknown-section.msh', /^$/],
    ['repeated-names.msh', /^$/],
    ['repeated-cells.msh', /1 repeated cell/],
    ['triangle-as-quad.msh', /^$/],
  ])('%s is the clean mesh', (name, note) => {
    const { mesh, notes } = read(name);
    expect({ ...mesh, regions: [] }).toEqual({ ...clean, regions: [] });
    expect(notes.join()).toMatch(note);
  });

  it('names numbered groups and unlabelled edges, and keeps a cell in each of its regions', () => {
    expect(edgeCounts(read('numbers-only.msh').mesh)).toEqual({ 1: 2, 2: 4 });
    expect(edgeCounts(read('unlabelled-edges.msh').mesh)).toEqual({ wall: 2, 'unnamed-1': 4 });
    const regions = read('repeated-cells.msh').mesh.regions.map(({ name, cells }) => `${name} ${cells}`);
    expect(regions).toEqual(['left 0', 'fluid 0,1,2']);
  });

  it.each(Object.keys(ENCODINGS))('reads %s', (encoding) => {
    for (const text of [String(fixture('meshes/clean.msh')), su2]) {
      const { mesh } = readMesh(ENCODINGS[encoding](text.replace('wall', 'Flügel')), 'a');
      expect(geometryOf(mesh).cells).toEqual(geometryOf(clean).cells);
      expect(edgeCounts(mesh)).toEqual({ Flügel: 2, far: 4 });
    }
  });
});

describe('damaged meshes', () => {
  it.each([
    ['no-cells.msh', /: the mesh has no cells/],
    ['volume.msh', /:31: this is a 3-D mesh/],
    ['warped.msh', /: this is a surface in 3-D/],
    ['zero-area.msh', /:30: .* has zero area/],
    ['crossed-quad.msh', /:27: .* crosses itself/],
    ['folded.msh', /:29: .* line 28: the mesh is folded/],
    ['three-cells-on-an-edge.msh', /:31: .* not manifold/],
    ['missing-node.msh', /:29: .* node 8/],
    ['not-a-number.msh', /:16: found "nan"/],
    ['cut-off.msh', /:29: the file is cut off/],
    ['billion-nodes.msh', /claims 1000000000 nodes, and the limit/],
    ['false-count.msh', /cut off: the header claims 600000 nodes/],
    ['seam.msh', /do not share its nodes/],
    ['body-not-cut-out.msh', /2 pieces/],
    ['inner-wall.msh', /"wall" has cells on both sides/],
    ['holed-box.geo', /a Gmsh geometry, not a mesh/],
  ])('%s is named for what it is', (name, message) => {
    expect(refusal(() => read(name))).toMatch(message);
  });

  it.each([
    ['NDIME= 2', 'NDIME= 3', /:11: element type 9 is not a hexahedron/],
    ['5 1 2 5', '5 1 2', /:13: this line has too few numbers/],
    ['5 1 2 5', '5 1 2 6', /:13: this cell uses node 6/],
    ['5 1 2 5', '5 1 2.5 5', /:13: found "2.5"/],
    ['NELEM=3', 'NELEM=2', /:10: NELEM gives 2 cells, but the section lists 3/],
    ['NELEM=3', 'NELEM=4000000000', /limit/],
    ['NDIME= 2', 'NZONE= 2', /several zones/],
  ])('SU2 with %s changed to %s', (from, to, message) => {
    expect(refusal(() => readMesh(bytesOf(su2.replace(from, to)), 'a'))).toMatch(message);
  });

  it('refuses a file cut off at any byte', () => {
    for (const text of [String(fixture('meshes/clean.msh')).trim(), su2.slice(0, su2.indexOf('\nFFD'))]) {
      for (let end = 0; end < text.length; end++) {
        expect(refusal(() => readMesh(bytesOf(text.slice(0, end)), 'a'))).toMatch(end > 70 ? /cut off/ : /^a/);
      }
    }
  });

  it.each(['clean.msh', 'clean.su2'])('gives an InputError or a valid mesh for mutations of %s', async (name) => {
    const sound = (bytes) => void refusal(() => expect(brokenInvariants(readMesh(bytes, name).mesh)).toEqual([]));
    await fc.assert(fc.property(mutations(fixture(`meshes/${name}`)), sound), { seed: 7, numRuns: 1000 });
  });
});

describe('the example meshes', () => {
  const folder = new URL('../../../meshes/', import.meta.url);
  it.each(readdirSync(folder).filter((name) => name.endsWith('.msh')))('%s needs no repair', (name) => {
    expect(readMesh(readFileSync(new URL(name, folder)), name).notes).toEqual([]);
  });
});

describeShared("other people's meshes", () => {
  const readShared = (name) => readMesh(readFileSync(shared(`data/meshes/${name}`)), name).mesh;

  it.each([
    ['bcube_naca0012_o1.msh', 3411, [109, 50]],
    ['bcube_naca0012_o2.msh', 3411, [109, 50]],
    ['bcube_v40.msh', 18, [6, 3, 6, 3]],
    ['fr_naca0012_v41_unnamed.msh', 5680, [72, 168, 4]],
    ['fvens_flatplate_trailing_space.msh', 1693, [32, 28, 22, 23]],
    ['fvens_naca0012_hybrid.msh', 13156, [200, 50]],
    ['gocfd_wedge_crlf.msh', 948, [31, 25, 14, 14]],
    ['gridap_v41_periodic.msh', 656, [36, 18, 18]],
    ['hifiles_same_name_4x.msh', 100, [40]],
    ['mesh_NACA0012_inv.su2', 10216, [200, 50]],
    ['mesh_RAE2822_turb.su2', 22842, [192, 40]],
    ['mesh_flatplate_65x65.su2', 4096, [64, 64, 64, 20, 44]],
    ['n0012_113-33.p2dfmt', 3584, [64, 176]],
    ['petsc_quad8_sparse_tags.msh', 4, [2, 6]],
    ['petsc_v22_binary_clockwise.msh', 242, [10, 10, 10, 10]],
    ['pyfr_cylinder_o2_mixed.msh', 3427, [28, 52, 19]],
    ['pyfr_vortex_periodic.msh', 400, [20, 20, 20, 20]],
    ['quail_bump_quad9.msh', 8, [2, 4, 4, 2]],
    ['skfem_v41_binary.msh', 293, [47]],
  ])('%s', (name, cells, edges) => {
    const mesh = readShared(name);
    expect([mesh.cells.length / 4, Object.values(edgeCounts(mesh))]).toEqual([cells, edges]);
    expect(brokenInvariants(mesh)).toEqual([]);
  });

  it("joins a C-grid's wake cut as its SU2 copy does", () => {
    const [plot3d, copy] = ['p2dfmt', 'su2'].map((ending) => geometryOf(readShared(`n0012_225-65.${ending}`)));
    expect(plot3d.cells).toEqual(copy.cells);
    expect(plot3d.boundaries).toEqual({ wall: copy.boundaries.airfoil, farfield: copy.boundaries.farfield });
  });

  it('refuses the one with no cells', () => {
    expect(refusal(() => readShared('gocfd_naca_no_cells.msh'))).toMatch(/no cells/);
  });
});
