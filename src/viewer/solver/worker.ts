import { resolveCase } from '../../case/resolve.js';
import type { Case } from '../../case/schema.js';
import { applySettings, valueAt } from '../../case/settings.js';
import type { Host } from '../../compute/host.js';
import { simulate } from '../../drivers/simulate.js';
import type { Observer, Snapshot, Solution } from '../../drivers/solution.js';
import { ComputeError, InputError, KinefoilError } from '../../errors.js';
import { checkFileSize, MAX_FILE_BYTES, MAX_TABLE_BYTES } from '../../limits.js';
import type { Field } from '../../observe/field.js';
import { figures, report } from '../../output/report.js';
import { axesOf } from '../../sweep/grid.js';
import { SHOWN_PICTURES } from '../../sweep/report.js';
import { rowOf } from '../../sweep/table.js';
import { WarmStarts } from '../../sweep/warm-start.js';
import type { Job, WorkerMessage } from './messages.js';

const HISTORY_MS = 60;
const FIELD_MS = 250;
/** The most of a run's time that goes on fields for the page. */
const FIELD_SHARE = 0.1;

const ANGLE = 'flow.alpha';
/** A range or a list. One comma between digits is a decimal comma. */
const SEVERAL = /:|,.*,|, /;

const post = (message: WorkerMessage): void => postMessage(message);

/** A worker may wait for a download, so only the kernels that a case needs are fetched. */
function kernelCode(name: string): Uint8Array {
  const request = new XMLHttpRequest();
  request.open('GET', new URL(`kernels/${name}.wasm`, location.href), false);
  request.responseType = 'arraybuffer';
  request.send();
  if (request.status === 200) return new Uint8Array(request.response as ArrayBuffer);
  throw new ComputeError(`the site has no kernels/${name}.wasm`, 'Publish the whole exported folder');
}

let threadsStarted = 0;

/** A busy worker cannot start another, so the page starts the threads, and ends them. */
function startThread(source: string, memory: WebAssembly.Memory): { stop(): void } {
  const id = threadsStarted++;
  post({ kind: 'thread', id, source, memory });
  return { stop: () => post({ kind: 'thread-done', id }) };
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
    start: (setup) => post({ kind: 'start', spec: setup.case }),
    warning: (text) => post({ kind: 'warning', text }),
    frame: (field, index) => frames.splice(index, 1, structuredClone(field)),
    progress({ history, fraction, field }) {
      const began = performance.now();
      if (began < nextHistory) return;
      const withField = began >= nextField;
      post({ kind: 'progress', history, fraction, field: withField ? field() : undefined });
      nextHistory = began + HISTORY_MS;
      if (withField) nextField = began + Math.max(FIELD_MS, (performance.now() - began) / FIELD_SHARE);
    },
  };
}

/** A solution with its pictures, by file name. */
type Drawn = Solution & { drawn: Record<string, string> };

/** Solves one case, and tells the page of it as it goes. */
async function solveCase(spec: Case, { file, threads }: Job, warmStart?: Snapshot): Promise<Drawn> {
  if (file) checkFileSize(file.size, spec.mesh.file ? MAX_FILE_BYTES : MAX_TABLE_BYTES, file.name);
  const bytes = file && new Uint8Array(await file.arrayBuffer());
  const readFile = (path: string): Uint8Array => {
    if (bytes && path === file.name) return bytes;
    const fix = 'Give four or five digits, such as 2412, or drop a coordinate file on the page';
    throw new InputError(`“${path}” is not a NACA code`, fix, { key: 'airfoil' });
  };
  const frames: Field[] = [];
  const solution = await simulate(spec, { host, readFile, threads, warmStart, observer: observer(frames) });
  const { result, history, field } = solution;
  frames.sort((a, b) => a.time - b.time);
  const drawn = figures(solution);
  post({
    kind: 'solved',
    result,
    history,
    fields: frames.length > 0 ? frames : [field],
    report: report(solution, drawn),
  });
  return { ...solution, drawn };
}

/** An angle that is refused, such as one that strikes the ground, is told of once the others are solved. */
async function solvePolar(job: Job, angles: string): Promise<void> {
  const [axis] = await axesOf({ [ANGLE]: angles });
  const caseAt = (value: unknown): Case => resolveCase(applySettings(job.input, [{ key: ANGLE, value }]));
  const cases = axis.values.map(caseAt);
  const warmStarts = new WarmStarts();
  const refusals: InputError[] = [];
  post({ kind: 'polar', axis });
  for (const [point, spec] of cases.entries()) {
    const values = [axis.values[point]];
    try {
      const solution = await warmStarts.solve(values, (guess) => solveCase(spec, job, guess));
      const pictures = Object.entries(solution.drawn).filter(([name]) => SHOWN_PICTURES.includes(name));
      post({ kind: 'point', row: rowOf(values, solution.result), pictures: Object.fromEntries(pictures) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
      post({ kind: 'point', row: rowOf(values, { status: 'invalid', failure: error.message }), pictures: {} });
    }
  }
  if (refusals.length > 0) throw refusals[0];
}

async function solve(job: Job): Promise<void> {
  const angles = String(valueAt(job.input, ANGLE));
  await (SEVERAL.test(angles) ? solvePolar(job, angles) : solveCase(resolveCase(job.input), job));
  post({ kind: 'done' });
}

onmessage = ({ data }: MessageEvent<Job>) =>
  solve(data).catch((error: Error) => {
    if (!(error instanceof KinefoilError)) return post({ kind: 'error', message: error.message });
    const { problem, fix, place } = error;
    const blamed = place.key === '--vary' ? new InputError(problem, fix, { key: ANGLE }) : error;
    post({ kind: 'error', message: blamed.message, key: blamed.place.key });
  });
