import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { parseYaml } from '../../src/case/yaml.js';
import { caseFileReader } from '../../src/node/case-file.js';
import { scratchFolder } from '../support/folder.js';

const steady = { airfoil: 'naca0012', flow: { mach: 0.5 } };
const motion = { reducedFrequency: 0.1, pitch: { amplitude: 1 } };
const line = (points, name = 'a') => ({ name, from: [2, 0], to: [3, 0], points });
const ring = (points) => ({ name: 'a', radius: 2, points });

it.each([
  ['output.lines.0.points', { output: { lines: [line(1e9)] } }],
  ['output.lines', { output: { lines: [line(2e6), line(2e6, 'b')] } }],
  ['output.rings.0.points', { time: { end: 1 }, output: { rings: [ring(1e12)] } }],
  ['output.rings', { time: { end: 1, step: 1e-4 }, output: { rings: [ring(1e6)] } }],
  ['output.phases', { motion, output: { phases: new Array(1e6) } }],
  ['time.step', { time: { end: 1, step: 1e-12 } }],
  ['time.step', { motion, time: { integrator: 'explicit', step: 1e-12 } }],
  ['time.stepsPerCycle', { motion, time: { stepsPerCycle: 1e9 } }],
  ['time.cycles', { motion, time: { cycles: 1e6 } }],
  ['time.end', { motion, time: { end: 1e300 } }],
  ['farfield.pml.cells', { time: { end: 1 }, farfield: { type: 'pml', pml: { cells: 1e8 } } }],
  ['mesh.y', { airfoil: undefined, mesh: { shape: 'rectangle', y: [0, 1e11] } }],
  [
    'farfield.pml.cells',
    {
      airfoil: undefined,
      mesh: { shape: 'rectangle', divisions: [1e5, 1] },
      time: { end: 1 },
      farfield: { type: 'pml', pml: { cells: 2000 } },
    },
  ],
])('too large a size is refused at %s', (key, keys) => {
  expect(() => resolveCase({ ...steady, ...keys })).toThrow(
    expect.objectContaining({ name: 'InputError', place: { key } }),
  );
});

it('ceilings, which reserve nothing, may be as high as one likes', () => {
  expect(resolveCase({ ...steady, solver: { maxIterations: 1e12 }, output: { frames: 1e9 } }).output.frames).toBe(1e9);
});

it('a file of 90,000 keys is refused', () => {
  const text = Array.from({ length: 90_000 }, (_, k) => `k${k}: 1`).join('\n');
  expect(() => parseYaml(text, {})).toThrow('one section has more keys than the limit of 50,000');
  expect(() => parseYaml(`{${text.replaceAll('\n', ', ')}}`, {})).toThrow('more keys than the limit');
  const probes = Array.from({ length: 26_000 }, (_, k) => `- name: p${k}\n  at: 0`).join('\n');
  expect(parseYaml(probes, {}).value).toHaveLength(26_000);
});

it('a huge coordinate file is refused by its size on disk', () => {
  const airfoil = join(scratchFolder(), 'huge.dat');
  writeFileSync(airfoil, '');
  truncateSync(airfoil, 1.5e9);
  expect(() => caseFileReader(resolveCase({ ...steady, airfoil }))(airfoil)).toThrow(/1500 MB.*limit.* 20 MB/);
});
