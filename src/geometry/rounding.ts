import type { Point } from './point.js';
import { range } from './traverses.js';

/** Numbers with a coarser step than this, in chords, are round because they are exact, as those of a wedge are. */
const COARSEST = 2e-3;
const MOST_DIGITS = 10;

/** The step in the last digit that the coordinates use, in their own units; 0 if they are exact. */
export function roundingStep(points: Point[]): number {
  const { size } = range(points.map(([x]) => x));
  const values = points.flat();
  for (let digits = 0; digits < MOST_DIGITS; digits++) {
    const step = 10 ** (Math.round(Math.log10(size)) - digits);
    const isWhole = (value: number): boolean => Math.abs(value / step - Math.round(value / step)) < 1e-4;
    if (values.every(isWhole)) return step > COARSEST * size ? 0 : step;
  }
  return 0;
}
