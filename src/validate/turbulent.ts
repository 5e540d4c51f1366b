import { compareSurface, seriesNear } from '../observe/measured/compare.js';
import { besideDefault } from './agreement.js';
import { baseline, coarse, dataFile, measuredPressures, measurements, solveCase, type Variant } from './cases.js';
import { type Check, type Figure, near, ofKind, stated, withinPercent, withKnownMisses } from './check.js';
import { ladson, ladsonTripped } from './ladson.js';
import { besideMeasuredLoop, LOOP_METHOD } from './measured-loop.js';
import { crossing, rowsAlongX, sonicCp, upperSide } from './measures.js';
import { caption, lastCycle, loopPlot, surfacePlot } from './pictures.js';
import { agardPressures, zhuoCases } from './pressures.js';

export const TURBULENT = {
  level: { cd: 0.00819 },
  lifting: { cl: 1.0909, cd: 0.01231 },
  steep: { cl: 1.5461, cd: 0.02124 },
};
export const CFL3D = 'CFL3D on 897 by 257 points, from NASA’s Turbulence Modeling Resource';

const lowSpeed: Check = {
  name: 'naca0012-turbulent',
  title: 'The NACA 0012 at Mach 0.15 and Re 6 million, with Spalart-Allmaras, on the default mesh and a finer one',
  kind: 'another-code',
  source: `${CFL3D}. The points are Gregory and O’Reilly’s (R&M 3726), at Re 2.88 million. At alpha 15 the eddy viscosity of the first guess, which was chosen with this case, picks the attached solution`,
  usesData: true,
  async run(context) {
    const { small } = context;
    const level = await baseline('naca0012-turbulent', context, coarse(context, 3000), { 'flow.alpha': 0 });
    const lifting = await baseline('naca0012-turbulent', context, coarse(context, 3000));
    const gregory = seriesNear(measuredPressures(context, 'naca0012_tmr/CP_Gregory_expdata.dat'), 10);
    const taps = gregory.map(({ table }) => ({ label: 'Gregory and O’Reilly', table }));
    context.picture('cp', surfacePlot(lifting, taps));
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
    const run = await solveCase('rae2822-turbulent', context, ...geometry, {
      // SU2 has no such correction.
      'farfield.vortex': false,
    });
    const { result, field } = run;
    const [measured] = measuredPressures(context, 'rae2822/RAE2822_cp.dat');
    context.picture('cp', surfacePlot(run, [{ ...measured, label: 'Cook et al.' }]));
    const measuredUpper = rowsAlongX(measured.table, (row) => measured.sides[row] === 'upper');
    const [shock, measuredShock] = [upperSide(field.surface), measuredUpper].map((side) => {
      const { x, cp } = rowsAlongX(side, (row) => side.x[row] > 0.2);
      return crossing(x, cp, sonicCp(result)).x;
    });
    return [
      withinPercent('CL', result.cl, 0.7236, small ? 12 : 4),
      withinPercent('CD', result.cd, 0.01345, small ? 50 : 10),
      ofKind('measured', near('x of the shock', shock, measuredShock, small ? 0.1 : 0.04)),
      stated('RMS difference of Cp', compareSurface(measured, field.surface).rms),
    ];
  },
};

const LANDON_MISSES = { 'CL amplitude a degree, against Landon': 0.0951, 'CL phase, degrees, against Landon': -1.67 };
const LIFT_FALLS_AWAY =
  'our lift falls away at the top of the stroke, and Landon’s does not. The case’s nominal motion reaches 7.3 degrees, ' +
  'and his points only 7.0; with his angles the phase is within its limit, and the amplitude still 12 % low';

const landon: Check = {
  name: 'landon',
  title: 'Landon’s NACA 0012, pitching at Mach 0.6 and Re 4.8 million, with Spalart-Allmaras',
  kind: 'measured',
  source: `Landon (AGARD R-702), from the copy that comes with CFL3D. ${LOOP_METHOD}`,
  usesData: true,
  async run(context) {
    const { small } = context;
    const own = small && { 'mesh.cells': 1500, 'time.cycles': 2 };
    const solution = await solveCase('landon', context, { 'time.stepsPerCycle': 32 }, own);
    const measured = measurements(context, 'agard_case3/alphaclcm_exp.dat');
    const loops = [
      { label: 'computed', table: lastCycle(solution) },
      ...measured.map((series) => ({ label: 'Landon', table: series.table, style: 'points' as const })),
    ];
    for (const load of ['cl', 'cm'] as const)
      context.picture(load, loopPlot(caption('Landon’s pitching airfoil', solution), 'alpha', load, loops));
    const { cl } = solution.result.cycle!;
    const figures = measured.flatMap(({ table }) => besideMeasuredLoop(solution, table, small ? 3 : 1));
    return [
      stated('CL amplitude', cl.amplitude),
      stated('CL phase, degrees', cl.phase),
      ...(small ? figures : withKnownMisses(figures, LANDON_MISSES, LIFT_FALLS_AWAY)),
    ];
  },
};

export const turbulentChecks = [lowSpeed, ladson, ladsonTripped, agardPressures, zhuoCases, rae2822, landon];
