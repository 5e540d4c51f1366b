import { type Contour, polygonOf } from '../../../geometry/element.js';
import { between, type Point } from '../../../geometry/point.js';
import { turn } from '../../../geometry/polygon.js';
import { cubicSpline } from '../../../geometry/spline.js';
import { vortexSheets } from '../../../physics/vortex-panels.js';
import { squaredDistance } from '../../metrics.kernels.js';
import { type Edges, edgesOf, type Track, trackOf } from './tracks.js';
import type { SharpEdge, Wall } from './walls.js';

// Lengths are in chords of the longest body.

const PANELS_A_SIDE = 32;
/** How far past the last trailing edge its own wake is followed, and those of the other bodies. */
const REACH = { last: 3, others: 0.6 };
/** The shear layer that leaves the lip of a cove is followed straight on, for this share of its body's chord. */
const LIP_REACH = 0.2;
/** A step along a wake is `first` plus `growth` of the length so far, and at most `room` of the distance to any wall. */
const STEP = { first: 0.001, growth: 0.1, room: 0.4, turn: 0.15 };
/** A wake turns from the bisector of its edge to the streamline over this share of its body's chord. */
const ONSET = 0.015;
/** A wake ends where anything is nearer than the share `near` of its length, and than `least` plus `growth` of it. */
const CROWDED = { near: 0.3, least: 0.004, growth: 0.004, lip: 0.6 };
const MOST_STEPS = 600;
/** A section is taken to fly at this share of the angle at which its last trailing edge points down. */
const TYPICAL_INCIDENCE = 0.2;

interface Domain {
  outline: Point[][];
  /** Whether the bodies are drawn at their incidence, so that the stream runs along x. */
  pitched: boolean;
  /** The y of a floor. */
  ground?: number;
}

/** @compiled */
function clearance(x: number, y: number, { nodes, pairs }: Edges): number {
  let least = Infinity;
  for (let edge = 0; 2 * edge < pairs.length; edge++)
    least = Math.min(least, squaredDistance(x, y, nodes, pairs, edge));
  return Math.sqrt(least);
}

/** The heading of the potential flow at each point. */
function streamlines(contours: Contour[], incidence: number, ground?: number): (point: Point) => number {
  const panels = contours.map((contour) => {
    const nodes = polygonOf(contour, PANELS_A_SIDE);
    const edge = between(nodes[0], nodes[nodes.length - 1], 0.5);
    return [edge, ...nodes.slice(2, -2), edge];
  });
  const { streamFunction } = vortexSheets(panels, [Math.cos(incidence), Math.sin(incidence)], ground);
  const nudge = 1e-6;
  return ([x, y]) => {
    const here = streamFunction([x, y]);
    return Math.atan2(here - streamFunction([x + nudge, y]), streamFunction([x, y + nudge]) - here);
  };
}

interface Course {
  /** The heading at a point that is so far along. */
  headingAt(point: Point, length: number): number;
  endsAt(point: Point, length: number, room: number): boolean;
}

function follow({ root, direction }: SharpEdge, { headingAt, endsAt }: Course, obstacles: Edges, first: number): Track {
  const [lengths, path] = [[0], [root]];
  const ahead = ([x, y]: Point, angle: number, by: number): Point => [
    x + by * Math.cos(angle),
    y + by * Math.sin(angle),
  ];
  for (let angle = direction, step = first; path.length < MOST_STEPS;) {
    const [from, length] = [path[path.length - 1], lengths[lengths.length - 1]];
    const wanted = turn(angle, headingAt(ahead(from, angle, step / 2), length + step / 2)) || 0;
    angle += Math.min(Math.max(wanted, -STEP.turn), STEP.turn);
    const to = ahead(from, angle, step);
    path.push(to);
    lengths.push(length + step);
    const room = clearance(to[0], to[1], obstacles);
    if (path.length > 3 && endsAt(to, length + step, room)) break;
    step = Math.min(STEP.first + STEP.growth * length, STEP.room * room);
  }
  const [x, y] = [0, 1].map((axis) =>
    cubicSpline(
      lengths,
      path.map((point) => point[axis]),
    ),
  );
  return trackOf((length) => [x(length), y(length)], lengths);
}

/**
 * The line that leaves each edge, by its length. That of a trailing edge is the streamline of the potential flow, so it
 * passes over the bodies behind as the wake does. That hardly depends on the incidence, so a typical one is taken and
 * one mesh serves a whole polar. No line comes near a wall, the outline of the domain or another.
 */
export function traceWakes(
  contours: Contour[],
  walls: Wall[],
  { outline, pitched, ground }: Domain,
): Map<SharpEdge, Track> {
  const edges = walls.flatMap((wall) => wall.edges.flatMap((edge) => (edge ? { edge, wall } : [])));
  edges.sort((a, b) => +b.edge.trailing - +a.edge.trailing || b.edge.root[0] - a.edge.root[0]);
  const linesOf = (some: Wall[]): Point[][] => some.flatMap(({ tracks }) => tracks.map(({ points }) => points));

  const incidence = pitched || edges.length === 0 ? 0 : -TYPICAL_INCIDENCE * turn(0, edges[0].edge.direction);
  const flowAt = streamlines(contours, incidence, ground);
  const wakes = new Map<SharpEdge, Track>();
  for (const { edge, wall } of edges) {
    const end = edges[0].edge.root[0] + (wakes.size ? REACH.others : REACH.last);
    const course: Course = edge.trailing
      ? {
          headingAt: (point, length) =>
            edge.direction -
            turn(edge.direction, flowAt(point)) * Math.expm1(-length / (ONSET * wall.chord + edge.base)),
          endsAt: (point, length, room) =>
            point[0] > end || room < Math.min(CROWDED.near * length, CROWDED.least + CROWDED.growth * length),
        }
      : {
          headingAt: () => edge.direction,
          endsAt: (_, length, room) => length > LIP_REACH * wall.chord || room < CROWDED.lip * length,
        };
    const others = [
      ...linesOf(walls.filter((other) => other !== wall)),
      ...outline,
      ...Array.from(wakes.values(), ({ points }) => points),
    ];
    const first = Math.min(STEP.first * wall.chord, clearance(...edge.root, edgesOf(others)) / 8);
    wakes.set(edge, follow(edge, course, edgesOf([...others, ...linesOf([wall])]), first));
  }
  return wakes;
}
