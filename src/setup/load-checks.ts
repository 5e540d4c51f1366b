import type { Case } from '../case/schema.js';
import { distance, pointAt } from '../geometry/point.js';
import { cross } from '../geometry/polygon.js';
import type { Body } from '../mesh/bodies.js';
import type { Boundary, BoundaryKind } from '../mesh/data.js';
import type { Configuration } from './configuration.js';
import { onMirror } from './guides.js';

/** A wall that strays less than this share of its length from a straight line is a flat plate. */
const FLAT = 1e-3;

/** Whether a symmetry plane cuts a body in two. A plate that runs on to the outlet is a wall, not half a body. */
function isHalved(configuration: Configuration, { nodes, closed }: Body): boolean {
  const { mesh } = configuration;
  const onPlane = (node: number): boolean => onMirror(configuration, node);
  const ends = [nodes[0], nodes.at(-1)!];
  if (closed || !ends.some(onPlane)) return false;
  const [a, b] = ends.map((node) => pointAt(mesh.nodes, node));
  const curved = nodes.some((node) => Math.abs(cross(a, b, pointAt(mesh.nodes, node))) > FLAT * distance(a, b) ** 2);
  return curved || ends.every(onPlane);
}

/** The slip boundary that runs on from both ends of a wall in open air, as the axis of half a body does. */
function slipAxisOf({ mesh, kinds, bodies }: Configuration, { names, nodes, closed }: Body): string | undefined {
  const named = (kind: BoundaryKind): Boundary[] =>
    mesh.boundaries.filter(({ name }, k) => kinds[k] === kind && names.includes(name));
  if (closed || bodies.length > 1 || !kinds.includes('farfield') || !named('wall').length) return undefined;
  const [first, last] = [nodes[0], nodes.at(-1)!].map((end) => named('slip').find(({ edges }) => edges.includes(end)));
  return last && first?.name;
}

/** Warns where the loads are not those of one whole body. */
export function checkLoadedWalls({ flow, initial, motion, mesh }: Case, configuration: Configuration): string[] {
  const { bodies, monitored } = configuration;
  if (flow.mach === 0) return [];
  if (!bodies.length && !initial && !motion) {
    return [
      'The mesh has no wall, so there are no loads. If one of its boundaries is a body, give it the kind wall in ' +
        'mesh.boundaries.',
    ];
  }
  const halves = monitored.filter((body) => isHalved(configuration, body));
  const axes = mesh.file === undefined ? [] : monitored.flatMap((body) => slipAxisOf(configuration, body) ?? []);
  const others = bodies.filter((body) => !body.closed && !monitored.includes(body)).flatMap(({ names }) => names);
  const shared = new Set(monitored.flatMap(({ names }) => names).filter((name) => others.includes(name)));
  return [
    ...halves.map(
      ({ names }) =>
        `"${names[0]}" ends on a symmetry plane, so the loads are those of half a body. The whole body has twice ` +
        'the drag, and no lift or moment.',
    ),
    ...axes.map(
      (name) =>
        `The wall stands on the slip boundary "${name}", so the loads are those of half a body and of that boundary ` +
        'together. If it is a plane of symmetry, give it the kind symmetry in mesh.boundaries.',
    ),
    ...[...shared].map(
      (name) => `"${name}" holds both the body and outer walls, so the loads are those of both. Name them apart.`,
    ),
  ];
}
