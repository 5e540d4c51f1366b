import type { Result } from '../drivers/solution.js';
import type { Table } from '../observe/table.js';
import { baseline, coarse, dataFile, SECOND_HAND, settingsOf, solveCase, type Variant } from './cases.js';
import { atMost, between, type Check, type Figure, knownMiss, near, ofKind, stated, withinPercent } from './check.js';
import { type Level, ordersOf } from './convergence.js';
import { cellsOf, largest, least, rmsOver, upperSide } from './measures.js';
import { flowPicture, surfacePlot } from './pictures.js';

export const VASSBERG_JAMESON = `Vassberg and Jameson (2010), scaled to a unit chord, ${SECOND_HAND}`;
export const EULER = { transonic: { cl: 0.35306, cd: 0.02248 }, subsonic: { cl: 0.17875 }, level: { cd: 0.00827 } };

/** All four of their results at Mach 0.8 and alpha 1.25. The far field is at 150 chords. */
export const TRANSONIC_CODES = {
  'FLO82 with a vortex': EULER.transonic,
  'CFL3D with a vortex': { cl: 0.34848, cd: 0.022474 },
  'OVERFLOW with none': { cl: 0.34855, cd: 0.022254 },
  'CFL3D with none': { cl: 0.34514, cd: 0.022302 },
};

export const NACA0012 = 'naca0012-transonic';

/** The tallest tooth of Cp, a point that stands out from both its neighbours, in per cent of the jump at the shock. */
function ringing({ x, cp }: Table): number {
  const teeth = [...x.keys()]
    .filter((k) => x[k] > 0.3 && x[k] < 0.9)
    .map((k) => [cp[k] - cp[k - 1], cp[k] - cp[k + 1]])
    .map(([before, after]) => (before * after > 0 ? Math.min(Math.abs(before), Math.abs(after)) : 0));
  const suction = cp.indexOf(least(cp));
  return (100 * largest(teeth)) / (largest(cp.slice(suction, suction + 8)) - cp[suction]);
}

const transonicFigures = (result: Result, small: boolean): Figure[] => [
  between('alpha 1.25: CL', result.cl, small ? 0.32 : 0.34, small ? 0.385 : 0.364, EULER.transonic.cl),
  near('alpha 1.25: CD', result.cd, EULER.transonic.cd, small ? 0.005 : 0.0004),
  between('alpha 1.25: CM', result.cm, small ? -0.05 : -0.041, small ? -0.026 : -0.035),
];

const transonic: Check = {
  name: 'naca0012-transonic',
  title: 'The NACA 0012 at Mach 0.8, on the defaults',
  kind: 'another-code',
  source: `${VASSBERG_JAMESON}. The reference is FLO82’s; their other three results give CL from 0.345 to 0.349`,
  async run(context) {
    const { small } = context;
    const lifting = await baseline(NACA0012, context, coarse(context));
    const { result, field } = lifting;
    const level = (await baseline(NACA0012, context, coarse(context), { 'flow.alpha': 0 })).result;
    context.picture('cp', surfacePlot(lifting));
    context.picture('mach', flowPicture(lifting));
    const ripple = atMost('alpha 1.25: ripple of Cp, % of the jump at the shock', ringing(upperSide(field.surface)), 2);
    const reason = 'the limiter is mild, so that Newton’s method converges, and leaves a small overshoot at the shock';
    return [
      stated('cells', result.cells),
      ...transonicFigures(result, small),
      ofKind('self-consistency', small ? ripple : knownMiss(ripple, 2.0893, reason)),
      near('alpha 0: CD', level.cd, EULER.level.cd, small ? 0.005 : 0.0002),
      ofKind('exact', atMost('alpha 0: size of CL', Math.abs(level.cl), 1e-6)),
    ];
  },
};

