import { readFileSync } from 'node:fs';
import { cached } from './cache.js';

let toolkit: ReturnType<typeof import('wabt')> | undefined;

async function toBinary(name: string, text: string): Promise<Uint8Array> {
  toolkit ??= (await import('wabt')).default();
  const module = (await toolkit).parseWat(name, text, { simd: true, threads: true });
  const { buffer } = module.toBinary({});
  module.destroy();
  if (!WebAssembly.validate(buffer as Uint8Array<ArrayBuffer>)) throw new Error(`${name} is not valid WebAssembly`);
  return buffer;
}

/** The binary form of a WebAssembly module's text. */
export const assemble = async (name: string, text: string): Promise<Uint8Array> =>
  readFileSync(await cached(text, '.wasm', () => toBinary(name, text)));
