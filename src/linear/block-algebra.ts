import {
  type Column,
  loadColumn,
  loadSpread,
  plus,
  spread,
  storeColumn,
  times,
  timesI,
  toColumn,
  toEntries,
} from '../compute/primitives.js';
import { sequence, zeros } from '../compute/records.js';

/** Small dense blocks in single precision, for kernels. A block is stored column by column. */

/** Blocks of `width` by `width` entries. A `complex` entry is a real part and then an imaginary one. */
export type Shape = { width: number; complex: boolean };

/** The numbers in a column, and so in a record of a vector. */
export const columnSize = ({ width, complex }: Shape): number => (complex ? 2 * width : width);

export const blockSize = (shape: Shape): number => shape.width * columnSize(shape);

export const loadRecord = (shape: Shape, vector: Float32Array, record: number): Column =>
  loadColumn(vector, record * columnSize(shape), columnSize(shape));

export const storeRecord = (vector: Float32Array, record: number, column: Column): void =>
  storeColumn(vector, record * column.length, column);

export const loadBlock = (shape: Shape, blocks: Float32Array, block: number): Column[] =>
  sequence(shape.width, (j) => loadRecord(shape, blocks, block * shape.width + j));

export function storeBlock(blocks: Float32Array, block: number, columns: Column[]): void {
  columns.forEach((column, j) => storeRecord(blocks, block * columns.length + j, column));
}

/** Adds in pairs, which keeps the chain of dependent additions short. */
const total = (columns: Column[]): Column =>
  columns.length === 1 ? columns[0] : total([...columns.slice(2), plus(columns[0], columns[1])]);

const isComplex = (block: Column[]): boolean => block[0].length > block.length;

/** A block times a column, of whose numbers `copiesOf` fills a column with any one. */
function product(block: Column[], copiesOf: (place: number) => Column): Column {
  const weighted = (placeOf: (j: number) => number): Column =>
    total(block.map((column, j) => times(column, copiesOf(placeOf(j)))));
  return isComplex(block)
    ? plus(
        weighted((j) => 2 * j),
        timesI(weighted((j) => 2 * j + 1)),
      )
    : weighted((j) => j);
}

/** Takes the record's numbers from memory one by one, which spares registers where many are in use. */
export const timesRecord = (block: Column[], vector: Float32Array, record: number): Column =>
  product(block, (place) => loadSpread(vector, record * block[0].length + place, block[0].length));

export const timesColumn = (block: Column[], column: Column): Column =>
  product(block, (place) => spread(column, place));

/** Gauss-Jordan elimination. The diagonal blocks of an upwind scheme need no pivoting. */
function invert(matrix: number[][]): number[][] {
  const rows = matrix.map((row, i) => [...row, ...zeros(row.length).with(i, 1)]);
  rows.forEach((_, pivot) => {
    const scale = 1 / rows[pivot][pivot];
    const unit = rows[pivot].map((entry) => entry * scale);
    rows.forEach((row, i) => (rows[i] = i === pivot ? unit : row.map((entry, j) => entry - row[pivot] * unit[j])));
  });
  return rows.map((row) => row.slice(matrix.length));
}

/** A complex block acts on its column's numbers as a real one of twice the width, in which every other column is its own. */
export function inverseOf(block: Column[]): Column[] {
  if (!isComplex(block)) return invert(block.map(toEntries)).map(toColumn);
  const doubled = invert(block.flatMap((column) => [column, timesI(column)]).map(toEntries));
  return block.map((_, j) => toColumn(doubled[2 * j]));
}
