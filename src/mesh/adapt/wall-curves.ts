import { sequence } from '../../compute/records.js';
import { cornersOf } from '../../geometry/fit-section.js';
import { distance, type Point, pointAt, radians } from '../../geometry/point.js';
import { cross, cyclic, turnAt } from '../../geometry/polygon.js';
import { leastOf } from '../../geometry/search.js';
import type { Section } from '../../geometry/section.js';
import { cubicSpline } from '../../geometry/spline.js';
import type { Body } from '../bodies.js';
import { nearestEdges } from '../wall-distance.js';

/** An edge of a wall, and the true wall over it at each share of the way along. */
export interface Arc {
  ends: [number, number];
  at(share: number): Point;
}

/** A wall that turns by this much at a node has a corner there, however it turns nearby. */
const SHARP = radians(55);
/** A closed wall is carried on by this many nodes past each end, so that its spline has no seam. */
const OVERLAP = 12;
/** A node follows the bulge of the wall less and less, out to this many times the length of the edge under it. */
const REACH = 2;

type Outline = Pick<Section, 'at'>;

/** An outline is searched as a polygon of this many sides a surface. A node that is within `ON_OUTLINE` chords of it lies on it. */
const [SAMPLES_A_SIDE, ON_OUTLINE] = [4000, 1e-8];
/** A spline through this many steps of an outline's parameter follows it over one edge almost to round-off. */
const POINTS_AN_ARC = 16;

/** The cubic spline through a body's nodes, with a break at each corner. */
export function splineArcs(nodes: Float64Array, { nodes: own, closed }: Body): Arc[] {
  const extra = closed ? OVERLAP : 0;
  const places = [...own.keys()];
  const order = sequence(own.length + 2 * extra + Number(closed), (k) => cyclic(places, k - extra));
  const points = order.map((k) => pointAt(nodes, own[k]));
  const knots = [0];
  for (let k = 1; k < points.length; k++) knots.push(knots[k - 1] + distance(points[k - 1], points[k]));
  const inner = [...points.keys()].slice(1, -1);
  const abrupt = new Set(cornersOf(points));
  const corners = inner.filter((k) => abrupt.has(k) || Math.abs(turnAt(points, k)) > SHARP);
  const [x, y] = [0, 1].map((axis) =>
    cubicSpline(
      knots,
      points.map((point) => point[axis]),
      corners,
    ),
  );
  return sequence(own.length - Number(!closed), (edge): Arc => {
    const k = edge + extra;
    const at = (share: number): Point => {
      const knot = knots[k] + share * (knots[k + 1] - knots[k]);
      return [x(knot), y(knot)];
    };
    return { ends: [own[order[k]], own[order[k + 1]]], at };
  });
}

/** The parameter at which a contour passes through each of some points; not a number where it does not. */
function parametersOn({ at }: Outline, points: Point[]): number[] {
  const parameter = (k: number): number => Math.min(Math.max(k / SAMPLES_A_SIDE - 1, -1), 1);
  const samples = Float64Array.from(sequence(2 * SAMPLES_A_SIDE + 1, (k) => at(parameter(k))).flat());
  const sides = new Int32Array(4 * SAMPLES_A_SIDE).map((_, k) => (k + 1) >> 1);
  const nearest = nearestEdges(Float64Array.from(points.flat()), points.length, samples, sides);
  return points.map((point, k) => {
    const found = leastOf((t) => distance(at(t), point), parameter(nearest[k] - 1), parameter(nearest[k] + 2));
    return distance(at(found), point) < ON_OUTLINE ? found : NaN;
  });
}

/** The arcs of a wall that was meshed round an outline. Those that are not on it, as across a blunt base, stay as they are. */
export function onOutline(nodes: Float64Array, arcs: Arc[], outline: Outline): Arc[] {
  const ends = arcs.flatMap((arc) => arc.ends.map((node) => pointAt(nodes, node)));
  const parameters = parametersOn(outline, ends);
  return arcs.map((arc, k) => {
    const [from, to] = ends.slice(2 * k, 2 * k + 2);
    // A sharp trailing edge is at both ends of the parameter.
    const [first, last] = [0, 1].map((end) => {
      const [own, other] = [parameters[2 * k + end], parameters[2 * k + 1 - end]];
      return Math.abs(own - other) > 1 && Math.abs(own) > Math.abs(other) ? -own : own;
    });
    const points = sequence(POINTS_AN_ARC + 1, (step) => outline.at(first + ((last - first) * step) / POINTS_AN_ARC));
    const [alongX, alongY] = [to[0] - from[0], to[1] - from[1]];
    const squared = alongX * alongX + alongY * alongY;
    const shares = points.map(([x, y]) => ((x - from[0]) * alongX + (y - from[1]) * alongY) / squared);
    const fits =
      Math.abs(shares[0]) + Math.abs(shares[POINTS_AN_ARC] - 1) < 1e-2 &&
      shares.every((share, j) => j === 0 || share > shares[j - 1]);
    if (!fits || Math.abs(last - first) > 1) return arc;
    const height = cubicSpline(
      shares,
      points.map((point) => cross(from, to, point) / squared),
    );
    const at = (share: number): Point => {
      const bulge = height(share);
      return [from[0] + share * alongX - bulge * alongY, from[1] + share * alongY + bulge * alongX];
    };
    return { ends: arc.ends, at };
  });
}

/**
 * Takes the nodes of a refined mesh from the straight edges of its walls to the `arcs` over them. The nodes near a wall go
 * with it, since the bulge may be many times the height of a cell there. Those of the mesh as it was, which come first, stay.
 */
export function bent(nodes: Float64Array, original: number, arcs: Arc[]): Float64Array {
  const moved = nodes.slice();
  if (!arcs.length) return moved;
  const added = nodes.subarray(2 * original);
  const nearest = nearestEdges(added, added.length / 2, nodes, Int32Array.from(arcs.flatMap(({ ends }) => ends)));
  nearest.forEach((edge, k) => {
    const { ends, at } = arcs[edge];
    const [x0, y0] = [nodes[2 * ends[0]], nodes[2 * ends[0] + 1]];
    const [alongX, alongY] = [nodes[2 * ends[1]] - x0, nodes[2 * ends[1] + 1] - y0];
    const [x, y] = [added[2 * k] - x0, added[2 * k + 1] - y0];
    const squared = alongX * alongX + alongY * alongY;
    const [share, away] = [(x * alongX + y * alongY) / squared, Math.abs(y * alongX - x * alongY) / (REACH * squared)];
    if (share <= 0 || share >= 1 || away >= 1) return;
    const [[onX, onY], weight] = [at(share), 1 - away * away * (3 - 2 * away)];
    moved[2 * (original + k)] += weight * (onX - x0 - share * alongX);
    moved[2 * (original + k) + 1] += weight * (onY - y0 - share * alongY);
  });
  return moved;
}
