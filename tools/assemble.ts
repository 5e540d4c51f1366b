let toolkit: ReturnType<typeof import('wabt')> | undefined;

/** The binary form of a WebAssembly module's text. */
export async function assemble(name: string, text: string): Promise<Uint8Array> {
  toolkit ??= import('wabt').then(({ default: start }) => start());
  // As bytes, since wabt copies a string in one character at a time.
  const module = (await toolkit).parseWat(name, new TextEncoder().encode(text), {
    simd: true,
    relaxed_simd: true,
    threads: true,
  });
  const { buffer } = module.toBinary({});
  module.destroy();
  if (!WebAssembly.validate(buffer as Uint8Array<ArrayBuffer>)) throw new Error(`${name} is not valid WebAssembly`);
  return buffer;
}
