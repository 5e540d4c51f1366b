import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CACHE = fileURLToPath(new URL('../node_modules/.cache/kinefoil', import.meta.url));

/** The path of a cached file that depends on `key` alone, made by `make` if it is not there yet. */
export async function cached(
  key: string,
  extension: string,
  make: () => Promise<string | Uint8Array>,
): Promise<string> {
  const path = join(CACHE, createHash('sha1').update(key).digest('hex') + extension);
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    const draft = `${path}.${process.pid}`;
    writeFileSync(draft, await make());
    renameSync(draft, path);
  }
  return path;
}
