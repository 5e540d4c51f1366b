import { ComputeError } from '../errors.js';
import type { Host } from './host.js';

/** A compiled kernel: the address of its arguments, a range of indices and the number of the part. */
export type Entry = (args: number, begin: number, end: number, part: number) => void;

/** Where a kernel's WebAssembly lies in the shared memory, for the workers to compile. */
export interface Code {
  entry: Entry;
  /** The same for one kernel, wherever its bytes lie. */
  serial: number;
  address: number;
  length: number;
}

/** Each worker has a mailbox of one cache line at the start of memory; these are its words, and its states. */
const PROTOCOL = {
  words: 16,
  at: { state: 0, codeAddress: 1, codeLength: 2, args: 3, begin: 4, end: 5, serial: 6, stride: 7 },
  state: { idle: 0, posted: 1, claimed: 2, failed: 3, closed: 4 },
  /**
   * Polls before a thread sleeps: about half a millisecond. Waking it takes longer than most kernels do, so it should outlast the
   * serial work between two of them; but the cores may be shared.
   */
  spins: 100_000,
};
const { at, state: STATE } = PROTOCOL;

/** A part whose indices are independent is taken in this many pieces, so that the calling thread can help with it. */
const PIECES = 12;

/** Seconds that a worker may hold one part before it is taken for dead. */
const PATIENCE = 30;

/** A worker's whole life. It is sent as text, so it uses nothing from outside itself. */
function serve(memory: WebAssembly.Memory, part: number, { words, at, state, spins }: typeof PROTOCOL): void {
  const box = new Int32Array(memory.buffer, 4 * words * part, words);
  const entries = new Map<number, Entry>();
  for (let waited = 0; ; waited++) {
    const seen = Atomics.load(box, at.state);
    if (seen === state.closed) return;
    if (seen !== state.posted) {
      if (waited > spins) Atomics.wait(box, at.state, seen);
      continue;
    }
    if (Atomics.compareExchange(box, at.state, state.posted, state.claimed) !== state.posted) continue;
    let outcome = state.idle;
    try {
      const serial = box[at.serial];
      if (!entries.has(serial)) {
        memory.grow(0); // Brings this thread's view of the memory up to its present size.
        const bytes = new Uint8Array(memory.buffer, box[at.codeAddress] >>> 0, box[at.codeLength]).slice();
        const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
        entries.set(serial, instance.exports.run as Entry);
      }
      const [entry, end, stride] = [entries.get(serial)!, box[at.end], box[at.stride]];
      for (let begin; (begin = Atomics.add(box, at.begin, stride)) < end;)
        entry(box[at.args], begin, Math.min(begin + stride, end), part);
    } catch {
      outcome = state.failed;
    }
    Atomics.compareExchange(box, at.state, state.claimed, outcome);
    Atomics.notify(box, at.state);
    waited = 0;
  }
}

/**
 * Runs the parts of a kernel side by side. The split is fixed, so results repeat bit for bit; but the calling thread
 * takes over any part that its worker has not yet begun, so a slow start or a busy core costs nothing.
 */
export class Pool {
  static readonly mailboxBytes = (threads: number): number => 4 * PROTOCOL.words * threads;

  private readonly boxes: Int32Array[] = [];
  private readonly workers: { stop(): void | Promise<unknown> }[] = [];

  constructor(host: Host, memory: WebAssembly.Memory, threads: number) {
    for (let part = 1; part < threads; part++) {
      this.boxes[part] = new Int32Array(memory.buffer, Pool.mailboxBytes(part), PROTOCOL.words);
      const worker = host.startThread?.(`(memory) => (${serve})(memory, ${part}, ${JSON.stringify(PROTOCOL)})`, memory);
      if (worker) this.workers.push(worker);
    }
  }

  /** Part `p` covers the indices from `bounds[p]` up to `bounds[p + 1]`. It is `divisible` if any thread may take any pair. */
  run(code: Code, args: number, bounds: ArrayLike<number>, divisible = false): void {
    const parts = bounds.length - 1;
    for (let part = 1; part < parts; part++) {
      const box = this.boxes[part];
      box[at.serial] = code.serial;
      box[at.codeAddress] = code.address;
      box[at.codeLength] = code.length;
      box[at.args] = args;
      box[at.begin] = bounds[part];
      box[at.end] = bounds[part + 1];
      box[at.stride] = 2 * Math.ceil((bounds[part + 1] - bounds[part] + 1) / (divisible ? 2 * PIECES : 2));
      Atomics.store(box, at.state, STATE.posted);
      Atomics.notify(box, at.state);
    }
    code.entry(args, bounds[0], bounds[1], 0);
    for (let part = 1; part < parts; part++) {
      const box = this.boxes[part];
      const unclaimed = Atomics.compareExchange(box, at.state, STATE.posted, STATE.idle) === STATE.posted;
      if (unclaimed) code.entry(args, bounds[part], bounds[part + 1], part);
      else if (divisible) {
        for (let begin; (begin = Atomics.add(box, at.begin, box[at.stride])) < bounds[part + 1];)
          code.entry(args, begin, Math.min(begin + box[at.stride], bounds[part + 1]), 0);
      }
    }
    for (let part = 1; part < parts; part++) this.await(this.boxes[part]);
  }

  private await(box: Int32Array): void {
    for (let polls = 0; Atomics.load(box, at.state) === STATE.claimed && polls < PROTOCOL.spins + PATIENCE; polls++) {
      if (polls >= PROTOCOL.spins) Atomics.wait(box, at.state, STATE.claimed, 1000);
    }
    if (Atomics.load(box, at.state) !== STATE.idle) {
      throw new ComputeError('a worker thread died in mid-step', 'Resume the run, with one thread if it dies again');
    }
  }

  async close(): Promise<void> {
    this.boxes.forEach((box) => {
      Atomics.store(box, at.state, STATE.closed);
      Atomics.notify(box, at.state);
    });
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }
}
