import { distance, pointAt, type Point } from '../../geometry/point.js';
import { cellCount, type MeshData } from '../data.js';
import { firstNonConvexCell } from '../quality.js';
import { fillBackground } from './background.js';
import { concatenate } from '../rows.js';
import { assemble, chain, renameBoundaries } from './block.js';
import { innerCells, type BodyGrid, type GridPlan } from './body-grid.js';
import type { Box, Source } from './quadtree.js';
import { tooFewCells } from './limits.js';
import { SIDES, wrapInPml, type PmlRows } from './pml.js';
import { SMOOTHINGS } from './march.js';

/** A stream-aligned rectangle round a body of unit length. */
export interface Enclosure {
  cells: number;
  /** From the body to the sides. */
  radius: number;
  groundHeight?: number;
  pml?: PmlRows;
  maxSpacing?: number;
}

export interface EnclosedBody {
  name: string;
  /** The x of its middle. */
  centre: number;
  plan: GridPlan;
  /** How far from the wall its own grid is kept. */
  reach: number;
  /** What the background's cells gain in size for each unit of distance, at the plan's reference spacing. */
  growth: number;
  /** Background cells along the wake: their size where the body's grid ends, and their gain with distance. */
  wake?: { size: number; growth: number };
}

/** The share of the gap, under each point of the wall, that is left to the background: one cell, within these limits. */
const BACKGROUND_GAP = { least: 0.25, most: 0.5 };

/** The rim is sampled at about this many places to size the background, however fine the mesh. */
const RIM_SOURCES = 150;

/** Background squares over the rim's edges, in size: the cells inside the rim are deeper than they are wide. */
const RIM_STEP = 1.3;

/** The search for the mesh's size stops at this share of the budget, or after this many meshes. */
const SEARCH = { enough: 0.95, tries: 12 };

/**
 * The body's own grid near the wall, inside a graded Cartesian background. The count of cells is known only once they
 * are made, so all spacings are scaled together until it is just within the budget. Undefined if no mesh was valid.
 */
export function enclosedMesh(body: EnclosedBody, enclosure: Enclosure): MeshData | undefined {
  const { cells } = enclosure;
  const fixed = fixedCells(enclosure);
  if (fixed > 0.9 * cells) throw tooFewCells(cells, 1.5 * fixed);
  let refinement = Math.sqrt((cells - fixed) / (2 * body.plan.cells));
  let best: MeshData | undefined;
  let fewest = Infinity;
  for (let tries = 0, failures = 0; tries < SEARCH.tries; tries++) {
    const mesh = meshAt(refinement, SMOOTHINGS[failures % SMOOTHINGS.length], body, enclosure);
    if (!mesh) {
      refinement *= 0.99;
      failures++;
      continue;
    }
    const count = cellCount(mesh);
    fewest = Math.min(fewest, count);
    if (count <= cells && (!best || count > cellCount(best))) best = mesh;
    if (count <= cells && count >= SEARCH.enough * cells) break;
    const target = ((1 + SEARCH.enough) / 2) * cells;
    refinement *= Math.sqrt(Math.max(target - fixed, 1) / Math.max(count - fixed, 1));
  }
  if (!best && fewest < Infinity) throw tooFewCells(cells, 1.5 * fewest);
  return best;
}

/** The box of the largest squares that are no larger than `size`, or than the caller's limits. */
function boxFor(centre: number, size: number, { radius, groundHeight, pml, maxSpacing = Infinity }: Enclosure): Box {
  // Without a PML, a far ground widens the box, so that the flow has as much room beside the body as under it.
  const half = Math.max(radius + 0.5, pml || maxSpacing < Infinity ? 0 : (groundHeight ?? 0));
  const limit = Math.min(size * half, half / 4, maxSpacing, pml?.width ? pml.width / pml.cells : Infinity);
  const columns = 2 * Math.ceil(half / limit);
  const side = (2 * half) / columns;
  const rows = groundHeight === undefined ? columns : Math.ceil((half + groundHeight) / side);
  return { left: centre - half, bottom: -(groundHeight ?? half), size: side, columns, rows };
}

/** The cells that the box and its PML take, however coarse the rest may be. */
function fixedCells(enclosure: Enclosure): number {
  const { columns, rows } = boxFor(0, Infinity, enclosure);
  const pml = enclosure.pml?.cells ?? 0;
  return (columns + 2 * pml) * (rows + (enclosure.groundHeight === undefined ? 2 : 1) * pml);
}

