import type { Solution } from '../drivers/solution.js';
import { plot } from '../output/plot.js';
import { blasiusSkinFriction } from '../physics/exact/blasius.js';
import { couetteFlow } from '../physics/exact/couette.js';
import { temperature } from '../physics/gas.js';
import { baseline, coarse, settingsOf, solveCase, type Variant } from './cases.js';
import { atMost, type Check, type Figure, near, stated, withinPercent } from './check.js';
import { type Level, ordersOf } from './convergence.js';
import { cellsOf, largest, rmsOver, rowsAlongX, upperSide } from './measures.js';
import { caption, curve } from './pictures.js';

export const LAMINAR = { cd: 0.05557, separation: 0.808 };
export const SWANSON_LANGER = 'Swanson and Langer, NASA/TM-2016-219003';

/** The RMS errors of temperature and velocity together, in the free stream's temperature and speed of sound. */
function couetteError({ field, result }: Solution): number {
  const { flow, mesh } = result.case;
  const [lower, upper] = ['bottom', 'top'].map(
    (name) => mesh.boundaries![name] as { temperature: number; velocity?: number[] },
  );
  const walls = { lowerTemperature: lower.temperature / flow.gamma, upperTemperature: upper.temperature / flow.gamma };
  const exact = couetteFlow({ ...flow, ...walls, height: 1, wallSpeed: upper.velocity![0], pressure: 1 }, flow.gamma);
  return rmsOver(cellsOf(field), (cell) =>
    Math.hypot(flow.gamma * (temperature(cell) - temperature(exact(cell.y))), cell.u - exact(cell.y).u),
  );
}

/** `remark` tells how the variant's flow differs from the case's, and why. */
export const couette = (variant: Variant, remark = ''): Check => ({
  name: `couette-${variant.name}`,
  title: `Compressible Couette flow at two Prandtl numbers, with ${variant.name}`,
  kind: 'exact',
  source: `the exact solution${remark}`,
  async run(context) {
    const rows = context.small ? 4 : 16;
    const figures: Figure[] = [];
    for (const prandtl of [0.72, 2]) {
      const levels: Level[] = [];
      for (const size of [rows, 2 * rows, 4 * rows]) {
        const own = { 'mesh.divisions': [3, size], 'flow.prandtl': prandtl };
        const error = couetteError(await solveCase('couette', context, own, settingsOf(variant, context)));
        levels.push({ size, error });
      }
      figures.push(...ordersOf(`Pr ${prandtl}`, levels));
    }
    return figures;
  },
});

export const flatPlate = (variant: Variant): Check => ({
  name: `flat-plate-${variant.name}`,
  title: `The laminar flat plate at Mach 0.2 and Re 100,000, with ${variant.name}`,
  kind: 'exact',
  source: 'Blasius’s solution',
  async run(context) {
    const { field, result } = await solveCase(
      'flat-plate',
      context,
      coarse(context, 1200),
      settingsOf(variant, context),
    );
    const { x, cf } = rowsAlongX(field.surface, () => true);
    const exact = x.map((at) => blasiusSkinFriction(at * result.case.flow.reynolds!));
    const series = [
      { label: variant.name, x, y: cf, style: 'points' as const },
      { label: 'Blasius', x, y: exact },
    ];
    const axes = { x: { label: 'x', log: true }, y: { label: 'Cf', log: true } };
    context.picture('cf', plot({ ...caption('Skin friction', { result }), ...axes, series }));
    // Boundary-layer theory does not hold at the leading edge.
    const errors = x.flatMap((at, k) => (at > 0.05 && at < 0.95 ? [100 * Math.abs(cf[k] / exact[k] - 1)] : []));
    return [atMost('largest error of Cf from x = 0.05 to 0.95, %', largest(errors), context.small ? 6 : 2)];
  },
});

/** `percent` is the tolerance of the drag. */
export const laminarAirfoil = (variant: Variant, percent = 2): Check => ({
  name: `naca0012-laminar-${variant.name}`,
  title: `The NACA 0012 at Mach 0.5 and Re 5,000, with ${variant.name}`,
  kind: 'another-code',
  source: SWANSON_LANGER,
  async run(context) {
    const { small } = context;
    const { result, field } = await baseline(
      'naca0012-laminar',
      context,
      coarse(context),
      settingsOf(variant, context),
    );
    const series = [curve(upperSide(field.surface), 'x', 'cf', { label: '' })];
    const axes = { x: { label: 'x / c' }, y: { label: 'Cf' } };
    context.picture('cf', plot({ ...caption('Skin friction on the upper side', { result }), ...axes, series }));
    const { cdPressure, cdFriction, separation } = result.viscous!;
    const parting = separation.find(({ side, kind }) => side === 'upper' && kind === 'separation');
    return [
      withinPercent('CD', result.cd, LAMINAR.cd, small ? 5 * percent : percent),
      near('x of separation', parting?.x ?? NaN, LAMINAR.separation, small ? 0.12 : 0.01 * percent),
      stated('pressure drag', cdPressure, 0.02279),
      stated('friction drag', cdFriction, 0.03279),
    ];
  },
});
