import type { Case } from '../case/schema.js';
import type { Solution } from '../drivers/solution.js';
import { plot } from '../output/plot.js';
import { exactRiemann } from '../physics/exact/riemann.js';
import { pitotPressureRatio } from '../physics/exact/shock.js';
import { type GasState, toConserved } from '../physics/gas.js';
import { RECALLED, settingsOf, solveCase, type Variant } from './cases.js';
import { atMost, type Check, type Figure, stated, withinPercent } from './check.js';
import { cellsOf, largest, least, meanOver } from './measures.js';
import { caption, flowPicture } from './pictures.js';

const TUBES = [
  { label: 'Sod, gamma 7/5', name: 'sod', gamma: 7 / 5, limit: 0.003 },
  { label: 'Sod, gamma 5/3', name: 'sod', gamma: 5 / 3, limit: 0.003 },
  { label: 'Lax', name: 'lax', gamma: 7 / 5, limit: 0.015 },
];

/** The exact gas along a shock tube, when its run ends. */
export function exactTube({ initial, flow, time }: Case): (x: number) => GasState {
  const regions = initial!.regions!;
  const [left, right] = regions.map(({ density, velocity, pressure }): GasState => ({
    rho: density!,
    u: velocity![0],
    v: 0,
    p: pressure!,
  }));
  const gasAt = exactRiemann(left, right, flow.gamma);
  return (x) => gasAt((x - regions[0].x![1]) / time.end!);
}

export const shockTubes = (variant: Variant): Check => ({
  name: `shock-tubes-${variant.name}`,
  title: `The shock tubes of Sod and Lax on 1,000 cells, with ${variant.name}`,
  kind: 'exact',
  source: 'the exact Riemann solution',
  async run(context) {
    // At a discontinuity the error is of first order, so a fifth of the cells may have five times as much.
    const coarsening = context.small ? 5 : 1;
    const figures: Figure[] = [];
    for (const { label, name, gamma, limit } of TUBES) {
      const own = { 'flow.gamma': gamma, 'mesh.divisions': [1000 / coarsening, 1] };
      const { field, result } = await solveCase(name, context, own, settingsOf(variant, context));
      const cells = cellsOf(field).sort((a, b) => a.x - b.x);
      const exact = exactTube(result.case);
      const error = meanOver(cells, ({ x, rho }) => Math.abs(rho - exact(x).rho));
      figures.push(atMost(`${label}: L1 error of density`, error, limit * coarsening));
      if (name !== 'lax') continue;
      const x = cells.map((cell) => cell.x);
      const series = [
        { label: variant.name, x, y: cells.map(({ rho }) => rho) },
        { label: 'exact', x, y: x.map((at) => exact(at).rho), style: 'dashed' as const },
      ];
      context.picture(
        name,
        plot({ ...caption('Lax’s shock tube', { result }), x: { label: 'x' }, y: { label: 'density' }, series }),
      );
    }
    return figures;
  },
});

/** The mean mass and energy of a unit area. */
function contents({ field, result }: Solution): number[] {
  const cells = cellsOf(field);
  return [0, 3].map((k) => meanOver(cells, (gas) => toConserved(gas, result.case.flow.gamma)[k]));
}

function drifts(box: string, start: Solution, end: Solution): Figure[] {
  const [before, after] = [start, end].map(contents);
  return ['mass', 'energy'].map((name, k) =>
    atMost(`${box}: relative change of ${name}`, Math.abs(after[k] / before[k] - 1), 1e-12),
  );
}

/** The largest difference in density between cells that mirror each other in the diagonal. */
function asymmetry({ field }: Solution): number {
  const cells = cellsOf(field);
  const place = (x: number, y: number): string => `${x.toFixed(7)} ${y.toFixed(7)}`;
  const density = new Map(cells.map(({ x, y, rho }) => [place(x, y), rho]));
  return largest(cells.map(({ x, y, rho }) => Math.abs(rho - density.get(place(y, x))!)));
}

export const conservation = (variant: Variant): Check => ({
  name: `conservation-${variant.name}`,
  title: `An implosion in a closed box and a vortex in a periodic one, with ${variant.name}`,
  kind: 'exact',
  source: `conservation and symmetry. The implosion of Liska and Wendroff (2003) is ${RECALLED}`,
  async run(context) {
    const cells = context.small ? 20 : 60;
    const run = (name: string, end?: number): Promise<Solution> =>
      solveCase(name, context, { 'mesh.divisions': [cells, cells], 'time.end': end }, settingsOf(variant, context));
    const INSTANT = 1e-12;
    const implosion = await run('implosion');
    context.picture('implosion', flowPicture(implosion, { quantity: 'density' }));
    return [
      ...drifts('closed box', await run('implosion', INSTANT), implosion),
      ...drifts('periodic box', await run('vortex', INSTANT), await run('vortex')),
      atMost('implosion: asymmetry of density', asymmetry(implosion), 1e-8),
    ];
  },
});

/** The least density and pressure. They need no limit, since a state that is not positive ends its run. */
export function positivity(label: string, { field }: Solution): Figure[] {
  return ['density', 'pressure'].map((name) => stated(`${label}: least ${name}`, least([...field.values[name]])));
}

export const forwardStep = (variant: Variant): Check => ({
  name: `step-${variant.name}`,
  title: `The Mach 3 wind tunnel with a step, with ${variant.name}`,
  kind: 'exact',
  source: `Rayleigh’s pitot formula, since the bow shock has nearly come to rest. The set-up of Woodward and Colella (1984) is ${RECALLED}`,
  async run(context) {
    const own = context.small && { 'mesh.cells': 600 };
    const solution = await solveCase('step', context, own, settingsOf(variant, context));
    context.picture('density', flowPicture(solution, { quantity: 'density' }));
    const { mach, gamma } = solution.result.case.flow;
    const foot = gamma * largest(cellsOf(solution.field).flatMap(({ y, p }) => (y < 0.1 ? [p] : [])));
    return [
      withinPercent('pressure at the foot of the step', foot, pitotPressureRatio(mach, gamma), context.small ? 10 : 3),
      ...positivity('at the end', solution),
    ];
  },
});
