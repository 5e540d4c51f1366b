export const DIGEST_BYTES = 32;

export function sha256(parts: Uint8Array[]): Buffer {
  // Loaded on first use: it would lengthen every start-up.
  const { createHash } = process.getBuiltinModule('node:crypto');
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest();
}
