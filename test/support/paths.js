import { fileURLToPath } from 'node:url';

/** A path inside the reference folder that lies beside the checkout. */
export const shared = (path) => fileURLToPath(new URL('../../../shared/', import.meta.url)) + path;