/** The same case by another scheme, held to the same limits. */
export const transonicLoads = (variant: Variant): Check => ({
  name: `naca0012-${variant.name}`,
  title: `The NACA 0012 at Mach 0.8 and alpha 1.25, with ${variant.name}`,
  kind: 'another-code',
  source: VASSBERG_JAMESON,
  async run(context) {
    const { small } = context;
    const run = await solveCase(NACA0012, context, coarse(context), settingsOf(variant, context));
    context.picture('cp', surfacePlot(run));
    return transonicFigures(run.result, small);
  },
});

const subsonic: Check = {
  name: 'naca0012-subsonic',
  title: 'The NACA 0012 at Mach 0.5 and alpha 1.25, on the defaults',
  kind: 'another-code',
  source: VASSBERG_JAMESON,
  async run(context) {
    const { small } = context;
    const run = async (radius?: number): Promise<Result> =>
      (await baseline(NACA0012, context, coarse(context, 4000), { 'flow.mach': 0.5, 'mesh.radius': radius })).result;
    const [usual, close, distant] = [await run(), await run(15), await run(100)];
    // With a quarter of the cells the errors, of up to third order, may be eight times as large.
    const slack = small ? 8 : 1;
    return [
      withinPercent('CL', usual.cl, EULER.subsonic.cl, 0.5 * slack),
      ofKind('exact', near('spurious drag', usual.cd, 0, 0.0001 * slack)),
      ofKind(
        'self-consistency',
        withinPercent('CL with the far field at 15 chords, against 100', close.cl, distant.cl, 0.3 * slack),
      ),
    ];
  },
};

const SU2_RUNS = [
  { mach: 0.8, alpha: 1.25, cl: 0.3285, cd: 0.02148, percent: 6 },
  { mach: 0.8, alpha: 0, cl: 0.0012, cd: 0.00864, percent: 6 },
  { mach: 0.85, alpha: 1, cl: 0.3462, cd: 0.0562, percent: 12 },
  { mach: 0.5, alpha: 2, cl: 0.2793, cd: 0.00038, percent: 6 },
  { mach: 1.2, alpha: 0, cl: -0.0019, cd: 0.0969, percent: 6 },
];

const su2Mesh: Check = {
  name: 'su2-mesh',
  title: 'SU2’s mesh of 10,216 triangles round the NACA 0012, to eight orders, with no vortex correction',
  kind: 'another-code',
  source: 'SU2 8.0 with its JST scheme on the same mesh',
  needsData: true,
  async run(context) {
    const figures: Figure[] = [];
    const mesh = { 'mesh.file': dataFile(context, '../meshes/mesh_NACA0012_inv.su2'), 'farfield.vortex': false };
    for (const { mach, alpha, cl, cd, percent } of context.small ? SU2_RUNS.slice(0, 1) : SU2_RUNS) {
      const { result } = await solveCase(NACA0012, context, mesh, { flow: { mach, alpha } });
      const label = `Mach ${mach}, alpha ${alpha}`;
      figures.push(
        near(`${label}: CL`, result.cl, cl, Math.max((percent * Math.abs(cl)) / 100, 0.005)),
        near(`${label}: CD`, result.cd, cd, 0.002),
      );
    }
    return figures;
  },
};

const smoothBump: Check = {
  name: 'order-steady',
  title: 'The order in space of steady flow over a smooth bump, on quads and on triangles',
  kind: 'exact',
  source: 'the entropy, which should be uniform',
  async run(context) {
    const figures: Figure[] = [];
    for (const elements of ['quads', 'triangles']) {
      const levels: Level[] = [];
      for (const cells of context.small ? [128, 512, 2048] : [2048, 8192, 32_768]) {
        const { field, result } = await solveCase('bump', context, { mesh: { cells, elements } });
        const { gamma } = result.case.flow;
        const error = rmsOver(cellsOf(field), ({ rho, p }) => (gamma * p) / rho ** gamma - 1);
        levels.push({ size: Math.sqrt(result.cells), error });
      }
      figures.push(...ordersOf(elements, levels));
    }
    return figures;
  },
};

export const steadyChecks = [transonic, subsonic, su2Mesh, smoothBump];
