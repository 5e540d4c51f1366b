import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { DIGEST_BYTES, sha256 } from '../node/digest.js';
import { BUILD_FOLDER, nodeHost } from '../node/host.js';

/**
 * Compiling WebAssembly would be a sixth of a steady run, so the build keeps the machine code of the commonest kernels.
 * Node has no interface to the serialiser with which browsers do that; V8's own functions reach it. They are no promise of V8's,
 * so only the command uses them, and on any doubt it compiles as usual.
 */

const FOLDER = new URL('machine-code/', BUILD_FOLDER);

/** Only optimised code is serialised. The first of these flags implies the next two, and does not put them back. */
const OPTIMISED_AT_ONCE = {
  liftoff: false,
  'wasm-tier-up': false,
  'wasm-dynamic-tiering': false,
  'wasm-lazy-compilation': false,
};

interface Serialiser {
  serialise(module: WebAssembly.Module): ArrayBuffer;
  /** Gives nothing if the code is for another version of V8, other flags or another kind of processor. */
  deserialise(code: ArrayBuffer, bytes: Uint8Array): WebAssembly.Module | undefined;
}

/** Flags are put back at once, since V8 refuses all cached code that was made under others, Node's own included. */
function withFlags<T>(flags: Record<string, boolean>, work: () => T): T {
  // Required on first use, as the digest is.
  const { setFlagsFromString } = createRequire(import.meta.url)('node:v8') as typeof import('node:v8');
  const set = (wanted: boolean): void =>
    Object.entries(flags).forEach(([name, on]) => setFlagsFromString(`--${on === wanted ? '' : 'no-'}${name}`));
  set(true);
  try {
    return work();
  } finally {
    set(false);
  }
}

function findSerialiser(): Serialiser | undefined {
  try {
    return withFlags({ 'allow-natives-syntax': true }, () => ({
      serialise: new Function('module', 'return %SerializeWasmModule(module)') as Serialiser['serialise'],
      deserialise: new Function(
        'code',
        'bytes',
        'return %DeserializeWasmModule(code, bytes)',
      ) as Serialiser['deserialise'],
    }));
  } catch {
    return undefined;
  }
}

/**
 * Has the host take each module from its machine code where there is some, and `keep` that of any other. V8 trusts what it is given,
 * so a file ends with the digest of the `executable` that made it, the WebAssembly and the code.
 */
export function useMachineCode(executable: string, keep: boolean): void {
  let serialiser: Serialiser | undefined;
  const digestOf = (bytes: Uint8Array, code: Uint8Array): Buffer => sha256([Buffer.from(executable), bytes, code]);

  const revived = (file: URL, bytes: Uint8Array): WebAssembly.Module | undefined => {
    const kept = readFileSync(file);
    const code = new Uint8Array(kept.subarray(0, -DIGEST_BYTES));
    if (!digestOf(bytes, code).equals(kept.subarray(-DIGEST_BYTES))) return undefined;
    return (serialiser ??= findSerialiser())?.deserialise(code.buffer, bytes);
  };
  const compiledAndKept = (file: URL, bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module | undefined => {
    if (!(serialiser ??= findSerialiser())) return undefined;
    const module = withFlags(OPTIMISED_AT_ONCE, () => new WebAssembly.Module(bytes));
    const code = new Uint8Array(serialiser.serialise(module));
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(file, Buffer.concat([code, digestOf(bytes, code)]));
    return module;
  };
  nodeHost.precompiled = (name, bytes) => {
    const file = new URL(name, FOLDER);
    if (existsSync(file)) return revived(file, bytes);
    return keep ? compiledAndKept(file, bytes) : undefined;
  };
}
