import { InputError } from '../errors.js';
import { MAX_THREADS } from '../limits.js';
import { Arena, type ArrayType } from './arena.js';
import type { Host } from './host.js';
import { type Arguments, type Kernel, SCRATCH_STRIDE, type Signature, SLOTS_BYTES } from './kernel.js';
import { type Code, type Entry, Pool } from './pool.js';

/** Below this many indices a kernel ends sooner than a worker could be told of it. */
const LEAST_SHARED = 512;
/** The address space to have in hand for each thread: V8 ends the process if a new one finds too little. */
const THREAD_BYTES = 128e6;

/** Kernels are compiled once in a process. */
const modules = new Map<string, { module: WebAssembly.Module; bytes: Uint8Array; serial: number }>();

/** A kernel's code, the names of its arguments in order, and the pairs of them that must be different arrays. */
type Callable = Code & { names: string[]; isReal: boolean[]; apart: number[][] };

/** A slot holds a real, or else a whole number or an address. */
type Slots = { reals: Float64Array; wholes: Int32Array };

type Given = Record<string, number | Float64Array | Float32Array | Int32Array>;

/** A count of indices from zero, or a span of them. */
export type Indices = number | { begin: number; end: number };

export interface EngineOptions {
  threads?: number;
  plain?: boolean;
  /** The most that the engine's arrays will hold. Default: all that WebAssembly can address. */
  bytes?: number;
}

/** Owns a run's memory and threads, and runs kernels on them: compiled, or as the plain TypeScript that they are. */
export class Engine {
  readonly threads: number;
  /** Absent for plain kernels, which work on ordinary arrays. */
  private readonly compiled?: { arena: Arena; pool: Pool; slots: Slots };
  private readonly codes = new Map<string, Callable>();

  constructor(
    private readonly host: Host,
    { threads = 1, plain = false, bytes = Infinity }: EngineOptions = {},
  ) {
    this.threads = 1;
    if (plain) return;
    const arena = new Arena(bytes, host.addressSpace?.());
    if (host.startThread) {
      const affordable = Math.max(1, Math.floor((host.addressSpace?.() ?? Infinity) / THREAD_BYTES));
      this.threads = Math.min(threads, affordable, MAX_THREADS);
    }
    arena.allocate(Pool.mailboxBytes(this.threads));
    const address = arena.allocate(SLOTS_BYTES + this.threads * SCRATCH_STRIDE);
    const { buffer } = arena.memory;
    const slots = {
      reals: new Float64Array(buffer, address, SLOTS_BYTES / 8),
      wholes: new Int32Array(buffer, address, SLOTS_BYTES / 4),
    };
    this.compiled = { arena, slots, pool: new Pool(host, arena.memory, this.threads) };
  }

  get isPlain(): boolean {
    return !this.compiled;
  }

  get bytesUsed(): number {
    return this.compiled?.arena.bytesUsed ?? 0;
  }

  get bytesFree(): number {
    return this.compiled?.arena.bytesFree ?? Infinity;
  }

  /** Kernels can reach only arrays made by `f64`, `f32` and `i32`: zeros of a length, or a copy of some values. */
  f64(content: number | ArrayLike<number>): Float64Array {
    return this.array(Float64Array, content);
  }

  f32(content: number | ArrayLike<number>): Float32Array {
    return this.array(Float32Array, content);
  }

  i32(content: number | ArrayLike<number>): Int32Array {
    return this.array(Int32Array, content);
  }

  /** For a store that seldom fills, and whose owner clears each part before its first use. Pages never touched cost nothing. */
  uncleared(length: number): Float32Array {
    return this.compiled?.arena.cut(Float32Array, length, false) ?? new Float32Array(length);
  }

  /**
   * Runs a kernel with its indices shared evenly among the threads. `args` may hold more than the kernel asks for, and
   * `own` goes before it: on a small mesh, merging the two would take longer than the kernel.
   */
  run<S extends Signature, Own extends Partial<Arguments<S>> = object>(
    kernel: Kernel<S>,
    indices: Indices,
    args: Omit<Arguments<S>, keyof Own>,
    own?: Own,
  ): void {
    const { begin, end } = typeof indices === 'number' ? { begin: 0, end: indices } : indices;
    this.runParts(kernel, kernel.serial ? [begin, end] : this.split(begin, end), args, own);
  }

  /** Whether so many indices are shared among threads. */
  shares(indices: number): boolean {
    return this.threads > 1 && indices >= LEAST_SHARED;
  }

  /** The bounds of each thread's share. Shares start an even distance apart, which keeps lanes paired. */
  split(begin: number, end: number): number[] {
    const parts = this.shares(end - begin) ? this.threads : 1;
    const bounds = [];
    for (let part = 0; part < parts; part++) bounds.push(begin + 2 * Math.floor((part * (end - begin)) / (2 * parts)));
    bounds.push(end);
    return bounds;
  }

