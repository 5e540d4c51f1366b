import { findHolders } from '../mesh/holders.js';
import { fromEdge } from '../mesh/metrics.kernels.js';
import { nearestEdges } from '../mesh/wall-distance.js';
import type { Domain, Walls } from './domain.js';
import type { Flow } from './system.js';
import { interpolate } from './transfer.kernels.js';

/** Carries a flow from one mesh to another of the same region. It gives the primitives there. */
export type Transfer = (flow: Pick<Flow, 'width' | 'primitives' | 'gradients'>) => Float64Array;

/** Beyond this distance from the wall, in chords, the gap between two meshes' walls is of no account. */
const NEAR_WALL = 0.02;

/** The point of the walls that is nearest to each of some points, given its edge. @compiled */
function feetOf(points: Float64Array, nodes: Float64Array, { wallEdges, nearestEdge }: Walls): Float64Array {
  const feet = new Float64Array(2 * nearestEdge.length);
  for (let k = 0; k < nearestEdge.length; k++) {
    const [dx, dy] = fromEdge(points[2 * k], points[2 * k + 1], nodes, wallEdges, nearestEdge[k]);
    feet[2 * k] = points[2 * k] - dx;
    feet[2 * k + 1] = points[2 * k + 1] - dy;
  }
  return feet;
}

/** Moves points as their feet have moved: fully at the wall, and less and less away from it. @compiled */
function movedWithFeet(
  points: Float64Array,
  distance: Float64Array,
  from: Float64Array,
  to: Float64Array,
): Float64Array {
  const moved = new Float64Array(from.length);
  for (let k = 0; k < moved.length; k++)
    moved[k] = points[k] + Math.max(1 - distance[k >> 1] / NEAR_WALL, 0) * (to[k] - from[k]);
  return moved;
}

/**
 * Two meshes draw a curved wall as different polygons, and the gap between those can be many times the viscous sublayer.
 * So each cell centre near the wall is moved by that gap, and keeps its distance from the wall.
 */
function centresSeenBy({ nodes: other }: Domain, { nodes: own, geometry }: Domain): Float64Array {
  const { cells, centre, wallDistance } = geometry;
  if (!own?.wallEdges || !own.nearestEdge || !other?.wallEdges) return centre;
  const feet = feetOf(centre, own.nodes, { wallEdges: own.wallEdges, nearestEdge: own.nearestEdge });
  const nearestEdge = nearestEdges(feet, cells, other.nodes, other.wallEdges);
  const otherFeet = feetOf(feet, other.nodes, { wallEdges: other.wallEdges, nearestEdge });
  return movedWithFeet(centre, wallDistance, feet, otherFeet);
}

/** Where the donor's cells are agglomerates, `parent` gives the one that holds each of the receiver's. */
export function transferBetween(donor: Domain, receiver: Domain, parent?: Int32Array): Transfer {
  const { engine, geometry } = receiver;
  const points = engine.f64(centresSeenBy(donor, receiver));
  const holders = engine.i32(parent ?? findHolders(donor.geometry, geometry, points));
  // The gradients of ragged agglomerates do more harm than good.
  const slope = parent ? 0 : 1;
  return (flow) => {
    const out = engine.f64(flow.width * geometry.cells);
    engine.run(interpolate(flow), geometry.cells, { ...donor.geometry, ...flow, points, holders, slope, out });
    return out;
  };
}
