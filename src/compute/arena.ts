import { ComputeError } from '../errors.js';

const PAGE_BYTES = 65536;
/** Pages cost nothing until they are touched, and each growth interrupts every thread. */
const FIRST_PAGES = 2048;
const MAX_PAGES = 65536;
/** Arrays start on a cache line and are padded with zeros to the next, so kernels may work in whole registers. */
const LINE_BYTES = 64;
/** Under a cap on address space, the rest is left to the mesher, the threads and the writing of results. */
const SHARE_OF_ADDRESS_SPACE = 2 / 3;
/** Where it has room, V8 reserves this much for any memory, however small: the rest is guard pages. */
const GUARDED_BYTES = 8 * 2 ** 30;

/**
 * The collector does not count shared memory and so is slow to free it. A finished run's memory is therefore offered
 * to the next one, for as long as the collector leaves it.
 */
let spare: { memory: WeakRef<WebAssembly.Memory>; wanted: number; dirty: number } | undefined;

export interface ArrayType<T> {
  new (buffer: ArrayBuffer, address: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

function pagesFor(bytes: number, addressSpace: number): number {
  // A cap that allows one guarded memory may not allow a second, so the first must serve every later run.
  if (addressSpace > GUARDED_BYTES && addressSpace < Infinity) return MAX_PAGES;
  // In powers of two, so that runs of like size can share one memory.
  return Math.min(2 ** Math.ceil(Math.log2(Math.ceil(bytes / PAGE_BYTES))), MAX_PAGES);
}

/**
 * A shared memory cannot move, so all the pages that it may grow to are reserved at once. The collector would take those that
 * it begins with for a reason to mark the whole heap, but does not count those that it gains.
 */
export function sharedMemory(pages: number, maximum: number): WebAssembly.Memory {
  const memory = new WebAssembly.Memory({ initial: 1, maximum, shared: true });
  memory.grow(pages - 1);
  return memory;
}

function reserve(pages: number, addressSpace: number): WebAssembly.Memory {
  const maximum = Math.min(pages, Math.floor((SHARE_OF_ADDRESS_SPACE * addressSpace) / PAGE_BYTES));
  try {
    return sharedMemory(Math.min(FIRST_PAGES, Math.ceil(maximum / 4)), maximum);
  } catch {
    if (addressSpace === Infinity)
      throw new ComputeError('the system has no memory for the solver', 'Close other programs, or use fewer cells');
    throw new ComputeError(
      'the cap on address space (ulimit -v) leaves no room for the solver',
      'Raise the cap, or start Node with --disable-wasm-trap-handler',
    );
  }
}

/** One WebAssembly memory, shared by all threads, from which a run's arrays are cut and released together. */
export class Arena {
  readonly memory: WebAssembly.Memory;
  /** The pages that were asked for. A cap on address space may have allowed fewer. */
  private readonly wanted: number;
  private used = 0;
  /** Bytes that earlier arrays have left their numbers in. */
  private dirty: number;

  /** It can grow to `bytes`, if the `addressSpace` that the process has left allows. */
  constructor(
    bytes: number,
    private readonly addressSpace = Infinity,
  ) {
    const pages = pagesFor(bytes, addressSpace);
    const inherited = spare && spare.wanted >= pages ? spare.memory.deref() : undefined;
    this.memory = inherited ?? reserve(pages, addressSpace);
    this.wanted = inherited ? spare!.wanted : pages;
    this.dirty = inherited ? spare!.dirty : 0;
    spare = undefined;
  }

  get bytesUsed(): number {
    return this.used;
  }

  get bytesFree(): number {
    return Math.min(this.wanted * PAGE_BYTES, SHARE_OF_ADDRESS_SPACE * this.addressSpace) - this.used;
  }

  /** The address of `bytes` bytes: zeros, or if they are not `cleared` whatever was there. */
  allocate(bytes: number, cleared = true): number {
    const address = this.used;
    const end = address + Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;
    const pages = this.memory.buffer.byteLength / PAGE_BYTES;
    const needed = Math.ceil(end / PAGE_BYTES);
    if (needed > pages && !this.growTo(Math.max(needed, 2 * pages)) && !this.growTo(needed)) {
      throw new ComputeError(
        `the solver needs more than ${Math.round(end / 2 ** 20)} MB, which is more than it can have`,
        this.addressSpace === Infinity
          ? 'Use a mesh with fewer cells, or a model with fewer populations'
          : 'Raise the cap on address space (ulimit -v), or use a mesh with fewer cells',
      );
    }
    // Fresh pages are zero already, and cost nothing if they are never used.
    const stale = Math.min(end, this.dirty) - address;
    if (cleared && stale > 0) new Float64Array(this.memory.buffer, address, stale / 8).fill(0);
    this.used = end;
    return address;
  }

  cut<T>(Type: ArrayType<T>, length: number, cleared = true): T {
    const address = this.allocate(length * Type.BYTES_PER_ELEMENT, cleared);
    return new Type(this.memory.buffer, address, length);
  }

  /** Voids every array cut since `bytesUsed` was `mark`. */
  rewind(mark: number): void {
    this.dirty = Math.max(this.dirty, this.used);
    this.used = mark;
  }

  /** Every array cut from the arena is void after this. */
  release(): void {
    this.rewind(0);
    spare = { memory: new WeakRef(this.memory), wanted: this.wanted, dirty: this.dirty };
  }

  private growTo(pages: number): boolean {
    try {
      this.memory.grow(pages - this.memory.buffer.byteLength / PAGE_BYTES);
      return true;
    } catch {
      return false;
    }
  }
}