  /** Runs a kernel on shares that the caller has chosen, at most one a thread. */
  runParts<S extends Signature, Own extends Partial<Arguments<S>> = object>(
    kernel: Kernel<S>,
    bounds: readonly number[],
    args: Omit<Arguments<S>, keyof Own>,
    own?: Own,
  ): void {
    if (bounds[0] === bounds[bounds.length - 1]) return;
    if (!this.compiled) return runPlain(kernel, bounds, { ...args, ...own } as Arguments<S>);
    const { arena, pool, slots } = this.compiled;
    const code = this.codes.get(kernel.name) ?? this.compile(kernel as Kernel, arena);
    const { names, isReal, apart } = code;
    const { reals, wholes } = slots;
    for (let slot = 0; slot < names.length; slot++) {
      const value = (own as Given | undefined)?.[names[slot]] ?? (args as Given)[names[slot]];
      if (typeof value !== 'number' && (!value || value.buffer instanceof ArrayBuffer)) {
        throw new TypeError(`${kernel.name}: ${names[slot]} must be an array from this engine`);
      }
      if (isReal[slot]) reals[slot] = value as number;
      else wholes[2 * slot] = typeof value === 'number' ? value : value.byteOffset;
    }
    for (let k = 0; k < apart.length; k++) {
      if (wholes[2 * apart[k][0]] === wholes[2 * apart[k][1]])
        refuseAliases(kernel as Kernel, { ...args, ...own }, apart[k]);
    }
    pool.run(code, reals.byteOffset, bounds, kernel.form === 'lanes');
  }

  /** Takes back, when `work` is done, the memory of every array made in the course of it. */
  async withScratch<T>(work: () => Promise<T>): Promise<T> {
    const mark = this.bytesUsed;
    const result = await work();
    this.compiled?.arena.rewind(mark);
    for (const [name, { address }] of this.codes) if (address >= mark) this.codes.delete(name);
    return result;
  }

  /** Ends the threads and gives up the memory. Every array from this engine is void after this. */
  async close(): Promise<void> {
    await this.compiled?.pool.close();
    this.compiled?.arena.release();
  }

  private compile(kernel: Kernel, { memory }: Arena): Callable {
    const { name } = kernel;
    if (!modules.has(name)) {
      const bytes = this.host.kernelCode(name) as Uint8Array<ArrayBuffer>;
      modules.set(name, { module: new WebAssembly.Module(bytes), bytes, serial: modules.size });
    }
    const { module, bytes, serial } = modules.get(name)!;
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    // Workers find the code in the shared memory.
    const address = this.threads > 1 ? this.array(Uint8Array, bytes).byteOffset : -1;
    const code = {
      entry: exports.run as Entry,
      serial,
      address,
      length: bytes.length,
      names: Object.keys(kernel.signature),
      isReal: Object.values(kernel.signature).map((type) => type === 'real'),
      apart: apart(kernel, exports),
    };
    this.codes.set(name, code);
    return code;
  }

  private array<T extends { set(values: ArrayLike<number>): void }>(
    Type: ArrayType<T>,
    content: number | ArrayLike<number>,
  ): T {
    const length = typeof content === 'number' ? content : content.length;
    const array =
      this.compiled?.arena.cut(Type, length) ?? new Type(new ArrayBuffer(length * Type.BYTES_PER_ELEMENT), 0, length);
    if (typeof content !== 'number') array.set(content);
    return array;
  }
}

/** The pairs of arguments, by their places, that must be different arrays: one that is written, and any other. */
function apart({ signature, inPlace }: Kernel, exports: WebAssembly.Exports): number[][] {
  const names = Object.keys(signature);
  const arrays = names.filter((name) => signature[name] !== 'real' && signature[name] !== 'int');
  return arrays
    .filter((name) => `writes:${name}` in exports)
    .flatMap((written) =>
      arrays
        .filter((other) => other !== written && signature[other] === signature[written] && !inPlace?.includes(other))
        .map((other) => [names.indexOf(written), names.indexOf(other)]),
    );
}

/** An empty array has the address of the one made after it, and does no harm. */
function refuseAliases({ name, signature }: Kernel, args: Record<string, unknown>, places: number[]): void {
  const names = places.map((place) => Object.keys(signature)[place]);
  if (names.every((each) => (args[each] as ArrayLike<number>).length))
    throw new TypeError(`${name}: ${names.join(' and ')} are one array, and the kernel is not marked inPlace`);
}

function runPlain<S extends Signature>(kernel: Kernel<S>, bounds: readonly number[], args: Arguments<S>): void {
  if ('of' in kernel)
    throw new InputError('exact derivatives have no plain form', 'Set it to simd', { key: 'solver.kernels' });
  for (let part = 0; part + 1 < bounds.length; part++) {
    if (kernel.form === 'range') kernel.body(args, bounds[part], bounds[part + 1], part);
    else for (let index = bounds[part]; index < bounds[part + 1]; index++) kernel.body(args, index);
  }
}
