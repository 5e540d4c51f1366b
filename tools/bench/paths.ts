import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A path in the folder beside the checkout that holds other people's sections and meshes, and SU2's tuned settings. */
export const shared = (path: string): string => join(ROOT, '../shared', path);
