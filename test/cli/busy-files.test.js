import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { lockFolder } from '../../src/output/lock.js';
import { CLI, kinefoil, readCsv, readJson, SMALL, start, until } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

const TINY = [...SMALL, '--set=mesh.cells=400', '--threads=1', '--out=out'];
const HOOK = fileURLToPath(new URL('../fixtures/busy-file.cjs', import.meta.url));

const busy = (cwd, BUSY, TIMES) => ({
  cwd,
  env: { ...process.env, BUSY, TIMES, NODE_OPTIONS: `--require ${JSON.stringify(HOOK)}` },
});

describe('a file that is busy', () => {
  it('for a moment is waited for', async () => {
    const cwd = scratchFolder();
    expect((await kinefoil(['run', ...TINY], busy(cwd, 'history.csv', 3))).code).toBe(0);
    expect(
      (await kinefoil(['sweep', ...TINY, '--vary=flow.alpha=1', '--overwrite'], busy(cwd, 'sweep.json', 3))).code,
    ).toBe(0);
  });

  it.each([
    ['progress.json', Infinity],
    ['checkpoint.bin', 12],
  ])('does not end the run if it is only a refresh of %s', async (name, times) => {
    const args = ['run', ...TINY, '--set=output.checkpointSeconds=0'];
    expect((await kinefoil(args, busy(scratchFolder(), name, times))).code).toBe(0);
  });

  it('for good leaves no mixed results, and loses none', async () => {
    const cwd = scratchFolder();
    const at = (name) => join(cwd, 'out', name);
    await kinefoil(['run', ...TINY], { cwd });
    const failed = await kinefoil(['run', ...TINY, '--alpha=3', '--overwrite'], busy(cwd, 'surface.csv', Infinity));
    expect(failed).toMatchObject({ code: 1, stderr: expect.stringMatching(/surface\.csv: .*open.*--resume/) });
    expect(existsSync(at('result.json'))).toBe(false);
    const { cl, iterations } = readJson(at('.pending/result.json'));

    expect((await kinefoil(['run', '--resume', '--out=out'], { cwd })).code).toBe(0);
    expect(readJson(at('result.json'))).toMatchObject({ alpha: 3, cl, iterations });
    expect(readCsv(at('history.csv')).at(-1).cl).toBeCloseTo(cl, 6);
    expect(existsSync(at('.pending'))).toBe(false);
  });
});

describe('a lock whose pid now belongs to another process', () => {
  const lockedBy = (owner) => scratchFolder({ '.lock': JSON.stringify({ ...owner, pid: process.ppid }) });

  it.runIf(process.platform === 'linux')('is told by its birth', () => {
    const own = scratchFolder();
    const release = lockFolder(own);
    const folder = lockedBy(readJson(join(own, '.lock')));
    release();
    expect(() => lockFolder(folder)()).not.toThrow();
  });

  it('is told by its silence, where it names no birth', () => {
    const folder = lockedBy({ host: hostname() });
    expect(() => lockFolder(folder)).toThrow(`process ${process.ppid}`);
    utimesSync(join(folder, '.lock'), 0, 0);
    expect(() => lockFolder(folder)()).not.toThrow();
  });
});

it.runIf(process.platform !== 'win32').each([
  [['run'], 'out'],
  [['sweep', '--vary=flow.alpha=1'], 'out/points/0001'],
])('%j goes on after a hang-up under nohup', async (command, folder) => {
  const cwd = scratchFolder();
  const args = [...command, ...TINY, '--set=time.end=1e4', '--set=output.checkpointSeconds=0'];
  const { child, ended } = start(args, { cwd, launcher: ['nohup'], detached: true });
  const history = join(cwd, folder, 'history.csv');
  const rows = () => (existsSync(history) ? readFileSync(history, 'utf8').split('\n').length : 0);
  await until(() => rows() > 0);
  process.kill(-child.pid, 'SIGHUP');
  const before = rows();
  await until(() => rows() > before + 20 || child.exitCode !== null);
  child.kill('SIGTERM');
  expect((await ended).code).toBe(143);
});

// Node cannot open a pseudo-terminal, and Python can.
it.runIf(spawnSync('python3', ['-c', 'import pty']).status === 0)(
  'a run stops in good order when its terminal closes',
  () => {
    const cwd = scratchFolder();
    const script = `
import os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
while not os.path.exists('out/progress.json'): os.read(terminal, 1000)
os.close(terminal)
print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
    const command = [process.execPath, CLI, 'run', ...TINY, '--set=time.end=1e3'];
    expect(String(spawnSync('python3', ['-c', script, ...command], { cwd }).stdout)).toBe('129\n');
    expect(existsSync(join(cwd, 'out/checkpoint.bin'))).toBe(true);
  },
);
