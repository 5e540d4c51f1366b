import type { Case } from '../case/schema.js';
import type { Conditions } from './conditions.js';
import type { Configuration } from './configuration.js';
import { reviewCase } from './review.js';

const SOURCES = { case: 'the case', name: 'its name', geometry: 'the geometry' };

/** The choices made in setting a case up, and the doubts that they raise. */
export function remarksOn(
  spec: Case,
  configuration: Configuration,
  conditions: Pick<Conditions, 'notes' | 'warnings'>,
): { notes: string[]; warnings: string[] } {
  const { mesh, kinds, reasons } = configuration;
  const boundaries = mesh.boundaries.map(({ name }, k) => `"${name}" is ${kinds[k]} (from ${SOURCES[reasons[k]]})`);
  return {
    notes: [...configuration.notes, `Boundaries: ${boundaries.join(', ')}.`, ...conditions.notes],
    warnings: [...Object.values(reviewCase(spec)), ...configuration.warnings, ...conditions.warnings],
  };
}
