import { range } from 'd3-array';
import { nacaSection } from '../geometry/naca.js';
import { degrees } from '../geometry/point.js';
import { coordinateFile } from '../geometry/shape-variables.js';
import { readInput } from '../node/files.js';
import type { CycleSummary } from '../observe/cycle.js';
import { type Complex, minus, modulus, plus, scaled } from '../physics/complex.js';
import { phasor } from '../physics/exact/phasor.js';
import { decodeText } from '../text/decode.js';
import { looseRows } from '../text/rows.js';
import { dataFile, loadCase, type Overrides, solve, solveCase } from './cases.js';
import {
  atMost,
  type Check,
  type CheckContext,
  type Figure,
  near,
  stated,
  withinPercent,
  withKnownMisses,
} from './check.js';
import { TIGHT } from './motion.js';
import { largestChange } from './orders.js';
import { caption, lastCycle, loopPlot } from './pictures.js';

/** The solvers that find a whole cycle at once. */

const SPECTRAL = { 'time.integrator': 'time-spectral' };
const LINEAR = { 'time.integrator': 'linear' };

export const naca64a010 = (context: CheckContext): string => dataFile(context, '../unsteady/naca64a010.dat');

const CT6 = {
  flow: { mach: 0.796, alpha: 0 },
  motion: { reducedFrequency: 0.202, pitch: { amplitude: 1.01, axis: 0.248 } },
};

/** The small form marches more briefly, on a mesh that both runs share. */
const tight = ({ small }: CheckContext): Overrides => (small ? { ...TIGHT, 'time.stepsPerCycle': 32 } : TIGHT);

const timeSpectral: Check = {
  name: 'time-spectral',
  title: 'The time-spectral loop, with the harmonics that it chooses',
  kind: 'self-consistency',
  source: 'the same case marched with 128 steps a cycle, until it is periodic to 0.1 %',
  usesData: true,
  async run(context) {
    const { small, data } = context;
    const cases: [label: string, name: string, changes?: Overrides][] = [['CT5', 'ct5']];
    if (!small && data) cases.push(['CT6', 'ct5', { airfoil: naca64a010(context), ...CT6 }]);
    if (!small) cases.push(['plunge near the ground', 'plunge-ground'], ['Landon, turbulent', 'landon']);
    const figures: Figure[] = [];
    for (const [label, name, changes] of cases) {
      const size = { 'mesh.cells': small ? 500 : 4000 };
      const marched = await solveCase(name, context, changes, size, tight(context));
      const spectral = await solveCase(name, context, changes, size, SPECTRAL);
      const [ours, theirs] = [spectral.result.cycle!, marched.result.cycle!];
      figures.push(
        withinPercent(`${label}: CL amplitude`, ours.cl.amplitude, theirs.cl.amplitude, 0.5),
        near(`${label}: CL phase, degrees`, ours.cl.phase, theirs.cl.phase, 0.5),
        stated(`${label}: CM amplitude`, ours.cm.amplitude, theirs.cm.amplitude),
        stated(`${label}: harmonics`, ours.harmonics!),
      );
      const loops = [
        { label: `${ours.harmonics} harmonics`, table: lastCycle(spectral) },
        { label: 'marched', table: lastCycle(marched), style: 'dashed' as const },
      ];
      if (label === 'CT5') context.picture('cm', loopPlot(caption('AGARD CT5', spectral), 'alpha', 'cm', loops));
    }
    return figures;
  },
};

const amplitudeOf = (cycle: CycleSummary, load: 'cl' | 'cm'): Complex =>
  phasor(cycle[load].amplitude, cycle[load].phase);

/** The distance between two complex amplitudes, in per cent of the second. So 1 % is also 0.57 degrees of phase. */
const percentApart = (ours: Complex, exact: Complex): number => (100 * modulus(minus(ours, exact))) / modulus(exact);

const SMALL_MOTIONS: [label: string, name: string, changes: Overrides][] = [
  ['transonic', 'ct5', { flow: { mach: 0.8, alpha: 1.25 }, 'motion.pitch.amplitude': 0.01 }],
  ['turbulent', 'landon', { 'motion.pitch.amplitude': 0.02 }],
  ['transonic, near the ground', 'plunge-ground', { 'motion.plunge.amplitude': 0.001 }],
  ['turbulent, near the ground', 'landon', { 'flow.mach': 0.3, 'ground.height': 0.5, 'motion.pitch.amplitude': 0.02 }],
];

const linearResponse: Check = {
  name: 'linear-response',
  title: 'The linear response to a small motion',
  kind: 'self-consistency',
  source: 'the same case marched from its steady flow, for eight cycles of 32 steps that are solved to two orders',
  async run(context) {
    const { small } = context;
    const figures: Figure[] = [];
    for (const [label, name, changes] of SMALL_MOTIONS.slice(0, small ? 1 : undefined)) {
      const size = { 'mesh.cells': small ? 500 : 4000 };
      const marching = { time: { cycles: 8, stepsPerCycle: small ? 16 : 32 }, 'solver.stepTolerance': 0.01 };
      const marched = (await solveCase(name, context, changes, size, marching)).result.cycle!;
      const linear = (await solveCase(name, context, changes, size, LINEAR)).result.cycle!;
      for (const load of ['cl', 'cm'] as const) {
        const gap = percentApart(amplitudeOf(linear, load), amplitudeOf(marched, load));
        figures.push(atMost(`${label}: difference in the complex amplitude of ${load.toUpperCase()}, %`, gap, 1));
      }
    }
    return figures;
  },
};

