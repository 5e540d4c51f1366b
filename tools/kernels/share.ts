import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileKernels } from './compile.js';

/**
 * One process's share of the build: `share.ts OUT CLAIMS FILE...` compiles each file that no other process has claimed, and
 * writes its kernels to OUT.
 */

const [out, claims, ...files] = process.argv.slice(2);

for (const [number, file] of files.entries()) {
  // This gives the folder's name only to the process that makes it.
  if (!mkdirSync(join(claims, `${number}`), { recursive: true })) continue;
  // Two kernels of one name fail here.
  for (const [name, binary] of await compileKernels([file]))
    writeFileSync(join(out, `${name}.wasm`), binary, { flag: 'wx' });
}
