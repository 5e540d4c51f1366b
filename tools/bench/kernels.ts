import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveCase } from '../../src/case/resolve.js';
import type { CaseInput } from '../../src/case/schema.js';
import { Engine } from '../../src/compute/engine.js';
import type { Host } from '../../src/compute/host.js';
import { LINE, project } from '../../src/linear/vectors.kernels.js';
import { nodeHost } from '../../src/node/host.js';
import { conditionsOf } from '../../src/setup/conditions.js';
import { buildMesh } from '../../src/setup/configuration.js';
import { type Problem, setUp } from '../../src/setup/problem.js';
import { compileKernels, traceModule } from '../kernels/compile.js';
import { onSu2Mesh } from './kinefoil.js';
import { ROOT } from './paths.js';
import { arithmetic, CHAINS } from './peak.kernels.js';
import { type Findings, type Section, stated } from './section.js';

/** Single kernels, timed inside this process. */

/** An engine that notes the shortest time of each kernel on its largest range, in nanoseconds, and its arguments. */
class Stopwatch extends Engine {
  readonly best = new Map<string, { indices: number; time: number; args: object }>();

  override runParts(...[kernel, bounds, args, own]: Parameters<Engine['runParts']>): void {
    const started = performance.now();
    super.runParts(kernel, bounds, args, own);
    const [time, indices] = [1e6 * (performance.now() - started), bounds[bounds.length - 1] - bounds[0]];
    const last = this.best.get(kernel.name) ?? { indices: 0, time };
    if (indices > last.indices || (indices === last.indices && time < last.time))
      this.best.set(kernel.name, { indices, time, args });
  }
}

async function problemOn(engine: Engine, input: CaseInput): Promise<Problem> {
  const spec = resolveCase(input);
  const geometry = await buildMesh(spec, readFileSync);
  return setUp(engine, spec, geometry, conditionsOf(spec, geometry));
}

/** The shortest of some runs, in nanoseconds. */
function shortest(runs: number, work: () => void): number {
  const once = (): number => {
    const started = performance.now();
    work();
    return 1e6 * (performance.now() - started);
  };
  return Math.min(...Array.from({ length: runs }, once));
}

/** Nanoseconds a face for a whole residual. The preconditioner is exercised too, for the stopwatch. */
async function residualCost(engine: Stopwatch, runs: number): Promise<number> {
  const input = { ...onSu2Mesh('mesh_NACA0012_inv.su2'), flow: { mach: 0.8 } };
  const { system, conditions, domain } = await problemOn(engine, input);
  const [state, out] = [0, 1].map(() => engine.f64(system.rows * system.width));
  system.impose(state, conditions.stream);
  const preconditioner = system.preconditioner();
  preconditioner.update(state, system.waveRates(state));
  const [rightSide, solution] = [0, 1].map(() => engine.f32(state.length));
  shortest(runs, () => preconditioner.solve(rightSide.fill(1), solution));
  return shortest(runs, () => system.residual(state, out)) / domain.geometry.faces;
}

async function kernels(): Promise<Findings> {
  const peak = await compileKernels([join(ROOT, 'tools/bench/peak.kernels.ts')]);
  const host: Host = { ...nodeHost, kernelCode: (name) => peak.get(name)?.fused ?? nodeHost.kernelCode(name) };
  const engine = new Stopwatch(host);
  const residual = await residualCost(engine, 500);

  const fluxes = 'interiorFluxes.d1q4.inviscid.van-albada';
  const text = (await traceModule(join(ROOT, 'src/system/interface/residual.kernels.ts')))[fluxes];
  const { indices, time } = engine.best.get(fluxes)!;
  const fluxRate = (text.match(/\(f64x2\.(add|sub|mul|div|sqrt|pm)/g)!.length * indices) / time;
  const [values, passes] = [engine.f64(CHAINS), 100_000];
  const peakRate = (4 * CHAINS * passes) / shortest(300, () => engine.run(arithmetic, passes, { values, factor: 0.5 }));

  const sweeps = ['forwardSweep.4.false', 'backwardSweep.4.false'].map((name) => engine.best.get(name)!);
  const { blocks } = sweeps[0].args as { blocks: Float32Array };
  const sweepRate = blocks.byteLength / (sweeps[0].time + sweeps[1].time);
  const [lines, partials] = [Math.floor(blocks.length / LINE), engine.f64(1)];
  const read = (): void => engine.run(project, lines, { vector: blocks, basis: blocks, lines, count: 1, partials });
  const readRate = blocks.byteLength / shortest(300, read);
  await engine.close();

  return {
    figures: [
      stated('A residual, ns a face', residual),
      stated('Face kernel, % of the arithmetic limit', (100 * fluxRate) / peakRate),
      stated('Triangular solves, % of the memory limit', (100 * sweepRate) / readRate),
    ],
    table: [
      ['Kernel', 'Rate', 'Limit'],
      ['Face kernel, Gflop/s', fluxRate, peakRate],
      ['Triangular solves, GB/s', sweepRate, readRate],
    ],
  };
}

export const KERNELS: Section = {
  name: 'kernels',
  title: 'Kernels',
  method:
    'Best times on SU2’s triangles, inside one process. The residual includes gradients, limiter and boundaries. The ' +
    'limits are those of one core under WebAssembly, which has two lanes: a loop of ' +
    'independent multiply-adds, and a plain read of the same factors. Those count as two operations, and a division or a square root as one.',
  needs: ['shared'],
  run: kernels,
};
