import { acousticChecks } from './acoustics.js';
import { adjointChecks } from './adjoint.js';
import type { Check } from './check.js';
import { discreteChecks } from './discrete.js';
import { interfaceChecks } from './interface.js';
import { labChecks } from './lab/index.js';

/** In the order of the pages. */
export const CHECKS: Check[] = [
  ...interfaceChecks,
  ...adjointChecks,
  ...discreteChecks,
  ...acousticChecks,
  ...labChecks,
];
