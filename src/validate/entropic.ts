import type { Solution } from '../drivers/solution.js';
import { plot } from '../output/plot.js';
import { pitotPressureRatio } from '../physics/exact/shock.js';
import { coarse, solveCase } from './cases.js';
import { type Check, type CheckContext, type Figure, stated, withinPercent, withKnownMisses } from './check.js';
import { cellsOf, largest, meanOver } from './measures.js';
import { caption, flowPicture } from './pictures.js';
import { exactTube } from './waves.js';

/** The checks of the two models whose equilibria have the greatest entropy. */

/** Compares the middle half of the uniform gas on each side of the contact with the exact solution. */
function starStates(label: string, { field, result }: Solution, context: CheckContext): Figure[] {
  const gasAt = exactTube(result.case);
  const cells = cellsOf(field)
    .sort((a, b) => a.x - b.x)
    .map((cell) => ({ ...cell, exact: gasAt(cell.x) }));
  const fastest = largest(cells.map(({ exact }) => exact.u));
  const star = cells.filter(({ exact }) => exact.u > fastest * (1 - 1e-9));
  const sides = Object.entries({ left: star[0], right: star.at(-1)! }).map(([side, { exact }]) => {
    const plateau = star.filter((cell) => cell.exact.rho === exact.rho);
    return { side, exact, middle: plateau.slice(plateau.length / 4, (3 * plateau.length) / 4 + 1) };
  });

  const x = cells.map((cell) => cell.x);
  const series = [
    { label: result.case.scheme.model, x, y: cells.map(({ rho }) => rho) },
    { label: 'exact', x, y: cells.map(({ exact }) => exact.rho), style: 'dashed' as const },
  ];
  context.picture(
    label.replace(/\W+/g, '-'),
    plot({ ...caption(`Shock tube: ${label}`, { result }), x: { label: 'x' }, y: { label: 'density' }, series }),
  );
  const names = { rho: 'density', u: 'velocity', p: 'pressure' } as const;
  return [
    ...sides.flatMap(({ side, exact, middle }) =>
      (['rho', 'u', 'p'] as const).map((key) =>
        withinPercent(
          `${label}: ${names[key]} ${side} of the contact`,
          meanOver(middle, (cell) => cell[key]),
          exact[key],
          context.small ? 10 : 2,
        ),
      ),
    ),
    stated(
      `${label}: L1 error of density`,
      meanOver(cells, (cell) => Math.abs(cell.rho - gasAt(cell.x).rho)),
    ),
  ];
}

const tubeCells = ({ small }: CheckContext): Record<string, number[]> => ({ 'mesh.divisions': [small ? 80 : 400, 1] });

/** The gas on the right of each tube. */
const ATIF = [
  { density: 0.125, pressure: 0.1 },
  { density: 0.05, pressure: 0.05 },
];

const TOO_FAST =
  'at Mach 1.24 the normal stress of the paper’s equilibrium is 9 % too high, and over 6 % at any usable scaling of the ' +
  'lattice, so the model’s own Euler equations have other star states and no mesh meets these limits';

const MISSES: Record<string, number> = {
  'pressure ratio 20: density left of the contact': 0.3222,
  'pressure ratio 20: velocity left of the contact': 1.1737,
  'pressure ratio 20: pressure left of the contact': 0.1606,
  'pressure ratio 20: velocity right of the contact': 1.1605,
  'pressure ratio 20: pressure right of the contact': 0.18187,
};

const entropicTubes: Check = {
  name: 'shock-tubes-entropic81',
  title: 'The first two shock tubes of Atif et al., with entropic81 on 400 cells',
  kind: 'exact',
  source: 'the exact Riemann solution',
  async run(context) {
    const figures: Figure[] = [];
    for (const { density, pressure } of context.small ? ATIF.slice(0, 1) : ATIF) {
      const own = { 'initial.regions.1': { density, pressure } };
      const solution = await solveCase('shock-tube-entropic', context, own, tubeCells(context));
      figures.push(...starStates(`pressure ratio ${1 / pressure}`, solution, context));
    }
    return withKnownMisses(figures, MISSES, TOO_FAST);
  },
};

const exponentialTube: Check = {
  name: 'sod-exponential21',
  title: 'Sod’s shock tube with exponential21 and its Knudsen sensor, on 400 cells',
  kind: 'exact',
  source: 'the exact Riemann solution',
  async run(context) {
    const own = { scheme: { model: 'exponential21', knudsenSensor: true }, 'time.order': 2 };
    return starStates('Sod', await solveCase('sod', context, own, tubeCells(context)), context);
  },
};

const supersonicAirfoil: Check = {
  name: 'naca0012-exponential21',
  title: 'The NACA 0012 at Mach 1.5 and Re 10,000, with exponential21 and its Knudsen sensor',
  kind: 'exact',
  source: 'Rayleigh’s pitot formula',
  async run(context) {
    const run = await solveCase('naca0012-supersonic', context, coarse(context, 1000));
    const { mach, gamma } = run.result.case.flow;
    const pitot = (pitotPressureRatio(mach, gamma) - 1) / (0.5 * gamma * mach * mach);
    context.picture('mach', flowPicture(run));
    return [withinPercent('Cp at the nose', largest(run.field.surface.cp), pitot, context.small ? 15 : 3)];
  },
};

export const entropicChecks = [entropicTubes, exponentialTube, supersonicAirfoil];
