import type { Point } from '../geometry/point.js';
import type { Case } from './schema.js';

export const QUARTER_CHORD: Point = [0.25, 0];

/** The reference length in the units of the mesh or the coordinates, if the case gives one. */
export const referenceChord = ({ reference, mesh }: Case): number | undefined => reference?.chord ?? mesh.chord;

/** The point about which the moment is taken, in the body's axes. */
export const momentCentre = ({ reference }: Case): Point => reference?.moment ?? QUARTER_CHORD;
