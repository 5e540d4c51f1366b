import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type Plugin, transform } from 'esbuild';
import { deserialize, serialize } from 'node:v8';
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
      const rewrite = async (): Promise<string> => {
        const { code } = await transform(source, { loader: 'ts', sourcefile: path });
        return (await import('./overload.js')).overload(code, 'operators');
      };
      return { contents: readFileSync(await cached(rules + source, '.js', rewrite)), loader: 'js' };
    });
  },
};

/** A module with the tracer, as one file that says all that its kernels depend on. */
async function bundleOf(file: string): Promise<string> {
  const contents = `export * as kernels from ${JSON.stringify(file)}; export { trace } from './trace.ts';`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: HERE },
    bundle: true,
    write: false,
    format: 'esm',
    packages: 'external',
    plugins: [tracing],
  });
  return outputFiles[0].text;
}

async function traceBundle(bundle: string, file: string): Promise<[name: string, text: string][]> {
  const { kernels, trace } = await import(pathToFileURL(await cached(bundle, '.mjs', async () => bundle)).href);
  const found = Object.values<Kernel & { all?(): Kernel[] }>(kernels).flatMap((value) => value.all?.() ?? value);
  return found
    .filter((kernel) => kernel.form)
    .map((kernel) => {
      try {
        return [kernel.name, trace(kernel)];
      } catch (cause) {
        throw new Error(`cannot compile the kernel ${kernel.name} of ${file}`, { cause });
      }
    });
}

/** The WebAssembly text of every kernel that a module exports, by name. */
export const traceModule = async (file: string): Promise<Record<string, string>> =>
  Object.fromEntries(await traceBundle(await bundleOf(file), file));

async function compileModule(file: string): Promise<[name: string, binary: Uint8Array][]> {
  const bundle = await bundleOf(file);
  const compile = async (): Promise<Uint8Array> => {
    const texts = await traceBundle(bundle, file);
    return serialize(await Promise.all(texts.map(async ([name, text]) => [name, await assemble(name, text)])));
  };
  return deserialize(readFileSync(await cached(bundle, '.kernels', compile)));
}

/** Compiles the kernels that `files` export, and gives their WebAssembly by name. */
export async function compileKernels(files: string[]): Promise<Map<string, Uint8Array>> {
  const binaries = new Map<string, Uint8Array>();
  for (const file of files) {
    for (const [name, binary] of await compileModule(file)) {
      if (binaries.has(name)) throw new Error(`two kernels are named ${name}`);
      binaries.set(name, binary);
    }
  }
  return binaries;
}
