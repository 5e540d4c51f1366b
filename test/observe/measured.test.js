import { readdirSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareLoads, compareSurface, seriesNear } from '../../src/observe/measured/compare.js';
import { readMeasured } from '../../src/observe/measured/read.js';
import { bytesOf, fixture, mutations, refusal } from '../support/files.js';
import { describeShared, shared } from '../support/shared.js';

const read = (name) => readMeasured(fixture(`measured/${name}`), name);
const readText = (text, file = 'a') => readMeasured(bytesOf(text), file);
const tableText = (header, rows) => `${header}\n${rows.join('\n')}`;

/** Each point with its side. The nose belongs to both. */
const pointsOf = ({ table: { x, cp }, sides }) =>
  x.map((at, i) => `${at.toFixed(2)} ${cp[i]} ${at && sides[i]}`).sort();

describe('readMeasured', () => {
  const [plain] = read('plain.csv').series;

  it('tells the surfaces apart where the list turns at the nose', () => {
    expect(plain.table.cp.slice(5, 8)).toEqual([-1.2, 0.9, 0.4]);
    expect(plain.sides).toEqual([...Array(7).fill('upper'), ...Array(6).fill('lower')]);
  });

  it.each([
    ['no-header.dat', /no headings/],
    ['minus-cp-stated.dat', /^$/],
    ['minus-cp-unstated.dat', /-Cp, so their sign is reversed/],
    ['lower-first.dat', /^$/],
    ['percent.csv', /^$/],
    ['side-columns.csv', /^$/],
    ['side-marks.csv', /^$/],
  ])('%s gives the plain data', (name, note) => {
    const { series, notes } = read(name);
    expect(series.map(pointsOf)).toEqual([pointsOf(plain)]);
    expect(notes.join()).toMatch(note);
  });

  it('warns of a sign that it cannot settle', () => {
    const { series, notes } = readText('x cp\n0.1 0.25\n0.3 0.38\n0.6 0.17\n0.95 -0.13', 'lower.dat');
    expect([series[0].table.cp[0], series[0].sides[0]]).toEqual([0.25, 'lower']);
    expect(notes.join()).toMatch(/look like -Cp/);
  });

  it('reads zones with their conditions, and picks the one at the nearest angle', () => {
    const { series } = read('zones.plt');
    expect(series).toMatchObject([
      { label: 'alpha=4', alpha: 4, mach: 0.3, sidesStated: false },
      { label: 'alpha=0, upper', alpha: 0, mach: 0.3, sidesStated: true },
    ]);
    expect(seriesNear(series, 3)).toEqual([series[0]]);
  });

  it('reads loads with gaps, and turns body axes into wind axes', () => {
    const polar = { alpha: [0, 2, 4], cl: [0, 0.22, 0.44], cd: [0.008, NaN, 0.01], cm: [0, -0.002, -0.004] };
    expect(read('polar.csv').series[0].table).toEqual(polar);
    const { cl, cd } = readText('AoA CN CA\n30 1 0').series[0].table;
    expect([cl[0], cd[0]]).toEqual([expect.closeTo(Math.sqrt(0.75), 12), expect.closeTo(0.5, 12)]);
  });

  it.each([
    ['0 0.0\n4 0.44\n8 0.87', /^a:1: it is not clear what the columns hold/],
    ['x/c p/p0\n0 1\n0.5 0.7', /^a:2: it is not clear/],
    ['x cp\n0 1\n0.5 -O.3\n1 0.2', /^a:3: "-O.3" under "cp" is not a number/],
    ['x cp\n0 1\nO.5 -0.3\n1 0.2', /^a:3: "O.5" under "x"/],
    ['x,cp\n0,1\n0,5,-0,3', /^a:3: this row has 4 values for 2 columns/],
    ['x (mm) cp\n0 1\n90 0.1', /^a:2: x runs from 0 to 90/],
    ['x cp\n0 -300\n0.5 1200', /cannot be pressure coefficients/],
  ])('refuses %j', (text, message) => expect(refusal(() => readText(text))).toMatch(message));

  it.each(['zones.plt', 'side-columns.csv', 'polar.csv'])(
    'gives an InputError or data for mutations of %s',
    async (name) => {
      const sound = (bytes) =>
        void refusal(() => {
          for (const { kind, table, sides } of readMeasured(bytes, 'a').series) {
            expect(new Set(Object.values(table).map((column) => column.length)).size).toBe(1);
            if (kind !== 'loads')
              expect([...table.x, ...table[kind]].filter(Number.isFinite)).toHaveLength(2 * sides.length);
          }
        });
      await fc.assert(fc.property(mutations(fixture(`measured/${name}`)), sound), { seed: 7, numRuns: 400 });
    },
  );
});

