import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { executionFrom } from '../../src/sweep/execution.js';
import { namedClusters, throttleOf } from '../../src/sweep/sbatch-options.js';
import { SMALL, start, until } from '../support/cli.js';
import { scratchFolder } from '../support/folder.js';

const MOCK = fileURLToPath(new URL('../fixtures/slurm-mock', import.meta.url));
const FOUR_POINTS = [...SMALL, '--vary=flow.alpha=0:3:1', '--executor=slurm'];

/** A Slurm whose jobs wait for ever, and whose arrays hold three tasks. */
function mockCluster() {
  const cwd = scratchFolder();
  const env = { ...process.env, Q: cwd, PATH: `${MOCK}${delimiter}${process.env.PATH}` };
  const read = (name) => (existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), 'utf8') : '');
  const calls = (command) => read('log').match(new RegExp(`^${command} .*`, 'gm')) ?? [];
  const sweep = (...args) => start(['sweep', '--out=out', ...args], { cwd, env });
  return { cwd, read, calls, sweep };
}

async function stop({ child, ended }, signal = 'SIGINT') {
  child.kill(signal);
  return (await ended).code;
}

describe.skipIf(process.platform === 'win32')('a sweep on a stand-in for Slurm', () => {
  it('follows its jobs on another cluster, and resumes as it was started', async () => {
    const { read, calls, sweep } = mockCluster();
    const first = sweep(...FOUR_POINTS, '--sbatch=--clusters=big', '--threads=3');
    await until(() => calls('squeue').length > 2);
    await stop(first, 'SIGKILL');

    const second = sweep('--resume');
    await until(() => second.stderr.includes('Following 4'));
    expect([calls('sbatch').length, calls('scancel').length]).toEqual([2, 0]);
    expect([await stop(second), read('big')]).toEqual([130, '']);

    const third = sweep('--resume', '--sbatch=--time=9');
    await until(() => third.stderr.includes('with 1 task to big'));
    await stop(third);
    expect(calls('sbatch').at(-1)).toMatch(/--cpus-per-task=3.*--clusters=big.*--time=9/);
    expect(
      read('log')
        .trim()
        .split('\n')
        .filter((call) => !call.includes('--clusters=big')),
    ).toEqual([]);
  });

  it('stays on Slurm when the folder keeps no record of how it was started', async () => {
    const { cwd, calls, sweep } = mockCluster();
    const first = sweep(...FOUR_POINTS);
    await until(() => first.stderr.includes('with 1 task'));
    await stop(first, 'SIGKILL');
    rmSync(join(cwd, 'out/execution.json'));
    const second = sweep('--resume');
    await until(() => second.stderr.includes('Following 4'));
    expect(second.stderr).toMatch(/Warning: .*--sbatch/);
    expect(calls('scancel')).toEqual([]);
  });

  it('keeps to a throttle, with one array at a time', async () => {
    const { calls, sweep } = mockCluster();
    sweep(...FOUR_POINTS, '--sbatch=--array=0-9%2');
    await until(() => calls('squeue').length > 1);
    expect(calls('sbatch').map((call) => call.match(/--array=[^\]]*/g))).toEqual([['--array=0-2%2']]);
  });

  it('waits for room in a queue that others have filled, but not for a limit that stays', async () => {
    const { cwd, sweep } = mockCluster();
    const refusal = join(cwd, 'refusal');
    writeFileSync(refusal, 'QOSMaxWallDurationPerJobLimit\nJob violates accounting/QOS policy (job submit limit, ...)');
    expect((await sweep(...FOUR_POINTS).ended).code).toBe(1);

    writeFileSync(refusal, 'sbatch: error: Batch job submission failed: MaxJobCount limit reached');
    const running = sweep(...FOUR_POINTS);
    await until(() => running.stderr.includes('Waiting for room'));
    rmSync(refusal);
    await until(() => running.stderr.includes('Submitted'));
    expect(await stop(running)).toBe(130);
  });
});

it('reads clusters and throttles in each spelling that sbatch takes', () => {
  const environment = { SBATCH_CLUSTERS: 'c', SBATCH_ARRAY_INX: '0-5%7' };
  const read = (...sbatch) => [namedClusters({ sbatch, environment }), throttleOf({ sbatch, environment })];
  expect(read('--account=x')).toEqual([['c'], 7]);
  expect(read('--clusters=z', '-Ma,b', '-a1-4%3')).toEqual([['a', 'b'], 3]);
  expect(read('--clusters=all', '--array=0-9')).toEqual([[], undefined]);
});

it('a resumed sweep keeps --cold, and drops what belongs to an executor that it leaves', () => {
  const saved = executionFrom({ executor: 'slurm', cold: true, threads: 4, sbatch: ['--time=5'] });
  expect(executionFrom({}, saved)).toEqual(saved);
  expect(executionFrom({ executor: 'local' }, saved)).toEqual({
    executor: 'local',
    cold: true,
    sbatch: [],
    environment: {},
  });
});
