import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI, SMALL } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

/** Runs the command beside it, and says how many modules that had to compile. */
const COUNTING = `
  let compiled = 0;
  WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Module, args) => (compiled++, new Module(...args)) });
  process.on('exit', () => console.error(compiled));
  await import('./cli.js');`;

it('the command takes its kernels as machine code, and compiles any whose code is damaged, with the same answer', () => {
  const folder = scratchFolder({ 'package.json': '{ "type": "module" }', 'counting.js': COUNTING });
  cpSync(dirname(CLI), folder, { recursive: true, filter: (path) => !/(site|types)$/.test(path) });
  const solve = () => {
    const args = [join(folder, 'counting.js'), 'run', ...SMALL, '--json', '--quiet', '--threads=1'];
    const { stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      env: { ...process.env, NODE_OPTIONS: '' },
    });
    return { cl: JSON.parse(stdout).cl, compiled: Number(String(stderr).trim().split('\n').at(-1)) };
  };
  const whole = solve();
  expect(whole.compiled).toBe(0);

  readdirSync(join(folder, 'machine-code')).forEach((name, k) => {
    const file = join(folder, 'machine-code', name);
    const code = readFileSync(file);
    const middle = code.length >> 1;
    writeFileSync(file, [code.subarray(0, middle), code.with(middle, ~code[middle]), ''][k % 3]);
  });
  const damaged = solve();
  expect(damaged.compiled).toBeGreaterThan(20);
  expect(damaged.cl).toBe(whole.cl);
});
