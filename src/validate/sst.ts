import { interpolate } from '../observe/signal.js';
import { nearestRow } from '../observe/table.js';
import { baseline, coarse, solveCase } from './cases.js';
import { type Check, type Figure, near, stated, withinPercent } from './check.js';
import { rowsAlongX } from './measures.js';

const NASA = 'from NASA’s Turbulence Modeling Resource';
const SST = { 'flow.turbulence': 'sst' };

/** NASA's plate is two units long, at 5 million a unit. */
export const TURBULENT_PLATE = { 'flow.reynolds': 1e7, 'mesh.cells': null };

const plate: Check = {
  name: 'flat-plate-sst',
  title: 'The turbulent flat plate at Mach 0.2 and Re 10 million, with SST',
  kind: 'another-code',
  source: `CFL3D with SST-Vm on 545 by 385 points, ${NASA}`,
  async run(context) {
    const { field } = await baseline('flat-plate', context, TURBULENT_PLATE, SST, coarse(context, 2000));
    const { x, cf } = rowsAlongX(field.surface, () => true);
    return [withinPercent('Cf at x = 0.485', interpolate(x, cf, 0.485), 0.0026909, context.small ? 8 : 1)];
  },
};

/** Each pair is CFL3D’s and FUN3D’s. */
const NACA_0012 = [
  { alpha: 0, cd: [0.00809, 0.00808] },
  { alpha: 10, cl: [1.0778, 1.084], cd: [0.01236, 0.01253] },
  { alpha: 15, cl: [1.5068, 1.5109], cd: [0.02219, 0.02275] },
];

const nearer = (pair: number[], value: number): number => pair[nearestRow(pair, value)];

const naca0012: Check = {
  name: 'naca0012-sst',
  title: 'The NACA 0012 at Mach 0.15 and Re 6 million, with SST',
  kind: 'another-code',
  source: `the nearer of CFL3D and FUN3D, with SSTm on 897 by 257 points, ${NASA}`,
  async run(context) {
    const { small } = context;
    const figures: Figure[] = [];
    for (const { alpha, cl, cd } of small ? NACA_0012.slice(0, 1) : NACA_0012) {
      const { result } = await solveCase('naca0012-turbulent', context, SST, coarse(context, 2500), {
        'flow.alpha': alpha,
      });
      if (cl) figures.push(withinPercent(`alpha ${alpha}: CL`, result.cl, nearer(cl, result.cl), 1.5));
      figures.push(withinPercent(`alpha ${alpha}: CD`, result.cd, nearer(cd, result.cd), small ? 25 : 4));
    }
    return figures;
  },
};

const naca4412: Check = {
  name: 'naca4412-sst',
  title: 'Trailing-edge separation on the NACA 4412 at Mach 0.09, alpha 13.87 and Re 1.52 million, with SST',
  kind: 'another-code',
  source: `CFL3D with SSTm on 897 by 257 points, ${NASA}`,
  async run(context) {
    const { small } = context;
    const own = { airfoil: 'naca4412', 'flow.mach': 0.09, 'flow.alpha': 13.87, 'flow.reynolds': 1.52e6 };
    const { cl, cd, viscous } = (await solveCase('naca0012-turbulent', context, SST, own, coarse(context, 3000)))
      .result;
    const separation = viscous!.separation.findLast(({ side, kind }) => side === 'upper' && kind === 'separation');
    return [
      withinPercent('CL', cl, 1.616, small ? 12 : 3),
      near('x of separation', separation?.x ?? NaN, 0.775, small ? 0.15 : 0.04),
      stated('CD', cd, 0.0311),
    ];
  },
};

export const sstChecks = [plate, naca0012, naca4412];
