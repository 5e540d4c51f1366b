import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '../support/folder.js';

const from = (path) => JSON.stringify(fileURLToPath(new URL(`../../src/compute/${path}`, import.meta.url)));

/** Writes a module of kernels, which may use the whole kernel language, and gives its path. */
export function kernelsFile(source) {
  const imports = `
    import { inPlace, kernel } from ${from('kernel.js')};
    import { fold, jacobian } from ${from('primitives.js')};
    import { load, repeat, store, sumOver } from ${from('records.js')};
    import { derive } from ${from('stages.js')};`;
  return join(scratchFolder({ 'test.kernels.ts': imports + source }), 'test.kernels.ts');
}
