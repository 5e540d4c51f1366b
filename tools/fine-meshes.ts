// Rewrites src/validate/fine-meshes.json, the references of `kinefoil validate error-band`: the loads of each case on
// its default mesh and on 4 and 16 times the cells. Run it after `npm run build` when a mesher or the scheme changes:
//   npx tsx tools/fine-meshes.ts [PATTERN]
// It solves the cases whose labels match. On one core an inviscid one takes 20 s, and a viscous one a minute or two.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolveCase } from '../src/case/resolve.js';
import { run } from '../src/index.js';
import { byCoefficient } from '../src/observe/loads.js';
import { BAND_CASES } from '../src/validate/band-cases.js';

const FILE = new URL('../src/validate/fine-meshes.json', import.meta.url);
const stored = JSON.parse(readFileSync(FILE, 'utf8')) as Record<string, unknown>;

for (const { label, input } of BAND_CASES.filter(({ label }) => new RegExp(process.argv[2] ?? '').test(label))) {
  const meshes = [];
  for (const times of [1, 4, 16]) {
    const cells = times * resolveCase(input).mesh.cells!;
    const result = await run({ ...input, mesh: { cells }, solver: { tolerance: 1e-7 } }, { threads: 1 });
    if (result.status !== 'converged') throw new Error(`${label}, on ${cells} cells: ${result.failure}`);
    meshes.push({ cells: result.cells, ...byCoefficient((load) => Number(result[load].toFixed(8))) });
    console.log(`${label}: ${result.cells} cells in ${result.seconds.toFixed(0)} s`);
  }
  stored[label] = meshes;
  writeFileSync(FILE, `${JSON.stringify(stored, undefined, 2)}\n`);
}
