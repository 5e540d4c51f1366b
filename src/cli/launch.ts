#!/usr/bin/env node
/**
 * The `kinefoil` command. A steady run is so short that parsing the program would be a tenth of it, so the build bundles
 * main.ts into one function and keeps its bytecode.
 */

// An ES import of one of Node's modules evaluates all its exports, streams and promises among them.
const fs = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { Script } = process.getBuiltinModule('node:vm');

/** Of program.js, filled in by the build. */
declare const PROGRAM_DIGEST: string;

/**
 * Bytecode points into the heap snapshot of the executable that made it. V8 checks only its own version, which many
 * builds of Node share, and crashes on the bytecode of another. So the file's name tells the executable, and any other
 * parses the text. Of the text V8 checks only the length, so the name tells that too. A file cut short, V8 rejects.
 */
const executable = [process.version, process.platform, process.arch, fs.statSync(process.execPath).size].join('-');
const bytecode = new URL(`program.${PROGRAM_DIGEST}.${executable}.bytecode`, import.meta.url);
const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;

// The build keeps the text to ASCII, which needs no decoding.
const script = new Script(fs.readFileSync(new URL('program.js', import.meta.url), 'latin1'), {
  // Bytecode keeps this name, and a path would be that of the machine that built it.
  filename: 'kinefoil/dist/program.js',
  cachedData,
});

/** Keeps the bytecode of every function that has run. It lies beside the program, and so is trusted just as far. */
export function keepBytecode(): void {
  const draft = new URL(`${bytecode}.${process.pid}`);
  try {
    const descriptor = fs.openSync(draft, 'wx');
    fs.writeFileSync(descriptor, script.createCachedData());
    fs.fsyncSync(descriptor);
    fs.closeSync(descriptor);
    fs.renameSync(draft, bytecode);
  } catch {
    // An installation that is read-only or full just starts a little later.
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

// A package built under another Node gets its bytecode from its first run. V8 refuses any made under other flags.
const usualFlags = !process.execArgv.length && !process.env.NODE_OPTIONS;
const solves = process.argv[2] === 'run' && !process.argv.some((word) => word === '--help' || word === '-h');
if ((!cachedData || script.cachedDataRejected) && usualFlags && solves)
  process.on('exit', (code) => code === 0 && keepBytecode());

script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
