import { InputError } from '../../errors.js';
import { kindOfName } from '../boundary-names.js';
import type { BoundaryKind } from '../data.js';
import type { Draft } from './draft.js';

/** What the edges that are in no group offer to a boundary that has lost its own. */
export interface Unlabelled {
  edges: number;
  /** The loops round holes that they lie on. */
  bodies: number;
  linked: boolean;
}

/** The first boundary whose place cannot be told from the geometry, which knows only bodies and a far field. */
function firstLost(names: string[], { bodies, linked }: Unlabelled): string | undefined {
  // A name with "wall" in it may be a tunnel's, unless there is a body for it that no other name could mean.
  const solids = names.filter((name) => (kindOfName(name) ?? 'wall') === 'wall');
  const found: Partial<Record<BoundaryKind, (name: string) => boolean>> = {
    farfield: () => true,
    inflow: () => bodies > 0,
    outflow: () => bodies > 0,
    periodic: () => linked,
    wall: (name) => bodies >= (/wall|slip/i.test(name) ? solids.length : 1),
  };
  return names.find((name) => {
    const kind = kindOfName(name);
    return kind && !found[kind]?.(name);
  });
}

/** A boundary that the file declares and gives no edges is refused if the flow would then be another. */
export function checkEmptyGroups(draft: Draft, unlabelled: Unlabelled, file: string): void {
  const empty = [...draft.lines].filter(([, pairs]) => pairs.length === 0).map(([name]) => name);
  if (empty.length === 0) return;
  const fix = 'Put its edges in the group. Gmsh drops them all if MSH 2.2 is saved with -save_all (Mesh.SaveAll)';
  const lost = unlabelled.edges > 0 ? firstLost(empty, unlabelled) : undefined;
  if (lost !== undefined) {
    throw new InputError(`the boundary "${lost}" is declared but has no edges, so its place is unknown`, fix, { file });
  }
  const outcome = unlabelled.edges > 0 ? ', so the edges in no group take their kinds from the geometry' : '';
  draft.warnings.push(
    `The file declares ${empty.map((name) => `"${name}"`).join(', ')} with no edges${outcome}. ` +
      'Check the kinds of the boundaries, or save the mesh with its groups (in Gmsh, without -save_all).',
  );
}
