import { isMapping } from './keys.js';
import type { ParsedCase } from './schema.js';

/** A case that is to be optimised has a `design`, if only the default one. */
export const withDesign = <T>(input: T): T => (isMapping(input) ? { ...input, design: input.design ?? {} } : input);

/** Least drag would thin a section away, so its thickness is kept unless its area is. A target is followed wherever it leads. */
export function withDesignDefaults(design: NonNullable<ParsedCase['design']>): ParsedCase['design'] {
  const minimise = design.minimise ?? (design.target === undefined ? 'cd' : 'cp');
  return { thickness: minimise === 'cp' || design.area !== undefined ? 'free' : 'keep', ...design, minimise };
}
