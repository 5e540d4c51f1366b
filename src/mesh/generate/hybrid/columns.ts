import { distance, type Point } from '../../../geometry/point.js';
import { heading, turn } from '../../../geometry/polygon.js';
import { solveTridiagonal, tridiagonal } from '../../../geometry/tridiagonal.js';

/** A line of nodes that stands on a wall or a wake. */
export interface Column {
  nodes: number[];
  /** Their distances from the first. */
  heights: number[];
  /** Which of them is on the wall: the first, unless the column begins in the middle of a blunt base. */
  wall: number;
  /** The last that the mesh keeps. */
  top: number;
  /** The distance to its neighbours at its foot. */
  width: number;
}

/** Columns side by side, with the fluid to their left. Where two strips meet they share a column. */
export interface Strip {
  columns: Column[];
  /** Rows run unbroken along a body. Along a wake or the ground they merge as the lowest grow taller. */
  onBody: boolean;
}

/** Rows whose height at a distance d from the wall is (first + growth d) / refinement. */
export interface RowSpacing {
  first: number;
  growth: number;
  refinement: number;
}

/** The distance from the wall to the top of a row. */
const rowTop = ({ first, growth, refinement }: RowSpacing, row: number): number =>
  (first / growth) * Math.expm1((growth * row) / refinement);

/** The growth of the rows across a blunt base, from each corner. */
const BASE_GROWTH = 0.35;
/** Rows end where they are this much as high as they are wide, and so about as large as the triangles on them. */
const SQUARE = 0.85;
/** Where columns fan out, rows are taken to be no wider than this many times their width at the wall. */
const MOST_FANNING = 1.8;
/** The columns' headings are averaged along the wall over about this many times their height. */
const SMOOTHING = 0.7;

const isFlat = (rise: number, width: number, atWall: number): boolean =>
  rise <= SQUARE * Math.min(width, MOST_FANNING * atWall);

/** Adds a node to a list of x, y pairs. */
export const addNode = (nodes: number[], x: number, y: number): number => nodes.push(x, y) / 2 - 1;

export interface Foot {
  node: number;
  heading: number;
  width: number;
  /** The angle by which its neighbours lean away from it. */
  spread?: number;
  /** Half the thickness of the base behind which it stands. The rows are finest at that height. */
  halfBase?: number;
  /** Whether it lies along that base. */
  onBase?: boolean;
}

/** The heights across half a base. A wake whose rows are too tall to tell the base from a sharp edge has none. */
function acrossBase(spacing: RowSpacing, { halfBase = 0, onBase }: Foot): number[] {
  const rows = (spacing.refinement * Math.log1p((BASE_GROWTH * halfBase) / spacing.first)) / BASE_GROWTH;
  const count = onBase && halfBase > 0 ? Math.ceil(rows) : Math.round(rows);
  const inward = { ...spacing, growth: BASE_GROWTH };
  return Array.from({ length: count + 1 }, (_, k) => k && halfBase - rowTop(inward, (rows * (count - k)) / count));
}

export function straightColumn(nodes: number[], foot: Foot, spacing: RowSpacing): Column {
  const { node, width, spread = 0 } = foot;
  const heights = acrossBase(spacing, foot);
  const wall = heights.length - 1;
  for (let row = 1; ; row++) {
    const height = heights[wall] + rowTop(spacing, row);
    if (!isFlat(height - heights[heights.length - 1], width + spread * height, width)) break;
    heights.push(height);
  }
  const [x, y, cos, sin] = [nodes[2 * node], nodes[2 * node + 1], Math.cos(foot.heading), Math.sin(foot.heading)];
  return {
    nodes: heights.map((height, k) => (k ? addNode(nodes, x + height * cos, y + height * sin) : node)),
    heights,
    wall: foot.onBase ? wall : 0,
    top: heights.length - 1,
    width,
  };
}

/** The heading of the normal to the left of a line at each of its points, with no jumps of a whole turn. */
export function normalsOf(points: Point[]): number[] {
  const sides = [heading(points[0], points[1])];
  for (let k = 2; k < points.length; k++) {
    const last = sides[k - 2];
    sides.push(last + turn(last, heading(points[k - 1], points[k])));
  }
  return points.map((_, k) => ((sides[k - 1] ?? sides[k]) + (sides[k] ?? sides[k - 1]) + Math.PI) / 2);
}

/** The mean distance from each point of a line to its neighbours. */
export const widthsOf = (points: Point[]): number[] =>
  points.map((point, k) => {
    const [before, after] = [points[k - 1] ?? points[k + 1], points[k + 1] ?? points[k - 1]];
    return (distance(before, point) + distance(point, after)) / 2;
  });

/**
 * The columns on the inner points of a wall, between two whose headings are `ends`. They leave along its normals, and
 * their headings diffuse along it as they rise, so that they fan out round a corner and do not cross in a hollow.
 */
export function marchColumns(
  nodes: number[],
  points: Point[],
  ends: [number, number],
  spacingFor: (width: number) => RowSpacing,
): Column[] {
  const last = points.length - 1;
  const angles = Float64Array.from(normalsOf(points));
  angles[0] += turn(angles[0], ends[0]);
  angles[last] += turn(angles[last], ends[1]);
  const gaps = points.slice(1).map((point, k) => distance(points[k], point));
  const widths = widthsOf(points);
  const spacings = widths.map(spacingFor);
  const columns = points.slice(1, last).map(([x, y], k): Column => ({
    nodes: [addNode(nodes, x, y)],
    heights: [0],
    wall: 0,
    top: 0,
    width: widths[k + 1],
  }));

  const matrix = tridiagonal(last + 1);
  const below = new Float64Array(last);
  for (let row = 1, growing = true; growing; row++) {
    const above = below.map((_, i) => rowTop(spacings[i], row));
    for (let i = 1; i < last; i++) {
      const diffusion = (SMOOTHING ** 2 * (above[i] ** 2 - below[i] ** 2)) / (gaps[i - 1] + gaps[i]);
      matrix.lower[i] = -diffusion / gaps[i - 1];
      matrix.upper[i] = -diffusion / gaps[i];
      matrix.diagonal[i] = 1 - matrix.lower[i] - matrix.upper[i];
    }
    solveTridiagonal(matrix, angles);
    growing = false;
    for (let i = 1; i < last; i++) {
      const [column, rise] = [columns[i - 1], above[i] - below[i]];
      widths[i] += (rise * (angles[i - 1] - angles[i + 1])) / 2;
      if (column.top < row - 1 || !isFlat(rise, widths[i], column.width)) continue;
      const from = 2 * column.nodes[column.top++];
      column.nodes.push(
        addNode(nodes, nodes[from] + rise * Math.cos(angles[i]), nodes[from + 1] + rise * Math.sin(angles[i])),
      );
      column.heights.push(above[i]);
      growing = true;
    }
    below.set(above);
  }
  return columns;
}
