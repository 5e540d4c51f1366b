import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CACHE = fileURLToPath(new URL('../node_modules/.cache/kinefoil', import.meta.url));

/** The path of a cached file that depends on `key` alone. */
export const cachePath = (key: string, extension: string): string =>
  join(CACHE, createHash('sha1').update(key).digest('hex') + extension);

/** Writes a file of the cache, which another process may be reading. */
export function keep(path: string, contents: string | Uint8Array): void {
  mkdirSync(CACHE, { recursive: true });
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, contents);
  renameSync(draft, path);
}

/** The `cachePath` of a file, which `make` makes if it is not there yet. */
export async function cached(
  key: string,
  extension: string,
  make: () => Promise<string | Uint8Array>,
): Promise<string> {
  const path = cachePath(key, extension);
  if (!existsSync(path)) keep(path, await make());
  return path;
}
