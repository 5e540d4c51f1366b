import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, it, onTestFinished, vi } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { addCommands } from '../../src/cli/commands.js';
import { simulate } from '../../src/drivers/simulate.js';
import { complex, polar } from '../../src/physics/complex.js';
import { eigenvalues } from '../../src/lab/analysis/eigenvalues.js';
import { analyse } from '../../src/lab/index.js';
import { nodeHost } from '../../src/node/host.js';

const at = ({ table }, points, column) => table[column][table.pointsPerWavelength.indexOf(points)];

it('finds the eigenvalues of a cyclic shift, on which plain QR stalls', () => {
  const rows = [0, 1, 2, 3, 4].map((i) => [0, 1, 2, 3, 4].map((j) => ((i + 1) % 5 === j ? polar(2, 0.1) : complex(0))));
  const angles = eigenvalues(rows).map(([re, im]) => Math.atan2(im, re));
  angles.sort((a, b) => a - b).forEach((angle, k) => expect(angle).toBeCloseTo(0.1 + (2 * Math.PI * (k - 2)) / 5, 12));
});

it('gives the leapfrog relation of D2Q5 in any direction', () => {
  const analysis = analyse({ model: 'acoustic', transport: 'lattice', direction: 30 });
  const [kx, ky] = [(Math.PI / 2) * Math.cos(Math.PI / 6), Math.PI / 4];
  const omega = 2 * Math.asin(Math.sqrt((Math.sin(kx / 2) ** 2 + Math.sin(ky / 2) ** 2) / 2));
  expect(at(analysis, 4, 'soundSpeed')).toBeCloseTo(omega / (Math.PI / 2) / Math.SQRT1_2, 9);
  expect(analysis.stability.stable).toBe(true);
});

it('shows the cubic defect of D2Q9: shear viscosity falls by 1 - M^2', () => {
  const analysis = analyse({ model: 'd2q9', transport: 'continuous', tau: 0.0025, mach: 0.2 });
  expect(at(analysis, 64, 'viscosity') / analysis.viscosity).toBeCloseTo(0.96, 5);
});

it('finds the Navier-Stokes damping of sound at any Prandtl number', () => {
  const analysis = analyse({ model: 'ddf12', transport: 'continuous', tau: 0.01, mach: 0.8, prandtl: 0.5 });
  // BGK's bulk viscosity makes the normal viscosity (3 - gamma) mu.
  expect(at(analysis, 64, 'soundDiffusivity') / analysis.viscosity).toBeCloseTo((3 - 1.4 + 0.4 / 0.5) / 2, 4);
  expect(at(analysis, 64, 'viscosity') / analysis.viscosity).toBeCloseTo(1, 4);
});

it('tells stable from unstable', () => {
  const stable = (settings) => analyse(settings).stability.stable;
  expect([0.7, 0.8].map((mach) => stable({ model: 'd2q9', transport: 'continuous', tau: 1, mach }))).toEqual([
    true,
    false,
  ]);
  expect([0.9, 1.1].map((mach) => stable({ model: 'd1q2', transport: 'lattice', tau: 0.1, mach }))).toEqual([
    true,
    false,
  ]);
});

it('finds the resolution at which the lattice has the phase error allowed', () => {
  const { resolution } = analyse({ model: 'acoustic', transport: 'lattice', frequency: 1000, distance: 3.4, phase: 5 });
  const k = (2 * Math.PI) / resolution.pointsPerWavelength;
  const lag = 1 - (2 * Math.asin(Math.SQRT1_2 * Math.sin(k / 2))) / (Math.SQRT1_2 * k);
  expect(10 * 360 * lag).toBeCloseTo(5, 2);
  expect(resolution.spacing * resolution.pointsPerWavelength).toBeCloseTo(0.34, 12);
});

it('predicts what the solver itself does to a shear wave', async () => {
  const [points, mach] = [16, 0.5];
  const energyAt = async (end) => {
    const { field } = await simulate(
      resolveCase({
        mesh: {
          shape: 'rectangle',
          divisions: [points, 4],
          boundaries: { left: 'periodic', right: 'periodic', top: 'periodic', bottom: 'periodic' },
        },
        flow: { mach },
        initial: { shearWave: { amplitude: 1e-5, wavelength: 1 } },
        time: { end, cfl: 0.2 },
      }),
      { host: nodeHost },
    );
    return field.values.v.reduce((sum, v) => sum + v * v, 0);
  };
  const decay = Math.log((await energyAt(1)) / (await energyAt(2))) / 2;
  const viscosity = decay / (points / mach) / ((2 * Math.PI) / points) ** 2;
  expect(viscosity / at(analyse({ mach }), points, 'viscosity')).toBeCloseTo(1, 2);
});

async function command(...words) {
  const program = new Command().exitOverride();
  addCommands(program);
  let printed = '';
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => (printed += text));
  vi.spyOn(process.stderr, 'write').mockImplementation(() => true);
  await program.parseAsync(['analyse', ...words], { from: 'user' }).finally(() => vi.restoreAllMocks());
  return printed;
}

it('prints a table and advice, and writes CSV and plots', async () => {
  const out = mkdtempSync(join(tmpdir(), 'kinefoil-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const text = await command('--model', 'd2q9', '--transport', 'lattice', '--frequency', '500', '--out', out);
  expect(text).toMatch(/^4 +0\.9274/m);
  expect(text).toMatch(/use \d+ points a wavelength/);
  expect(readdirSync(out).filter((name) => name.endsWith('.svg'))).toHaveLength(3);
  expect(readFileSync(join(out, 'analysis.csv'), 'utf8')).toMatch(/^pointsPerWavelength,wavenumber,soundSpeed/);
  expect(JSON.parse(await command('--json')).settings.model).toBe('d1q4');
});

it.each([
  [['--model', 'd2q99'], /--model: .*Did you mean d2q9/],
  [['--bulk-tau', '-1'], /--bulk-tau: -1 is out of range/],
  [['--transport', 'lattice'], /--transport: d1q4 is an inviscid finite-volume flux/],
  [['--model', 'watari65', '--transport', 'lattice'], /miss the nodes/],
  [['--model', 'watari65', '--mach', '4'], /--mach: .*above 2.1/],
  [['--distance', '3'], /needs a tone/],
  [['--mach', '1.5', '--direction', '180', '--frequency', '1'], /against the stream/],
])('refuses %j', (words, message) => expect(command(...words)).rejects.toThrow(message));
