import type { BoundaryKind, MeshData } from '../data.js';
import { append } from '../outline.js';
import { findPartners } from '../periodic.js';

/**
 * The records of a `$Periodic` section, and the curve on which each periodic edge lies, by the node that it leaves.
 * Gmsh links whole curves, so each side of each link is a curve of its own, numbered after the boundaries.
 */
export function periodicLinks(
  mesh: MeshData,
  kinds: BoundaryKind[],
): { records: string[]; curves: Map<number, number> } {
  const links = new Map<string, ReturnType<typeof findPartners>>();
  for (const pair of findPartners(mesh, kinds)) append(links, JSON.stringify([pair.shift, pair.boundaries]), pair);
  const curves = new Map<number, number>();
  const records = [...links.values()].map((partners, link) => {
    const master = mesh.boundaries.length + 2 * link + 1;
    const images = new Map<number, number>();
    for (const { from, to } of partners) {
      curves.set(from[0], master).set(to[0], master + 1);
      images.set(to[1], from[0]).set(to[0], from[1]);
    }
    const [x, y] = partners[0].shift;
    const affine = `Affine 1 0 0 ${x} 0 1 0 ${y} 0 0 1 0 0 0 0 1`;
    const nodes = [...images].map(([image, node]) => `${image + 1} ${node + 1}`);
    return [`1 ${master + 1} ${master}`, affine, nodes.length, ...nodes].join('\n');
  });
  return { records, curves };
}
