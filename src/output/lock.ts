import { readFileSync, rmdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../errors.js';
import { errorCode, makeFolder, readRecord, remove, writing } from '../node/files.js';

const LOCK = '.lock';
const HEARTBEAT_MS = 20_000;
/** A process on another machine, or one whose birth is not known, can be told only by its heartbeat. */
const SILENCE_MS = 6 * HEARTBEAT_MS;
/** A lock is empty between its making and its writing, and for good if its maker was killed just then. */
const UNSIGNED_MS = 500;

interface Owner {
  pid: number;
  host: string;
  /** Tells the process from a later one that is given its pid. */
  birth?: string;
}

const heldHere = new Set<string>();

/** The boot and the clock tick at which a process began, where Linux tells them (proc(5)). A zombie has none left. */
function birthOf(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return state === 'Z'
      ? 'ended'
      : `${readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').trim()} ${fields[18]}`;
  } catch {
    return undefined;
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** The live process that holds a folder, if there is one. */
function liveOwner(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const age = Date.now() - stats.mtimeMs;
  const owner = readRecord<Owner>(file);
  if (!owner) return age < UNSIGNED_MS ? 'another process' : undefined;
  const name = `process ${owner.pid} on ${owner.host}`;
  if (owner.host !== hostname()) return age < SILENCE_MS ? name : undefined;
  if (owner.pid === process.pid) return heldHere.has(file) ? name : undefined;
  const birth = owner.birth && birthOf(owner.pid);
  return (birth ? birth === owner.birth : exists(owner.pid) && age < SILENCE_MS) ? name : undefined;
}

/** Another live run or sweep holds the folder. */
export class FolderBusyError extends InputError {}

/**
 * Makes a folder, proves that it can be written, and keeps other runs out of it. The function that is returned lets go,
 * and removes a folder that was made here and has stayed empty.
 */
export function lockFolder(folder: string): () => void {
  const file = resolve(folder, LOCK);
  const newFolders = writing(folder, () => {
    const made = makeFolder(dirname(file));
    let owner = tryLock(file) ? undefined : liveOwner(file);
    if (!owner && !heldHere.has(file)) {
      remove(file);
      owner = tryLock(file) ? undefined : 'another process';
    }
    if (!owner) return made;
    const fix = `Wait for it or use another --out; if it has gone, delete ${join(folder, LOCK)}`;
    throw new FolderBusyError(`${owner} is writing to this folder`, fix, { file: folder });
  });
  const heartbeat = setInterval(() => attempt(() => utimesSync(file, new Date(), new Date())), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    heldHere.delete(file);
    attempt(() => {
      remove(file);
      for (const made of newFolders) rmdirSync(made);
    });
  };
}

function tryLock(file: string): boolean {
  try {
    const owner: Owner = { pid: process.pid, host: hostname(), birth: birthOf(process.pid) };
    writeFileSync(file, JSON.stringify(owner), { flag: 'wx' });
    heldHere.add(file);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    attempt(() => remove(file));
    throw error;
  }
}

/** For one who knows that the holder has ended, as a scheduler does of a task on another machine. */
export const breakLock = (folder: string): void => remove(join(folder, LOCK));

/** Tidying whose failure must not hide the result, or the error, that is on its way out. */
export function attempt(tidy: () => void): void {
  try {
    tidy();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
  }
}
