import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type BuildOptions } from 'esbuild';
import { caseJsonSchema } from './docs.js';
import { compileKernels } from './kernels/compile.js';
import { licences } from './licences.js';
import { compileLoops } from './loops/compile.js';
import { buildSite, pageNeeds } from './site.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DIST = join(ROOT, 'dist');

const SOURCES = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => join(ROOT, 'src', file))
  .sort();

/** Each thread warms up a tracer of its own, so more would gain little. */
const MOST_THREADS = 4;

async function buildKernels(): Promise<void> {
  const files = SOURCES.filter((file) => file.endsWith('.kernels.ts'));
  const binaries = await compileKernels(files, Math.min(availableParallelism(), MOST_THREADS));
  for (const [name, { fused, unfused }] of binaries) {
    writeFileSync(join(DIST, 'kernels', `${name}.wasm`), fused);
    if (pageNeeds(name)) writeFileSync(join(DIST, 'site/kernels', `${name}.wasm`), unfused);
  }
}

rmSync(DIST, { recursive: true, force: true });
for (const folder of ['kernels', 'site/kernels']) mkdirSync(join(DIST, folder), { recursive: true });
const built = Promise.all([buildKernels(), buildSite(join(DIST, 'site'))]);
const loops = await compileLoops(SOURCES);

const SELDOM_NEEDED = ['ml-matrix', 'papaparse'];

/** A few files load much faster than hundreds, so libraries are bundled too, but for those that few runs need. */
const BUNDLE: BuildOptions = {
  absWorkingDir: ROOT,
  outdir: DIST,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node26',
  external: ['yaml', ...SELDOM_NEEDED],
  plugins: [loops.plugin],
};

/** The one function that the command line calls. Gives its digest. */
async function buildProgram(): Promise<string> {
  const { metafile } = await build({
    ...BUNDLE,
    entryPoints: { program: 'src/cli/main.ts' },
    format: 'cjs',
    external: SELDOM_NEEDED,
    metafile: true,
    // The text is read at every start. Names and short lines are kept, for stack traces.
    minifyWhitespace: true,
    lineLimit: 120,
    legalComments: 'none',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'moduleUrl' },
    banner: { js: '(function (require, moduleUrl) {"use strict";' },
    footer: { js: '})' },
  });
  // esbuild escapes all but the characters of regular expressions.
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const text = readFileSync(join(DIST, 'program.js'), 'utf8').replace(/[\u0080-\uffff]/g, escaped);
  writeFileSync(join(DIST, 'program.js'), text);
  writeFileSync(join(DIST, 'licences.txt'), await licences([metafile]));
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

async function buildLauncher(digest: string): Promise<void> {
  await build({ ...BUNDLE, entryPoints: { cli: 'src/cli/launch.ts' }, define: { PROGRAM_DIGEST: `'${digest}'` } });
  chmodSync(join(DIST, 'cli.js'), 0o755);
}

const PITCH = '{ reducedFrequency: 0.1, pitch: { amplitude: 1 } }';

/** Solves some small cases, and keeps the bytecode of every function that they needed. */
function keepBytecode(): void {
  const scratch = mkdtempSync(join(tmpdir(), 'kinefoil-build-'));
  const keeper = join(scratch, 'keep.mjs');
  const launcher = JSON.stringify(pathToFileURL(join(DIST, 'cli.js')));
  writeFileSync(keeper, `import { keepBytecode } from ${launcher}; process.on('exit', keepBytecode);`);
  writeFileSync(
    join(scratch, 'case.yaml'),
    'airfoil: naca0012 # a section\nmesh: { "cells": 1000 }\nflow:\n  alpha: 1.5\n',
  );
  for (const geometry of [
    ['case.yaml'],
    ['--airfoil', 'naca0012', '--set', 'mesh.cells=2000', '--reynolds', '1e6', '--set', 'flow.turbulence=sa'],
    ['--mesh', join(ROOT, 'meshes/naca0012.msh')],
    ['case.yaml', '--set', `motion=${PITCH}`, '--set', 'time={ stepsPerCycle: 4, periodicity: 9 }'],
  ]) {
    const args = [keeper, 'run', ...geometry, '--mach', '0.5', '--set', 'solver.tolerance=0.1', '--threads', '1'];
    // Bytecode is kept for a Node with no flags.
    execFileSync(process.execPath, args, { cwd: scratch, stdio: 'pipe', env: { ...process.env, NODE_OPTIONS: '' } });
  }
  rmSync(scratch, { recursive: true });
}

writeFileSync(join(DIST, 'loops.wasm'), loops.binary);
const digest = await buildProgram();
await build({ ...BUNDLE, entryPoints: { index: 'src/index.ts' }, splitting: true });
writeFileSync(join(DIST, 'case.schema.json'), JSON.stringify(caseJsonSchema(), null, 2));
await built;
// Only now, since prepare.js takes the launcher as the sign of a whole build.
await buildLauncher(digest);
keepBytecode();
