import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as fc from 'fast-check';
import { afterAll } from 'vitest';
import { InputError } from '../../src/errors.js';

export const bytesOf = (text) => new TextEncoder().encode(text);
export const fixturePath = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
export const fixture = (name) => readFileSync(fixturePath(name));

export const hasGmsh = spawnSync('gmsh', ['--version']).status === 0;

/** Runs a program to its end and gives what it printed. */
export function runProgram(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed: ${stdout}${stderr}`);
  return stdout;
}

/** Paths in a folder that goes when the test file ends. */
export function suiteFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'kinefoil-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name) => join(folder, name);
}

/** The message of the InputError that `action` throws, or undefined if it throws nothing. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

const EDITS = {
  replace: (bytes, at, byte) => bytes.toSpliced(at, 1, byte),
  insert: (bytes, at, byte) => bytes.toSpliced(at, 0, byte),
  remove: (bytes, at, byte) => bytes.toSpliced(at, 1 + (byte % 12)),
  repeat: (bytes, at, byte) => bytes.toSpliced(at, 0, ...bytes.slice(at, at + byte)),
  cut: (bytes, at) => bytes.slice(0, at),
};

/** Copies of a file with a few random faults, as a fast-check arbitrary. */
export function mutations(original) {
  const byte = fc.oneof(fc.constantFrom(...bytesOf('0123456789-.e \n,;"$*')), fc.nat(255));
  const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.noBias(fc.nat(original.length)), byte);
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      Uint8Array.from(edits.reduce((bytes, [name, ...how]) => EDITS[name](bytes, ...how), [...original])),
    );
}

/** One text as different programs and systems save it. */
export const ENCODINGS = {
  'UTF-8 with a byte-order mark': (text) => bytesOf(`\ufeff${text}`),
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 LE with no mark': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16 BE with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => bytesOf(text.replaceAll('\n', '\r\n')),
  CR: (text) => bytesOf(text.replaceAll('\n', '\r')),
};
