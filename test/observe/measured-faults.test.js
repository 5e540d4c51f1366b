import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { seriesNear } from '../../src/observe/measured/compare.js';
import { readMeasured } from '../../src/observe/measured/read.js';
import { bytesOf, fixture } from '../support/files.js';
import { describeShared, shared } from '../support/shared.js';

const read = (name) => readMeasured(fixture(`measured/${name}`), name);
const readText = (text) => readMeasured(bytesOf(text), 'a');
const pointsOf = ({ table: { x, cp }, sides }) => x.map((at, i) => `${at},${cp[i]},${sides[i]}`);

const CLEAN = new TextDecoder().decode(fixture('measured/clean.csv'));
const POINTS = pointsOf(read('clean.csv').series[0]);
const pointsIn = ({ series }) => series.map(pointsOf);

/** clean.csv with another Cp at one point. */
const withValue = (point, cell) => CLEAN.replace(POINTS[point], POINTS[point].replace(/,.*,/, `,${cell},`));

describe('CSV', () => {
  it.each(['semicolon-in-note.csv', 'line-break-in-note.csv'])('%s is read as the clean file', (name) => {
    expect(POINTS).toHaveLength(16);
    expect([pointsIn(read(name)), read(name).notes]).toEqual([[POINTS], []]);
  });

  it.each(['a|b', 'a\tb', '"a, ""b""\n\n0.5,0.5,upper"', '5" tube', '"left open', 'tap 3 # 4', 'alpha = 9', '1 2'])(
    'a note may hold %j',
    (note) => expect(pointsIn(readText(CLEAN.replace('tap 3', note)))).toEqual([POINTS]),
  );

  it('may have notes first, decimal commas and a heading of two lines', () => {
    const rows = POINTS.map((point) => `"tap; 1" ;${point.replaceAll(',', ';').replaceAll('.', ',')}`);
    expect(pointsIn(readText(['note;x/c;"Cp\n(-)";side', ...rows].join('\n')))).toEqual([POINTS]);
  });

  it('counts lines as an editor does', () => {
    const text = withValue(2, -999).replace('tap 0', '"two\nlines"');
    expect(readText(text).notes.join()).toContain('line 5 ');
  });
});

describe('a point is named and left out', () => {
  const expectWithout = (measured, point) => {
    expect(pointsIn(measured)).toEqual([POINTS.toSpliced(point, 1)]);
    expect(measured.notes).toEqual([expect.stringMatching(`left out: line ${point + 2} `)]);
  };

  it.each(['minus999.csv', 'one-bad-tap.csv'])('of %s', (name) => expectWithout(read(name), 2));

  it.each(['', '-', 'NaN', 'n/a', '#N/A', '#DIV/0!', '*****', '9999', '-99.9', '-9.999', '1e30', '-888', '2.2', '5'])(
    'wherever its value is %j',
    (cell) => POINTS.forEach((_, point) => expectWithout(readText(withValue(point, cell)), point)),
  );

  it.each([
    [2, 0],
    [3, 0.83],
    [4, -6.2],
    [7, -3],
    [12, -1.5],
  ])('if tap %i reads %d, which a flow could have elsewhere', (point, cp) =>
    expectWithout(readText(withValue(point, cp)), point),
  );

  it('of a polar, or at a whole-numbered x', () => {
    expect(readText('alpha cl cd\n0 0 -999\n-999 1 1\n2 777 0.01').series[0].table).toEqual({
      alpha: [0, 2],
      cl: [0, NaN],
      cd: [NaN, 0.01],
    });
    expect(readText('x cp\n0.5 -0.3\n0 n/a\n0.6 0.1').series.map(({ table }) => table.x)).toEqual([[0.5, 0.6]]);
  });

  it('and a file of -Cp is still reversed', () => {
    const text = withValue(4, -999).replace(/^([\d.]+),(-?[\d.]+)/gm, (_, x, cp) => `${x},${-2.5 * cp}`);
    const { series, notes } = readText(text.replace('2497.5', '-999'));
    expect(series[0].table.cp[2]).toBeCloseTo(-2.2, 12);
    expect(notes.join()).toMatch(/line 6 .*reversed/);
  });
});

