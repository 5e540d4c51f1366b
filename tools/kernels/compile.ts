import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import type { Kernel } from '../../src/compute/kernel.js';
import { assemble } from '../assemble.js';
import { cached } from '../cache.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));

/** Overloads the operators of the project's own modules, and swaps the primitives for their traced forms. */
const tracing: Plugin = {
  name: 'tracing',
  setup(bundler) {
    const rules = readFileSync(join(HERE, 'overload.ts'), 'utf8');
    bundler.onResolve({ filter: /^operators$/ }, () => ({ path: join(HERE, 'operators.ts') }));
    bundler.onResolve({ filter: /\/primitives\.js$/ }, () => ({ path: join(HERE, 'primitives.ts') }));
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      if (path.startsWith(HERE)) return undefined;
      const source = readFileSync(path, 'utf8');
      const rewrite = async (): Promise<string> => (await import('./overload.js')).overload(source, 'operators');
      return { contents: readFileSync(await cached(rules + source, '.js', rewrite)), loader: 'js' };
    });
  },
};

/** The WebAssembly text of every kernel that a module exports, by name. */
export async function traceModule(file: string): Promise<Record<string, string>> {
  const contents = `export * as kernels from ${JSON.stringify(file)}; export { trace } from './trace.ts';`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: HERE },
    bundle: true,
    write: false,
    format: 'esm',
    packages: 'external',
    plugins: [tracing],
  });
  const bundle = outputFiles[0].text;
  const traceAll = async (): Promise<string> => {
    const { kernels, trace } = await import(pathToFileURL(await cached(bundle, '.mjs', async () => bundle)).href);
    const found = Object.values<Kernel & { all?(): Kernel[] }>(kernels).flatMap((value) => value.all?.() ?? value);
    const texts = found
      .filter((kernel) => kernel.form)
      .map((kernel) => {
        try {
          return [kernel.name, trace(kernel)];
        } catch (cause) {
          throw new Error(`cannot compile the kernel ${kernel.name} of ${file}`, { cause });
        }
      });
    return JSON.stringify(Object.fromEntries(texts));
  };
  return JSON.parse(readFileSync(await cached(bundle, '.json', traceAll), 'utf8'));
}

/** Compiles the kernels that `files` export, and gives their WebAssembly by name. */
export async function compileKernels(files: string[]): Promise<Map<string, Uint8Array>> {
  const binaries = new Map<string, Uint8Array>();
  for (const file of files) {
    for (const [name, text] of Object.entries(await traceModule(file))) {
      if (binaries.has(name)) throw new Error(`two kernels are named ${name}`);
      binaries.set(name, await assemble(name, text));
    }
  }
  return binaries;
}
