import { InputError } from '../../../errors.js';
import type { Contour } from '../../../geometry/element.js';
import { type MeshData, OUTER_NAMES } from '../../data.js';
import { selectEdges } from '../../outline.js';
import { renameBoundaries } from '../block.js';
import { checkExtent, tooFewCells } from '../limits.js';
import { type PmlRows, wrapInPml } from '../pml.js';
import { type Draft, draftMesh } from './build.js';
import { type Plan, planMesh, type Surroundings } from './plan.js';
import { divide, type Size } from './tracks.js';

/** Lengths are in chords of the longest body. `cells` is the most that the mesh may have, a PML included. */
export interface HybridOptions extends Omit<Surroundings, 'boxed'> {
  cells: number;
  pml?: PmlRows;
  maxSpacing?: number;
}

/** The search for the mesh's size stops at this share of the budget, or after this many meshes. */
const SEARCH = { enough: 0.95, tries: 14 };
/** The first try reckons with so many cells for each along a wall or a wake, at the reference size. */
const CELLS_A_COLUMN = { viscous: 70, inviscid: 35 };
/** The count of cells goes about as this power of the refinement. */
const POWER = 1.9;
/** A mesh with spacings more than this many times those of the reference has lost the shape of its bodies. */
const COARSEST = 8;
/** The cells beside a PML are no larger than this share of the domain's radius. */
const PML_CELL = 0.09;

function sizeAt(refinement: number, { pml, maxSpacing = Infinity, radius }: HybridOptions): Size {
  const layer = pml ? Math.min((PML_CELL * radius) / refinement, (pml.width ?? Infinity) / pml.cells) : Infinity;
  return { refinement, largest: Math.min(maxSpacing, layer) };
}

function layerCells({ sides }: Plan, size: Size, { pml, bottom, top }: HybridOptions): number {
  if (!pml) return 0;
  const open = sides.filter(({ name }) => ({ bottom, top })[name as string] === undefined);
  return pml.cells * open.reduce((sum, { track }) => sum + divide(track, size).length + pml.cells, 0);
}

function withOuterNames(core: MeshData, size: Size, { pml, bottom, top, ground }: HybridOptions): MeshData {
  const spacing = (wall?: number): number | undefined => (wall === undefined ? size.largest : undefined);
  const spacings = { left: spacing(), right: spacing(), bottom: spacing(bottom), top: spacing(top) };
  const mesh = renameBoundaries(pml ? wrapInPml(core, pml, spacings) : core, {
    circle: OUTER_NAMES.open,
    left: OUTER_NAMES.open,
    right: OUTER_NAMES.open,
    bottom: ground ? OUTER_NAMES.ground : bottom === undefined ? OUTER_NAMES.open : OUTER_NAMES.floor,
    top: top === undefined ? OUTER_NAMES.open : OUTER_NAMES.ceiling,
  });
  const start = ground?.fixedFrom;
  if (start === undefined) return mesh;
  const boundaries = mesh.boundaries.flatMap(({ name, edges }) => {
    if (name !== OUTER_NAMES.ground) return { name, edges };
    const all = Array.from({ length: edges.length / 2 }, (_, edge) => edge);
    const isAhead = (edge: number): boolean =>
      mesh.nodes[2 * edges[2 * edge]] + mesh.nodes[2 * edges[2 * edge + 1]] < 2 * start;
    return [
      { name: OUTER_NAMES.belt, edges: selectEdges(edges, all.filter(isAhead)) },
      {
        name,
        edges: selectEdges(
          edges,
          all.filter((edge) => !isAhead(edge)),
        ),
      },
    ];
  });
  return { ...mesh, boundaries: boundaries.filter(({ edges }) => edges.length > 0) };
}

/**
 * A mesh round any number of bodies: rows of quads on the walls and along the wakes, and triangles between. The count
 * of cells is known only once they are made, so all spacings are scaled together until it is just within the budget.
 */
export function meshBodies(contours: Contour[], options: HybridOptions): MeshData {
  checkExtent(options);
  const { cells, reynolds, pml } = options;
  const plan = planMesh(contours, { ...options, boxed: pml !== undefined });
  const tracks = [...plan.walls.flatMap((wall) => wall.tracks), ...plan.wakes.values()];
  const columns = tracks.reduce((sum, track) => sum + divide(track, { refinement: 1, largest: Infinity }).length, 0);
  let refinement = (cells / (columns * CELLS_A_COLUMN[reynolds ? 'viscous' : 'inviscid'])) ** (1 / POWER);

  const fitting: { count: number; draft: Draft; size: Size }[] = [];
  let fewest = Infinity;
  for (let tries = 0; tries < SEARCH.tries; tries++) {
    const size = sizeAt(Math.max(refinement, 1 / COARSEST), options);
    const draft = draftMesh(plan, size, 2 * cells);
    if (!draft) {
      refinement = 0.985 * refinement;
      continue;
    }
    const count = draft.cells + layerCells(plan, size, options);
    fewest = Math.min(fewest, count);
    if (count <= cells) fitting.push({ count, draft, size });
    if (count <= cells ? count >= SEARCH.enough * cells : refinement <= 1 / COARSEST) break;
    refinement = size.refinement * ((((1 + SEARCH.enough) / 2) * cells) / count) ** (1 / POWER);
  }
  for (const { draft, size } of fitting.sort((a, b) => b.count - a.count)) {
    const mesh = draft.finish();
    if (mesh) return withOuterNames(mesh, size, options);
  }
  if (fewest < Infinity && fitting.length === 0) throw tooFewCells(cells, 2 * fewest);
  throw new InputError(
    `the space round ${contours.map(({ name }) => `"${name}"`).join(' and ')} cannot be meshed with ${cells} cells`,
    'Check that no surface crosses itself, try more cells, or give a mesh of your own as mesh.file',
    { key: 'mesh.cells' },
  );
}
