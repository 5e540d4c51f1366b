import type { Conditions } from './conditions.js';
import type { Geometry } from './geometry.js';
import { reviewCase } from './review.js';
import type { Case } from './schema.js';

const SOURCES = { case: 'the case', name: 'its name', geometry: 'the geometry' };

/** The choices made in setting a case up, and the doubts that they raise. */
export function remarksOn(
  spec: Case,
  geometry: Geometry,
  conditions: Pick<Conditions, 'notes' | 'warnings'>,
): { notes: string[]; warnings: string[] } {
  const { mesh, kinds, reasons } = geometry;
  const boundaries = mesh.boundaries.map(({ name }, k) => `"${name}" is ${kinds[k]} (from ${SOURCES[reasons[k]]})`);
  return {
    notes: [...geometry.notes, `Boundaries: ${boundaries.join(', ')}.`, ...conditions.notes],
    warnings: [...reviewCase(spec), ...geometry.warnings, ...conditions.warnings],
  };
}
