import type { Contour } from '../../../geometry/element.js';
import { between, distance, type Point } from '../../../geometry/point.js';
import { range } from '../../../geometry/traverses.js';
import { wallGrading } from '../boundary-layer.js';
import { grading, uniform } from '../grading.js';
import type { Side } from '../pml.js';
import type { Rows } from './strips.js';
import { clearances, edgesOf, gradeTracks, type Track, trackOf } from './tracks.js';
import { traceWakes } from './wakes.js';
import { type SharpEdge, type Wall, wallOf, type WallSpacing } from './walls.js';

// Lengths are in chords of the longest body, and spacings are those at the reference size.

/** What lies round some bodies. The domain is a circle, unless it has a floor or a ceiling or is `boxed`. */
export interface Surroundings {
  /** From the bodies to the far field. */
  radius: number;
  /** The y of a floor and a ceiling. */
  bottom?: number;
  top?: number;
  boxed?: boolean;
  /** The floor is a ground, to which a viscous flow sticks. It moves with the stream ahead of x = `fixedFrom`. */
  ground?: { fixedFrom?: number };
  /** Resolves boundary layers and wakes. */
  reynolds?: number;
  turbulent?: boolean;
  /** The mesh is for explicit time steps, which its smallest cell limits. */
  explicit?: boolean;
}

/** All of a mesh that does not depend on its size. */
export interface Plan {
  walls: Wall[];
  wakes: Map<SharpEdge, Track>;
  /** The outline of the domain, anticlockwise. A circle is one side. */
  sides: { name: Side | 'circle'; track: Track }[];
  /** What cells gain in size for each unit of distance. */
  growth: number;
  rows(refinement: number): Rows;
  /** What the first row on the ground gains at some x, if that has rows. */
  groundFan?(x: number): number;
}

const ALONG = {
  viscous: { turn: 0.07, longest: 0.016, trailingEdge: 0.0015, corner: 0.002 },
  inviscid: { turn: 0.06, longest: 0.018, trailingEdge: 0.0004, corner: 0.001 },
  explicit: { turn: 0.12, longest: 0.018, trailingEdge: 0.004, corner: 0.004 },
} satisfies Record<string, WallSpacing>;

const GROWTH = 0.13;
/** In inviscid flow the first row is this share of its length high. Thin cells at the wall cut the spurious drag. */
const INVISCID_ROWS = { first: 0.3, growth: 0.13 };
/** Cells are this share of a gap long. Below the gap `narrow` they shrink with its square root, and the rows do the rest. */
const GAP = { share: 0.3, narrow: 0.015 };
/** A wake has at least this many cells along it. */
const WAKE_CELLS = 8;
/** The first row on the ground gains `growth` of the distance beyond `reach` from the bodies or from a fixed part's start. */
const GROUND = { reach: 1.5, growth: 5e-4, start: 0.02 };
/** Cells in a tunnel are no longer than this share of its height. */
const TUNNEL_CELL = 0.3;

/** A straight side, with samples that crowd towards the point of it that is nearest to the bodies. */
function sideTrack(from: Point, to: Point, centre: Point, reach: number, longest: number): Track {
  const length = distance(from, to);
  const at = (along: number): Point => (along === length ? to : between(from, to, along / length));
  const samples = grading(length, (along) => 0.005 + 0.05 * Math.max(distance(at(along), centre) - reach, 0));
  return trackOf(at, [...samples.divide(Math.ceil(samples.cells))], longest);
}

