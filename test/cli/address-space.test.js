import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { kinefoil, SMALL, start, until } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

const capped = (gigabytes) => ['bash', '-c', `ulimit -v ${gigabytes * 1e6}; exec "$@"`, 'bash'];
const ENDLESS = [...SMALL, '--set=time.end=1e4', '--set=output.checkpointSeconds=0', '--out=out'];

describe.runIf(process.platform === 'linux')('under a cap on address space', () => {
  it('a run gives the same answer on two threads', async () => {
    const args = ['run', ...SMALL, '--set=mesh.cells=2500', '--alpha=2', '--threads=2', '--json'];
    const [free, bound] = [
      await kinefoil(args, { cwd: scratchFolder() }),
      await kinefoil(args, { cwd: scratchFolder(), launcher: capped(2) }),
    ];
    expect(bound.code).toBe(0);
    expect(JSON.parse(bound.stdout)).toMatchObject({ threads: 2, cl: JSON.parse(free.stdout).cl });
  });

  it('a sweep runs, and bad input keeps its exit code', async () => {
    const options = { cwd: scratchFolder(), launcher: capped(3) };
    expect((await kinefoil(['sweep', ...SMALL, '--vary=flow.alpha=0,1', '--threads=1'], options)).code).toBe(0);
    expect((await kinefoil(['run', ...SMALL, '--mach=-1'], options)).code).toBe(2);
  });

  it.each([
    ['SIGTERM', 143],
    ['SIGKILL', null],
  ])('%s reaches the run', async (signal, code) => {
    const cwd = scratchFolder();
    const running = start(['run', ...ENDLESS], { cwd, launcher: capped(8) });
    await until(() => existsSync(join(cwd, 'out/checkpoint.bin')));
    running.child.kill(signal);
    // The outputs close only when the restarted process has ended too.
    expect((await running.ended).code).toBe(code);
  });

  it('the library runs', () => {
    const script = `
      const { run } = await import(${JSON.stringify(new URL('../../dist/index.js', import.meta.url))});
      const spec = { airfoil: 'naca0012', flow: { mach: 0.5 }, mesh: { cells: 500 } };
      console.log(await run(spec).then(({ status }) => status, String));`;
    const [shell, ...cap] = capped(3);
    const { stdout } = spawnSync(shell, [...cap, process.execPath, '--input-type=module', '-e', script]);
    expect(String(stdout)).toBe('converged\n');
  });
});

it('plain kernels, which need no WebAssembly, give the answer of the compiled ones', async () => {
  const args = ['run', ...SMALL, '--set=mesh.cells=250', '--alpha=2', '--json'];
  const liftWith = async (kernels) =>
    JSON.parse((await kinefoil([...args, `--set=solver.kernels=${kernels}`], { cwd: scratchFolder() })).stdout).cl;
  expect(await liftWith('plain')).toBeCloseTo(await liftWith('simd'), 6);
});
