import { existsSync } from 'node:fs';
import { describe } from 'vitest';
import { shared } from './paths.js';

export { shared };

/** A suite that needs other people's files, and says so and skips without them. */
export const describeShared = (name, suite) =>
  existsSync(shared('')) ? describe(name, suite) : describe.skip(`${name} (needs ../shared, which is absent)`, suite);
