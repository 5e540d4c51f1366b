import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { pvd, vtu } from '../../src/output/vtu.js';

const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import meshio']).status === 0);
const folder = mkdtempSync(join(tmpdir(), 'kinefoil-'));
afterAll(() => rmSync(folder, { recursive: true }));

function readWithPython(name, text, script) {
  writeFileSync(join(folder, name), text);
  const { stdout, stderr } = spawnSync(python, ['-c', script, join(folder, name)], { encoding: 'utf8' });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

const field = {
  time: 1.25,
  nodes: Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1, 2, 1 / 3),
  cells: Int32Array.of(1, 4, 2, -1, 0, 1, 2, 3),
  values: { mach: Float64Array.of(9, 0.1, Math.PI).subarray(1), u: Float64Array.of(1, 2), v: Float64Array.of(3, 4) },
  surface: { x: [1, 0], cp: [0.5, -1] },
};

test.skipIf(!python)('meshio reads back the nodes, mixed cells and values exactly (needs python3-meshio)', () => {
  const script = `import json, sys, meshio
m = meshio.read(sys.argv[1])
print(json.dumps({'points': m.points.tolist(), 'cells': [[c.type, c.data.tolist()] for c in m.cells],
  **{k: v.tolist() for k, v in m.field_data.items()},
  **{k: [b.tolist() for b in v] for k, v in m.cell_data.items()}}))`;
  const mesh = readWithPython('flow.vtu', [...vtu(field)].join(''), script);
  expect(mesh.points.flat()).toEqual([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 1 / 3, 0]);
  expect(mesh.cells).toEqual([
    ['triangle', [[1, 4, 2]]],
    ['quad', [[0, 1, 2, 3]]],
  ]);
  expect(mesh.mach).toEqual([[0.1], [Math.PI]]);
  expect(mesh.velocity).toEqual([[[1, 3, 0]], [[2, 4, 0]]]);
  expect(mesh.TimeValue).toEqual([1.25]);
  expect(mesh.surface_cp).toEqual([0.5, -1]);
});

test.skipIf(!python)('a series keeps its times and odd file names (needs python3-meshio)', () => {
  const frames = [
    { time: 0, file: 'frames/0.vtu' },
    { time: 1 / 3, file: 'a "b" & <c>.vtu' },
  ];
  const script = `import json, sys, xml.etree.ElementTree as xml
entries = xml.parse(sys.argv[1]).findall('Collection/DataSet')
print(json.dumps([{'time': float(e.get('timestep')), 'file': e.get('file')} for e in entries]))`;
  expect(readWithPython('flow.pvd', pvd(frames), script)).toEqual(frames);
});
