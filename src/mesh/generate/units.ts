import type { PmlRows } from './pml.js';

interface Lengths {
  radius: number;
  maxSpacing?: number;
  reynolds?: number;
  pml?: PmlRows;
}

/** The meshers work in chords of the longest body, of which the reference chord is `unit`. */
export function inOwnChords<Options extends Lengths>(options: Options, unit: number): Options {
  const { radius, maxSpacing, reynolds, pml } = options;
  const scaled = (length?: number): number | undefined => length && length * unit;
  return {
    ...options,
    radius: radius * unit,
    maxSpacing: scaled(maxSpacing),
    reynolds: reynolds && reynolds / unit,
    pml: pml && { ...pml, width: scaled(pml.width) },
  };
}
