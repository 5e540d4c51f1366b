import { parentPort, workerData } from 'node:worker_threads';
import type { Kernel } from '../../src/compute/kernel.js';
import { assemble } from '../assemble.js';
import type { Forms } from './emit.js';
import { trace } from './trace.js';
import { forgetIndices } from './values.js';

/** One thread of compile.ts, which bundles this with the modules. It compiles each kernel that no other has taken. */

export interface Order {
  modules: { file: string; url: string }[];
  /** How many groups of kernels the threads have taken between them. */
  taken: Int32Array;
  form: 'text' | 'binary';
}

export interface Compiled<Code> {
  file: string;
  name: string;
  code: Forms<Code>;
}

const { modules, taken, form } = workerData as Order;

/** A kernel goes with its derivatives, which share one recording of it. */
const groups = new Map<string, { file: string; kernel: Kernel }[]>();
for (const { file, url } of modules) {
  const exported = Object.values<Kernel & { all?(): Kernel[] }>(await import(url));
  for (const kernel of exported.flatMap((value) => value.all?.() ?? value).filter((value) => value.form)) {
    const { name } = 'of' in kernel ? kernel.of : kernel;
    groups.set(name, [...(groups.get(name) ?? []), { file, kernel }]);
  }
}

const queue = [...groups.values()];
const compiled: Compiled<string | Uint8Array>[] = [];
for (let next; (next = Atomics.add(taken, 0, 1)) < queue.length; forgetIndices()) {
  for (const { file, kernel } of queue[next]) {
    const { name } = kernel;
    try {
      const finish = async (text: string): Promise<string | Uint8Array> =>
        form === 'text' ? text : assemble(name, text);
      const { fused, unfused } = trace(kernel);
      compiled.push({ file, name, code: { fused: await finish(fused), unfused: await finish(unfused) } });
    } catch (cause) {
      throw new Error(`cannot compile the kernel ${name} of ${file}`, { cause });
    }
  }
}
parentPort!.postMessage(compiled);
