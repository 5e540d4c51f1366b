import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { resolveCase } from '../../src/case/resolve.js';
import { writeGmsh } from '../../src/mesh/write/gmsh.js';
import { conditionsOf } from '../../src/setup/conditions.js';
import { buildMesh } from '../../src/setup/configuration.js';
import { hasGmsh } from '../support/files.js';
import { setupMesher } from '../support/gmsh.js';
import { meshOf, solve } from '../support/solver.js';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const meshed = setupMesher();

async function warningsOf(input, readFile = readFileSync) {
  const spec = resolveCase(input);
  const geometry = await buildMesh(spec, readFile);
  return [...geometry.warnings, ...conditionsOf(spec, geometry).warnings].join('\n');
}
const onFile = (file, flow, boundaries) => ({ mesh: { file, boundaries }, flow: { mach: 0.3, ...flow } });

/** The warnings for a mesh whose nodes `place` has moved. */
function warningsOnMoved(mesh, place, flow) {
  const nodes = mesh.nodes.map((_, k) => place(mesh.nodes[k & ~1], mesh.nodes[k | 1])[k & 1]);
  return warningsOf(onFile('moved.msh', flow), () => Buffer.from(writeGmsh({ ...mesh, nodes })));
}

describe.skipIf(!hasGmsh)('a body in a tunnel', () => {
  it.each(['wall', 'slip', 'ground', 'symmetry'])('has no incidence from a stream that %s holds', async (kind) => {
    const file = meshed('tunnel');
    await expect(warningsOf(onFile(file, { alpha: 4 }, { wall: kind }))).rejects.toThrow(
      /^flow.alpha: .*Set flow.alpha to 0\b.*turn/,
    );
    await expect(warningsOf(onFile(file, { cl: 0.5 }, { wall: kind }))).rejects.toThrow(/^flow.cl: .*turn the body/);
    expect(await warningsOf(onFile(file, {}, { wall: kind }))).toBe('');
  });

  it('has its lift, and its moment about its own quarter chord, when it is turned in the mesh', async () => {
    const { result } = await solve(onFile(meshed('tunnel', { flags: '-2 -setnumber tilt 4' })));
    expect(result.warnings).toEqual([]);
    expect(result.cl).toBeCloseTo(0.506, 2);
    // The quarter chord of a symmetric section is nearly its centre of pressure.
    expect(Math.abs(result.cm / result.cl)).toBeLessThan(0.012);
  });

  it('is judged by the line between walls that diverge, however the tunnel lies', async () => {
    const mesh = await meshOf(onFile(meshed('tunnel')));
    const [cos, sin] = [Math.cos(Math.PI / 18), Math.sin(Math.PI / 18)];
    const flared = (x, y) => [x, y * (1 + x / 200)];
    const turned = (x, y) => [x * cos - y * sin, x * sin + y * cos];
    expect(await warningsOnMoved(mesh, flared, {})).toBe('');
    await expect(warningsOnMoved(mesh, flared, { alpha: 0.5 })).rejects.toThrow(/held at 0 degrees/);
    expect(await warningsOnMoved(mesh, turned, { alpha: 10 })).toBe('');
    await expect(warningsOnMoved(mesh, turned, {})).rejects.toThrow(/held at 10 degrees/);
  });

  it('keeps its loads apart from tunnel walls that share its name', async () => {
    const file = meshed('tunnel', {
      flags: '-2 -setnumber tilt 4',
      edit: (text) => text.replace('"airfoil") =', '"wall", 9) =').replace('"wall") =', '"wall", 9) +='),
    });
    const { monitored } = await buildMesh(resolveCase(onFile(file)), readFileSync);
    expect(monitored.map(({ names }) => names)).toEqual([['wall-inner']]);
    expect(await warningsOf(onFile(file, {}, { wall: 'wall' }))).toMatch(/"wall" holds both the body and outer walls/);
  });

  it('needs its inlet farther away than its walls', async () => {
    const file = meshed('tunnel', { edit: (text) => text.replaceAll('{-4,', '{-2,') });
    expect(await warningsOf(onFile(file))).toMatch(/"inlet"\) is 2\.2\d chords away/);
  });
});

describe.skipIf(!hasGmsh)('half a body', () => {
  it('takes no stream through its symmetry plane, and is named as half', async () => {
    const file = meshed('half');
    for (const mach of [0.3, 2]) {
      await expect(warningsOf(onFile(file, { mach, alpha: 4 }))).rejects.toThrow(
        /through the symmetry plane "symmetry", at 4 degrees/,
      );
    }
    expect(await warningsOf(onFile(file))).toMatch(
      /^"airfoil" ends on a symmetry plane, so the loads are those of half a body[^\n]*$/,
    );
    expect(await warningsOf(onFile(file, {}, { symmetry: 'slip' }))).toMatch(
      /slip boundary "symmetry", so .* half a body/,
    );
  });
});

describe('a far field', () => {
  const airfoil = (radius, mach, vortex) => ({
    airfoil: 'naca0012',
    mesh: { cells: 1500, radius },
    flow: { mach, alpha: 2 },
    farfield: { vortex },
  });

  it.each([
    [3, 0.3, true, false],
    [3, 0.8, true, true],
    [20, 0.8, true, false],
    [20, 0.3, false, true],
    [50, 0.3, false, false],
    [50, 0.7, false, true],
    [3, 1.5, undefined, false],
  ])('%s chords away at Mach %s, with the vortex %s, is too near: %s', async (radius, mach, vortex, near) => {
    expect(/chords away/.test(await warningsOf(airfoil(radius, mach, vortex)))).toBe(near);
  });

  it.skipIf(!hasGmsh)('is too near at 0.4 chords, whatever its kind', async () => {
    const file = meshed('ground');
    for (const ground of ['farfield', 'outflow']) {
      expect(await warningsOf(onFile(file, { mach: 0.5 }, { ground }))).toMatch(/"ground"\) is 0\.4\d* chords away/);
    }
    expect(await warningsOf(onFile(file, { mach: 0.5 }))).toBe('');
    expect((await solve(onFile(file, { mach: 0.5 }))).result.cl).toBeCloseTo(-0.127, 3);
  });
});

it('a channel warns of a stream across its walls', async () => {
  const channel = { mesh: { shape: 'channel', cells: 200 }, flow: { mach: 0.5, alpha: 3 } };
  expect(await warningsOf(channel)).toMatch(/flow.alpha is 3, the stream is held at 0 degrees/);
});

it.each(['naca0006', 'naca4412', 'naca0030'])(
  'a %s that faces backwards in a mesh file is warned of',
  async (airfoil) => {
    const mesh = await meshOf({ airfoil, mesh: { cells: 1000 }, flow: { mach: 0.3 } });
    expect(await warningsOnMoved(mesh, (x, y) => [-x, y])).toMatch(/faces backwards/);
    expect(await warningsOnMoved(mesh, (x, y) => [x, y])).toBe('');
  },
);

describe('no false alarm', () => {
  const examples = readdirSync(inProject('cases'))
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => [name, parse(readFileSync(inProject(`cases/${name}`), 'utf8'))]);
  const besideCases = (path) => readFileSync(inProject(`cases/${path}`));
  it.each(examples)('in %s', async (_, input) => expect(await warningsOf(input, besideCases)).toBe(''));

  it.each(readdirSync(inProject('meshes')).filter((name) => name.endsWith('.msh')))('on %s', async (name) => {
    expect(await warningsOf(onFile(inProject(`meshes/${name}`), { mach: 0.7 }))).toBe('');
  });
});
