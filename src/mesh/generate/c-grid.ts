import { between, distance, type Point } from '../../geometry/point.js';
import { sectionFocus, trailingWedge, type Section } from '../../geometry/section.js';
import { concatenate } from '../rows.js';
import { chain, quads } from './block.js';
import type { BodyGrid, Crowding, GridPlan } from './body-grid.js';
import type { WallGrading } from './boundary-layer.js';
import { cellsOf, finer, grading } from './grading.js';
import { march, symmetrise, type StructuredGrid } from './march.js';
import { sampleOutline, surfaceGrading } from './surface.js';

// Spacings are in chords, at the reference size of about 24,000 cells.

/** Along the wall. At the nose it is `nose` sqrt(r) (1 + `relaxation` r), r from the focus, as in a conformal map. */
const ALONG = { nose: 0.013, relaxation: 4, midChord: 0.018, trailingEdge: 0.002, growth: 0.15 };

/** Across a blunt base, from each corner. */
const BASE = { growth: 0.35, most: 0.015 };

/** The distance in which the wake cut turns from the trailing edge's bisector to the stream. */
const WAKE_BEND = 0.3;

/** The rows of the wake start to fan out over this distance, so that the first cells are not wedges. */
const FAN_ONSET = 0.05;

interface Wake {
  length: number;
  /** The longest cell. */
  most: number;
  /** What each row gains in height for each chord downstream. */
  fan: number;
  /** How far the cut may fall below the trailing edge. */
  drop: number;
}

interface CGridOptions {
  /** The most cells that any grid of this plan will have. */
  budget: number;
  /** The distance from the wall to the last row. */
  reach: number;
  rows: WallGrading;
  wake: Wake;
  crowding?: Crowding;
}

/** A C-grid for viscous flow. Its columns run up the lower side of the wake, round the section and down the upper side. */
export function planCGrid(section: Section, { budget, reach, rows, wake, crowding = () => 1 }: CGridOptions): GridPlan {
  const samples = sampleOutline(section, budget);
  const corners = [samples[0], samples[samples.length - 1]];
  const focus = sectionFocus(section);
  const alongSpacing = (point: Point, t: number): number => {
    const r = distance(point, focus);
    const fromNose = ALONG.nose * Math.sqrt(r) * (1 + ALONG.relaxation * r);
    const fromTail = ALONG.trailingEdge + ALONG.growth * distance(point, corners[t < 0 ? 0 : 1]);
    return finer(finer(fromNose, fromTail), ALONG.midChord / crowding(t));
  };
  const surface = surfaceGrading(
    section,
    samples,
    (k, t) => distance(samples[k], samples[k + 1]) / alongSpacing(between(samples[k], samples[k + 1], 0.5), t),
  );
  const downstream = grading(wake.length, (s) =>
    finer(ALONG.trailingEdge + ALONG.growth * s * (1 + s / (s + 3)), wake.most),
  );
  const outward = grading(reach, rows.spacing);
  const acrossBase = grading(section.base / 2, (d) => finer(rows.spacing(0) + BASE.growth * d, BASE.most));
  const referenceCells =
    (surface.cells + 2 * downstream.cells) * outward.cells + 2 * acrossBase.cells * downstream.cells;

  const build = (cells: number, smoothing: number): BodyGrid => {
    const refinement = Math.sqrt(cells / referenceCells);
    const rowCount = cellsOf(outward, refinement, 2);
    const stations = downstream.divide(cellsOf(downstream, refinement, 2));
    const wakeColumns = stations.length - 1;
    const halfBase = section.base > 0 ? cellsOf(acrossBase, refinement) : 0;
    const around = 2 * Math.max(4, Math.floor((cells - 2 * wakeColumns * (rowCount + halfBase)) / rowCount / 2));

    const fan = stations.map((s) => (wake.fan * s * s * outward.cells) / ((s + FAN_ONSET) * rowCount));
    const lines = wakeLines(
      section,
      // A block behind a base fans out both ways, and is lifted where that would take it into the ground.
      wakePath(section, stations, wake.drop).map(([x, y], k): Point => [
        x,
        y + Math.max(halfBase * fan[k] - wake.drop, 0),
      ]),
      fan,
      halfBase > 0 ? acrossBase.divide(halfBase) : [0],
    );
    const [lower, upper] = [lines[0], lines[lines.length - 1]];
    const front = [...lower.slice(1).reverse(), ...surface.divide(around).points, ...upper.slice(1)];
    const widening = Float64Array.from(front, (_, i) => fan[Math.max(wakeColumns - i, i - wakeColumns - around, 0)]);
    const grid = march(Float64Array.from(front.flat()), { heights: outward.divide(rowCount), smoothing, widening });
    if (section.symmetric) symmetrise(grid);
    return joinWake(grid, lines);
  };
  return { cells: referenceCells, build };
}

/** The course of the cut from the trailing edge, at distances `stations` along it. */
function wakePath(section: Section, stations: Float64Array, drop: number): Point[] {
  const direction = section.symmetric ? 0 : trailingWedge(section).direction;
  const bend = direction < 0 ? Math.min(WAKE_BEND, drop / -direction) : WAKE_BEND;
  const path: Point[] = [[0, 0]];
  for (let k = 1; k < stations.length; k++) {
    const step = stations[k] - stations[k - 1];
    const angle = direction * Math.exp(-(stations[k] - step / 2) / bend);
    path.push([path[k - 1][0] + step * Math.cos(angle), path[k - 1][1] + step * Math.sin(angle)]);
  }
  return path;
}

/** The grid lines that leave the base, from the bottom up, at `depths` from each corner. A sharp edge has one. */
function wakeLines(section: Section, path: Point[], fan: Float64Array, depths: ArrayLike<number>): Point[][] {
  const half = depths.length - 1;
  const [lower, upper] = [section.at(-1), section.at(1)];
  const corner: Point = section.symmetric ? [upper[0], -upper[1]] : lower;
  const middle = between(corner, upper, 0.5);
  return Array.from({ length: 2 * half + 1 }, (_, line) => {
    const offset = line - half;
    const share = offset === 0 ? 0 : 1 - depths[half - Math.abs(offset)] / depths[half];
    const [x, y] = between(middle, offset < 0 ? corner : upper, share);
    return path.map(([dx, dy], k): Point => [x + dx, y + dy + offset * fan[k]]);
  });
}

/** Merges the two sides of the cut, or fills the space between them behind a blunt base. */
function joinWake(grid: StructuredGrid, lines: Point[][]): BodyGrid {
  const { columns, rows } = grid;
  const across = lines.length - 1;
  const length = lines[0].length - 1;
  const upperCorner = columns - 1 - length;
  const inner = lines.slice(1, -1).flat(2);
  const nodes = new Float64Array(grid.nodes.length + inner.length);
  nodes.set(grid.nodes);
  nodes.set(inner, grid.nodes.length);

  const wakeNode = (station: number, line: number): number => {
    if (line === 0) return length - station;
    return line === across ? upperCorner + station : columns * rows + (line - 1) * (length + 1) + station;
  };
  const node = (column: number, row: number): number =>
    row === 0 && column >= upperCorner ? wakeNode(column - upperCorner, across) : row * columns + column;
  const wall = concatenate([
    chain(upperCorner - length, (k) => node(length + k, 0)),
    chain(across, (k) => wakeNode(0, across - k)),
  ]);
  const outflow = Array.from({ length: across }, (_, k) => wakeNode(length, across - k));
  return { columns, rows, nodes, node, wall, wake: { cells: quads(length, across, wakeNode), outflow } };
}
