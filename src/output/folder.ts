import { existsSync, readdirSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Case } from '../case/schema.js';
import type { Progress, Snapshot, Solution } from '../drivers/solution.js';
import { OutputError } from '../errors.js';
import { cellCount } from '../mesh/data.js';
import {
  json,
  makeFolder,
  readRecord,
  refreshFile,
  remove,
  removeTree,
  rename,
  writeAtomic,
  writeWhole,
  writing,
  type Content,
} from '../node/files.js';
import type { Field } from '../observe/field.js';
import type { Table } from '../observe/table.js';
import { encodeCheckpoint, readCheckpoint, type Checkpoint } from './checkpoint.js';
import { tableCsv } from './csv.js';
import { attempt } from './lock.js';
import { CHECKPOINT, PENDING, PROGRESS, RESULT } from './place.js';
import { tableFiles } from './table-files.js';
import { pvd, vtu } from './vtu.js';

/** Lists the files of the last run, so that the next can remove those that it does not replace, and no others. */
const MANIFEST = '.files.json';
const FRAMES = 'frames';

const REFRESH_MS = 2000;
/** The most of a run's time that goes on files for the viewer. */
const REFRESH_SHARE = 0.05;
/** What a refresh is taken to cost until one has been timed. */
const REFRESH_MS_A_CELL = 0.004;
/** Waiting for the disk is worth its time once a run has taken this long. */
const DURABLE_MS = 10_000;

/** The frames of a cycle replace those of the one before, so they are not written until need be, if they have no more cells than this. */
const MOST_HELD_CELLS = 300_000;

const frameName = (index: number): string => `${FRAMES}/flow-${String(index).padStart(4, '0')}.vtu`;

/**
 * The files of one run, in a folder that the caller has locked. An earlier run's results stay whole until all of this
 * one's are on the disk, and are then replaced by renaming. `result.json` is the first to go and the last to come, so
 * it never stands beside another run's files, and a replacement that is cut short is finished by the next run.
 */
export class RunFolder {
  readonly resumed?: Snapshot;
  private readonly pending: string;
  private readonly holdsResult: boolean;
  private readonly began = performance.now();
  private frames: number[] = [];
  private readonly heldFrames = new Map<number, Field>();
  private started = false;
  private saved = false;
  private warned = false;
  private lastCheckpoint = this.began;
  private nextRefresh = Infinity;

  constructor(
    private readonly folder: string,
    private readonly spec: Case,
    resume = false,
    private readonly warn?: (text: string) => void,
  ) {
    this.pending = join(folder, PENDING);
    if (this.isStaged) this.install();
    this.holdsResult = existsSync(join(folder, RESULT));
    if (resume && existsSync(join(folder, CHECKPOINT))) {
      ({ snapshot: this.resumed, frames: this.frames } = readCheckpoint(join(folder, CHECKPOINT)));
    }
  }

  /** Whether the folder's checkpoint is this run's own. */
  get resumable(): boolean {
    return this.resumed !== undefined || this.saved;
  }

  /** Call once the case has passed its checks: until then the folder is left as it was. */
  start(cells: number): void {
    this.started = true;
    this.nextRefresh = this.began + Math.max(REFRESH_MS, (cells * REFRESH_MS_A_CELL) / REFRESH_SHARE);
    writing(this.folder, () => {
      this.clearPending(this.resumed !== undefined);
      makeFolder(this.pending);
    });
    this.writeProgress({});
  }

  /** Keeps the checkpoint and the viewer's files fresh. `stopping` asks for a checkpoint at the first chance. */
  follow(progress: Progress, stopping: boolean): void {
    // An optimisation's steps are long, and its checkpoint is small.
    const seconds = this.spec.design ? 0 : this.spec.output.checkpointSeconds;
    const due = performance.now() - this.lastCheckpoint >= 1000 * seconds;
    if (progress.snapshot && (due || stopping)) {
      this.saveCheckpoint(progress.snapshot(), stopping);
      if (!this.holdsResult) this.show('history.csv', tableCsv(progress.history));
    }
    if (performance.now() >= this.nextRefresh) this.refresh(progress);
  }

  frame(field: Field, index: number): void {
    if (!this.spec.output.fields) return;
    this.heldFrames.set(index, field);
    if (this.heldFrames.size * cellCount(field) > MOST_HELD_CELLS) this.writeFrames();
  }

  async commit(solution: Solution): Promise<void> {
    this.writeFrames();
    const frames = this.frames
      .slice(0, this.spec.output.frames)
      .map((time, index) => ({ time, file: frameName(index) }))
      .filter(({ file }) => [this.pending, this.folder].some((place) => existsSync(join(place, file))))
      .sort((a, b) => a.time - b.time);
    const durable = performance.now() - this.began > DURABLE_MS;
    const names = frames.map(({ file }) => file);
    const stage = (name: string, content: Content): void => {
      writing(join(this.folder, name), () => writeWhole(join(this.pending, name), content, durable));
      names.push(name);
    };
    stage(CHECKPOINT, this.checkpoint(solution.snapshot));
    for (const [name, table] of tableFiles(solution)) stage(name, tableCsv(table));
    if (solution.design) stage('optimised.dat', solution.design.coordinates);
    if (this.spec.output.fields) stage('flow.vtu', vtu(solution.field));
    if (this.spec.output.fields && solution.result.adaptation && solution.result.adaptation.meshes.length > 1) {
      const { mesh, ...meaning } = solution.snapshot.mesh!;
      stage('adapted.msh', (await import('../mesh/write/gmsh.js')).writeGmsh(mesh, meaning));
    }
    if (frames.length > 0) stage('flow.pvd', pvd(frames));
    if (this.spec.output.report) {
      const { figures, report } = await import('./report.js');
      const drawn = figures(solution);
      for (const [name, svg] of Object.entries(drawn)) stage(name, svg);
      stage('report.html', report(solution, drawn));
    }
    stage(MANIFEST, json(names));
    stage(RESULT, json(solution.result));
    this.install();
  }

