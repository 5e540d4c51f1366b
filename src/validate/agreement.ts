import type { Solution } from '../drivers/solution.js';
import type { Table } from '../observe/table.js';
import { baseline, dataFile, type Overrides, settingsOf, solveCase, type Variant } from './cases.js';
import { type Check, type CheckContext, type Figure, near, withinPercent } from './check.js';
import { crossing, rowsAlongX, sonicCp, upperSide } from './measures.js';
import { pressurePlot } from './pictures.js';

/** A case by d1q4 and by a variant. Of the variant's settings, those of the mesh and the flow go to both. */
export async function besideDefault(
  name: string,
  context: CheckContext,
  variant: Variant,
  own: Overrides,
): Promise<[reference: Solution, other: Solution]> {
  const settings = settingsOf(variant, context);
  const common = Object.fromEntries(Object.entries(settings).filter(([key]) => /^(mesh|flow)\./.test(key)));
  return [await baseline(name, context, own, common), await solveCase(name, context, own, settings)];
}

export const transonicAgreement = (variant: Variant): Check => ({
  name: `naca0012-${variant.name}`,
  title: `The NACA 0012 at Mach 0.8, with ${variant.name} against d1q4`,
  kind: 'self-consistency',
  source: 'd1q4 on the same mesh',
  async run(context) {
    const { small } = context;
    const figures: Figure[] = [];
    for (const alpha of small ? [1.25] : [0, 1.25]) {
      const own = { 'flow.alpha': alpha, ...(small && { 'mesh.cells': 1500 }) };
      const pair = await besideDefault('naca0012-transonic', context, variant, own);
      const [reference, other] = pair.map(({ result }) => result);
      figures.push(
        alpha
          ? withinPercent(`alpha ${alpha}: CL`, other.cl, reference.cl, small ? 10 : 3)
          : near(`alpha ${alpha}: CL`, other.cl, 0, 1e-4),
        near(`alpha ${alpha}: CD`, other.cd, reference.cd, small ? 0.006 : 0.0015),
      );
      const surfaces = pair.map(({ field }) => field.surface);
      if (alpha) context.picture('cp', bothPressures('Surface pressure', variant, pair, surfaces));
    }
    return figures;
  },
});

const bothPressures = (title: string, variant: Variant, pair: Solution[], [reference, other]: Table[]): string =>
  pressurePlot(title, pair, [
    { label: variant.name, table: other },
    { label: 'd1q4', table: reference, style: 'dashed' },
  ]);

/** Compares the places where two runs' pressures along a wall rise through the sonic one. */
function shockAgreement(
  title: string,
  variant: Variant,
  pair: Solution[],
  wallOf: (surface: Table) => Table,
  context: CheckContext,
): Figure[] {
  const walls = pair.map(({ field }) => wallOf(field.surface));
  const sonic = sonicCp(pair[0].result);
  const [reference, other] = walls.map(({ x, cp }) => crossing(x, cp, sonic));
  context.picture('cp', bothPressures(title, variant, pair, walls));
  return [near('x of the shock, within two cells', other.x, reference.x, 2 * reference.spacing)];
}

export const gammChannel = (variant: Variant): Check => ({
  name: `gamm-${variant.name}`,
  title: `The shock in the GAMM channel at Mach 0.675, with ${variant.name} against d1q4`,
  kind: 'self-consistency',
  source: 'd1q4 on the same mesh',
  async run(context) {
    const pair = await besideDefault('gamm', context, variant, context.small ? { 'mesh.cells': 900 } : {});
    const floor = (surface: Table): Table => rowsAlongX(surface, (row) => surface.y[row] < 0.5);
    return shockAgreement('Pressure on the floor of the GAMM channel', variant, pair, floor, context);
  },
});

export const inviscidRae2822 = (variant: Variant): Check => ({
  name: `rae2822-${variant.name}`,
  title: `The shock on the RAE 2822 at Mach 0.75 and alpha 3, with ${variant.name} against d1q4`,
  kind: 'self-consistency',
  source: 'd1q4 on the same mesh',
  needsData: true,
  async run(context) {
    const own = { airfoil: dataFile(context, '../airfoils/rae2822.dat'), 'mesh.cells': context.small ? 1500 : 8000 };
    const pair = await besideDefault('rae2822', context, variant, own);
    return shockAgreement('Pressure on the upper side', variant, pair, upperSide, context);
  },
});
