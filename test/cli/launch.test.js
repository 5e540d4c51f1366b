import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

const DIST = dirname(CLI);
const BYTECODE = readdirSync(DIST).find((name) => name.endsWith('.bytecode'));

it('bytecode is named for its text and its executable, so that no other uses it', () => {
  const digest = createHash('sha256')
    .update(readFileSync(join(DIST, 'program.js')))
    .digest('hex');
  expect(BYTECODE).toContain(`.${digest.slice(0, 12)}.${process.version}-`);
});

it.each([0, 10, 300_000])('bytecode cut to %i bytes is passed over', (length) => {
  const folder = scratchFolder({ 'package.json': '{ "type": "module" }' });
  for (const name of ['cli.js', 'program.js', BYTECODE]) copyFileSync(join(DIST, name), join(folder, name));
  truncateSync(join(folder, BYTECODE), length);
  expect(String(execFileSync(process.execPath, [join(folder, 'cli.js'), '--help']))).toContain('Usage: kinefoil');
});
