import { type Point, pointAt } from '../../../geometry/point.js';
import { crossings } from '../../../geometry/polygon.js';
import { NO_NODE } from '../../data.js';
import { fromEdge } from '../../metrics.kernels.js';
import { nearestEdges } from '../../wall-distance.js';
import type { Column, Strip } from './columns.js';
import { edgesOf } from './tracks.js';

/** Cuts the columns down until they keep clear of each other, and joins them into cells. */

/** The room left above a column: this share of its last row or of its width, but at most `most` of its height. */
const MARGIN = { row: 0.5, width: 0.2, most: 0.5 };
/** The steepest that the top of a strip may be, if it falls by more than one row. */
const SLOPE = 0.5;
/** A wall that rises by more than this share of a column's height is not the one that it stands on. */
const UNDERFOOT = 0.4;
const MOST_REPAIRS = 80;

const topNode = ({ nodes, top }: Column): number => nodes[top];

/** The nodes that a strip stands on. */
const feetOf = ({ columns, onBody }: Strip): number[] => columns.map(({ nodes, wall }) => nodes[onBody ? wall : 0]);

/**
 * Ends each column short of the medial axis: while the nearest wall or wake to a point just above it is still its own.
 * That height is found by bisection, for all columns together.
 */
function stopShort(nodes: number[], groups: Strip[][], outline: Point[][], base: number): void {
  const strips = groups.flat();
  const lines = edgesOf([...strips.map((strip) => feetOf(strip).map((node) => pointAt(nodes, node))), ...outline]);
  const owners = groups.flatMap((group, owner) => group.flatMap(({ columns }) => columns.slice(1).map(() => owner)));
  let open = groups.flatMap((group, owner) =>
    [...new Set(group.flatMap(({ columns }) => columns))]
      .filter(({ top, wall }) => top > wall)
      .map((column) => ({ column, owner, clear: column.wall, tried: column.top })),
  );
  while (open.length > 0) {
    const probes = new Float64Array(2 * open.length);
    const reaches = open.map(({ column: { nodes: own, heights, width }, tried }, k) => {
      const rise = heights[tried] - heights[tried - 1];
      const margin = Math.min(Math.max(MARGIN.row * rise, MARGIN.width * width), MARGIN.most * heights[tried]);
      for (let axis = 0; axis < 2; axis++) {
        const [below, above] = [nodes[2 * own[tried - 1] + axis], nodes[2 * own[tried] + axis]];
        probes[2 * k + axis] = above + ((above - below) * margin) / rise;
      }
      return Math.max(heights[tried] + margin, base);
    });
    const nearest = nearestEdges(probes, open.length, lines.nodes, lines.pairs);
    open = open.filter((search, k) => {
      const { column, owner, tried } = search;
      const [[x, y], foot] = [pointAt(probes, k), pointAt(nodes, column.nodes[0])];
      const [dx, dy] = fromEdge(x, y, lines.nodes, lines.pairs, nearest[k]);
      const [awayX, awayY] = [x - dx - foot[0], y - dy - foot[1]];
      const isBelow = awayX * (x - foot[0]) + awayY * (y - foot[1]) < UNDERFOOT * reaches[k] ** 2;
      if (owners[nearest[k]] === owner && isBelow && Math.hypot(awayX, awayY) < reaches[k]) search.clear = tried;
      else column.top = tried - 1;
      search.tried = Math.ceil((search.clear + column.top) / 2);
      return search.clear < column.top;
    });
  }
}

/** Lowers columns that stand far above a neighbour. Tells whether there were any. */
function levelTops({ columns, onBody }: Strip): boolean {
  let lowered = false;
  const heightOf = ({ heights, wall }: Column, node: number): number => heights[node] - (onBody ? heights[wall] : 0);
  const level = (column: Column, beside: Column): void => {
    const [height, slack] = [heightOf(beside, beside.top), SLOPE * Math.min(column.width, beside.width)];
    const stands = (): boolean =>
      heightOf(column, column.top) > height + slack && heightOf(column, column.top - 1) > height + slack / 4;
    for (; column.top > column.wall && stands(); column.top--) lowered = true;
  };
  for (let i = 1; i < columns.length; i++) level(columns[i], columns[i - 1]);
  for (let i = columns.length - 2; i >= 0; i--) level(columns[i], columns[i + 1]);
  return lowered;
}

