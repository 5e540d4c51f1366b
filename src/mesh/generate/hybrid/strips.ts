import { type Point, pointAt } from '../../../geometry/point.js';
import { cyclic, turn } from '../../../geometry/polygon.js';
import {
  addNode,
  type Column,
  type RowSpacing,
  marchColumns,
  normalsOf,
  straightColumn,
  type Strip,
  widthsOf,
} from './columns.js';
import { divide, type Size, type Track } from './tracks.js';
import type { SharpEdge, Wall } from './walls.js';

/** The rows on a wall whose cells are `width` long, at the mesh's own size. */
export type Rows = (width: number) => RowSpacing;

/**
 * The first row of a wake gains `growth` of the distance from its edge, once that is past `onset`, up to the share
 * `flat` of a cell's length. Towards the wake's end it rises to the share `last`, to meet the triangles there.
 */
const FAN = { growth: 0.01, onset: 0.01, flat: 0.12, last: 0.5 };
/** Columns behind a slanted base come square to the wake over this length. */
const SQUARING = 0.05;
const FEWEST_CELLS = { wake: 3, wall: 12 };

/** The columns on which the wall ends at each side of a break in it, and their headings. */
interface Joint {
  before: Column;
  after: Column;
  headings: [before: number, after: number];
  wakes: Strip[];
}

/** Columns on both sides of a wake. The first on each side serves the wall too. */
function wakeJoint(nodes: number[], edge: SharpEdge, wake: Track, rows: Rows, size: Size): Joint {
  const stations = divide(wake, size, FEWEST_CELLS.wake);
  const points = stations.map((station, k) => (k ? wake.at(station) : edge.root));
  const [widths, squared] = [widthsOf(points), normalsOf(points)];
  const slant = turn(squared[0], edge.across);
  const normals = squared.map((normal, k) => normal + slant * Math.exp(-stations[k] / SQUARING));
  const feet = points.map(([x, y]) => addNode(nodes, x, y));
  const [left, right] = [1, -1].map((side) =>
    stations.map((station, k) => {
      const [width, spacing] = [widths[k], rows(widths[k])];
      const length = width * size.refinement;
      const fan = Math.max(
        Math.min((FAN.growth * station ** 2) / (station + FAN.onset), FAN.flat * length),
        FAN.last * length * (station / stations[stations.length - 1]) ** 6,
      );
      const spread = (side * ((normals[k - 1] ?? normals[k]) - (normals[k + 1] ?? normals[k]))) / 2;
      const heading = normals[k] + (side > 0 ? 0 : Math.PI);
      const foot = { node: feet[k], heading, width, spread, halfBase: edge.base / 2, onBase: k === 0 };
      return straightColumn(nodes, foot, { ...spacing, first: spacing.first + fan });
    }),
  );
  for (const columns of [left, right]) columns[columns.length - 1].top = 0;
  return {
    before: left[0],
    after: right[0],
    headings: [normals[0], normals[0] + Math.PI],
    wakes: [left, right.toReversed()].map((columns) => ({ columns, onBody: false })),
  };
}

/** One column for both sides. At an edge it has no rows, and triangles fan out round that. */
function plainJoint(nodes: number[], before: Point[], after: Point[], rows: Rows, edge?: SharpEdge): Joint {
  const corner = [before[before.length - 2], after[0], after[1]];
  const [normals, width] = [normalsOf(corner), widthsOf(corner)[1]];
  const foot = { node: addNode(nodes, ...after[0]), heading: normals[1], width };
  const column = straightColumn(nodes, foot, rows(width));
  if (edge) column.top = 0;
  return {
    before: column,
    after: column,
    headings: edge ? [normals[0], normals[2]] : [normals[1], normals[1]],
    wakes: [],
  };
}

/** The strips on a body and its wakes, and the nodes of its wall, clockwise and back to the first. */
export function bodyStrips(
  nodes: number[],
  { tracks, edges }: Wall,
  wakes: Map<SharpEdge, Track>,
  rows: Rows,
  size: Size,
): { strips: Strip[]; wall: number[] } {
  const fewest = Math.ceil(FEWEST_CELLS.wall / tracks.length ** 2);
  const stretches: { points: Point[]; edge?: SharpEdge }[] = [];
  tracks.forEach((track, k) => {
    const points = divide(track, size, fewest).map(track.at);
    if (k === 0 || edges[k]) stretches.push({ points, edge: edges[k] });
    else stretches[stretches.length - 1].points.push(...points.slice(1));
  });
  const joints = stretches.map(({ points, edge }, k) => {
    const wake = edge && wakes.get(edge);
    return wake
      ? wakeJoint(nodes, edge, wake, rows, size)
      : plainJoint(nodes, cyclic(stretches, k - 1).points, points, rows, edge);
  });

  const wall: number[] = [];
  const strips = stretches.map(({ points }, k): Strip => {
    const [start, end] = [joints[k], cyclic(joints, k + 1)];
    const inner = marchColumns(nodes, points, [start.headings[1], end.headings[0]], rows);
    wall.push(
      ...start.after.nodes.slice(0, start.after.wall + 1),
      ...inner.map((column) => column.nodes[0]),
      ...end.before.nodes.slice(1, end.before.wall + 1).reverse(),
    );
    return { columns: [start.after, ...inner, end.before], onBody: true };
  });
  return { strips: [...strips, ...joints.flatMap((joint) => joint.wakes)], wall: [...wall, wall[0]] };
}

/** Upright columns on the ground's nodes. `fan` is what the first row gains at some x. */
export function groundStrip(nodes: number[], feet: number[], rows: Rows, fan: (x: number) => number): Strip {
  const widths = widthsOf(feet.map((node) => pointAt(nodes, node)));
  const columns = feet.map((node, k) => {
    const spacing = rows(widths[k]);
    const first = spacing.first + fan(nodes[2 * node]);
    return straightColumn(nodes, { node, heading: Math.PI / 2, width: widths[k] }, { ...spacing, first });
  });
  return { columns, onBody: false };
}
