import { InputError } from '../errors.js';
import type { Setting } from './settings.js';

/** A search for flutter is a run of a structure with the `linear` integrator in place of its own time. */
export const FLUTTER_SETTINGS: Setting[] = [
  { key: 'time', value: null },
  { key: 'time.integrator', value: 'linear' },
];

export function refuseRigidSection(file?: string): never {
  const fix = 'Give its a, xAlpha, rAlphaSquared, massRatio and frequencyRatio, as the example typical-section does';
  throw new InputError('the section has no springs to flutter on', fix, { file, key: 'structure' });
}
