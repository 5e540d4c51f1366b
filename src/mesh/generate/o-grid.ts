import { between, distance, type Point, pointAt } from '../../geometry/point.js';
import { heading, turn } from '../../geometry/polygon.js';
import type { Section } from '../../geometry/section.js';
import { ringGrid, type BodyGrid, type Crowding, type GridPlan } from './body-grid.js';
import { circleMap } from './circle-map.js';
import { finer, grading, uniform } from './grading.js';
import { march, symmetrise, type StructuredGrid } from './march.js';
import { sampleOutline, surfaceGrading } from './surface.js';

/** Spacings are multiples of this, in the unrolled plane of the circle map. It gives about 16,000 cells. */
const UNIT = Math.PI / 120;

/** Along the wall, between the edges and on a blunt base. The map itself crowds nodes at both edges. */
const ALONG = { midChord: 0.85, base: 1.3 };

/** Outwards: wall (1 + linear r + quadratic r^2), levelling off at `most`. The log radius r is 1.5 a chord away. */
const OUTWARD = { wall: 0.55, linear: 1.8, quadratic: 0.45, most: 12 };

/** A spacing falls to `least` of its usual size at some place, and recovers over a distance of `width`. */
interface Cluster {
  least: number;
  width: number;
}

const clustered = ({ least, width }: Cluster, away: number): number => 1 - (1 - least) * Math.exp(-away / width);

interface Distribution {
  /** Spacings along the wall at the two edges. */
  nose: number;
  trailingEdge: number;
  /** Clusters at a sharp trailing edge and at the wall. */
  corner: Cluster;
  wall: Cluster;
  /** A share of the usual smoothing. Marching evens out a cluster and skews its lines. */
  smoothing: number;
}

const UNCLUSTERED = { nose: 0.7, corner: { least: 1, width: 1 }, wall: { least: 1, width: 1 }, smoothing: 1 };

const DISTRIBUTIONS = {
  // Behind a shock, two streams of unequal total pressure meet at the trailing edge. The circulation then converges slowly
  // with the length of the cells there, and the shock and its drag follow it. Thin cells at the wall cut the spurious drag.
  implicit: {
    nose: 0.58,
    trailingEdge: 0.85,
    smoothing: 0.6,
    corner: { least: 0.04, width: 0.12 },
    wall: { least: 0.4, width: 0.03 },
  },
  // An explicit step is limited by the smallest cell.
  explicit: { ...UNCLUSTERED, trailingEdge: 2 },
  firstRelease: { ...UNCLUSTERED, trailingEdge: 0.6 },
} satisfies Record<string, Distribution>;

/**
 * The map puts the nose's focus at (pi, 0). A nose that is less than `depth` from there is about 7 % thick or less, and
 * the usual cells make so much entropy at its suction peak that the flow may separate. Its spacings shrink with the
 * square of its depth, to no less than `least` of the usual, and grow away from it by `growth` of the distance.
 */
const THIN_NOSE = { depth: 0.075, least: 0.12, growth: 0.13 };

/** The largest spacing at a distance from a nose of this depth, where a thick one has the spacing `usual`. */
function noseSpacing(depth: number, usual: number, away: number): number {
  if (depth >= THIN_NOSE.depth) return Infinity;
  return UNIT * usual * Math.max((depth / THIN_NOSE.depth) ** 2, THIN_NOSE.least) + THIN_NOSE.growth * away;
}

/** The log radius over which rows that were crowded for a narrow gap relax to their usual height. */
const CROWDED_DEPTH = 0.12;

function alongSpacing({ nose, trailingEdge, corner }: Distribution, angle: number, sharp: boolean): number {
  const cosine = Math.cos(angle);
  const usual = UNIT * (ALONG.midChord + ((cosine < 0 ? nose : trailingEdge) - ALONG.midChord) * cosine ** 4);
  return sharp ? usual * clustered(corner, Math.acos(cosine)) : usual;
}

const outwardSpacing = ({ wall }: Distribution, r: number): number =>
  UNIT * finer(OUTWARD.wall * (1 + r * (OUTWARD.linear + r * OUTWARD.quadratic)), OUTWARD.most) * clustered(wall, r);

interface OGridOptions {
  cells: number;
  radius: number;
  explicit?: boolean;
  firstRelease?: boolean;
  refineNose?: boolean;
  crowding?: Crowding;
}

