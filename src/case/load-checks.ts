import { distance, pointAt } from '../geometry/point.js';
import { cross } from '../geometry/polygon.js';
import type { Body } from '../mesh/bodies.js';
import type { Geometry } from './geometry.js';
import { onMirror } from './guides.js';
import type { Case } from './schema.js';

/** A wall that strays less than this share of its length from a straight line is a flat plate. */
const FLAT = 1e-3;

/** Whether a symmetry plane cuts a body in two. A plate that runs on to the outlet is a wall, not half a body. */
function isHalved(geometry: Geometry, { nodes, closed }: Body): boolean {
  const { mesh } = geometry;
  const onPlane = (node: number): boolean => onMirror(geometry, node);
  const ends = [nodes[0], nodes.at(-1)!];
  if (closed || !ends.some(onPlane)) return false;
  const [a, b] = ends.map((node) => pointAt(mesh.nodes, node));
  const curved = nodes.some((node) => Math.abs(cross(a, b, pointAt(mesh.nodes, node))) > FLAT * distance(a, b) ** 2);
  return curved || ends.every(onPlane);
}

/** Warns where the loads are not those of one whole body. */
export function checkLoadedWalls({ flow, initial, motion }: Case, geometry: Geometry): string[] {
  const { bodies, subjects } = geometry;
  if (flow.mach === 0) return [];
  if (!bodies.length && !initial && !motion) {
    return [
      'The mesh has no wall, so there are no loads. If one of its boundaries is a body, give it the kind wall in ' +
        'mesh.boundaries.',
    ];
  }
  const halves = subjects.filter((body) => isHalved(geometry, body));
  const others = bodies.filter((body) => !body.closed && !subjects.includes(body)).flatMap(({ names }) => names);
  const shared = new Set(subjects.flatMap(({ names }) => names).filter((name) => others.includes(name)));
  return [
    ...halves.map(
      ({ names }) =>
        `"${names[0]}" ends on a symmetry plane, so the loads are those of half a body. The whole body has twice ` +
        'the drag, and no lift or moment.',
    ),
    ...[...shared].map(
      (name) => `"${name}" holds both the body and outer walls, so the loads are those of both. Name them apart.`,
    ),
  ];
}
