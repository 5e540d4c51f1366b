import { defaultCells } from '../case/resolve.js';
import type { Case } from '../case/schema.js';

/** The case with the size of its mesh, which depends on how many outlines a coordinate file holds. */
export async function withCells(spec: Case, readFile: (path: string) => Uint8Array): Promise<Case> {
  if (spec.airfoil === undefined || spec.mesh.cells) return spec;
  const bodies = (await import('./drawings.js')).bodiesIn(spec.airfoil, readFile);
  return { ...spec, mesh: { cells: defaultCells(spec.flow, bodies), ...spec.mesh } };
}
