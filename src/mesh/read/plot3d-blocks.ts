import type { Scanner } from '../../text/scanner.js';
import { MAX_MESH_NODES } from '../../limits.js';
import { checkCount, notTwoDimensional } from './draft.js';

/** One plane of a structured block. */
export interface Block {
  /** The points along each of the plane's two grid directions, and the directions' letters. */
  sizes: [number, number];
  letters: [string, string];
  /** x, y, z of each point, the first direction running fastest. */
  points: Float64Array;
  /** Where each point's x stands in the file. */
  positions: Uint32Array;
}

/** One way to read the header. The format does not say which it uses, so the amount of data decides. */
interface Layout {
  headerLength: number;
  /** The 2 or 3 sizes of each block. */
  shapes: number[][];
  points: number;
  blanked: boolean;
  length: number;
}

const STAR = '*'.charCodeAt(0);
const product = (sizes: number[]): number => sizes.reduce((a, b) => a * b, 1);

/** Fortran's list-directed output writes a run of equal values as `count*value`. */
function readRepeatCount(scanner: Scanner): number {
  const { bytes } = scanner;
  let at = scanner.position;
  let count = 0;
  for (; bytes[at] >= 48 && bytes[at] <= 57; at++) count = 10 * count + bytes[at] - 48;
  if (bytes[at] !== STAR || count === 0) return 1;
  scanner.position = at + 1;
  return count;
}

/** Calls `take` with each run of equal numbers in the file, until it returns false. */
function scanNumbers(scanner: Scanner, take: (value: number, count: number, position: number) => boolean): void {
  scanner.position = 0;
  while (scanner.peek() >= 0) {
    const position = scanner.position;
    const count = readRepeatCount(scanner);
    if (!take(scanner.real(), count, position)) return;
  }
}

/** The readings that the whole numbers at the head of the file allow, the likeliest first. */
function possibleLayouts(scanner: Scanner): Layout[] {
  const header: number[] = [];
  let firstLine = 0;
  scanNumbers(scanner, (value, count) => {
    if (!Number.isInteger(value) || value < 1) return false;
    for (let i = 0; i < Math.min(count, 3); i++) header.push(value);
    if (!firstLine && scanner.atLineEnd()) firstLine = header.length;
    return header.length <= 3 * header[0] && header.length < 1e5;
  });
  const layouts: Layout[] = [];
  for (const start of firstLine === 1 ? [1] : [0, 1]) {
    for (const dimensions of [3, 2]) {
      const blocks = start ? header[0] : 1;
      const headerLength = start + blocks * dimensions;
      if (!(headerLength <= header.length)) continue;
      const shapeOf = (block: number): number[] =>
        header.slice(start + block * dimensions, start + (block + 1) * dimensions);
      const shapes = Array.from({ length: blocks }, (_, block) => shapeOf(block));
      const points = shapes.reduce((sum, shape) => sum + product(shape), 0);
      for (const blanked of [false, true]) {
        layouts.push({
          headerLength,
          shapes,
          points,
          blanked,
          length: headerLength + points * (dimensions + +blanked),
        });
      }
    }
  }
  return layouts;
}

/** Repeat counts let a few bytes claim a huge grid, but in a true one each point differs from the one before. */
function checkSize(scanner: Scanner, layout: Layout, runs: number): Layout {
  const { points, shapes } = layout;
  const cellsOf = (shape: number[]): number => product(shape.map((size) => Math.max(size - 1, 1)));
  scanner.position = 0;
  checkCount(scanner, points, 'nodes', 0);
  checkCount(
    scanner,
    shapes.reduce((sum, shape) => sum + cellsOf(shape), 0),
    'cells',
    0,
  );
  if (points <= 2 * runs) return layout;
  throw scanner.error(
    `the header claims ${points} points, but the file writes only ${runs} numbers, so most points are the same`,
    'Export the grid again',
  );
}

/** The numbers are counted before any are stored, so that a false header allocates nothing. */
function findLayout(scanner: Scanner): Layout {
  const layouts = possibleLayouts(scanner);
  if (layouts.length === 0) {
    throw scanner.error('this is no Plot3D header', 'Start with the number of blocks, then the sizes of each', 0);
  }
  checkCount(scanner, Math.min(...layouts.map(({ points }) => points)), 'nodes', 0);
  let length = 0;
  let runs = 0;
  scanNumbers(scanner, (_, count) => {
    runs++;
    return (length += count) <= 5 * MAX_MESH_NODES;
  });
  const layout = layouts.find((candidate) => candidate.length === length);
  if (layout) return checkSize(scanner, layout, runs);
  const detail = `its header calls for ${layouts[0].length} numbers, and it holds ${length}`;
  if (length < layouts[0].length) throw scanner.cutOff(detail);
  throw scanner.error(`this is not a Plot3D grid: ${detail}`, 'Mend the block sizes, or export the grid again');
}

/** The first plane of a block that is 2-D, or at most one cell thick. */
function slicePlane(scanner: Scanner, shape: number[], values: Float64Array, positions: Uint32Array): Block {
  const sizes = [shape[0], shape[1], shape[2] ?? 1];
  const thin = sizes.lastIndexOf(Math.min(...sizes));
  if (sizes[thin] > 2) throw notTwoDimensional(scanner, `it has a block of ${sizes.join(' x ')} points`);
  const [first, second] = [0, 1, 2].filter((direction) => direction !== thin);
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  const total = product(sizes);
  const count = sizes[first] * sizes[second];
  const block: Block = {
    sizes: [sizes[first], sizes[second]],
    letters: ['ijk'[first], 'ijk'[second]],
    points: new Float64Array(3 * count),
    positions: new Uint32Array(count),
  };
  for (let point = 0; point < count; point++) {
    const source = (point % sizes[first]) * strides[first] + Math.floor(point / sizes[first]) * strides[second];
    for (let axis = 0; axis < shape.length; axis++) block.points[3 * point + axis] = values[axis * total + source];
    block.positions[point] = positions[source];
  }
  return block;
}

/** Reads a formatted, whole-block Plot3D grid (Walatka et al. 1990), with or without a block count and IBLANK. */
export function readBlocks(scanner: Scanner): Block[] {
  const { headerLength, shapes, blanked, length } = findLayout(scanner);
  const values = new Float64Array(length);
  const positions = new Uint32Array(length);
  let filled = 0;
  scanNumbers(scanner, (value, count, position) => {
    for (const end = filled + count; filled < end; filled++) {
      values[filled] = value;
      positions[filled] = position;
    }
    return true;
  });
  scanner.position = 0;
  let start = headerLength;
  return shapes.map((shape) => {
    const block = slicePlane(scanner, shape, values.subarray(start), positions.subarray(start));
    start += shape.length * product(shape);
    if (!blanked) return block;
    const hole = values.subarray(start, start + product(shape)).indexOf(0);
    if (hole >= 0) {
      throw scanner.error(
        'the grid has blanked points',
        'Give blocks that meet point to point',
        positions[start + hole],
      );
    }
    start += product(shape);
    return block;
  });
}
