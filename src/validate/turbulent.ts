import type { Solution } from '../drivers/solution.js';
import { radians } from '../geometry/point.js';
import { compareLoads, compareSurface, seriesNear } from '../observe/compare.js';
import type { LoadSeries, SurfaceSeries } from '../observe/measured-series.js';
import type { Side } from '../observe/measured-table.js';
import type { Table } from '../observe/table.js';
import { plot } from '../output/plot.js';
import { besideDefault } from './agreement.js';
import { baseline, dataFile, loadCase, measurements, solve, solveCase, type Variant } from './cases.js';
import { type Check, type CheckContext, type Figure, near, ofKind, stated, withinPercent } from './check.js';
import { criticalCp, crossing, normalForce, rowsAlongX, upperSide } from './measures.js';
import { curve, lastCycle, loopPlot, pressurePlot } from './pictures.js';
import { coarse } from './steady.js';

export const TURBULENT = {
  level: { cd: 0.00819 },
  lifting: { cl: 1.0909, cd: 0.01231 },
  steep: { cl: 1.5461, cd: 0.02124 },
};
export const CFL3D = 'CFL3D on 897 by 257 points, from NASA’s Turbulence Modeling Resource';

const surfaces = (context: CheckContext, path: string): SurfaceSeries[] =>
  measurements(context, path).filter((series): series is SurfaceSeries => series.kind === 'cp');

const overMeasured = (title: string, { field }: Solution, label: string, measured: Table[]): string =>
  pressurePlot(title, [
    { label: 'computed', table: field.surface },
    ...measured.map((table) => ({ label, table, style: 'points' as const })),
  ]);

function drawLowSpeed(context: CheckContext, level: Solution, lifting: Solution): void {
  const gregory = seriesNear(surfaces(context, 'naca0012_tmr/CP_Gregory_expdata.dat'), 10).map(({ table }) => table);
  context.picture('cp', overMeasured('NACA 0012, alpha 10, Re 6 million', lifting, 'Gregory and O’Reilly', gregory));
  const ladson = measurements(context, 'naca0012_tmr/CLCD_Ladson_expdata.dat').map(({ label, table }) => {
    const attached = rowsAlongX({ ...table, x: table.alpha }, (row) => table.alpha[row] < 15);
    return curve(attached, 'cl', 'cd', { label: `Ladson, ${label}`, style: 'points' });
  });
  const [x, y] = (['cl', 'cd'] as const).map((load) => [level.result[load], lifting.result[load]]);
  const series = [...ladson, { label: 'computed', x, y, style: 'points' as const, colour: 3 }];
  context.picture('polar', plot({ title: 'NACA 0012, Re 6 million', x: { label: 'CL' }, y: { label: 'CD' }, series }));
}

const lowSpeed: Check = {
  name: 'naca0012-turbulent',
  title: 'The NACA 0012 at Mach 0.15 and Re 6 million, with Spalart-Allmaras, on the default mesh and a finer one',
  kind: 'another-code',
  source: `${CFL3D}. The measurements are Ladson’s (NASA TM 4074) and Gregory and O’Reilly’s (R&M 3726)`,
  async run(context) {
    const { small } = context;
    const level = await baseline('naca0012-turbulent', context, coarse(context, 3000), { 'flow.alpha': 0 });
    const lifting = await baseline('naca0012-turbulent', context, coarse(context, 3000));
    drawLowSpeed(context, level, lifting);
    const figures = [
      withinPercent('alpha 0: CD', level.result.cd, TURBULENT.level.cd, small ? 20 : 3),
      withinPercent('alpha 10: CL', lifting.result.cl, TURBULENT.lifting.cl, small ? 8 : 2),
      withinPercent('alpha 10: CD', lifting.result.cd, TURBULENT.lifting.cd, small ? 100 : 10),
      stated('alpha 10: largest y+', lifting.result.viscous!.yPlus),
    ];
    if (small) return figures;
    const { cd, cells } = (await solveCase('naca0012-turbulent', context, { 'mesh.cells': 40_000 })).result;
    const steep = (await solveCase('naca0012-turbulent', context, { 'flow.alpha': 15 })).result;
    return [
      ...figures,
      withinPercent(`alpha 10: CD on ${cells} cells`, cd, TURBULENT.lifting.cd, 3),
      withinPercent('alpha 15: CL', steep.cl, TURBULENT.steep.cl, 2),
      withinPercent('alpha 15: CD', steep.cd, TURBULENT.steep.cd, 10),
    ];
  },
};

const ZHUO_CASES = [
  { name: 'naca0012-high-lift', label: 'Mach 0.503, alpha 8.02', percent: 5 },
  { name: 'naca0012-turbulent-shock', label: 'Mach 0.775, alpha 2.05', percent: 5 },
  { name: 'naca0012-two-shocks', label: 'inviscid Mach 0.85, alpha 1', percent: 12 },
];

export const zhuoAgreement = (variant: Variant): Check => ({
  name: `zhuo-${variant.name}`,
  title: `The NACA 0012 cases of Zhuo et al. (2010), with ${variant.name} against d1q4`,
  kind: 'self-consistency',
  source: 'd1q4 on the same mesh',
  async run(context) {
    const { small } = context;
    const figures: Figure[] = [];
    for (const { name, label, percent } of small ? ZHUO_CASES.slice(1) : ZHUO_CASES) {
      const [reference, other] = await besideDefault(name, context, variant, coarse(context));
      figures.push(withinPercent(`${label}: CL`, other.result.cl, reference.result.cl, small ? 3 * percent : percent));
    }
    return figures;
  },
});

