import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { assignBoundaries } from '../../src/mesh/boundaries.js';
import { readMesh } from '../../src/mesh/read/index.js';
import { kinefoil } from '../support/cli.js';
import { fixturePath, hasGmsh, runProgram, suiteFolder } from '../support/files.js';
import { setupMesher } from '../support/gmsh.js';
import { meshOf, solve } from '../support/solver.js';

const scratch = suiteFolder();
const meshed = setupMesher();
const flow = { mach: 0.5 };

async function write(...args) {
  const { stdout, stderr } = await kinefoil(['mesh', '--json', '--out', scratch('out.msh'), ...args], {});
  return { ...JSON.parse(stdout), stderr };
}

async function expectSameLoads(file, source) {
  const { result } = await solve({ mesh: { file }, flow });
  for (const load of ['cl', 'cd', 'cm']) expect(result[load], load).toBeCloseTo(source[load], 7);
}

it('a written section keeps its axes and its reference chord', async () => {
  const airfoil = fixturePath('setups/flap30.dat');
  const { file } = await write('--airfoil', airfoil, '--set=mesh.cells=1000', '--set=mesh.chord=2');
  await expectSameLoads(file, (await solve({ airfoil, mesh: { cells: 1000, chord: 2 }, flow })).result);
});

it('a written mesh lets a case choose another body', async () => {
  const tandem = fileURLToPath(new URL('../../meshes/tandem.msh', import.meta.url));
  const motion = { reducedFrequency: 0.1, pitch: { amplitude: 1 }, bodies: ['rear'] };
  const firstX = async (file) => (await meshOf({ mesh: { file }, flow, motion })).nodes[0];
  expect(await firstX((await write('--mesh', tandem)).file)).toBeCloseTo(await firstX(tandem), 6);
});

describe.skipIf(!hasGmsh)('a converted mesh', () => {
  it('draws the notes and warnings of a run, and gives its loads', async () => {
    const source = meshed('ground', { edit: (text) => `${text}Mesh.ScalingFactor = 300;` });
    const { result } = await solve({ mesh: { file: source, boundaries: { ground: 'farfield' } }, flow });
    const { file, notes, warnings, stderr } = await write('--mesh', source, '--set=mesh.boundaries.ground=farfield');
    expect(notes).toEqual(result.notes);
    // The run goes on to review its flow.
    expect(warnings).toEqual(result.warnings.slice(0, 1));
    expect(stderr).toMatch(/chords of 300\b[^]*Warning: The far field/);
    await expectSameLoads(file, result);
  });

  it('is written though a run would be refused', async () => {
    const { warnings } = await write('--mesh', meshed('tunnel'), '--alpha=4');
    expect(warnings.join()).toMatch(/would be refused.*turn the body/);
  });

  it('keeps its periodic links, in a file that Gmsh opens', async () => {
    const { file } = await write('--mesh', meshed('periodic'));
    const { mesh } = readMesh(readFileSync(file), 'a');
    expect(assignBoundaries(mesh, {}).kinds).toEqual(['periodic', 'periodic', 'wall']);
    expect(runProgram('gmsh', file, '-save', '-o', scratch('again.msh'))).not.toMatch(/Warning|Error/);
  });
});
