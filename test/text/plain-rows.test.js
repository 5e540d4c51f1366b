import { expect, it } from 'vitest';
import { plainRows } from '../../src/text/plain-rows.js';
import { Scanner } from '../../src/text/scanner.js';

const rowsOf = (text, rows, words) => plainRows(new Scanner(new TextEncoder().encode(text), 'table'), rows, words);

it('reads the first words of each line exactly, and marks those that it lacks', () => {
  const text = '\r\n 9.997500181200001e-01\t-0 7 % note\r\n\n1E+2\nEND';
  expect(rowsOf(text, 2, 2)).toEqual({
    values: Float64Array.of(9.997500181200001e-1, -0, 100, -1),
    positions: Uint32Array.of(3, text.indexOf('1E+2')),
    fewest: 1,
    unsigned: false,
    end: text.indexOf('\nEND'),
  });
});

it.each(['1,2 3', '+1 2', '.5 2', '1d0 2', '1.0-2.0 3', '1e999 2', '01 2', '% 1 2', 'NPOIN= 2', '[1] 2', ''])(
  'leaves the line "%s" to the scanner',
  (line) => expect(rowsOf(`1 2\n${line}\n`, 2, 2)).toBeUndefined(),
);
