import { readFileSync } from 'node:fs';
import { debuglog } from 'node:util';
import { sharedMemory } from '../compute/arena.js';
import type { Engine } from '../compute/engine.js';
import { addressSpaceCap } from './address-space.js';
import { BUILD_FOLDER } from './host.js';

/**
 * Set-up runs once, and its loops end before JavaScript's optimiser has repaid its cost. So the build (tools/loops) turns
 * the functions that are marked for it into WebAssembly, which is quick from the start, and sends their calls here. They
 * work on copies of their arguments. Whenever the compiled form cannot go on, the plain one runs instead.
 */

const ARRAYS = { Uint8Array, Int32Array, Uint32Array, Float32Array, Float64Array };
const ENGINE_MAKERS = { Int32Array: 'i32', Float32Array: 'f32', Float64Array: 'f64' } as const;

/** A number or an array, and the keys that lead to it from the list of arguments. */
export interface Input {
  path: string[];
  type: 'number' | 'boolean' | keyof typeof ARRAYS;
}

export type Output =
  | 'number'
  | 'boolean'
  | { array: keyof typeof ARRAYS; inEngine: boolean }
  | { fields: Record<string, Output> }
  | Output[];

export interface Loop {
  name: string;
  inputs: Input[];
  engine?: string[];
  output: Output;
}

/** Gives the address of its results, as reals. */
type Entry = (free: bigint, ...args: unknown[]) => number;

/** 128 MB, which cost nothing until they are touched. */
const PAGES = 2048;
/** With more input than this the optimiser has time enough, and the copies would add to a run's peak of memory. */
const MOST_INPUT_BYTES = 8e6;

/** Under a cap on address space, what there is must go to the solver. */
function reserve(): WebAssembly.Memory | null {
  try {
    return addressSpaceCap() < Infinity ? null : sharedMemory(PAGES, PAGES);
  } catch {
    return null;
  }
}

const follow = (args: unknown, path: string[]): unknown =>
  path.reduce((owner, key) => (owner as Record<string, unknown>)?.[key], args);

/** Copies the arrays in, and gives the entry's parameters. */
function copyIn({ inputs }: Loop, args: unknown[], { buffer }: WebAssembly.Memory): Parameters<Entry> {
  const values = inputs.map(({ path }) => follow(args, path));
  const bytes = values.reduce<number>((total, value) => total + ((value as Int32Array)?.byteLength ?? 0), 0);
  if (bytes > MOST_INPUT_BYTES) throw new RangeError('the input is large');
  let free = 0;
  const parameters = inputs.flatMap(({ path, type }, k): unknown[] => {
    if (typeof values[k] === type) return [values[k]];
    const Type = ARRAYS[type as 'Int32Array'];
    const [array, address] = [values[k], free];
    if (!(Type && array instanceof Type)) throw new TypeError(`argument ${path.join('.')} is no ${type}`);
    new Type(buffer, address, array.length).set(array);
    free += 8 * Math.ceil(array.byteLength / 8);
    return [BigInt(address), BigInt(array.length)];
  });
  return [BigInt(free), ...parameters];
}

function copyOut(output: Output, next: () => number, memory: WebAssembly.Memory, engine: Engine): unknown {
  const part = (each: Output): unknown => copyOut(each, next, memory, engine);
  if (typeof output === 'string') return output === 'number' ? next() : Boolean(next());
  if (Array.isArray(output)) return output.map(part);
  if ('fields' in output)
    return Object.fromEntries(Object.entries(output.fields).map(([name, each]) => [name, part(each)]));
  const type = output.array as 'Int32Array';
  const view = new ARRAYS[type](memory.buffer, next(), next());
  return output.inEngine ? engine[ENGINE_MAKERS[type]](view) : view.slice();
}

type Runner = (loop: Loop, plain: (...args: unknown[]) => unknown, args: unknown[]) => unknown;

export function loopRunner(code: () => Uint8Array): Runner {
  let memory: WebAssembly.Memory | null | undefined;
  let entries: WebAssembly.Exports | undefined;
  return (loop, plain, args) => {
    if (memory === undefined) memory = reserve();
    if (!memory) return plain(...args);
    let results: Float64Array;
    try {
      entries ??= new WebAssembly.Instance(new WebAssembly.Module(code() as Uint8Array<ArrayBuffer>), {
        env: { memory },
        Math: Math as unknown as WebAssembly.ModuleImports,
      }).exports;
      results = new Float64Array(memory.buffer, (entries[loop.name] as Entry)(...copyIn(loop, args, memory)));
    } catch (error) {
      debuglog('kinefoil')(`${loop.name} runs plainly: ${(error as Error).message}`);
      return plain(...args);
    }
    let taken = 0;
    return copyOut(loop.output, () => results[taken++], memory, (loop.engine && follow(args, loop.engine)) as Engine);
  };
}

export const runLoop = loopRunner(() => readFileSync(new URL('loops.wasm', BUILD_FOLDER)));
