import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { build, type Plugin, transform } from 'esbuild';
import { CACHE, cached, cachePath, keep } from '../cache.js';
import type { Forms } from './emit.js';
import type { Compiled, Order } from './worker.js';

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

interface Bundle {
  worker: string;
  modules: Order['modules'];
}

/**
 * Bundles some modules and worker.ts together, so that they share one tracer. The name of each output has a hash of all
 * that it imports.
 */
async function bundle(files: string[]): Promise<Bundle> {
  const entryPoints = [join(HERE, 'worker.ts'), ...files];
  const { outputFiles } = await build({
    entryPoints: entryPoints.map((path, k) => ({ in: path, out: `${k}` })),
    absWorkingDir: HERE,
    outdir: CACHE,
    entryNames: '[name]-[hash]',
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    write: false,
    format: 'esm',
    packages: 'external',
    plugins: [tracing],
  });
  for (const { path, contents } of outputFiles) if (!existsSync(path)) keep(path, contents);
  const [worker, ...outputs] = entryPoints.map(
    (_, k) => outputFiles.find(({ path }) => basename(path).startsWith(`${k}-`))!.path,
  );
  return { worker, modules: files.map((file, k) => ({ file, url: pathToFileURL(outputs[k]).href })) };
}

/** Tracing makes much that is soon garbage, which is cheapest to collect while it is young. */
const resourceLimits = { maxYoungGenerationSizeMb: 192 };

async function compile<Code>(
  { worker, modules }: Bundle,
  form: Order['form'],
  threads: number,
): Promise<Compiled<Code>[]> {
  const workerData: Order = { modules, form, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const shares = Array.from({ length: threads }, () =>
    once(new Worker(worker, { workerData, resourceLimits, execArgv: [] }), 'message'),
  );
  return (await Promise.all(shares)).flat(2);
}

/** The unfused WebAssembly text of every kernel that a module exports, by name. */
export async function traceModule(file: string): Promise<Record<string, string>> {
  const texts = await compile<string>(await bundle([file]), 'text', 1);
  return Object.fromEntries(texts.map(({ name, code }) => [name, code.unfused]));
}

/** Compiles the kernels that `files` export, but for the modules that have not changed. Gives their WebAssembly by name. */
export async function compileKernels(files: string[], threads = 1): Promise<Map<string, Forms<Uint8Array>>> {
  const { worker, modules } = await bundle(files);
  const pathOf = ({ url }: Bundle['modules'][0]): string => cachePath(worker + url, '.kernels');
  const changed = modules.filter((module) => !existsSync(pathOf(module)));
  const compiled = changed.length > 0 ? await compile<Uint8Array>({ worker, modules: changed }, 'binary', threads) : [];
  for (const module of changed) keep(pathOf(module), serialize(compiled.filter(({ file }) => file === module.file)));

  const binaries = new Map<string, Forms<Uint8Array>>();
  for (const { name, code } of modules.flatMap((module): typeof compiled =>
    deserialize(readFileSync(pathOf(module))),
  )) {
    if (binaries.has(name)) throw new Error(`two kernels are named ${name}`);
    binaries.set(name, code);
  }
  return binaries;
}
