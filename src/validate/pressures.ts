import { radians } from '../geometry/point.js';
import { compareSurface } from '../observe/measured/compare.js';
import type { SurfaceSeries } from '../observe/measured/series.js';
import type { Side } from '../observe/measured/zones.js';
import { baseline, coarse, loadCase, measuredPressures, type Overrides, solve } from './cases.js';
import { atMost, type Check, type CheckContext, type Figure, stated, withKnownMisses } from './check.js';
import { normalForce, rowsAlongX } from './measures.js';
import { surfacePlot } from './pictures.js';

/** Pressures on the NACA 0012 against wind tunnels. Their walls change the angle, so the lifts are made equal. */

/** A measurement, and the case at its tunnel's own angle. */
interface Test {
  name: string;
  settings?: Overrides;
  read(context: CheckContext): SurfaceSeries;
}

/** The conditions are in the names of the files. */
function agardTest(alpha: string, mach: string, reynolds: string): Test {
  const file = `naca0012_agard138/NACA_0012_A${alpha}_M${mach}_Re${reynolds}_A_AGARD.csv`;
  return {
    name: 'naca0012-turbulent',
    settings: { flow: { alpha: Number(alpha), mach: Number(mach), reynolds: Number(reynolds) } },
    read: (context) => ({ ...measuredPressures(context, file)[0], label: 'AGARD AR-138' }),
  };
}

const HIGH_LIFT = agardTest('8.02', '0.503', '2.85e6');
const AGARD_TESTS = [
  agardTest('4.04', '0.3', '1.86e6'),
  agardTest('2.60', '0.502', '2.91e6'),
  HIGH_LIFT,
  agardTest('1.95', '0.753', '3.88e6'),
  agardTest('0.05', '0.803', '4.09e6'),
];

/** McDevitt and Okuno's two sides, which come in a file each, as one surface from the upper trailing edge round. */
function mcDevitt(context: CheckContext): SurfaceSeries {
  const [upper, lower] = ['upper', 'lower'].map((side) =>
    rowsAlongX(measuredPressures(context, `naca0012_mcdevitt/set5_cp_${side}.csv`)[0].table, () => true),
  );
  const [x, cp] = ['x', 'cp'].map((name) => [...upper[name].toReversed(), ...lower[name]]);
  const sides = x.map((_, k): Side => (k < upper.x.length ? 'upper' : 'lower'));
  return { kind: 'cp', label: 'McDevitt and Okuno', table: { x, cp }, sides, sidesStated: true };
}

const ZHUO_TESTS: Test[] = [
  { name: 'naca0012-turbulent-shock', read: mcDevitt },
  { name: 'naca0012-high-lift', read: HIGH_LIFT.read },
];

async function atEqualLift(test: Test, context: CheckContext, scheme?: Overrides): Promise<Figure[]> {
  const settings = [test.settings, scheme, coarse(context)];
  const measured = test.read(context);
  const nominal = await baseline(test.name, context, ...settings);
  const { mach, alpha } = nominal.result.case.flow;
  const cl = normalForce(measured.table) / Math.cos(radians(alpha));
  const spec = await loadCase(test.name, ...settings, { 'flow.cl': cl });
  const run = await solve(spec, context, { warmStart: nominal.snapshot });
  const { field, result } = run;
  context.picture(`mach${mach}`, surfacePlot(run, [measured]));
  const { rms } = compareSurface(measured, field.surface);
  return [
    atMost(`Mach ${mach}: RMS difference of Cp`, rms, context.small ? 0.16 : 0.08),
    stated(`Mach ${mach}: alpha for the measured CL of ${cl.toFixed(3)}, beside the tunnel’s`, result.alpha, alpha),
  ];
}

/** The small form takes the first test alone. */
async function compareAll(tests: Test[], context: CheckContext, scheme?: Overrides): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const test of context.small ? tests.slice(0, 1) : tests)
    figures.push(...(await atEqualLift(test, context, scheme)));
  return figures;
}

const AGARD = 'Thibert, Grandjacques and Ohman (AGARD AR-138)';
const EQUAL_LIFT = 'The angle is set to give the lift that the measured pressures integrate to';
const ZHUO_SOURCE =
  `${AGARD}, and McDevitt and Okuno (NASA TP-2485), from public copies. That the latter’s set 5 is at Mach 0.775 ` +
  `is unconfirmed. ${EQUAL_LIFT}`;

const AGARD_MISSES = { 'Mach 0.753: RMS difference of Cp': 0.0846, 'Mach 0.803: RMS difference of Cp': 0.1484 };
const SHOCK_AFT =
  'our shock stands about 0.02 chords behind the measured one at Mach 0.753, and 0.05 at Mach 0.803. The Mach ' +
  'number is the tunnel’s own, with no correction for its walls, which is the likely cause';

export const agardPressures: Check = {
  name: 'agard-pressures',
  title: 'Pressures on the NACA 0012 from Mach 0.3 to 0.8, with Spalart-Allmaras',
  kind: 'measured',
  source: `${AGARD}, from a public copy. ${EQUAL_LIFT}`,
  needsData: true,
  run: async (context) => withKnownMisses(await compareAll(AGARD_TESTS, context), AGARD_MISSES, SHOCK_AFT),
};

export const zhuoCases: Check = {
  name: 'zhuo-measured',
  title: 'The turbulent NACA 0012 cases of Zhuo et al. (2010), with d1q4',
  kind: 'measured',
  source: ZHUO_SOURCE,
  needsData: true,
  run: (context) => compareAll(ZHUO_TESTS, context),
};

/** The paper's scheme in space, on as many cells as its 257 by 65 points. */
export const ZHUO_METHOD = {
  'scheme.model': 'ddf12',
  'scheme.limiter': 'minmod',
  'flow.turbulence': 'sa-fv3',
  'mesh.cells': 16_384,
};

export const zhuoMethod: Check = {
  name: 'zhuo-published',
  title: 'The turbulent NACA 0012 cases of Zhuo et al. (2010) by their own scheme: ddf12, minmod and sa-fv3',
  kind: 'measured',
  source: `${ZHUO_SOURCE}. The steady state is found by Newton’s method, where the paper marches to it by IMEX`,
  needsData: true,
  run: (context) => compareAll(ZHUO_TESTS, context, ZHUO_METHOD),
};
