import { INTERFACE_MODELS, type ParsedCase } from './schema.js';

/** What a case says without a key of its own. */

export const isInterfaceModel = (model: ParsedCase['scheme']['model']): boolean =>
  (INTERFACE_MODELS as readonly string[]).includes(model);

export const isTurbulent = ({ turbulence }: ParsedCase['flow']): boolean => (turbulence ?? 'none') !== 'none';

/** Whether a turbulent flow's boundary layers are laminar at first. */
export const beginsLaminar = ({ transition, trip }: ParsedCase['flow']): boolean =>
  transition === 'free' || trip !== undefined;

/** Whether there is a motion that repeats itself. */
export const isCyclic = (motion: ParsedCase['motion']): boolean => motion?.reducedFrequency !== undefined;

/** The period of a case's motion, in its own time. Infinite if it has none. */
export const periodOf = ({ motion }: Pick<ParsedCase, 'motion'>): number => Math.PI / (motion?.reducedFrequency ?? 0);

/** Whether there is a motion, and it is more than a test in which the mesh deforms by itself. */
export const movesBody = (motion: ParsedCase['motion']): boolean =>
  motion?.mesh === 'spring' || motion?.mesh === 'rigid';

/** In chords behind the leading edge. */
export const pitchAxisOf = ({ motion, structure }: Pick<ParsedCase, 'motion' | 'structure'>): number =>
  structure ? (1 + structure.a) / 2 : (motion?.pitch?.axis ?? 0.25);
