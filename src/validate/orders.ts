import type { Solution } from '../drivers/solution.js';
import { isentropicVortex } from '../physics/exact/vortex.js';
import { freeStream } from '../physics/gas.js';
import { type Overrides, settingsOf, solveCase, type Variant } from './cases.js';
import { atLeast, atMost, type Check, type Figure, observedOrder } from './check.js';
import { type Level, ordersOf } from './convergence.js';
import { cellsOf, largest, rmsOver } from './measures.js';

/** A way of stepping in time, with its design order. */
export interface Stepping {
  integrator: 'explicit' | 'imex' | 'dual-time';
  order: 2 | 3;
}

const labelOf = ({ integrator, order }: Stepping): string =>
  integrator === 'dual-time' ? integrator : `${integrator} ${order}`;

/** Dual time is solved so tightly that what is left is the error of its formula. */
const steppingBy = ({ integrator, order }: Stepping): Overrides => ({
  'time.integrator': integrator,
  ...(integrator === 'dual-time' ? { 'solver.stepTolerance': 1e-7 } : { 'time.order': order }),
});

const square = (cells: number): Overrides => ({ 'mesh.divisions': [cells, cells] });

function vortexError({ field, result }: Solution): number {
  const { flow, initial } = result.case;
  const exact = isentropicVortex(initial!.vortices![0], freeStream(flow.mach, 0, flow.gamma), flow.gamma);
  return rmsOver(cellsOf(field), ({ x, y, rho }) => rho - exact(x, y, field.time / flow.mach).rho);
}

const MESHES = [
  { label: 'quads', name: 'vortex', elements: 'quads' },
  { label: 'triangles', name: 'vortex', elements: 'triangles' },
  { label: 'deforming quads', name: 'vortex-waving', elements: 'quads' },
];

export const orderInSpace = (variant: Variant, marching: 'explicit' | 'imex', cells = 32): Check => ({
  name: `order-space-${variant.name}`,
  title: `The order in space on an isentropic vortex, on still and deforming meshes, with ${variant.name}`,
  kind: 'exact',
  source:
    'the exact solution; the sinusoidal deformation is equation 30 of Hejranfar, Hashemi Nasab and Azampour (2020). ' +
    'Where a pair of orders differ, or one is above 3, the meshes are not yet in the asymptotic range: the check shows ' +
    'only that the error falls at second order or faster',
  async run(context) {
    const coarse = context.small ? 12 : cells;
    const figures: Figure[] = [];
    for (const { label, name, elements } of MESHES) {
      const levels: Level[] = [];
      for (const size of [coarse, 2 * coarse, 4 * coarse]) {
        const own = { ...square(size), 'mesh.elements': elements, 'time.integrator': marching };
        const brief = context.small && { 'time.end': 0.25 };
        const error = vortexError(await solveCase(name, context, own, brief, settingsOf(variant, context)));
        levels.push({ size, error });
      }
      figures.push(...ordersOf(label, levels));
    }
    return figures;
  },
});

/** The RMS difference in density between two runs on one mesh. */
function difference(a: Solution, b: Solution): number {
  const [one, other] = [a, b].map(({ field }) => field.values.density);
  return Math.sqrt(one.reduce((total, rho, k) => total + (rho - other[k]) ** 2, 0) / one.length);
}

/** `steps` in a unit of time are the fewest of the three runs, and must be stable on 16 by 16 deforming cells. */
export const orderInTime = (variant: Variant, steppings: Stepping[], steps = 128): Check => ({
  name: `order-time-${variant.name}`,
  title: `Each integrator’s order in time, on still and deforming meshes, with ${variant.name}`,
  kind: 'self-consistency',
  source: 'the design orders, against the differences between runs on one mesh whose steps halve',
  async run(context) {
    const figures: Figure[] = [];
    for (const stepping of steppings) {
      for (const deforming of [false, true]) {
        const runs: Solution[] = [];
        for (const count of [steps, 2 * steps, 4 * steps]) {
          const own = {
            ...square(context.small ? 8 : 16),
            ...steppingBy(stepping),
            // A limiter is not smooth enough in time to show a third order.
            'scheme.limiter': 'none',
            'time.end': context.small ? 0.125 : 0.375,
            'time.stepsPerCycle': deforming ? count : undefined,
            'time.step': deforming && stepping.integrator === 'dual-time' ? undefined : 1 / count,
          };
          runs.push(
            await solveCase(deforming ? 'vortex-waving' : 'vortex', context, own, settingsOf(variant, context)),
          );
        }
        const order = observedOrder(difference(runs[0], runs[1]), difference(runs[1], runs[2]));
        const quantity = `${labelOf(stepping)}, ${deforming ? 'deforming' : 'still'} mesh: order`;
        figures.push(atLeast(quantity, order, deforming ? 1.8 : stepping.order - 0.2));
      }
    }
    return figures;
  },
});

/** Of any primitive in any cell, from the free stream. */
export function largestChange({ field, result }: Solution): number {
  const stream = freeStream(result.case.flow.mach, 0, result.case.flow.gamma);
  return largest(
    cellsOf(field).flatMap((gas) =>
      (['rho', 'u', 'v', 'p'] as const).map((name) => Math.abs(gas[name] - stream[name])),
    ),
  );
}

export const uniformFlow = (variant: Variant, steppings: Stepping[]): Check => ({
  name: `uniform-flow-${variant.name}`,
  title: `A uniform stream through a deforming mesh, with ${variant.name}`,
  kind: 'exact',
  source: 'the geometric conservation law',
  async run(context) {
    const figures: Figure[] = [];
    for (const stepping of steppings) {
      // The run ends with the mesh out of shape, where errors have had no chance to undo themselves.
      const own = { ...square(context.small ? 8 : 20), ...steppingBy(stepping), initial: null, 'time.end': 0.875 };
      const solution = await solveCase('vortex-waving', context, own, settingsOf(variant, context));
      figures.push(atMost(`${labelOf(stepping)}: largest change`, largestChange(solution), 1e-12));
    }
    return figures;
  },
});
