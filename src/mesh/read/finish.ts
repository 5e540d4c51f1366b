import { InputError } from '../../errors.js';
import type { Scanner } from '../../text/scanner.js';
import { NO_NODE, type MeshData } from '../data.js';
import { connectCells, orientCells } from './cells.js';
import { counted, type Draft, type ReadMesh } from './draft.js';
import { labelOutline } from './label.js';
import { dropSlivers } from './slivers.js';

/** 0 for each node in use, and `NO_NODE` for the rest. @compiled */
function markUsedNodes({ nodes, cells }: MeshData): Int32Array {
  const marks = new Int32Array(nodes.length / 2).fill(NO_NODE);
  for (let corner = 0; corner < cells.length; corner++) if (cells[corner] !== NO_NODE) marks[cells[corner]] = 0;
  return marks;
}

function dropUnusedNodes(mesh: MeshData): void {
  const { nodes, cells } = mesh;
  const renumbered = markUsedNodes(mesh);
  if (!renumbered.includes(NO_NODE)) return;
  let count = 0;
  for (let node = 0; node < renumbered.length; node++) {
    if (renumbered[node] === NO_NODE) continue;
    nodes[2 * count] = nodes[2 * node];
    nodes[2 * count + 1] = nodes[2 * node + 1];
    renumbered[node] = count++;
  }
  mesh.nodes = nodes.slice(0, 2 * count);
  for (const list of [cells, ...mesh.boundaries.map(({ edges }) => edges)]) {
    for (let i = 0; i < list.length; i++) if (list[i] !== NO_NODE) list[i] = renumbered[list[i]];
  }
}

/** Gives a draft from any format the invariants of `MeshData`, or names the damage that prevents it. */
export function finishMesh(draft: Draft, scanner: Scanner): ReadMesh {
  if (draft.cells.length === 0) {
    throw new InputError(
      'the mesh has no cells (triangles or quads)',
      'Mesh the surface (gmsh -2). Where there are physical groups, Gmsh saves it only if it is in a Physical Surface',
      { file: scanner.file },
    );
  }
  const slivers = dropSlivers(draft);
  orientCells(draft, scanner);
  const boundaries = labelOutline(draft, connectCells(draft, scanner), scanner.file);
  const regions = [...draft.regions].map(([name, cells]) => ({ name, cells: new Int32Array(cells) }));
  const mesh = { nodes: draft.nodes, cells: draft.cells, boundaries, regions };
  dropUnusedNodes(mesh);
  const [listed, used] = [draft.nodes.length / 2, mesh.nodes.length / 2 + slivers];
  if (used < listed && !draft.spareNodes) {
    draft.notes.push(
      `Dropped ${counted(listed - used, 'node')} in no cell: the file lists ${listed}, and cells use ${used}.`,
    );
  }
  return { mesh, notes: draft.notes, warnings: draft.warnings };
}
