import type { Job, WorkerMessage } from './messages.js';

function startThread(source: string, memory: WebAssembly.Memory): Worker {
  const script = new Blob([`onmessage = ({ data }) => (${source})(data);`], { type: 'text/javascript' });
  const address = URL.createObjectURL(script);
  const thread = new Worker(address);
  URL.revokeObjectURL(address);
  thread.postMessage(memory);
  return thread;
}

/** Solves a job in workers of its own. The function returned ends them at once, and no message follows it. */
export function launch(
  job: Job,
  listen: (message: Exclude<WorkerMessage, { kind: 'thread' | 'thread-done' }>) => void,
): () => void {
  const solver = new Worker('worker.js', { type: 'module' });
  const threads = new Map<number, Worker>();
  const end = (): void => {
    solver.onmessage = null;
    for (const worker of [solver, ...threads.values()]) worker.terminate();
  };
  solver.onmessage = ({ data: message }: MessageEvent<WorkerMessage>) => {
    if (message.kind === 'thread') return void threads.set(message.id, startThread(message.source, message.memory));
    if (message.kind === 'thread-done') return threads.get(message.id)?.terminate();
    if (message.kind === 'done' || message.kind === 'error') end();
    listen(message);
  };
  solver.onerror = ({ message = 'its script did not load' }) => {
    end();
    listen({ kind: 'error', message: `The solver could not run: ${message}. Reload the page.` });
  };
  solver.postMessage(job);
  return end;
}
