import { type Point, pointAt } from '../../geometry/point.js';
import { cellArea, cellCount, cornerCount, type MeshData, NO_NODE } from '../../mesh/data.js';

/**
 * The shape of a layer: all that lies beyond a box whose sides follow the stream. Sides are numbered downstream, left
 * of the stream, upstream and right of it, so that the even ones absorb along x and the odd ones along y.
 */
export interface Frame {
  /** The direction of the stream, which is the layer's x. */
  axis: Point;
  /** How far the box reaches towards each side; infinite where there is no layer. */
  reach: number[];
  /** The depth at which each side absorbs most. */
  thickness: number[];
}

export const FRAME_SIDES = [0, 1, 2, 3];

/** How far a point lies towards one side. */
export function towards([cos, sin]: Point, side: number, [x, y]: Point): number {
  return (side < 2 ? 1 : -1) * (side % 2 === 0 ? x * cos + y * sin : y * cos - x * sin);
}

/** How far a point lies beyond one side of the box; negative inside it. */
export const depthIn = ({ axis, reach }: Pick<Frame, 'axis' | 'reach'>, side: number, point: Point): number =>
  towards(axis, side, point) - reach[side];

/** How far the cells that are `counted` reach towards each side. */
function reachOf({ nodes, cells }: MeshData, axis: Point, counted: (cell: number) => boolean): number[] {
  const used = new Uint8Array(nodes.length / 2);
  for (let k = 0; k < cells.length; k++) if (cells[k] !== NO_NODE && counted(k >> 2)) used[cells[k]] = 1;
  return FRAME_SIDES.map((side) => {
    const [alongX, alongY] = [towards(axis, side, [1, 0]), towards(axis, side, [0, 1])];
    let reach = -Infinity;
    for (let node = 0; node < used.length; node++)
      if (used[node]) reach = Math.max(reach, alongX * nodes[2 * node] + alongY * nodes[2 * node + 1]);
    return reach;
  });
}

/** An edge of the outline, and the side that it faces most nearly. */
interface OuterEdge {
  middle: Point;
  length: number;
  side: number;
}

/** `edges` are node pairs with the fluid on their left. */
function outerEdges({ nodes }: MeshData, axis: Point, edges: number[]): OuterEdge[] {
  return Array.from({ length: edges.length / 2 }, (_, k) => {
    const [[x0, y0], [x1, y1]] = [pointAt(nodes, edges[2 * k]), pointAt(nodes, edges[2 * k + 1])];
    const facing = FRAME_SIDES.map((side) => towards(axis, side, [y1 - y0, x0 - x1]));
    const side = facing.indexOf(Math.max(...facing));
    return { middle: [(x0 + x1) / 2, (y0 + y1) / 2], length: Math.hypot(x1 - x0, y1 - y0), side };
  });
}

/** The smallest box round the cells that are not in a region, with the mean depth of the `outline` beyond each side. */
export function frameOfRegion(mesh: MeshData, axis: Point, region: Int32Array, outline: number[]): Frame {
  const inRegion = new Uint8Array(cellCount(mesh));
  for (const cell of region) inRegion[cell] = 1;
  const reach = reachOf(mesh, axis, (cell) => !inRegion[cell]);
  const edges = outerEdges(mesh, axis, outline);
  const thickness = FRAME_SIDES.map((side) => {
    let [area, span] = [0, 0];
    for (const { middle, length } of edges.filter((edge) => edge.side === side)) {
      area += length * Math.max(depthIn({ axis, reach }, side, middle), 0);
      span += length;
    }
    // A side that lies on the outline has a depth of round-off.
    return area > 1e-9 * span * span ? area / span : 0;
  });
  return { axis, reach: reach.map((own, side) => (thickness[side] ? own : Infinity)), thickness };
}

/** The box, set evenly in from the sides that some `open` edges face, that leaves them all at least `thickness` deep. */
export function frameWithin(mesh: MeshData, axis: Point, thickness: number, open: number[]): Frame {
  const edges = outerEdges(mesh, axis, open);
  const reach = reachOf(mesh, axis, () => true).map((own, side) =>
    edges.some((edge) => edge.side === side) ? own : Infinity,
  );
  const deepest = (point: Point): number =>
    Math.max(...FRAME_SIDES.map((side) => depthIn({ axis, reach }, side, point)));
  const inset = thickness - edges.reduce((least, { middle }) => Math.min(least, deepest(middle)), 0);
  return { axis, reach: reach.map((own) => own - inset), thickness: FRAME_SIDES.map(() => thickness) };
}

/** The mean size of some cells towards a side, by area. */
export function meanExtent({ nodes, cells }: MeshData, axis: Point, side: number, members: number[]): number {
  let [moment, total] = [0, 0];
  for (const cell of members) {
    const corners = cells.subarray(4 * cell, 4 * cell + cornerCount(cells, cell));
    const places = Array.from(corners, (node) => towards(axis, side, pointAt(nodes, node)));
    const area = cellArea(nodes, cells, cell);
    moment += area * (Math.max(...places) - Math.min(...places));
    total += area;
  }
  return moment / total;
}