/** An O-grid for inviscid flow, out to a circle of `radius`, for a mesh of up to `cells` cells. */
export function planOGrid(
  section: Section,
  { cells: budget, radius, explicit, firstRelease, refineNose, crowding = () => 1 }: OGridOptions,
): GridPlan {
  const distribution = DISTRIBUTIONS[explicit ? 'explicit' : firstRelease ? 'firstRelease' : 'implicit'];
  const map = circleMap(section);
  const samples = sampleOutline(section, budget);
  const last = samples.length - 1;
  const image = map.unroll(samples, last / 2);
  const focus: Point = [Math.PI, 0];
  const depth =
    refineNose && distribution === DISTRIBUTIONS.implicit
      ? Math.min(...image.map((point) => distance(point, focus)))
      : Infinity;
  const surface = surfaceGrading(section, samples, (k, t) => {
    const usual = alongSpacing(distribution, (image[k][0] + image[k + 1][0]) / 2, map.opensCorner);
    const away = Math.max(distance(between(image[k], image[k + 1], 0.5), focus) - depth, 0);
    return (
      (distance(image[k], image[k + 1]) * crowding(t)) / Math.min(usual, noseSpacing(depth, distribution.nose, away))
    );
  });
  const baseCells = section.base > 0 ? (2 * Math.PI - (image[last][0] - image[0][0])) / (UNIT * ALONG.base) : 0;
  const ringCells = surface.cells + baseCells;

  const outerRadius = map.logRadius(radius);
  const wallRadius = image.reduce((sum, [, r]) => sum + r, 0) / image.length;
  const excess = Math.max(...uniform(-1, 1, 32).map(crowding)) - 1;
  const outward = grading(outerRadius - wallRadius, (r) =>
    Math.min(
      outwardSpacing(distribution, r) / (1 + excess / (1 + r / CROWDED_DEPTH)),
      noseSpacing(depth, OUTWARD.wall, r),
    ),
  );

  const build = (cells: number, smoothing: number): BodyGrid => {
    const rows = Math.max(2, Math.round(Math.sqrt((cells * outward.cells) / ringCells)));
    const around = 2 * Math.max(4, Math.floor(cells / rows / 2));
    const halfBase = Math.ceil((around * baseCells) / ringCells / 2);
    const { points, nose } = surface.divide(around - 2 * halfBase);
    const wall = withBase(points, halfBase);
    const front = Float64Array.from(map.unroll(wall, nose + halfBase).flat());
    const heights = outward.divide(rows);
    const grid = march(front, {
      heights,
      smoothing: distribution.smoothing * smoothing,
      period: 2 * Math.PI,
    });
    levelOuterRow(grid, heights, outerRadius);
    map.rollUp(grid.nodes);
    grid.nodes.set(wall.flat());
    if (map.opensCorner) bisectTrailingEdge(grid);
    if (section.symmetric) symmetrise(grid);
    return ringGrid(grid);
  };
  return { cells: ringCells * outward.cells, build };
}

/** The surface points, closed by `half` cells from each corner of a blunt base to its middle. */
function withBase(points: Point[], half: number): Point[] {
  const [lower, upper] = [points[0], points[points.length - 1]];
  const middle = between(lower, upper, 0.5);
  const towards = (corner: Point): Point[] => Array.from({ length: half }, (_, k) => between(middle, corner, k / half));
  return [...towards(lower), ...points, ...towards(upper).reverse()];
}

/** Stretches each column so that it ends at `level`, which makes the far field a circle. */
function levelOuterRow({ columns, rows, nodes }: StructuredGrid, heights: Float64Array, level: number): void {
  for (let i = 0; i < columns; i++) {
    const stretch = (level - nodes[2 * ((rows - 1) * columns + i) + 1]) / heights[rows - 1];
    for (let j = 1; j < rows; j++) nodes[2 * (j * columns + i) + 1] += stretch * heights[j];
  }
}

/** The two cells at a cusp share nearly a full turn, so both are convex only if the line between them halves it exactly. */
function bisectTrailingEdge({ columns, nodes }: StructuredGrid): void {
  const edge = pointAt(nodes, 0);
  const lower = heading(pointAt(nodes, 1), edge);
  const direction = lower + turn(lower, heading(pointAt(nodes, columns - 2), edge)) / 2;
  const length = distance(edge, pointAt(nodes, columns));
  const end = [edge[0] + length * Math.cos(direction), edge[1] + length * Math.sin(direction)];
  nodes.set(end, 2 * columns);
  nodes.set(end, 2 * (2 * columns - 1));
}
