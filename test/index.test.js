import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { AbortError, InputError, run, solve } from '../dist/index.js';
import { scratchFolder } from './support/folder.js';

const small = { airfoil: 'NACA 0012', mesh: { cells: 1500 }, flow: { mach: 0.5, alpha: 1 } };

it('rejects mistakes with typed errors', async () => {
  await expect(run({ ...small, flow: { mach: -1 } })).rejects.toMatchObject({
    name: 'InputError',
    place: { key: 'flow.mach' },
  });
  await expect(run()).rejects.toBeInstanceOf(InputError);
  await expect(run(small, { threads: 0 })).rejects.toBeInstanceOf(InputError);
  await expect(run(small, { signal: AbortSignal.abort() })).rejects.toBeInstanceOf(AbortError);
});

it('stops at a signal, and resumes to the same history', async () => {
  const options = { out: scratchFolder(), threads: 1 };
  const controller = new AbortController();
  const onProgress = ({ iteration }) => iteration === 3 && controller.abort();
  await expect(run(small, { ...options, onProgress, signal: controller.signal })).rejects.toBeInstanceOf(AbortError);

  const seen = [];
  const resumed = await solve(small, { ...options, resume: true, onProgress: ({ iteration }) => seen.push(iteration) });
  expect(seen[0]).toBeGreaterThanOrEqual(3);
  expect(resumed.history).toEqual((await solve(small, { threads: 1 })).history);
});

// The resident size swings by tens of megabytes with the allocator, so what is still reachable is counted instead.
it('writes nothing unasked, and lets go of its memory and threads', () => {
  const cwd = scratchFolder();
  const spec = { ...small, mesh: { cells: 2500 }, solver: { maxIterations: 1 } };
  const script = `
    const memories = [];
    WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
      construct: (Memory, args) => memories[memories.push(new WeakRef(new Memory(...args))) - 1].deref(),
    });
    const { run } = await import(${JSON.stringify(new URL('../dist/index.js', import.meta.url))});
    const sizes = [];
    for (let i = 0; i < 12; i++) {
      await run(${JSON.stringify(spec)}, { threads: 2 });
      await new Promise(setImmediate);
      // Array buffers are freed in the background, and the next collection waits for that.
      gc();
      gc();
      const { heapUsed, external } = process.memoryUsage();
      sizes.push((heapUsed + external) / 1e6);
    }
    // A thread that is still ending holds its memory, and on a busy machine may be slow to end.
    let kept = Infinity;
    for (let wait = 0; wait < 200 && kept > 1; wait++) {
      await new Promise((resolve) => setTimeout(resolve, 25));
      gc();
      kept = memories.filter((memory) => memory.deref()).length;
    }
    process.report.excludeNetwork = true;
    const workers = process.report.getReport().workers.length;
    console.log(JSON.stringify({ made: memories.length, kept, workers, growth: sizes[11] - sizes[5] }));`;
  const output = execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', script], { cwd });
  const { made, kept, workers, growth } = JSON.parse(output);
  expect(made).toBeGreaterThan(0);
  expect(kept).toBeLessThanOrEqual(1);
  expect(growth).toBeLessThan(1);
  expect([workers, readdirSync(cwd)]).toEqual([0, []]);
});
