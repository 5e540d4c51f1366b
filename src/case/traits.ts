import { INTERFACE_MODELS, type ParsedCase } from './schema.js';

/** What a case says without a key of its own. */

export const isInterfaceModel = (model: ParsedCase['scheme']['model']): boolean =>
  (INTERFACE_MODELS as readonly string[]).includes(model);

export const isTurbulent = ({ turbulence }: ParsedCase['flow']): boolean => (turbulence ?? 'none') !== 'none';

/** The period of a case's motion, in its own time. */
export const periodOf = ({ motion }: Pick<ParsedCase, 'motion'>): number => Math.PI / motion!.reducedFrequency;

/** Whether there is a motion, and it is more than a test in which the mesh deforms by itself. */
export const movesBody = (motion: ParsedCase['motion']): boolean =>
  motion?.mesh === 'spring' || motion?.mesh === 'rigid';
