import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkFileSize, MAX_TABLE_BYTES } from '../../src/limits.js';
import { decodeText } from '../../src/text/decode.js';
import { readRows } from '../../src/text/rows.js';
import { Scanner } from '../../src/text/scanner.js';
import { bytesOf, ENCODINGS, refusal } from '../support/files.js';

describe('decodeText', () => {
  it.each(Object.keys(ENCODINGS))('reads %s', (encoding) => {
    const text = 'Göttingen 5°\n1 0\n\n0 0\n';
    expect(decodeText(ENCODINGS[encoding](text), 'a.dat')).toBe(text);
  });

  it('names files that are not text', () => {
    expect(refusal(() => decodeText(gzipSync('1 0'), 'a.gz'))).toMatch(/^a.gz: .*gzip/);
    expect(refusal(() => decodeText(Uint8Array.of(0x50, 0x4b, 3, 4), 'a.xlsx'))).toMatch(/spreadsheet/);
    expect(refusal(() => decodeText(Uint8Array.of(7, 0, 0, 0, 9, 9), 'a'))).toMatch(/not text/);
  });
});

describe('readRows', () => {
  it.each([
    ' 0.5  -0.025',
    '0.5\t-0.025\t',
    '0.5,-0.025',
    '0.5, -0.025,,',
    '0.5,\t-0.025',
    '0,5;-0,025',
    '0,5\t-0,025',
    '0,5 -0,025',
    '"0,5","-0,025"',
    '0.5|-0.025',
    '+.5 \u2212.025',
    '5.0D-01 -2.5d-2',
    '5.0-001 -25e-3',
    '0.50000-0.02500',
    '0.5\u00a0-0.025 # crest',
  ])('reads %j', (line) => {
    expect(readRows(bytesOf(`\n;;\n${line}\n`), 'a')).toMatchObject([{ line: 3, values: [0.5, -0.025] }]);
  });

  it('takes a lone comma as a separator, and keeps the place of an empty cell', () => {
    const values = readRows(bytesOf('1,0\n1,,3'), 'a').map((row) => row.values);
    expect(values).toEqual([
      [1, 0],
      [1, NaN, 3],
    ]);
  });

  it('refuses a comma that may part thousands', () => {
    expect(refusal(() => readRows(bytesOf('950\t12.5\n1,000\t0'), 'a.dat'))).toMatch(/^a.dat:2: "1,000"/);
  });

  it('refuses a file over the limit', () => {
    expect(refusal(() => checkFileSize(MAX_TABLE_BYTES, MAX_TABLE_BYTES, 'a'))).toBeUndefined();
    expect(refusal(() => readRows(new Uint8Array(MAX_TABLE_BYTES + 1), 'a'))).toMatch(/limit/);
  });
});

describe('Scanner', () => {
  it('gives back every double exactly, all through a file of several windows', async () => {
    const values = await fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 1, numRuns: 30_000 });
    const scanner = new Scanner(bytesOf(values.join(' ')), 'a');
    expect(values.filter((value) => scanner.real() !== value)).toEqual([]);
  });

  it.each(['1.2.3', '1e', '-', '1e999', '0x10', 'NaN'])('refuses %s, with its line', (word) => {
    const scanner = new Scanner(bytesOf(`1\r\n${word} 2\n`), 'a');
    scanner.real();
    expect(refusal(() => scanner.real())).toContain(`a:2: found "${word}"`);
  });
});
