import type { Check } from './check.js';

/** Each suite is loaded only by `kinefoil validate`. The page keeps this order. */
const SUITES: (() => Promise<Check[]>)[] = [
  async () => (await import('./interface.js')).interfaceChecks,
  async () => (await import('./adjoint.js')).adjointChecks,
  async () => (await import('./discrete.js')).discreteChecks,
  async () => (await import('./acoustics.js')).acousticChecks,
  async () => (await import('./lab/index.js')).labChecks,
];

export const allChecks = async (): Promise<Check[]> => (await Promise.all(SUITES.map((load) => load()))).flat();
