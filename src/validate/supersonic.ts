import { sum } from '../compute/records.js';
import type { Solution } from '../drivers/solution.js';
import { degrees } from '../geometry/point.js';
import { diamondPressures } from '../physics/exact/diamond.js';
import { billigStandOff, normalShock, pitotPressureRatio } from '../physics/exact/shock.js';
import { SECOND_HAND, settingsOf, solveCase, type Variant } from './cases.js';
import { atLeast, atMost, type Check, type Figure, ofKind, stated, withinPercent } from './check.js';
import { type Cell, cellsOf, crossing, largest, least, pressureRatios } from './measures.js';
import { flowPicture } from './pictures.js';
import { positivity } from './waves.js';

const RADIUS = 0.5;

/** The bow shock's distance from the wall, in radii, along each ray of cells from the axis to 30 degrees. */
function standOffs({ field, result }: Solution): number[] {
  const { mach, gamma } = result.case.flow;
  const rays = field.surface.x.length;
  const halfway = (1 + normalShock(mach, gamma).pressureRatio) / (2 * gamma);
  const rayOf = ({ x, y }: Cell): number => Math.floor((Math.atan2(y, -x) * rays) / Math.PI);
  const gap = ({ x, y }: Cell): number => Math.hypot(x, y) / RADIUS - 1;
  const inwards = cellsOf(field).sort((a, b) => gap(b) - gap(a));
  return Array.from({ length: Math.round(rays / 6) }, (_, ray) => {
    const cells = inwards.filter((cell) => rayOf(cell) === ray);
    const pressures = cells.map(({ p }) => p);
    return crossing(cells.map(gap), pressures, halfway).x;
  });
}

/** The largest rise of the wall pressure, over that at the nose, on going from the nose towards a shoulder. */
function pressureBump(solution: Solution): number {
  const pressures = pressureRatios(solution);
  const middle = pressures.length / 2;
  const sides = [pressures.slice(middle), pressures.slice(0, middle).reverse()];
  const rises = sides.flatMap((side) => side.map((p, k) => p - least(side.slice(0, k + 1))));
  return largest(rises) / largest(pressures);
}

export const bowShock = (variant: Variant): Check => ({
  name: `cylinder-${variant.name}`,
  title: `The bow shock of a cylinder at Mach 3 and 5, with ${variant.name}`,
  kind: 'exact',
  source: `Rayleigh’s pitot formula, and Billig’s (1967) fit to measured stand-off, ${SECOND_HAND}. The fit is information only: at Mach 3 both families settle, under refinement, 7 to 8 % above it`,
  async run(context) {
    const { small } = context;
    const figures: Figure[] = [];
    for (const mach of [3, 5]) {
      const own = small && { 'mesh.cells': 800 };
      const solution = await solveCase(`cylinder-mach${mach}`, context, own, settingsOf(variant, context));
      const pitot = pitotPressureRatio(mach, solution.result.case.flow.gamma);
      const gaps = standOffs(solution);
      figures.push(
        withinPercent(`Mach ${mach}: pressure at the nose`, largest(pressureRatios(solution)), pitot, small ? 3 : 1.5),
        stated(`Mach ${mach}: stand-off in radii, beside Billig’s fit`, gaps[0], billigStandOff(mach)),
        // A carbuncle pushes the shock out on the axis, and dents the pressure at the nose.
        ofKind(
          'self-consistency',
          atLeast(`Mach ${mach}: least stand-off over that on the axis`, least(gaps) / gaps[0], 0.99),
        ),
        ofKind(
          'self-consistency',
          atMost(`Mach ${mach}: rise of wall pressure away from the nose`, pressureBump(solution), 0.002),
        ),
      );
      if (mach === 3 && !small) {
        const cells = 4 * solution.result.cells;
        const finer = await solveCase('cylinder-mach3', context, settingsOf(variant, context), { 'mesh.cells': cells });
        figures.push(stated('Mach 3: stand-off on four times the cells', standOffs(finer)[0]));
      }
      if (mach === 5) context.picture('mach5', flowPicture(solution, { window: { x: [-1, 0], y: [-1, 1] } }));
    }
    return figures;
  },
});

export const hypersonic = (variant: Variant): Check => ({
  name: `mach20-${variant.name}`,
  title: `A cylinder at Mach 20, at first order, with ${variant.name}`,
  kind: 'exact',
  source: 'Rayleigh’s pitot formula',
  async run(context) {
    const own = context.small && { 'mesh.cells': 800 };
    const solution = await solveCase('cylinder-mach20', context, own, settingsOf(variant, context));
    const { mach, gamma } = solution.result.case.flow;
    const nose = largest(pressureRatios(solution));
    return [
      ...positivity('Mach 20', solution),
      withinPercent('pressure at the nose', nose, pitotPressureRatio(mach, gamma), context.small ? 10 : 5),
    ];
  },
});

/** The mean pressure over the second half of a face, short of the corner that ends it. */
function facePressure(solution: Solution, side: 'upper' | 'lower', face: 'front' | 'rear'): number {
  const { x, y } = solution.field.surface;
  const start = face === 'front' ? 0 : 0.5;
  const onFace = pressureRatios(solution).filter(
    (_, k) => y[k] > 0 === (side === 'upper') && x[k] > start + 0.25 && x[k] < start + 0.45,
  );
  return sum(onFace) / onFace.length;
}

export const diamond = (variant: Variant, machNumbers = [2, 4, 6]): Check => ({
  name: `diamond-${variant.name}`,
  title: `A diamond airfoil at Mach ${machNumbers.join(', ')}, with ${variant.name}`,
  kind: 'exact',
  source: 'shock-expansion theory',
  async run(context) {
    const { small } = context;
    const figures: Figure[] = [];
    for (const mach of small ? machNumbers.slice(-1) : machNumbers) {
      const own = { 'flow.mach': mach, ...(small && { 'mesh.cells': 2000 }) };
      const solution = await solveCase('diamond', context, own, settingsOf(variant, context));
      const { flow, mesh } = solution.result.case;
      const theory = diamondPressures({ ...flow, halfAngle: degrees(Math.atan(mesh.thickness!)) }, flow.gamma);
      for (const side of ['upper', 'lower'] as const) {
        for (const face of ['front', 'rear'] as const) {
          const quantity = `Mach ${mach}: pressure on the ${side} ${face} face`;
          figures.push(withinPercent(quantity, facePressure(solution, side, face), theory[side][face], small ? 5 : 1));
        }
      }
      if (mach === machNumbers.at(-1)) figures.push(...positivity(`Mach ${mach}`, solution));
      if (mach === machNumbers[0]) context.picture('pressure', flowPicture(solution, { quantity: 'pressure' }));
    }
    return figures;
  },
});