function meshAt(refinement: number, smoothing: number, body: EnclosedBody, enclosure: Enclosure): MeshData | undefined {
  const { groundHeight, pml } = enclosure;
  const growth = body.growth / refinement;
  const box = boxFor(body.centre, 0.7 * growth, enclosure);
  const grid = body.plan.build(body.plan.cells * refinement ** 2, smoothing);
  const inner = innerCells(grid, keptDepths(grid, body.reach, box));
  if (firstNonConvexCell({ nodes: grid.nodes, cells: inner.cells }) >= 0) return undefined;

  const rim = inner.rim.map((node) => pointAt(grid.nodes, node));
  const sources = rimSources(rim);
  if (body.wake) {
    const start = pointAt(grid.nodes, grid.node(0, grid.wake ? 0 : grid.rows - 1));
    sources.push(...wakeSources(start, body.wake.size / refinement, body.wake.growth / refinement, box));
  }
  const background = fillBackground(rim, box, {
    sources,
    growth: Math.min(growth, 0.6),
    evenBorder: pml !== undefined,
  });
  if (!background) return undefined;

  const nodes = new Float64Array(grid.nodes.length + background.nodes.length);
  nodes.set(grid.nodes);
  nodes.set(background.nodes, grid.nodes.length);
  const joined = (node: number): number =>
    node < 0 ? node : node < rim.length ? inner.rim[node] : grid.nodes.length / 2 + node;
  const sides = SIDES.map(({ name }) => ({
    name,
    edges: chain(background.sides[name].length - 1, (k) => joined(background.sides[name][k])),
  }));
  const core = assemble(nodes, concatenate([inner.cells, background.cells.map(joined)]), [
    { name: body.name, edges: grid.wall },
    ...sides,
  ]);
  if (firstNonConvexCell(core) >= 0) return undefined;

  const { size } = box;
  const open = groundHeight === undefined;
  const mesh = pml
    ? wrapInPml(core, pml, { left: size, right: size, top: size, bottom: open ? size : undefined })
    : core;
  return renameBoundaries(mesh, {
    left: 'farfield',
    right: 'farfield',
    top: 'farfield',
    bottom: open ? 'farfield' : 'ground',
  });
}

/** How many cells of each column to keep: those within `reach` of the wall, clear of the ground and no larger than the box's squares. */
function keptDepths({ columns, rows, nodes, node }: BodyGrid, reach: number, box: Box): Int32Array {
  const span = (a: number, b: number): number =>
    Math.sqrt((nodes[2 * a] - nodes[2 * b]) ** 2 + (nodes[2 * a + 1] - nodes[2 * b + 1]) ** 2);
  const gapUnder = (column: number, row: number): number =>
    Math.min(nodes[2 * node(column, row) + 1], nodes[2 * node(column + 1, row) + 1]) - box.bottom;
  const fits = (column: number, row: number): boolean => {
    const left = node(column, row);
    const right = node(column + 1, row);
    const size = Math.max(span(left, right), span(left, node(column, row - 1)));
    const gap = gapUnder(column, 0);
    const clearance = Math.min(Math.max(size, BACKGROUND_GAP.least * gap), BACKGROUND_GAP.most * gap);
    const height = (span(left, node(column, 0)) + span(right, node(column + 1, 0))) / 2;
    return height <= reach && size <= box.size && gapUnder(column, row) >= clearance;
  };
  const depths = new Int32Array(columns - 1);
  for (let i = 0; i < depths.length; i++) while (depths[i] < rows - 1 && fits(i, depths[i] + 1)) depths[i]++;
  // A column that stood above both of its neighbours would be a spike in the rim.
  return depths.map((depth, i) => Math.min(depth, Math.max(depths[i - 1] ?? 0, depths[i + 1] ?? 0)));
}

function rimSources(rim: Point[]): Source[] {
  const stride = Math.ceil(rim.length / RIM_SOURCES);
  const at = (k: number): Point => rim[(k + rim.length) % rim.length];
  const sources: Source[] = [];
  for (let k = 0; k < rim.length; k += stride) {
    let length = 0;
    for (let edge = k - stride; edge < k + stride; edge++) length += distance(at(edge), at(edge + 1));
    sources.push({ x: rim[k][0], y: rim[k][1], size: (RIM_STEP * length) / (2 * stride) });
  }
  return sources;
}

function wakeSources([start, y]: Point, size: number, growth: number, box: Box): Source[] {
  const sources: Source[] = [];
  for (let s = 0; start + s < box.left + box.columns * box.size; s += 0.02 + 0.04 * s) {
    sources.push({ x: start + s, y, size: size + growth * s });
  }
  return sources;
}