/** McDevitt and Okuno's two sides, which come in a file each, as one surface from the upper trailing edge round. */
function mcDevitt(context: CheckContext): SurfaceSeries {
  const [upper, lower] = ['upper', 'lower'].map((side) => {
    return rowsAlongX(surfaces(context, `naca0012_mcdevitt/set5_cp_${side}.csv`)[0].table, () => true);
  });
  const [x, cp] = ['x', 'cp'].map((name) => [...upper[name].toReversed(), ...lower[name]]);
  const sides = x.map((_, k): Side => (k < upper.x.length ? 'upper' : 'lower'));
  return { kind: 'cp', label: 'McDevitt and Okuno', table: { x, cp }, sides, sidesStated: true };
}

const equalLift: Check = {
  name: 'zhuo-measured',
  title: 'The turbulent NACA 0012 cases of Zhuo et al. (2010), against measured pressures at equal lift',
  kind: 'measured',
  source:
    'Thibert, Grandjacques and Ohman (AGARD AR-138), and McDevitt and Okuno (NASA TP-2485), from public copies. ' +
    'That the latter’s set 5 is at Mach 0.775 is unconfirmed. The lift is integrated from the measured pressures',
  needsData: true,
  async run(context) {
    const agard = surfaces(context, 'naca0012_agard138/NACA_0012_A8.02_M0.503_Re2.85e6_A_AGARD.csv')[0];
    const figures: Figure[] = [];
    for (const [k, measured] of [{ ...agard, label: 'AGARD AR-138' }, mcDevitt(context)].entries()) {
      if (context.small && k === 0) continue;
      const nominal = await baseline(ZHUO_CASES[k].name, context, coarse(context));
      const { mach, alpha } = nominal.result.case.flow;
      const cl = Math.abs(normalForce(measured.table)) / Math.cos(radians(alpha));
      const spec = await loadCase(ZHUO_CASES[k].name, coarse(context), { 'flow.cl': cl });
      const matched = await solve(spec, context, { warmStart: nominal.snapshot });
      const title = `NACA 0012, Mach ${mach}, CL ${cl.toFixed(3)}`;
      context.picture(`mach${mach}`, overMeasured(title, matched, measured.label, [measured.table]));
      figures.push(
        stated(`Mach ${mach}: CL at alpha ${alpha}`, nominal.result.cl),
        stated(`Mach ${mach}: alpha for the measured CL of ${cl.toFixed(3)}`, matched.result.alpha),
        stated(`Mach ${mach}: RMS difference of Cp there`, compareSurface(measured, matched.field.surface).rms),
      );
    }
    return figures;
  },
};

const rae2822: Check = {
  name: 'rae2822-turbulent',
  title: 'The RAE 2822 at Mach 0.729 and Re 6.5 million, on SU2’s mesh of 22,842 cells',
  kind: 'another-code',
  source: 'SU2 8 on the same mesh, and the pressures of Cook, McDonald and Firmin (AGARD AR-138), from a public copy',
  needsData: true,
  async run(context) {
    const { small } = context;
    const geometry = small
      ? [{ airfoil: dataFile(context, '../airfoils/rae2822.dat') }, { 'mesh.cells': 3000 }]
      : [{ 'mesh.file': dataFile(context, '../meshes/mesh_RAE2822_turb.su2') }];
    const solution = await solveCase('rae2822-turbulent', context, ...geometry);
    const { result, field } = solution;
    const [measured] = surfaces(context, 'rae2822/RAE2822_cp.dat');
    context.picture('cp', overMeasured('RAE 2822, Mach 0.729', solution, 'Cook et al.', [measured.table]));
    const measuredUpper = rowsAlongX(measured.table, (row) => measured.sides[row] === 'upper');
    const [shock, measuredShock] = [upperSide(field.surface), measuredUpper].map((side) => {
      const { x, cp } = rowsAlongX(side, (row) => side.x[row] > 0.2);
      return crossing(x, cp, criticalCp(result.case.flow)).x;
    });
    return [
      withinPercent('CL', result.cl, 0.7236, small ? 12 : 4),
      withinPercent('CD', result.cd, 0.01345, small ? 50 : 10),
      ofKind('measured', near('x of the shock', shock, measuredShock, small ? 0.1 : 0.04)),
      stated('RMS difference of Cp', compareSurface(measured, field.surface).rms),
    ];
  },
};

const landon: Check = {
  name: 'landon',
  title: 'Landon’s NACA 0012, pitching at Mach 0.6 and Re 4.8 million, with Spalart-Allmaras',
  kind: 'measured',
  source: 'Landon (AGARD R-702), from the copy that comes with CFL3D. The loop must become periodic',
  async run(context) {
    const { small } = context;
    const own = small && { 'mesh.cells': 1500, 'time.cycles': 2 };
    const solution = await solveCase('landon', context, { 'time.stepsPerCycle': 32 }, own);
    const table = lastCycle(solution);
    const measured = measurements(context, 'agard_case3/alphaclcm_exp.dat') as LoadSeries[];
    const loops = [
      { label: 'computed', table },
      ...measured.map((series) => ({ label: 'Landon', table: series.table, style: 'points' as const })),
    ];
    for (const load of ['cl', 'cm'] as const) context.picture(load, loopPlot('Mach 0.6', 'alpha', load, loops));
    const { cl, periodicity } = solution.result.cycle!;
    return [
      stated('change in the last cycle', periodicity!),
      stated('mean CL', cl.mean),
      stated('CL amplitude', cl.amplitude),
      ...measured
        .flatMap((series) => compareLoads(series, table))
        .map(({ quantity, rms }) => stated(`RMS difference of ${quantity.toUpperCase()}`, rms)),
    ];
  },
};

export const turbulentChecks = [lowSpeed, equalLift, rae2822, landon];
