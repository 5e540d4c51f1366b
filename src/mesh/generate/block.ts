import type { Boundary, MeshData } from '../data.js';
import { concatenate } from '../rows.js';

/** The edges along a chain of nodes. */
export function chain(count: number, node: (k: number) => number): Int32Array {
  const edges = new Int32Array(2 * count);
  for (let k = 0; k < count; k++) {
    edges[2 * k] = node(k);
    edges[2 * k + 1] = node(k + 1);
  }
  return edges;
}

/** The quads of a block that is `across` by `up` cells, row by row, given the node at each column and row. */
export function quads(across: number, up: number, node: (i: number, j: number) => number): Int32Array {
  const cells = new Int32Array(4 * across * up);
  for (let j = 0, k = 0; j < up; j++) {
    for (let i = 0; i < across; i++) {
      cells[k++] = node(i, j);
      cells[k++] = node(i + 1, j);
      cells[k++] = node(i + 1, j + 1);
      cells[k++] = node(i, j + 1);
    }
  }
  return cells;
}

/** Joins the parts of each name into one boundary. */
function joinByName(parts: Boundary[]): Boundary[] {
  return [...new Set(parts.map(({ name }) => name))].map((name) => ({
    name,
    edges: concatenate(parts.filter((part) => part.name === name).map(({ edges }) => edges)),
  }));
}

/** Numbers the nodes that cells use, in the order of their first use. @compiled */
function numberNodes(
  nodes: Float64Array,
  cells: Int32Array,
): { kept: Float64Array; corners: Int32Array; renumbered: Int32Array } {
  const renumbered = new Int32Array(nodes.length / 2).fill(-1);
  const [kept, corners] = [new Float64Array(nodes.length), cells.slice()];
  let count = 0;
  for (let k = 0; k < cells.length; k++) {
    const node = cells[k];
    if (node < 0) continue;
    if (renumbered[node] < 0) {
      kept[2 * count] = nodes[2 * node];
      kept[2 * count + 1] = nodes[2 * node + 1];
      renumbered[node] = count++;
    }
    corners[k] = renumbered[node];
  }
  return { kept: kept.slice(0, 2 * count), corners, renumbered };
}

/** A mesh of the nodes that its cells use. */
export function assemble(nodes: Float64Array, cells: Int32Array, parts: Boundary[]): MeshData {
  const { kept, corners, renumbered } = numberNodes(nodes, cells);
  const boundaries = joinByName(parts).map(({ name, edges }) => ({
    name,
    edges: edges.map((node) => renumbered[node]),
  }));
  return { nodes: kept, cells: corners, boundaries, regions: [] };
}

/** Boundaries that come to share a name are joined. */
export function renameBoundaries(mesh: MeshData, names: Partial<Record<string, string>>): MeshData {
  return {
    ...mesh,
    boundaries: joinByName(mesh.boundaries.map(({ name, edges }) => ({ name: names[name] ?? name, edges }))),
  };
}
