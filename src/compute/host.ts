/** What the solver needs from the platform that it runs on: Node, or a browser. */
export interface Host {
  /** The WebAssembly built for a kernel: the file `kernels/<name>.wasm` of the build. */
  kernelCode(name: string): Uint8Array;
  /**
   * Starts a thread that calls `source`, the text of a self-contained function, with `memory`. The call blocks until
   * the pool closes. Absent where memory cannot be shared, and the solver then runs on one thread.
   */
  startThread?(source: string, memory: WebAssembly.Memory): { stop(): void | Promise<unknown> };
  /** The bytes of address space that the process may still reserve. Infinite, or absent, where there is no cap. */
  addressSpace?(): number;
  /** Resolves once pending events, such as a signal or a message, have had their turn. */
  yieldToEvents(): Promise<void>;
  /** Reserved beyond a run's needs, where that costs nothing. It lets runs of unlike size share one memory. */
  spareBytes?: number;
}
