import type { Contour } from '../../../geometry/element.js';
import { between, distance, type Point, radians } from '../../../geometry/point.js';
import { cyclic, heading, turn } from '../../../geometry/polygon.js';
import { uniform } from '../grading.js';
import { type Track, trackOf } from './tracks.js';

/** The spacing along a wall at the reference size, in chords of the longest body. */
export interface WallSpacing {
  /** The angle that one cell may turn through. */
  turn: number;
  longest: number;
  trailingEdge: number;
  corner: number;
}

/** Where a wall comes to a point that the flow leaves: a trailing edge, blunt or sharp, or the lip of a cove. */
export interface SharpEdge {
  /** The middle of its base, and the heading of its bisector. */
  root: Point;
  direction: number;
  base: number;
  /** The heading across it, to the left of `direction`. */
  across: number;
  trailing: boolean;
}

/** A body's wall, as smooth tracks in clockwise order from the lower side of its trailing edge. */
export interface Wall {
  name: string;
  chord: number;
  tracks: Track[];
  /** What lies at the start of each track, if that is sharp enough for an edge. */
  edges: (SharpEdge | undefined)[];
}

const SAMPLES_A_SIDE = 200;
/** Curvature is measured over this many samples each way, which evens out the rounding of coordinates. */
const CURVATURE_SPAN = 2;
/** The widest wedge that counts as an edge. The wall rows wrap round a blunter corner. */
const WIDEST_WEDGE = radians(80);
/** A corner that turns by less than this needs proportionally less crowding. */
const FULL_CORNER = radians(60);

const leaving = ({ points }: Track): number => heading(points[0], points[1]);
const arriving = ({ points }: Track): number => heading(points[points.length - 2], points[points.length - 1]);

function smoothTrack({ at }: Contour, from: number, to: number, longest: number, turnOfCell: number): Track {
  const steps = Math.max(Math.ceil((to - from) * SAMPLES_A_SIDE), 2 * CURVATURE_SPAN);
  const track = trackOf(at, [...uniform(from, to, steps)]);
  track.spacing = track.points.map((_, k) => {
    const middle = Math.min(Math.max(k, CURVATURE_SPAN), steps - CURVATURE_SPAN);
    const [a, b, c] = [-1, 0, 1].map((way) => track.points[middle + way * CURVATURE_SPAN]);
    const radius = (distance(a, b) + distance(b, c)) / 2 / Math.abs(turn(heading(a, b), heading(b, c)));
    return 1 / Math.hypot(1 / longest, 1 / (turnOfCell * radius));
  });
  return track;
}

function edgeBetween(before: Track, after: Track, trailing: boolean): SharpEdge | undefined {
  const [upper, lower] = [before.points[before.points.length - 1], after.points[0]];
  const wedge = turn(arriving(before), leaving(after) + Math.PI);
  // A groove is as narrow as a wedge, but its sides lie the other way round.
  if (wedge > WIDEST_WEDGE || wedge < (trailing ? -WIDEST_WEDGE : 0)) return undefined;
  const direction = arriving(before) + wedge / 2;
  const base = trailing && distance(lower, upper) > 1e-9 ? distance(lower, upper) : 0;
  const across = direction + (base ? turn(direction, heading(lower, upper)) : Math.PI / 2);
  return { root: between(lower, upper, 0.5), direction, base, across, trailing };
}

/** With `wakes`, the base of a trailing edge is left to its wake. Otherwise it is a track like any other. */
export function wallOf(contour: Contour, spacing: WallSpacing, wakes: boolean): Wall {
  const { name, chord, corners, base, at } = contour;
  const scale = Math.sqrt(chord);
  const breaks = [-1, ...corners, 1];
  const tracks = breaks
    .slice(1)
    .map((to, k) => smoothTrack(contour, breaks[k], to, scale * spacing.longest, spacing.turn));
  const edges = tracks.map((track, k) => edgeBetween(cyclic(tracks, k - 1), track, k === 0));
  if (base > 0 && !(wakes && edges[0])) {
    tracks.push(trackOf((share) => between(at(1), at(-1), share), [...uniform(0, 1, 8)], base / 4));
    edges[0] = undefined;
    edges.push(undefined);
  }
  tracks.forEach((track, k) => {
    const before = cyclic(tracks, k - 1);
    const sharpness = Math.min(Math.abs(turn(arriving(before), leaving(track))) / FULL_CORNER, 1);
    const size = scale * (k === 0 ? spacing.trailingEdge : spacing.corner / sharpness);
    track.spacing[0] = Math.min(track.spacing[0], size);
    before.spacing[before.spacing.length - 1] = Math.min(before.spacing[before.spacing.length - 1], size);
  });
  return { name, chord, tracks, edges };
}
