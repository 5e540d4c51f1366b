import { cp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licences } from './licences.js';

const source = (path: string): string => fileURLToPath(new URL(`../src/viewer/${path}`, import.meta.url));

/** Adjoints are a quarter of all the kernels, and nothing that the page solves needs one. */
export const pageNeeds = (kernel: string): boolean => !kernel.includes('.adjoint.');

/** Builds the viewer's pages into `folder`. */
export async function buildSite(folder: string): Promise<void> {
  const options = {
    bundle: true,
    minify: true,
    metafile: true,
    format: 'esm',
    target: 'es2022',
    outdir: folder,
  } as const;
  const pages = { follow: source('follow.ts'), solve: source('solve.ts'), style: source('page/style.css') };
  const bundles = await Promise.all([
    build({ ...options, entryPoints: pages, splitting: true, chunkNames: 'common-[hash]' }),
    build({ ...options, entryPoints: { worker: source('solver/worker.ts') } }),
  ]);

  const [page, form] = await Promise.all(
    ['page/page.html', 'solver/form.html'].map((path) => readFile(source(path), 'utf8')),
  );
  await Promise.all([
    writeFile(join(folder, 'index.html'), page.replace('{{script}}', 'solve.js').replace('{{form}}', form)),
    writeFile(join(folder, 'follow.html'), page.replace('{{script}}', 'follow.js').replace('{{form}}', '')),
    writeFile(join(folder, 'licences.txt'), await licences(bundles.map(({ metafile }) => metafile))),
    cp(source('page/icon.svg'), join(folder, 'icon.svg')),
  ]);
}
