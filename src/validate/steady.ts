import { readdirSync } from 'node:fs';
import type { Result } from '../drivers/solution.js';
import { InputError } from '../errors.js';
import type { Table } from '../observe/table.js';
import { fieldPicture } from '../output/field/picture.js';
import { attempt, baseline, dataFile, loadCase, type Overrides, SECOND_HAND, solveCase } from './cases.js';
import {
  atLeast,
  atMost,
  between,
  type Check,
  type CheckContext,
  type Figure,
  near,
  observedOrder,
  ofKind,
  stated,
  withinPercent,
} from './check.js';
import { cellsOf, largest, least, rmsOver, upperSide } from './measures.js';
import { pressurePlot } from './pictures.js';

export const VASSBERG_JAMESON = `Vassberg and Jameson (2010), scaled to a unit chord, ${SECOND_HAND}`;
export const EULER = { transonic: { cl: 0.35306, cd: 0.02248 }, subsonic: { cl: 0.17875 }, level: { cd: 0.00827 } };

const NACA0012 = 'naca0012-transonic';
export const coarse = ({ small }: CheckContext, cells = 2000): Overrides => (small ? { 'mesh.cells': cells } : {});

/** The tallest tooth of Cp, a point that stands out from both its neighbours, in per cent of the jump at the shock. */
function ringing({ x, cp }: Table): number {
  const teeth = [...x.keys()]
    .filter((k) => x[k] > 0.3 && x[k] < 0.9)
    .map((k) => [cp[k] - cp[k - 1], cp[k] - cp[k + 1]])
    .map(([before, after]) => (before * after > 0 ? Math.min(Math.abs(before), Math.abs(after)) : 0));
  const suction = cp.indexOf(least(cp));
  return (100 * largest(teeth)) / (largest(cp.slice(suction, suction + 8)) - cp[suction]);
}

const transonic: Check = {
  name: 'naca0012-transonic',
  title: 'The NACA 0012 at Mach 0.8, on the defaults',
  kind: 'another-code',
  source: VASSBERG_JAMESON,
  async run(context) {
    const { small } = context;
    const { result, field } = await baseline(NACA0012, context, coarse(context));
    const level = (await baseline(NACA0012, context, coarse(context), { 'flow.alpha': 0 })).result;
    context.picture('cp', pressurePlot('NACA 0012, Mach 0.8, alpha 1.25', [{ label: '', table: field.surface }]));
    context.picture('mach', fieldPicture(field));
    return [
      stated('cells', result.cells),
      between('alpha 1.25: CL', result.cl, small ? 0.32 : 0.34, small ? 0.385 : 0.364),
      near('alpha 1.25: CD', result.cd, EULER.transonic.cd, small ? 0.005 : 0.0004),
      between('alpha 1.25: CM', result.cm, small ? -0.05 : -0.041, small ? -0.026 : -0.035),
      ofKind(
        'self-consistency',
        atMost('alpha 1.25: ripple of Cp, % of the jump at the shock', ringing(upperSide(field.surface)), 2),
      ),
      near('alpha 0: CD', level.cd, EULER.level.cd, small ? 0.005 : 0.0002),
      ofKind('exact', atMost('alpha 0: size of CL', Math.abs(level.cl), 1e-6)),
    ];
  },
};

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

const MACH_NUMBERS = [0.3, 0.6, 0.72, 0.8, 0.88, 0.97, 1.3, 2];
const ANGLES = [-2, 0, 2, 4, 1];

const envelope: Check = {
  name: 'envelope',
  title: 'Cold starts on the default meshes of five sections, from Mach 0.3 to 2 and alpha -2 to 4',
  kind: 'self-consistency',
  source: 'eight orders of residual. Each section meets each Mach number once; the RAE 2822 needs --data',
  async run(context) {
    const sections = ['naca0006', 'naca0012', 'naca2412', 'naca23012'];
    if (context.data) sections.push(dataFile(context, '../airfoils/rae2822.dat'));
    const points = sections.flatMap((airfoil, s) =>
      MACH_NUMBERS.map((mach, m) => ({ airfoil, flow: { mach, alpha: ANGLES[(s + m) % ANGLES.length] } })),
    );
    const results: Result[] = [];
    for (const point of points.filter((_, k) => !context.small || k % 5 === 0)) {
      results.push((await attempt(await loadCase(NACA0012, coarse(context, 1000), point), context)).result);
    }
    const missed = results.filter(({ residual }) => !(residual <= 1e-8));
    return [
      stated('cases', results.length),
      atLeast('share converged, %', 100 * (1 - missed.length / results.length), 95),
      atMost('cases that missed and did not say so', missed.filter(({ status }) => status === 'converged').length, 0),
      ...missed.map(({ case: { airfoil, flow }, residual, status }) =>
        stated(`${airfoil!.split(/[/\\]/).at(-1)}, Mach ${flow.mach}, alpha ${flow.alpha}: ${status} at`, residual),
      ),
    ];
  },
};

const coordinateFiles: Check = {
  name: 'sections',
  title: 'Published coordinate files at Mach 0.5 and alpha 1, on 6,000 cells',
  kind: 'self-consistency',
  source: 'eight orders of residual for each file that the reader accepts',
  needsData: true,
  async run(context) {
    const files = readdirSync(dataFile(context, '../airfoils')).sort();
    const figures: Figure[] = [];
    for (const file of context.small ? files.slice(0, 3) : files) {
      const own = { airfoil: dataFile(context, `../airfoils/${file}`), flow: { mach: 0.5, alpha: 1 } };
      const spec = await loadCase(NACA0012, own, { 'mesh.cells': context.small ? 1500 : 6000 });
      try {
        figures.push(atMost(`${file}: residual`, (await attempt(spec, context)).result.residual, 1e-8));
      } catch (error) {
        if (!(error instanceof InputError) || error.place.line === undefined) throw error;
        figures.push(stated(`${file}: refused, at line`, error.place.line));
      }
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
      const runs: { cells: number; error: number }[] = [];
      for (const cells of context.small ? [512, 2048] : [2048, 8192]) {
        const { field, result } = await solveCase('bump', context, { mesh: { cells, elements } });
        const { gamma } = result.case.flow;
        runs.push({ ...result, error: rmsOver(cellsOf(field), ({ rho, p }) => (gamma * p) / rho ** gamma - 1) });
      }
      const [few, many] = runs;
      const order = observedOrder(few.error, many.error, Math.sqrt(many.cells / few.cells));
      figures.push(atLeast(`${elements}: order from ${few.cells} to ${many.cells} cells`, order, 1.8));
    }
    return figures;
  },
};

export const steadyChecks = [transonic, subsonic, su2Mesh, envelope, coordinateFiles, smoothBump];