/** Rows of a Mach number or a height, k, and the complex lift and moment for a half chord of sinking and a radian of pitch. */
function theoryIn(context: CheckContext, name: string): number[][] {
  const file = dataFile(context, `../unsteady/${name}.csv`);
  return looseRows(decodeText(readInput(file), file)).map(({ values }) => values);
}

/** In chords, or radians. */
const AMPLITUDE = 0.001;
const MOTIONS = [
  { motion: { plunge: { amplitude: AMPLITUDE } }, unit: -2 * AMPLITUDE, column: 2 },
  { motion: { pitch: { amplitude: degrees(AMPLITUDE) } }, unit: AMPLITUDE, column: 4 },
];

/** The moment about the quarter chord of a plate is nearly nothing, so that about its leading edge is compared. */
const aboutNose = (cl: Complex, cm: Complex): Complex => plus(cm, scaled(cl, -0.25));

/** A section thinner than any NACA code gives. It reaches a case as a coordinate file would. */
function halfOfNaca0001(): Uint8Array {
  const { at } = nacaSection('naca0001')!;
  const points = range(100, -101, -1).map((step) => at(step / 100));
  return new TextEncoder().encode(
    coordinateFile(
      'Half a NACA 0001',
      points.map(([x, y]) => [x, y / 2]),
    ),
  );
}

const NOZZLE = { 'height 0.25: of the moment about the nose, %': 6.303 };
const THICKNESS_COUNTS =
  'the theory has no thickness, and so near the ground even 1 % counts, as the last two rows show';

/** The largest errors of lift and moment, in pitch and plunge, over some rows of a theory. */
async function besideTheory(
  context: CheckContext,
  label: string,
  flow: Overrides,
  rows: number[][],
  limit: number,
): Promise<Figure[]> {
  const [lifts, moments]: number[][] = [[], []];
  for (const row of rows) {
    for (const { motion, unit, column } of MOTIONS) {
      const moving = { motion: { reducedFrequency: row[1], ...motion } };
      const own = { airfoil: 'naca0001', 'mesh.cells': context.small ? 3000 : 8000, ...LINEAR };
      const spec = await loadCase('theodorsen', { motion: null }, moving, own, flow);
      const cycle = (await solve(spec, context, { readFile: halfOfNaca0001 })).result.cycle!;
      const [ourLift, ourMoment] = [amplitudeOf(cycle, 'cl'), amplitudeOf(cycle, 'cm')];
      const [cl, cm] = [column, column + 4].map((at): Complex => [unit * row[at], unit * row[at + 1]]);
      lifts.push(percentApart(ourLift, cl));
      moments.push(percentApart(aboutNose(ourLift, ourMoment), aboutNose(cl, cm)));
    }
  }
  return [
    atMost(`${label}: largest error of the lift, %`, Math.max(...lifts), limit),
    atMost(`${label}: of the moment about the nose, %`, Math.max(...moments), limit),
  ];
}

const linearPlate: Check = {
  name: 'linear-plate',
  title:
    'The linear response of a NACA 0001 in pitch and in plunge, at k = 0.1, 0.5 and 1, in free air and near the ground',
  kind: 'exact',
  source:
    'a flat plate: by Possio’s equation in free air, and by an incompressible vortex lattice with images near the ' +
    'ground, where our run is at Mach 0.1. Errors are of the complex amplitude',
  needsData: true,
  async run(context) {
    const { small } = context;
    const at = (rows: number[][], first: number): number[][] =>
      rows.filter(([own, k]) => own === first && (small ? [0.5] : [0.1, 0.5, 1]).includes(k));
    const [free, ground] = ['flat_plate_harmonic', 'ground_effect'].map((name) => theoryIn(context, name));
    const figures: Figure[] = [];
    for (const mach of small ? [0.5] : [0.1, 0.3, 0.5, 0.7])
      figures.push(...(await besideTheory(context, `Mach ${mach}`, { 'flow.mach': mach }, at(free, mach), 4)));
    for (const height of small ? [] : [1, 0.5, 0.25]) {
      const [flow, limit] = [{ 'ground.height': height }, height < 0.5 ? 6 : 4];
      figures.push(...(await besideTheory(context, `height ${height}`, flow, at(ground, height), limit)));
    }
    if (small) return figures;
    const [label, low] = ['height 0.25, half as thick', { 'ground.height': 0.25, airfoil: 'half.dat' }];
    return [
      ...withKnownMisses(figures, NOZZLE, THICKNESS_COUNTS),
      ...(await besideTheory(context, label, low, at(ground, 0.25), 6)),
    ];
  },
};

const spectralUniformFlow: Check = {
  name: 'uniform-flow-time-spectral',
  title: 'A uniform stream through a deforming mesh, in the time-spectral equations',
  kind: 'exact',
  source: 'the geometric conservation law',
  async run(context) {
    const figures: Figure[] = [];
    for (const harmonics of [1, 2, 5]) {
      // The tolerance is met only if the stream's own residual is round-off.
      const own = { initial: null, 'mesh.divisions': [12, 12], 'solver.tolerance': 1e-8 };
      const solution = await solveCase('vortex-waving', context, own, { time: null }, SPECTRAL, {
        'time.harmonics': harmonics,
      });
      figures.push(atMost(`${2 * harmonics + 1} instants: largest change`, largestChange(solution), 1e-12));
    }
    return figures;
  },
};

export const periodicChecks = [timeSpectral, spectralUniformFlow, linearResponse, linearPlate];
