import { pointAt, type Point } from '../geometry/point.js';
import { cornerCount, type Boundary, type MeshData } from '../mesh/data.js';
import { significant } from '../text/numbers.js';
import type { Course } from './law.js';
import type { MeshMotion } from './mesh-motion.js';
import { COLLAPSED, squeezeOver, tightestCell } from './squeeze.js';

const describePoint = (point: Point): string => `(${point.map((x) => significant(x)).join(', ')})`;

/** Why a mesh cannot take some pose, and whether that is because the body `strikes` a boundary. */
export interface Obstacle {
  problem: string;
  strikes: boolean;
}

/** What keeps a mesh from following a course, if anything does. */
export function obstacleTo<Pose>(mesh: MeshData, motion: MeshMotion<Pose>, course: Course<Pose>): Obstacle | undefined {
  const poses = course.map(({ pose }) => pose);
  const squeeze = squeezeOver(mesh, motion, poses);
  const cell = tightestCell(squeeze);
  if (squeeze.areaRatio[cell] > COLLAPSED) return undefined;

  const fate = squeeze.areaRatio[cell] > 0 ? 'is crushed flat' : 'turns inside out';
  const failure = `cell ${cell}, at ${describePoint(centreOf(mesh, cell))}, ${fate} at ${course[squeeze.pose[cell]].when}`;
  // Boundaries cannot overlap without inverting a cell, so only a failure pays for this search.
  const strike = firstStrike(mesh, motion, course);
  return {
    problem: strike ? `${strike}, and ${failure}` : `the mesh cannot follow the motion: ${failure}`,
    strikes: Boolean(strike),
  };
}

function centreOf({ nodes, cells }: MeshData, cell: number): Point {
  const corners = cells.subarray(4 * cell, 4 * cell + cornerCount(cells, cell));
  const mean = (axis: number): number =>
    corners.reduce((sum, node) => sum + nodes[2 * node + axis], 0) / corners.length;
  return [mean(0), mean(1)];
}

/** Describes the first time that a node of a moving boundary passes through a still one. */
function firstStrike<Pose>(
  { nodes: rest, boundaries }: MeshData,
  motion: MeshMotion<Pose>,
  course: Course<Pose>,
): string | undefined {
  const now = new Float64Array(rest.length);
  const before = rest.slice();
  for (const { pose, when } of course) {
    motion.place(pose, now);
    const moves = (node: number): boolean =>
      now[2 * node] !== rest[2 * node] || now[2 * node + 1] !== rest[2 * node + 1];
    const moving = boundaries.filter(({ edges }) => edges.some(moves));
    const obstacles = boundaries.filter((boundary) => !moving.includes(boundary));
    for (const node of moving.flatMap(({ edges }) => [...new Set(edges)])) {
      const to = pointAt(now, node);
      const struck = obstacles.find((obstacle) => leavesThrough(obstacle, rest, pointAt(before, node), to));
      if (struck) return `the body would strike "${struck.name}" near ${describePoint(to)} by ${when}`;
    }
    before.set(now);
  }
  return undefined;
}

/** Positive when `point` is left of the line from a to b. */
const side = (a: Point, b: Point, point: Point): number =>
  (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]);

/** Whether the path between two points goes out of the fluid through a boundary. */
function leavesThrough({ edges }: Boundary, nodes: Float64Array, from: Point, to: Point): boolean {
  for (let end = 0; end < edges.length; end += 2) {
    const a = pointAt(nodes, edges[end]);
    const b = pointAt(nodes, edges[end + 1]);
    if (side(a, b, from) > 0 && side(a, b, to) <= 0 && side(from, to, a) * side(from, to, b) <= 0) return true;
  }
  return false;
}
