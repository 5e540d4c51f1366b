#!/usr/bin/env node
import { createRequire } from 'node:module';

/**
 * The `kinefoil` command. A steady run is so short that parsing the program would be a tenth of it, so the build bundles
 * main.ts into one function and keeps its bytecode.
 */

// An ES import of one of Node's modules evaluates all its exports, streams and promises among them.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync, statSync } = require('node:fs') as typeof import('node:fs');
const { Script } = require('node:vm') as typeof import('node:vm');

/** Of program.js, filled in by the build. */
declare const PROGRAM_DIGEST: string;

/**
 * Bytecode points into the heap snapshot of the executable that made it. V8 checks only its own version, which many
 * builds of Node share, and crashes on the bytecode of another. So the file's name tells the executable, and any other
 * parses the text. Of the text V8 checks only the length, so the name tells that too. A file cut short, V8 rejects.
 */
const executable = [process.version, process.platform, process.arch, statSync(process.execPath).size].join('-');
export const bytecode = new URL(`program.${PROGRAM_DIGEST}.${executable}.bytecode`, import.meta.url);
const text = new URL('program.js', import.meta.url);

export const script = new Script(readFileSync(text, 'utf8'), {
  // Bytecode keeps this name, and a path would be that of the machine that built it.
  filename: 'kinefoil/dist/program.js',
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});
script.runInThisContext()(require, import.meta.url);
