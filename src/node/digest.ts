import { createRequire } from 'node:module';

export const DIGEST_BYTES = 32;

export function sha256(parts: Uint8Array[]): Buffer {
  // Required on first use: loading it would lengthen every start-up.
  const { createHash } = createRequire(import.meta.url)('node:crypto') as typeof import('node:crypto');
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest();
}
