import { pointAt, type Point } from '../geometry/point.js';
import { cross } from '../geometry/polygon.js';
import { type Boundary, centroids, type MeshData } from '../mesh/data.js';
import { describePoint } from '../mesh/outline.js';
import type { Course } from './law.js';
import type { MeshMotion } from './mesh-motion.js';
import { COLLAPSED, squeezeOver, tightestCell } from './squeeze.js';

/** Why a mesh cannot take some pose, and whether that is because the body `strikes` a boundary. */
export interface Obstacle {
  problem: string;
  strikes: boolean;
}

/** What keeps a mesh from following a course, if anything does. */
export function obstacleTo<Coordinates>(
  mesh: MeshData,
  motion: MeshMotion<Coordinates>,
  course: Course<Coordinates>,
): Obstacle | undefined {
  const poses = course.map(({ pose }) => pose);
  const squeeze = squeezeOver(mesh, motion, poses);
  const cell = tightestCell(squeeze);
  if (squeeze.areaRatio[cell] > COLLAPSED) return undefined;

  const fate = squeeze.areaRatio[cell] > 0 ? 'is crushed flat' : 'turns inside out';
  const failure = `cell ${cell}, at ${describePoint(pointAt(centroids(mesh), cell), 4)}, ${fate} at ${course[squeeze.pose[cell]].when}`;
  // Boundaries cannot overlap without inverting a cell, so only a failure pays for this search.
  const strike = firstStrike(mesh, motion, course);
  return {
    problem: strike ? `${strike}, and ${failure}` : `the mesh cannot follow the motion: ${failure}`,
    strikes: Boolean(strike),
  };
}

/** Describes the first time that a node of a moving boundary passes through a still one. */
function firstStrike<Coordinates>(
  { nodes: rest, boundaries }: MeshData,
  motion: MeshMotion<Coordinates>,
  course: Course<Coordinates>,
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
      if (struck) return `the body would strike "${struck.name}" near ${describePoint(to, 4)} by ${when}`;
    }
    before.set(now);
  }
  return undefined;
}

/** Whether the path between two points goes out of the fluid through a boundary. */
function leavesThrough({ edges }: Boundary, nodes: Float64Array, from: Point, to: Point): boolean {
  for (let end = 0; end < edges.length; end += 2) {
    const a = pointAt(nodes, edges[end]);
    const b = pointAt(nodes, edges[end + 1]);
    if (cross(a, b, from) > 0 && cross(a, b, to) <= 0 && cross(from, to, a) * cross(from, to, b) <= 0) return true;
  }
  return false;
}
