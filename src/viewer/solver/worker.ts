import { resolveCase } from '../../case/resolve.js';
import type { Host } from '../../compute/host.js';
import { simulate } from '../../drivers/simulate.js';
import type { Observer } from '../../drivers/solution.js';
import { ComputeError, InputError, KinefoilError } from '../../errors.js';
import { checkFileSize, MAX_FILE_BYTES, MAX_TABLE_BYTES } from '../../limits.js';
import type { Field } from '../../observe/field.js';
import { report } from '../../output/report.js';
import type { Job, News } from './messages.js';

const HISTORY_MS = 60;
const FIELD_MS = 250;
/** The most of a run's time that goes on fields for the page. */
const FIELD_SHARE = 0.1;

const tell = (news: News): void => postMessage(news);

/** A worker may wait for a download, so only the kernels that a case needs are fetched. */
function kernelCode(name: string): Uint8Array {
  const request = new XMLHttpRequest();
  request.open('GET', new URL(`kernels/${name}.wasm`, location.href), false);
  request.responseType = 'arraybuffer';
  request.send();
  if (request.status === 200) return new Uint8Array(request.response as ArrayBuffer);
  throw new ComputeError(`the site has no kernels/${name}.wasm`, 'Publish the whole exported folder');
}

/** A busy worker cannot start another, so the page starts the threads, and ends them with the run. */
function startThread(source: string, memory: WebAssembly.Memory): { stop(): void } {
  tell({ kind: 'thread', source, memory });
  return { stop: () => undefined };
}

const host: Host = {
  kernelCode,
  startThread: crossOriginIsolated ? startThread : undefined,
  // No event comes in during a run: the page stops one by ending this worker.
  yieldToEvents: () => Promise.resolve(),
};

function observer(frames: Field[]): Observer {
  let nextHistory = 0;
  let nextField = 0;
  return {
    start: (setup) => tell({ kind: 'start', spec: setup.case }),
    warning: (text) => tell({ kind: 'warning', text }),
    frame: (field, index) => frames.splice(index, 1, structuredClone(field)),
    progress({ history, fraction, field }) {
      const began = performance.now();
      if (began < nextHistory) return;
      const withField = began >= nextField;
      tell({ kind: 'progress', history, fraction, field: withField ? field() : undefined });
      nextHistory = began + HISTORY_MS;
      if (withField) nextField = began + Math.max(FIELD_MS, (performance.now() - began) / FIELD_SHARE);
    },
  };
}

async function solve({ input, file, threads }: Job): Promise<void> {
  const spec = resolveCase(input);
  if (file) checkFileSize(file.size, spec.mesh.file ? MAX_FILE_BYTES : MAX_TABLE_BYTES, file.name);
  const bytes = file && new Uint8Array(await file.arrayBuffer());
  const readFile = (path: string): Uint8Array => {
    if (bytes && path === file.name) return bytes;
    const fix = 'Give four or five digits, such as 2412, or drop a coordinate file on the page';
    throw new InputError(`“${path}” is not a NACA code`, fix, { key: 'airfoil' });
  };
  const frames: Field[] = [];
  const solution = await simulate(spec, { host, readFile, threads, observer: observer(frames) });
  const { result, history, field } = solution;
  frames.sort((a, b) => a.time - b.time);
  tell({ kind: 'done', result, history, fields: frames.length > 0 ? frames : [field], report: report(solution) });
}

onmessage = ({ data }: MessageEvent<Job>) =>
  solve(data).catch((error: Error) => {
    const key = error instanceof KinefoilError ? error.place.key : undefined;
    tell({ kind: 'error', message: error.message, key });
  });
