import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Host } from '../compute/host.js';
import { addressSpaceLeft } from './address-space.js';

/** The build's folder: this module's own once bundled, and a sibling of `src` otherwise. */
export const BUILD_FOLDER = new URL(import.meta.url.endsWith('.ts') ? '../../dist/' : './', import.meta.url);

export const nodeHost: Host = {
  kernelCode: (name) => readFileSync(new URL(`kernels/${name}.wasm`, BUILD_FOLDER)),

  startThread(source, memory) {
    const worker = new Worker(`(${source})(require('node:worker_threads').workerData)`, {
      eval: true,
      workerData: memory,
      execArgv: [],
      // A thread compiles one small function, and by default would reserve 128 MB or more for it.
      resourceLimits: { codeRangeSizeMb: 16 },
    });
    // A worker that dies while idle is not missed, and the pool reports one that dies at work.
    worker.on('error', () => {});
    return { stop: () => worker.terminate() };
  },

  addressSpace: addressSpaceLeft,

  spareBytes: 296e6,

  yieldToEvents: () => setImmediate(),
};
