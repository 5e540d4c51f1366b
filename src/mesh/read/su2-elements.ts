import type { InputError } from '../../errors.js';
import { plainRows } from '../../text/plain-rows.js';
import type { Scanner } from '../../text/scanner.js';
import { NO_NODE } from '../data.js';
import { notTwoDimensional } from './draft.js';

const COMMENT = '%'.charCodeAt(0);
const HIGHEST_DEGREE = 10;

/** SU2 uses VTK's element types. */
const [LINE, TRIANGLE, QUAD, HEXAHEDRON, PRISM] = [3, 5, 9, 12, 13];
const SOLIDS = [10, HEXAHEDRON, PRISM, 14];

/** What a list of elements may hold, by the dimension of its elements, and the corners kept for each. */
const LISTS = [
  { types: [LINE], width: 2, wanted: 'a line (3)' },
  { types: [TRIANGLE, QUAD], width: 4, wanted: 'a triangle (5) or a quad (9)' },
  { types: [HEXAHEDRON, PRISM], width: 8, wanted: 'a hexahedron (12) or a prism (13)' },
];

export interface Elements {
  /** A fixed number for each element, filled up with `NO_NODE`. */
  corners: Int32Array;
  positions: Uint32Array;
  curved: boolean;
}

/** Moves past comments, and gives the next byte. */
export function startRecord(scanner: Scanner): number {
  while (scanner.peek() === COMMENT) scanner.skipLine();
  return scanner.peek();
}

/** Records may end in an index, so a short one must not borrow from the next line. */
export function shortRecord(scanner: Scanner, wanted: string): InputError {
  if (!scanner.atLineEnd()) return scanner.unexpected(wanted);
  const position = scanner.position;
  if (scanner.peek() < 0) return scanner.cutOff();
  return scanner.error('this line has too few numbers', 'Mend it, or export the mesh again', position);
}

/** A type's hundreds give the degree of its shape, less one, and its ten thousands that of a solution. */
const degreeOf = (type: number): number => Math.floor((type % 10_000) / 100) + 1;

/** Where the corners stand among an element's nodes. A curved one lists its nodes row by row. */
function cornersOf(type: number): number[] | undefined {
  const p = degreeOf(type);
  if (p > HIGHEST_DEGREE) return undefined;
  const shape = type % 100;
  if (shape === LINE) return [0, p];
  if (shape === TRIANGLE) return [0, p, (p * (p + 3)) / 2];
  if (shape === QUAD) return p === 1 ? [0, 1, 2, 3] : [0, p, p * (p + 2), p * (p + 1)];
  return p === 1 ? [0, 1, 2, 3, 4, 5, 6, 7].slice(0, shape === PRISM ? 6 : 8) : undefined;
}

/** From five numbers a line. Empty unless all are straight triangles and quads. @compiled */
function plainCorners(records: Float64Array): Int32Array {
  const corners = new Int32Array((4 * records.length) / 5).fill(NO_NODE);
  let plain = true;
  for (let cell = 0; 5 * cell < records.length; cell++) {
    const type = records[5 * cell];
    plain &&= type === TRIANGLE || type === QUAD;
    for (let corner = 0; corner < (type === QUAD ? 4 : 3); corner++) {
      const node = records[5 * cell + 1 + corner];
      plain &&= node >= 0 && node < 1e9;
      if (plain) corners[4 * cell + corner] = node;
    }
  }
  return corners.subarray(0, plain ? corners.length : 0);
}

function readPlainCells(scanner: Scanner, count: number): Elements | undefined {
  const table = plainRows(scanner, count, 5);
  const corners = table?.unsigned && plainCorners(table.values);
  if (!table || !corners || !corners.length) return undefined;
  scanner.position = table.end;
  return { corners, positions: table.positions, curved: false };
}

export function readElements(scanner: Scanner, count: number, dimension: number): Elements {
  const plain = dimension === 2 && readPlainCells(scanner, count);
  if (plain) return plain;
  const { types, width, wanted } = LISTS[dimension - 1];
  const corners = new Int32Array(width * count).fill(NO_NODE);
  const positions = new Uint32Array(count);
  const record = new Int32Array(1 + (HIGHEST_DEGREE + 1) ** 2);
  let [type, places, needed, curved] = [-1, [0], 0, false];
  for (let element = 0; element < count; element++) {
    startRecord(scanner);
    positions[element] = scanner.position;
    const length = scanner.unsignedRow(record);
    if (length === 0) throw shortRecord(scanner, 'a whole number of an element');
    if (record[0] !== type) {
      type = record[0];
      const known = types.includes(type % 100) ? cornersOf(type) : undefined;
      if (!known && SOLIDS.includes(type % 100)) throw notTwoDimensional(scanner, `it has elements of type ${type}`);
      if (!known) throw scanner.error(`element type ${type} is not ${wanted}`, 'Mend it, or export the mesh again');
      [places, needed] = [known, Math.max(...known) + 2];
      curved ||= degreeOf(type) > 1;
    }
    if (length < needed) throw shortRecord(scanner, 'a whole number of an element');
    for (let corner = 0; corner < places.length; corner++)
      corners[width * element + corner] = record[1 + places[corner]];
    scanner.skipLine();
  }
  return { corners, positions, curved };
}
