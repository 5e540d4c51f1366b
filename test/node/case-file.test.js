import { join, resolve } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { gatherCase } from '../../src/cli/case-flags.js';
import { InputError } from '../../src/errors.js';
import { scratchFolder } from '../support/folder.js';

async function load(content, flags = {}, folder = scratchFolder({ 'case.yaml': content })) {
  const { input, located } = await gatherCase(join(folder, 'case.yaml'), flags);
  return located(() => resolveCase(input));
}

const clean = '# Böe\nairfoil: naca0012\nflow:\n  mach: 0.15\n  reynolds: 6000000\nsolver:\n  tolerance: 0.00000001\n';
const expected = resolveCase({ airfoil: 'naca0012', flow: { mach: 0.15, reynolds: 6e6 } });

describe('a case file reads as its clean form', () => {
  it.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16, little-endian', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['UTF-16, big-endian, with no mark', Buffer.from(clean, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(clean, 'latin1')],
    ['CRLF and empty rows', clean.replaceAll('\n', '\r\n\r\n')],
    ['tabs', clean.replaceAll('  ', '\t').replaceAll(': ', ':\t')],
    ['no-break spaces from a web page', clean.replaceAll(' ', '\u00a0')],
    ['exponents', clean.replace('6000000', '6e6').replace('0.00000001', '1e-8')],
    ['Fortran exponents', clean.replace('6000000', '6.0D+06')],
    ['a decimal comma', clean.replace('0.15', '0,15')],
    ['a spaced, capital code', clean.replace('naca0012', 'NACA 0012')],
    ['a bare code', clean.replace('naca0012', '0012')],
    ['an empty section', `${clean}mesh:\n`],
    ['JSON', JSON.stringify({ $schema: 'x', airfoil: 'naca0012', flow: { mach: 0.15, reynolds: 6e6 } }, null, '\t')],
    ['its own resolved form', JSON.stringify(expected)],
  ])('with %s', async (_, content) => expect(await load(content)).toEqual(expected));
});

describe('a fault is given with its file and line', () => {
  it.each([
    [clean.replace('0.15', '-0.15'), /case\.yaml:4: flow\.mach: -0\.15 is out of range/],
    [clean.replace('0.15', '.nan'), /case\.yaml:4: flow\.mach: NaN/],
    [clean.replace('reynolds', 'reynold'), /case\.yaml:5: flow\.reynold: .*mean flow\.reynolds/],
    [clean.replace('6000000', '6,000'), /case\.yaml:5: .*thousands/],
    [`${clean}flow: { alpha: 1 }\n`, /case\.yaml:8: .*each key once/],
    [clean.replace('  mach', '\tmach'), /case\.yaml:4: .*tabs and spaces/],
    ['airfoil: naca0012\nflow: { mach: 0,8 }', /case\.yaml:2: .*decimal point/],
    ['airfoil: naca0012\nflow: { mach:0.8 }', /case\.yaml:2: .*space after the colon/],
    ['{\n"airfoil": "naca0012",\n"flow": {"mach": 0.5', /case\.yaml:3: .*brackets/],
    [
      `${clean}output:\n  lines:\n    - name: a\n      from: [0, x]\n      to: [1, 1]`,
      /:11: output\.lines\.0\.from\.1/,
    ],
    [`${clean}---\n${clean}`, /one case/],
    ['', /empty/],
    ['1.0 0.0\n0.5 0.06\n', /not a set of keys/],
    ['flow: &a { mach: *a }', /case\.yaml:1: .*contains itself/],
    [`a: ${'['.repeat(100_000)}`, /case\.yaml:1: .*nested more than/],
    [`a:\n ${'- '.repeat(100_000)}`, /case\.yaml:2: .*nested more than/],
    [Array.from({ length: 99 }, (_, i) => `${' '.repeat(i)}a:`).join('\n'), /nested more than/],
    [
      `a0: &a0 [x]\n${[1, 2, 3, 4, 5, 6, 7, 8].map((i) => `a${i}: &a${i} [${`*a${i - 1},`.repeat(9)}]`).join('\n')}`,
      /aliases/,
    ],
    [`# ${'x'.repeat(2e6)}`, /limit/],
  ])('%#', async (content, message) => {
    const error = await load(content).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it('or the mutated file is a valid case', async () => {
    const edit = fc.tuple(
      fc.nat(clean.length),
      fc.nat(3),
      fc.constantFrom(...'[]{}:,-&*!|>"\'#?%@\t\n 0e', '<<: ', ''),
    );
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
      const text = edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), clean);
      const outcome = await load(text).catch((error) => error);
      expect(outcome instanceof InputError || outcome.flow.mach > 0).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe('flags', () => {
  const meshed =
    'mesh: { file: my meshes/a.msh, boundaries: { 1: wall } }\nflow: { mach: 0.5, alpha: 1, reynolds: 100 }';

  it('name files from the working folder, and a case file from its own', async () => {
    const folder = scratchFolder({ 'case.yaml': `${meshed}\noutput: { compare: cp.csv }` });
    const spec = await load('', {}, folder);
    expect([spec.mesh.file, ...spec.output.compare]).toEqual([join(folder, 'my meshes/a.msh'), join(folder, 'cp.csv')]);
    expect((await load('', { mesh: 'b.su2' }, folder)).mesh).toEqual({
      file: resolve('b.su2'),
      boundaries: { 1: 'wall' },
    });
  });

  it('replace the geometry of the file, but not each other’s', async () => {
    expect(await load(meshed, { airfoil: '2412' })).toMatchObject({ airfoil: 'naca2412', mesh: { radius: 50 } });
    expect((await load(`${clean}mesh: { cells: 900 }`, { mesh: 'b.su2' })).mesh).toEqual({ file: resolve('b.su2') });
    await expect(load(clean, { airfoil: '2412', mesh: 'b.su2' })).rejects.toThrow(/one of the two/);
  });

  it('take a six-series code for one, though it lacks its NACA', async () => {
    expect((await load(clean, { airfoil: '64-210' })).airfoil).toBe('naca64-210');
    expect((await load(clean, { airfoil: '64-210.dat' })).airfoil).toBe(resolve('64-210.dat'));
  });

  it('set, merge and remove keys', async () => {
    const set = ['flow={gamma: 1.3}', 'flow.reynolds=null', 'scheme.order=1', 'farfield.vortex=false', 'airfoil=0012'];
    const spec = await load(meshed, { mach: '0.7', set });
    expect(spec).toMatchObject({ airfoil: 'naca0012', scheme: { order: 1 }, farfield: { vortex: false } });
    expect(spec.flow).toMatchObject({ mach: 0.7, alpha: 1, gamma: 1.3 });
    expect(spec.flow).not.toHaveProperty('reynolds');
  });

  it('take the blame for their own mistakes', async () => {
    await expect(load(clean, { mach: 'fast' })).rejects.toThrow(/^flow\.mach: "fast"/);
    await expect(load(clean, { set: ['flow.alpha'] })).rejects.toThrow(/^--set/);
    await expect(load(clean, { set: ['__proto__.polluted=1'] })).rejects.toThrow(InputError);
    expect({}).not.toHaveProperty('polluted');
  });
});
