import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, cpSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI, SMALL } from '../support/cli.js';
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

it('a copy with no bytecode for this Node keeps some from its first run, and runs on it', () => {
  const folder = scratchFolder({ 'package.json': '{ "type": "module" }' });
  cpSync(DIST, folder, { recursive: true, filter: (path) => !/(bytecode|site|types)$/.test(path) });
  const lift = () => {
    const args = [join(folder, 'cli.js'), 'run', ...SMALL, '--json', '--threads=1'];
    const options = { cwd: folder, stdio: 'pipe', env: { ...process.env, NODE_OPTIONS: '' } };
    return JSON.parse(execFileSync(process.execPath, args, options)).cl;
  };
  const first = lift();
  expect(readdirSync(folder).filter((name) => name.includes('bytecode'))).toEqual([BYTECODE]);
  expect(lift()).toBe(first);
});
