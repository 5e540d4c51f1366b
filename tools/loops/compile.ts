import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'esbuild';
import type { Loop } from '../../src/node/loops.js';
import { assemble } from '../assemble.js';
import { cached } from '../cache.js';
import { HEAP } from './arrays.js';
import type { translateAll, Translation } from './translate.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const RUNTIME = join(HERE, '../../src/node/loops.ts');

const textOf = (files: string[]): string => files.map((file) => file + readFileSync(file, 'utf8')).join();

/** TypeScript takes a second to start, so the work is kept. Which other files it depends on is known only afterwards. */
async function translationsOf(files: string[]): Promise<Translation[]> {
  let fresh: ReturnType<typeof translateAll> | undefined;
  const translated = async (): Promise<NonNullable<typeof fresh>> =>
    (fresh ??= (await import('./translate.js')).translateAll(files));
  const kept = async <T>(key: string, make: () => Promise<T>): Promise<T> =>
    JSON.parse(readFileSync(await cached(key, '.json', async () => JSON.stringify(await make())), 'utf8'));
  let key = textOf([...readdirSync(HERE).map((name) => join(HERE, name)), ...files]);
  for (let known = files; ;) {
    const { used, translations } = await kept(key, translated);
    if (used.every((file) => known.includes(file))) return translations;
    known = used.filter((file) => existsSync(file));
    key += textOf(known);
  }
}

/** Compiles the functions of `files` that are marked `@compiled` into one module, which the plugin has a bundle call. */
export async function compileLoops(files: string[]): Promise<{ binary: Uint8Array; loops: Loop[]; plugin: Plugin }> {
  const translations = await translationsOf(
    files.filter((file) => /@compiled\s+\*\//.test(readFileSync(file, 'utf8'))),
  );
  const names = translations.map(({ loop }) => loop.name);
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  if (repeated) throw new Error(`two compiled functions are named ${repeated}`);
  const imports = new Set(translations.flatMap(({ imports }) => imports));
  const parts = [...imports, HEAP, ...translations.map(({ text }) => text)];
  const text = `(module (import "env" "memory" (memory 1 65536 shared)) ${parts.join('\n')})`;
  const binary = readFileSync(await cached(text, '.wasm', () => assemble('loops', text)));
  const setup: Plugin['setup'] = (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const loops = translations.filter(({ file }) => join(file) === path).map(({ loop }) => loop);
      if (!loops.length) return undefined;
      let contents = `import { runLoop } from ${JSON.stringify(RUNTIME)}; ${readFileSync(path, 'utf8')}`;
      for (const loop of loops) {
        const [head, plain] = [`function ${loop.name}(`, `${loop.name}Plainly`];
        contents = contents.replace(
          head,
          `${head}...args) { return runLoop(${JSON.stringify(loop)}, ${plain}, args); } function ${plain}(`,
        );
      }
      return { contents, loader: 'ts' };
    });
  return { binary, loops: translations.map(({ loop }) => loop), plugin: { name: 'loops', setup } };
}