it.each([
  ['a suction peak on one tap', [0, 0.01, 0.05, 0.2, 0.5, 0.9], [-1.5, -6, -1.6, -1.1, -0.5, 0]],
  ['a shock', [0, 0.2, 0.4, 0.5, 0.6, 0.7, 0.9], [1.1, -1.1, -1.2, -1.4, -0.2, -0.35, 0.1]],
  ['a peak at a hinge', [0.1, 0.3, 0.5, 0.65, 0.75, 0.85, 0.95], [-1.6, -1.2, -1.1, -1.2, -2.6, -0.9, -0.2]],
  ['a peak between coarse taps', [0, 0.1, 0.3, 0.5, 0.7, 0.9], [0.9, -2.4, -1, -0.6, -0.3, 0]],
])('%s is kept', (_, x, cp) => {
  const { series, notes } = readText(['x cp', ...x.map((at, i) => `${at} ${cp[i]}`)].join('\n'));
  expect([series[0].table.cp, notes]).toEqual([cp, []]);
});

describe('several conditions in one table', () => {
  /** The clean points at each of some conditions, which may be functions of the row. */
  const long = (heading, ...conditions) =>
    readText(
      [
        `${heading},x,cp,side`,
        ...conditions.flatMap((cells) => POINTS.map((point, i) => `${cells.call?.(0, i) ?? cells},${point}`)),
      ].join('\n'),
    ).series;

  it('stay apart by angle', () => {
    const { series, notes } = read('long-format.csv');
    expect([series.map(({ alpha }) => alpha), notes]).toEqual([[1.25, 8], []]);
    expect(seriesNear(series, 1.25).map(pointsOf)).toEqual([POINTS]);
    expect(series[1].table.cp).toHaveLength(16);
  });

  it('stay apart by Mach number, Reynolds number and run, and the nearest is chosen', () => {
    const series = long('Run,M,Re (million)', 'A,0.3,3', 'B,0.5,3', 'C,0.5,9', 'D,0.5,9');
    const chosen = seriesNear(series, 0, { mach: 0.49, reynolds: 8e6 });
    expect(chosen.map(({ label }) => label)).toEqual(['a, Run = C', 'a, Run = D']);
    expect(long('Mach', 0.725, 0.729).map(({ mach }) => mach)).toEqual([0.725, 0.729]);
  });

  it('may scatter, or be given only once', () => {
    const about = (alpha) => (i) => alpha + 0.01 * ((i % 3) - 1);
    expect(long('alpha', about(2), about(3)).map(({ alpha }) => alpha)).toEqual([2, 3]);
    const once = (alpha) => (i) => (i ? '' : alpha);
    expect(long('alpha', once(2), once(3)).map(pointsOf)).toEqual([POINTS, POINTS]);
  });

  it('leave out a row that could belong to any', () => {
    const text = new TextDecoder().decode(fixture('measured/long-format.csv')).replace('8,0.1,', '-999,0.1,');
    const { series, notes } = readText(text);
    expect(series.map(({ sides }) => sides.length)).toEqual([16, 15]);
    expect(notes).toEqual([expect.stringContaining('left out: line 20 ')]);
  });

  it('are not mistaken for a local Mach number, and are remarked on if no column tells them', () => {
    expect(long('Mach', (i) => 0.4 + i / 50)).toMatchObject([{ mach: undefined }]);
    expect(readText(['x,cp,side', ...POINTS, ...POINTS].join('\n')).notes.join()).toMatch(/more than once/);
  });

  it('make a polar for each Mach number', () => {
    const { series } = readText('Mach alpha cl\n0.3 0 0\n0.6 0 0\n0.301 2 0.2\n0.6 2 0.3');
    expect(seriesNear(series, 1, { mach: 0.6 })).toMatchObject([{ table: { cl: [0, 0.3] } }]);
    expect(series).toHaveLength(2);
  });
});

describeShared('published measurements', () => {
  it('lose no point as wild', () => {
    const names = readdirSync(shared('data/measured'), { recursive: true }).filter((name) => name.includes('.'));
    const notes = names.flatMap((name) => readMeasured(readFileSync(shared(`data/measured/${name}`)), name).notes);
    expect(notes.filter((note) => /left out|more than once/.test(note))).toEqual([]);
  });
});
