import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readMesh } from '../../../src/mesh/read/index.js';
import { writeGmsh } from '../../../src/mesh/write/gmsh.js';
import { bytesOf, fixture, hasGmsh, runProgram, suiteFolder } from '../../support/files.js';
import { geometryOf, gridMesh } from '../../support/mesh-data.js';

const scratch = suiteFolder();
const python = ['/usr/bin/python3', 'python3'].find((name) => spawnSync(name, ['-c', 'import meshio']).status === 0);

describe('writeGmsh', () => {
  const { mesh } = readMesh(fixture('meshes/clean.msh'), 'a');
  mesh.nodes[8] = Math.PI / 3;
  mesh.regions = [{ name: 'near field', cells: Int32Array.of(0) }];
  writeFileSync(scratch('ours.msh'), writeGmsh(mesh));

  it('is read back bit for bit, at any scale and with any names', async () => {
    const size = fc.integer({ min: 1, max: 5 });
    const name = fc.stringMatching(/^[\w$<é翼][\w $<>&é翼]{0,8}\w$/);
    const names = fc.uniqueArray(name, { minLength: 4, maxLength: 4 });
    const roundTrip = (ni, nj, power, shift, labels) => {
      const grid = gridMesh(ni, nj, (u, v) => [u + 0.1 * Math.sin(5 * v) + shift, v].map((x) => x * 10 ** power));
      grid.boundaries.forEach((boundary, i) => (boundary.name = labels[i]));
      const back = readMesh(bytesOf(writeGmsh(grid)), 'a').mesh;
      expect([back.nodes, back.cells, back.boundaries]).toEqual([grid.nodes, grid.cells, grid.boundaries]);
    };
    const property = fc.property(size, size, fc.integer({ min: -9, max: 9 }), fc.nat(1000), names, roundTrip);
    await fc.assert(property, { seed: 7 });
  });

  it('keeps regions that overlap', () => {
    const original = readMesh(fixture('meshes/repeated-cells.msh'), 'a').mesh;
    expect(readMesh(bytesOf(writeGmsh(original)), 'a').mesh).toEqual(original);
  });

  it.skipIf(!hasGmsh)('is opened by Gmsh', () => {
    const log = runProgram('gmsh', scratch('ours.msh'), '-save', '-format', 'msh41', '-o', scratch('theirs.msh'));
    expect(log).not.toMatch(/Warning|Error/);
    const back = readMesh(readFileSync(scratch('theirs.msh')), 'a').mesh;
    expect(geometryOf(back)).toEqual(geometryOf(mesh));
    expect(back.regions.map(({ name, cells }) => `${name} ${cells.length}`)).toEqual(['near field 1', 'fluid 2']);
  });

  it.skipIf(!python)('is opened by meshio', () => {
    const script = `import json, meshio, sys
mesh = meshio.read(sys.argv[1], "gmsh")
cells = {kind: block.tolist() for kind, block in mesh.cells_dict.items()}
print(json.dumps([mesh.points[:, :2].ravel().tolist(), cells, list(mesh.field_data)]))`;
    const [nodes, cells, names] = JSON.parse(runProgram(python, '-c', script, scratch('ours.msh')));
    expect(nodes).toEqual([...mesh.nodes]);
    expect([...cells.quad, ...cells.triangle].flat()).toEqual([...mesh.cells].filter((node) => node >= 0));
    expect(cells.line.flat()).toEqual(mesh.boundaries.flatMap(({ edges }) => [...edges]));
    expect(names).toEqual(['wall', 'far', 'near field', 'fluid']);
  });
});