/**
 * The cells between two columns: quads, and a triangle wherever a row ends. If one would not be convex, the columns are
 * cut off below it and the answer is false.
 */
function zip(nodes: number[], left: Column, right: Column, onBody: boolean, cells: number[]): boolean {
  const turnsLeft = (a: number, b: number, c: number): boolean =>
    (nodes[2 * b] - nodes[2 * a]) * (nodes[2 * c + 1] - nodes[2 * b + 1]) >
    (nodes[2 * b + 1] - nodes[2 * a + 1]) * (nodes[2 * c] - nodes[2 * b]);
  const isPassed = (own: number[], i: number, other: number[], j: number): boolean =>
    !onBody && 2 * own[i + 1] < other[j] + other[j + 1];
  for (let i = onBody ? left.wall : 0, j = onBody ? right.wall : 0; i < left.top || j < right.top;) {
    const [a, b, c, d] = [left.nodes[i], right.nodes[j], right.nodes[j + 1], left.nodes[i + 1]];
    const leftOnly = j === right.top || (i < left.top && isPassed(left.heights, i, right.heights, j));
    const rightOnly = !leftOnly && (i === left.top || isPassed(right.heights, j, left.heights, i));
    const convex =
      leftOnly || rightOnly
        ? turnsLeft(a, b, leftOnly ? d : c)
        : turnsLeft(a, b, c) && turnsLeft(b, c, d) && turnsLeft(c, d, a) && turnsLeft(d, a, b);
    if (!convex) {
      left.top = Math.max(i, left.wall);
      right.top = Math.max(j, right.wall);
      return false;
    }
    cells.push(a, b, leftOnly ? d : c, leftOnly || rightOnly ? NO_NODE : d);
    if (!rightOnly) i++;
    if (!leftOnly) j++;
  }
  return true;
}

export interface Layers {
  cells: number[];
  /** The edges along the tops of the strips, as pairs of nodes with the space that is left on their left. */
  rim: number[];
}

/**
 * The strips of each body make a group. `outline` is the part of the domain's that has no strip, and `base` the thickest trailing edge. Undefined if the
 * walls themselves cross, as a coarse mesh's may.
 */
export function joinStrips(nodes: number[], groups: Strip[][], outline: Point[][], base: number): Layers | undefined {
  stopShort(nodes, groups, outline, base);
  const strips = groups.flat();
  const bays = strips.flatMap(({ columns, onBody }) =>
    columns.slice(1).map((right, i) => ({ left: columns[i], right, onBody })),
  );
  const sides = outline.flatMap((line) => line.slice(1).map((to, k): [Point, Point] => [line[k], to]));
  for (let repair = 0; repair < MOST_REPAIRS; repair++) {
    while (strips.filter(levelTops).length > 0);
    const tops = bays.map(({ left, right }): [Point, Point] => [
      pointAt(nodes, topNode(left)),
      pointAt(nodes, topNode(right)),
    ]);
    const tangled = crossings([...tops, ...sides])
      .flat()
      .flatMap((k) => (k < bays.length ? [bays[k].left, bays[k].right] : []));
    for (const column of new Set(tangled)) column.top = Math.max(column.top - 1, column.wall);
    if (tangled.length > 0) continue;
    const cells: number[] = [];
    const folded = bays.filter(({ left, right, onBody }) => !zip(nodes, left, right, onBody, cells));
    if (folded.length === 0) return { cells, rim: bays.flatMap(({ left, right }) => [topNode(left), topNode(right)]) };
  }
  return undefined;
}