function sidesRound(points: Point[], { radius, bottom, top, boxed }: Surroundings): Plan['sides'] {
  const [x, y] = [0, 1].map((axis) => range(points.map((point) => point[axis])));
  const centre: Point = [x.least + x.size / 2, y.least + y.size / 2];
  const reach = Math.hypot(x.size, y.size) / 2;
  if (!boxed && (bottom ?? top) === undefined) {
    const at = (angle: number): Point => [
      centre[0] + (radius + reach) * Math.cos(angle),
      centre[1] + (radius + reach) * Math.sin(angle),
    ];
    return [{ name: 'circle', track: trackOf(at, [...uniform(0, 2 * Math.PI, 64)]) }];
  }
  // A far ground widens the box, so that the flow has as much room beside the bodies as under them.
  const half = Math.max(radius + reach, boxed ? 0 : centre[1] - (bottom ?? Infinity));
  const [left, right, low, high] = [
    centre[0] - half,
    centre[0] + half,
    bottom ?? centre[1] - half,
    top ?? centre[1] + half,
  ];
  const corners: Point[] = [
    [left, low],
    [right, low],
    [right, high],
    [left, high],
  ];
  return (['bottom', 'right', 'top', 'left'] as const).map((name, k) => ({
    name,
    track: sideTrack(corners[k], corners[(k + 1) % 4], centre, reach, TUNNEL_CELL * (high - low)),
  }));
}

/** Shortens the cells of each group of tracks where another group is near. */
function crowdGaps(groups: Track[][]): void {
  for (const group of groups) {
    const others = edgesOf(groups.flatMap((other) => (other === group ? [] : other.map(({ points }) => points))));
    for (const track of group) {
      const gaps = clearances(track.points, others);
      track.spacing = gaps.map((gap, k) =>
        Math.min(track.spacing[k], GAP.share * Math.sqrt(gap * Math.max(gap, GAP.narrow))),
      );
    }
  }
}

function rowsFor({ reynolds, turbulent, explicit }: Surroundings): Plan['rows'] {
  if (reynolds === undefined) {
    const share = explicit ? 1 : INVISCID_ROWS.first;
    return (refinement) => (width) => ({ ...INVISCID_ROWS, first: share * width * refinement, refinement });
  }
  const { spacing } = wallGrading(reynolds, turbulent);
  const [first, layer] = [spacing(0), 0.02];
  const growth = (spacing(layer) - first) / layer;
  return (refinement) => (width) => ({
    first: Math.min(first, INVISCID_ROWS.first * width * refinement),
    growth,
    refinement,
  });
}

export function planMesh(contours: Contour[], surroundings: Surroundings): Plan {
  const { reynolds, explicit, ground, bottom } = surroundings;
  const viscous = reynolds !== undefined;
  const walls = contours.map((contour) =>
    wallOf(contour, ALONG[viscous ? 'viscous' : explicit ? 'explicit' : 'inviscid'], viscous),
  );
  const points = walls.flatMap(({ tracks }) => tracks.flatMap((track) => track.points));
  const sides = sidesRound(points, surroundings);
  const outline = sides.map(({ track }) => track);
  const wakes = viscous
    ? traceWakes(contours, walls, {
        outline: outline.map((track) => track.points),
        pitched: sides.length > 1,
        ground: bottom,
      })
    : new Map<SharpEdge, Track>();
  for (const wake of wakes.values()) wake.spacing.fill(wake.parameters[wake.parameters.length - 1] / WAKE_CELLS);

  const bodies = walls.map(({ tracks, edges }) => [
    ...tracks,
    ...edges.flatMap((edge) => (edge && wakes.get(edge)) ?? []),
  ]);
  crowdGaps([...bodies, outline]);
  const plan: Plan = { walls, wakes, sides, growth: GROWTH, rows: rowsFor(surroundings) };
  if (ground && viscous) {
    const { least, most } = range(points.map(([x]) => x));
    const start = ground.fixedFrom ?? least;
    plan.groundFan = (x) => GROUND.growth * Math.max(start - x - GROUND.reach, x - most - GROUND.reach, 0);
    const [floor] = outline;
    if (ground.fixedFrom !== undefined)
      floor.spacing = floor.points.map(([x], k) =>
        Math.min(floor.spacing[k], GROUND.start + GROWTH * Math.abs(x - start)),
      );
  }
  gradeTracks([...bodies.flat(), ...outline], GROWTH);
  return plan;
}
