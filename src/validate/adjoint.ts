import { accuracyChecks } from './accuracy.js';
import type { Check } from './check.js';
import { derivatives } from './derivatives.js';
import { designChecks } from './design.js';

/** The checks of all that rests on the adjoint. */
export const adjointChecks: Check[] = [derivatives, ...accuracyChecks, ...designChecks];
