import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import type { Kernel } from '../../src/compute/kernel.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const CACHE = join(HERE, '../../node_modules/.cache/kinefoil');

/** The path of a cached file that depends on `key` alone, made by `make` if it is not there yet. */
async function cached(key: string, extension: string, make: () => Promise<string | Uint8Array>): Promise<string> {
  const path = join(CACHE, createHash('sha1').update(key).digest('hex') + extension);
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    const draft = `${path}.${process.pid}`;
    writeFileSync(draft, await make());
    renameSync(draft, path);
  }
  return path;
}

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

let toolkit: ReturnType<typeof import('wabt')> | undefined;

async function assemble(name: string, text: string): Promise<Uint8Array> {
  toolkit ??= (await import('wabt')).default();
  const module = (await toolkit).parseWat(name, text, { simd: true, threads: true });
  const { buffer } = module.toBinary({});
  module.destroy();
  if (!WebAssembly.validate(buffer as Uint8Array<ArrayBuffer>))
    throw new Error(`the kernel ${name} is not valid WebAssembly`);
  return buffer;
}

/** Compiles the kernels that `files` export, and gives their WebAssembly by name. */
export async function compileKernels(files: string[]): Promise<Map<string, Uint8Array>> {
  const binaries = new Map<string, Uint8Array>();
  for (const file of files) {
    for (const [name, text] of Object.entries(await traceModule(file))) {
      if (binaries.has(name)) throw new Error(`two kernels are named ${name}`);
      binaries.set(name, readFileSync(await cached(text, '.wasm', () => assemble(name, text))));
    }
  }
  return binaries;
}