  /** Frames stay pending after an interruption, for the run that resumes. */
  close(): void {
    if (!this.started) return;
    attempt(() => remove(join(this.folder, PROGRESS)));
    if (this.isStaged) return;
    attempt(() => {
      // Without a checkpoint, nothing of this run is worth keeping or could be told from another's.
      const live =
        existsSync(join(this.folder, CHECKPOINT)) || this.holdsResult ? [] : ['history.csv', 'surface.csv', 'flow.vtu'];
      for (const name of live) remove(join(this.folder, name));
      this.clearPending(this.resumable);
      rmdirSync(this.pending);
    });
  }

  /** Whether a whole set of results is pending. `result.json` is written last. */
  private get isStaged(): boolean {
    return readRecord(join(this.pending, RESULT)) !== undefined;
  }

  /** Puts the pending results in place of the earlier ones. It may be repeated until it succeeds. */
  private install(): void {
    const { folder, pending } = this;
    const change = (name: string, action: (file: string) => void): void =>
      writing(join(folder, name), () => action(join(folder, name)));
    const moveIn = (name: string): void =>
      change(name, (file) => {
        makeFolder(dirname(file));
        if (existsSync(join(pending, name))) rename(join(pending, name), file);
      });
    const earlier = listedIn(folder);
    const names = existsSync(join(pending, MANIFEST)) ? listedIn(pending) : earlier;
    try {
      change(RESULT, remove);
      names.forEach(moveIn);
      for (const name of earlier) if (!names.includes(name)) change(name, remove);
      [MANIFEST, RESULT].forEach(moveIn);
    } catch (error) {
      if (!(error instanceof OutputError)) throw error;
      const fix = `${error.fix}. The new results are kept in ${pending}, and --resume puts them in place`;
      throw new OutputError(error.problem, fix, error.place);
    }
    attempt(() => this.clearPending(false));
    attempt(() => rmdirSync(join(folder, FRAMES)));
  }

  private clearPending(keepFrames: boolean): void {
    for (const name of existsSync(this.pending) ? readdirSync(this.pending) : []) {
      if (!keepFrames || name !== FRAMES) removeTree(join(this.pending, name));
    }
  }

  private writeFrames(): void {
    for (const [index, field] of this.heldFrames) {
      writing(this.folder, () => makeFolder(join(this.pending, FRAMES)));
      writeAtomic(join(this.pending, frameName(index)), vtu(field), { scratch: this.pending });
      this.frames[index] = field.time;
    }
    this.heldFrames.clear();
  }

  private refresh(progress: Progress): void {
    const began = performance.now();
    if (!this.holdsResult) {
      const field = progress.field();
      if (this.spec.output.fields) this.show('flow.vtu', vtu(field));
      this.show('surface.csv', tableCsv(field.surface));
    }
    this.writeProgress(progress.history);
    const ended = performance.now();
    this.nextRefresh = ended + Math.max(REFRESH_MS, (ended - began) / REFRESH_SHARE);
  }

  private writeProgress(history: Table): void {
    this.show(PROGRESS, JSON.stringify({ running: true, case: this.spec, history }));
  }

  private checkpoint(snapshot: Snapshot): Content {
    return encodeCheckpoint({ case: this.spec, frames: this.frames, snapshot } satisfies Checkpoint);
  }

  /** A run outlives a periodic checkpoint that fails, since the next may not. The `last` has no next. */
  private saveCheckpoint(snapshot: Snapshot, last: boolean): void {
    this.writeFrames();
    const [file, content] = [join(this.folder, CHECKPOINT), this.checkpoint(snapshot)];
    const options = { durable: true, scratch: this.pending };
    if (last) writeAtomic(file, content, options);
    const failure = last ? undefined : refreshFile(file, content, options);
    this.lastCheckpoint = performance.now();
    if (!failure) this.saved = true;
    else if (!this.warned) this.warn?.(`A checkpoint was missed, and the run goes on. ${failure.message}`);
    this.warned = Boolean(failure);
  }

  /** Writes a file for those who watch the run. */
  private show(name: string, content: Content): void {
    refreshFile(join(this.folder, name), content, { scratch: this.pending });
  }
}

/** A manifest may have been edited, and must not lead outside its folder. */
function listedIn(folder: string): string[] {
  const names = readRecord<unknown>(join(folder, MANIFEST));
  const isOurs = (name: unknown): boolean => typeof name === 'string' && /^(frames\/)?[^./\\][^/\\]*$/.test(name);
  return Array.isArray(names) ? names.filter(isOurs) : [];
}