describe('compareSurface', () => {
  // Cp is x - 1 above and x / 2 below.
  const surface = { x: [1, 0.5, 0, 0, 0.5, 1], y: [0, 0.06, 0.01, -0.01, -0.06, 0], cp: [0, -0.5, -1, 0, 0.25, 0.5] };
  const rms = (header, rows, computed = surface) =>
    compareSurface(readText(tableText(header, rows)).series[0], computed).rms;

  it('interpolates on the side that each point belongs to', () => {
    expect(rms('x cp', ['0.8 -0.17', '0.1 -0.87', '0.2 0.07', '0.6 0.27'])).toBeCloseTo(0.03, 12);
    expect(rms('x y cp', ['0.2 -0.03 0.1', '0.3 0.04 -0.7', '0.4 -0.05 0.2'])).toBeCloseTo(0, 12);
  });

  it('swaps guessed sides at negative lift, but never stated ones', () => {
    const inverted = { ...surface, cp: surface.cp.toReversed() };
    expect(rms('x cp', ['0.8 -0.2', '0.1 -0.9', '0.2 0.1', '0.6 0.3'], inverted)).toBeCloseTo(0, 12);
    expect(rms('x side cp', ['0.2 upper -0.8'], inverted)).toBeCloseTo(0.9, 12);
  });
});

describe('compareLoads', () => {
  const [polar] = read('polar.csv').series;

  it('sets one point against the polar at its angle, and not beyond its ends', () => {
    expect(compareLoads(polar, { alpha: [1], cl: [0.12], cd: [0.0085] })).toEqual([
      { quantity: 'cl', points: 1, rms: expect.closeTo(0.01, 12) },
      { quantity: 'cd', points: 1, rms: expect.closeTo(0, 12) },
    ]);
    expect(compareLoads(polar, { alpha: [9], cl: [1] })).toEqual([]);
  });

  it('sets a loop against a loop stroke by stroke', () => {
    const loop = (count, start, lag) => {
      const phases = Array.from({ length: count }, (_, i) => start + (2 * Math.PI * i) / count);
      return {
        alpha: phases.map((phase) => 2 * Math.sin(phase)),
        cl: phases.map((phase) => 0.3 * Math.sin(phase - lag)),
      };
    };
    const measured = { kind: 'loads', table: loop(8, 0.4, 0.5) };
    expect(compareLoads(measured, loop(200, 0, 0.5))).toEqual([
      { quantity: 'cl', points: 8, rms: expect.closeTo(0, 3) },
    ]);
    const opposite = Math.SQRT2 * 0.3 * Math.sin(0.5);
    expect(compareLoads(measured, loop(200, 0, -0.5))[0].rms).toBeCloseTo(opposite, 3);
  });
});

describeShared('published measurements', () => {
  const readShared = (name) => readMeasured(readFileSync(shared(`data/measured/${name}`)), name);

  it('are all read, and only the file of -Cp is reversed', () => {
    const names = readdirSync(shared('data/measured'), { recursive: true }).filter((name) => name.includes('.'));
    expect(names.filter((name) => /-Cp/.test(readShared(name).notes))).toEqual(['rae2822/RAE2822_cp.dat']);
  });

  it.each([
    ['rae2822/RAE2822_cp.dat', [103], { alpha: 2.31, mach: 0.729 }, { x: 0.9938, cp: 0.1432 }],
    ['agard_ct5/reference_data.dat', [8], {}, { alpha: 1.09, cm: -0.0074, cl: expect.closeTo(0.1008, 4) }],
    ['naca0012_tmr/CLCD_Ladson_expdata.dat', [17, 18, 18], { label: '80 grit' }, { alpha: -4.04, cd: 0.00871 }],
    ['naca0012_tmr/CP_Gregory_expdata.dat', [25, 24, 24], { sidesStated: true }, { x: 0, cp: 1 }],
    ['naca0012_agard138/NACA_0012_A8.02_M0.503_Re2.85e6_A_AGARD.csv', [66], { mach: 0.503 }, { x: 0.9701 }],
  ])('%s', (name, lengths, conditions, firstRow) => {
    const { series } = readShared(name);
    expect(series.map(({ table }) => (table.x ?? table.alpha).length)).toEqual(lengths);
    expect(series[0]).toMatchObject(conditions);
    for (const [column, value] of Object.entries(firstRow)) expect(series[0].table[column][0]).toEqual(value);
  });
});
