import { InputError } from '../../errors.js';
import { cellCount, cornerCount, type MeshData } from '../data.js';
import { concatenate } from '../rows.js';
import { assemble } from './block.js';

/**
 * A mesh joined to its reflection in the horizontal boundary `name`, which disappears. The reflection of `airfoil` is
 * named `image`; other boundaries and the regions take in their own reflections.
 */
export function mirrorMesh(mesh: MeshData, name: string): MeshData {
  const plane = mesh.boundaries.find((boundary) => boundary.name === name)?.edges;
  const level = plane ? mesh.nodes[2 * plane[0] + 1] : NaN;
  if (!plane || plane.some((node) => mesh.nodes[2 * node + 1] !== level)) {
    throw new InputError(`the mesh has no horizontal boundary "${name}"`, 'Name the boundary that is to be the mirror');
  }
  const count = mesh.nodes.length / 2;
  const image = new Int32Array(count).map((_, node) => count + node);
  for (const node of plane) image[node] = node;
  const nodes = new Float64Array(4 * count);
  nodes.set(mesh.nodes);
  nodes.set(
    mesh.nodes.map((value, k) => (k % 2 === 0 ? value : 2 * level - value)),
    2 * count,
  );

  // A reflection turns the other way, so corners and edges are listed backwards.
  const imageCells = mesh.cells.map((node, k) => {
    const corners = cornerCount(mesh.cells, k >> 2);
    return node < 0 ? node : image[mesh.cells[(k & ~3) + corners - 1 - (k & 3)]];
  });
  const kept = mesh.boundaries.filter((boundary) => boundary.name !== name);
  const images = kept.map((boundary) => ({
    name: boundary.name === 'airfoil' ? 'image' : boundary.name,
    edges: boundary.edges.map((node) => image[node]).reverse(),
  }));
  const regions = mesh.regions.map((region) => ({
    name: region.name,
    cells: concatenate([region.cells, region.cells.map((cell) => cell + cellCount(mesh))]),
  }));
  return { ...assemble(nodes, concatenate([mesh.cells, imageCells]), [...kept, ...images]), regions };
}
