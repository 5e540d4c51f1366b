import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, OutputError } from '../errors.js';
import { checkFileSize, MAX_FILE_BYTES } from '../limits.js';

const CAUSES: Record<string, [problem: string, fix: string]> = {
  ENOENT: ['there is no such file or folder', 'Check the path'],
  ENOTDIR: ['part of the path is a file, not a folder', 'Check the path'],
  EEXIST: ['a file is in the way', 'Choose another name'],
  EISDIR: ['this is a folder', 'Name a file'],
  EACCES: ['permission is denied', 'Change the permissions, or use another place'],
  EPERM: ['permission is denied, or another program has it open', 'Close that program, or change the permissions'],
  EBUSY: ['another program has it open', 'Close that program'],
  EROFS: ['the disk is read-only', 'Use another place'],
  ENOSPC: ['the disk is full', 'Free some space, or use another disk'],
  EDQUOT: ['the disk quota is used up', 'Free some space, or use another disk'],
  EFBIG: ['the file would pass the size limit', 'Raise the limit, or use another disk'],
};

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

const causeOf = (error: unknown): [string, string] =>
  CAUSES[errorCode(error) ?? ''] ?? [(error as Error).message, 'Check the path and the disk'];

/** A pipe does not tell its size, and may have no end. */
function readStream(file: string, limit: number): Uint8Array {
  const descriptor = openSync(file, 'r');
  try {
    const [buffer, chunks] = [Buffer.alloc(2 ** 16), [] as Buffer[]];
    for (let size = 0, length; (length = readSync(descriptor, buffer)) > 0;) {
      checkFileSize((size += length), limit, file);
      chunks.push(Buffer.from(buffer.subarray(0, length)));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

/** The bytes of a user's file. One over the limit is refused before it is read. */
export function readInput(file: string, limit = MAX_FILE_BYTES): Uint8Array {
  try {
    const stats = statSync(file);
    if (stats.isCharacterDevice() && file !== '/dev/stdin')
      throw new InputError('this is a device', 'Name a file', { file });
    checkFileSize(stats.size, limit, file);
    return stats.isFile() ? readFileSync(file) : readStream(file, limit);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const [problem, fix] = causeOf(error);
    throw new InputError(`cannot be read: ${problem}`, fix, { file });
  }
}

/** One of our own JSON files, or nothing if it is absent or damaged. */
export function readRecord<T>(file: string): T | undefined {
  try {
    return (JSON.parse(readFileSync(file, 'utf8')) as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Does something to the disk, and turns the system's refusal into an `OutputError` about `file`. */
export function writing<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    const [problem, fix] = causeOf(error);
    throw new OutputError(`cannot be written: ${problem}`, fix, { file });
  }
}

/**
 * Makes a folder and its parents, and gives those that it made, innermost first. Node's own recursive `mkdir` reports
 * a read-only or full disk as a missing file, and under /proc never returns.
 */
export function makeFolder(folder: string): string[] {
  if (existsSync(folder)) return [];
  const parents = dirname(folder) === folder ? [] : makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  return [folder, ...parents];
}

/** How Windows refuses to rename or remove a file that is open in a viewer, an indexer or a virus scanner. */
const BUSY = ['EPERM', 'EACCES', 'EBUSY', 'ENOTEMPTY'];
const PATIENCE_MS = 3000;

/** Tries again, at lengthening intervals, while a file is busy. */
function patiently(action: () => void, patienceMs: number): void {
  for (let waited = 0, pause = 5; ; waited += pause, pause *= 2) {
    try {
      return action();
    } catch (error) {
      if (waited >= patienceMs || !BUSY.includes(errorCode(error) ?? '')) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.min(pause, patienceMs - waited));
  }
}

export const rename = (from: string, to: string, patienceMs = PATIENCE_MS): void =>
  patiently(() => renameSync(from, to), patienceMs);

/** Removes a file, if it is there. */
export const remove = (file: string): void => patiently(() => rmSync(file, { force: true }), PATIENCE_MS);

export const removeTree = (path: string): void =>
  patiently(() => rmSync(path, { recursive: true, force: true }), PATIENCE_MS);

export type Content = string | Iterable<string | Uint8Array>;

/** `durable` waits for the disk itself, so that the file outlives a power cut. */
export function writeWhole(file: string, content: Content, durable = false): void {
  const descriptor = openSync(file, 'w');
  try {
    for (const part of typeof content === 'string' ? [content] : content) writeFileSync(descriptor, part);
    if (durable) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export interface AtomicOptions {
  durable?: boolean;
  /** Where the temporary file goes, on the same disk. Default: beside the file. */
  scratch?: string;
  /** How long to wait for a busy file. */
  patienceMs?: number;
}

/** Whatever happens meanwhile, `file` is left either as it was or complete. */
export function writeAtomic(file: string, content: Content, options: AtomicOptions = {}): void {
  const { durable, scratch, patienceMs } = options;
  const temporary = join(scratch ?? dirname(file), `.${basename(file)}.${process.pid}.tmp`);
  writing(file, () => {
    const existing = statSync(file, { throwIfNoEntry: false });
    // A rename would replace a device or a pipe, such as /dev/null, where the user means to write into it.
    if (existing && !existing.isFile()) return writeWhole(file, content);
    try {
      writeWhole(temporary, content, durable);
      rename(temporary, file, patienceMs);
    } catch (error) {
      remove(temporary);
      throw error;
    }
  });
}

/** Writes a file that will soon be written again, and so is not worth a long wait or a failure. Gives what went wrong. */
export function refreshFile(file: string, content: Content, options: AtomicOptions = {}): OutputError | undefined {
  try {
    writeAtomic(file, content, { ...options, patienceMs: 100 });
    return undefined;
  } catch (error) {
    if (error instanceof OutputError) return error;
    throw error;
  }
}

/** Writes files by name into a folder, which is made if need be. */
export function writeFolder(folder: string, files: Record<string, string>): void {
  writing(folder, () => makeFolder(folder));
  for (const [name, content] of Object.entries(files)) writeAtomic(join(folder, name), content);
}

export const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Any text as part of a file name that is safe on every system. */
export const fileNamePart = (text: string): string =>
  text
    .replace(/[^\p{L}\p{N}._-]+/gu, '_')
    .replace(/^[.-]+/, '')
    .slice(0, 48) || '_';
