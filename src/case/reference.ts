import type { Case } from './schema.js';

/** The reference length in the units of the mesh or the coordinates, if the case gives one. */
export const referenceChord = ({ mesh }: Case): number | undefined => mesh.chord;
