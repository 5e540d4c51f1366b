import type { Solution } from '../drivers/solution.js';
import { plot } from '../output/plot.js';
import { flutterCharts } from '../output/report/flutter.js';
import { type Overrides, solveCase } from './cases.js';
import { atLeast, atMost, between, type Check, type Figure, ofKind, stated, withinPercent } from './check.js';
import { naca64a010 } from './periodic.js';
import { caption } from './pictures.js';

const SEARCH = { 'time.integrator': 'linear' };

/** Of the case `typical-section`, as a flat plate at Mach 0.2: U / (b wa), and the frequency over wa. */
const FLUTTER = { speed: 2.186, frequency: 0.6376 };

const typicalSection: Check = {
  name: 'typical-section',
  title: 'A NACA 0003 on springs at Mach 0.2, marched 3 % below and 3 % above its flutter speed',
  kind: 'exact',
  source: 'the root of the flutter determinant, with the loads of a flat plate by Possio’s equation',
  async run(context) {
    const { small } = context;
    const speeds = (small ? [0.92, 1.08] : [0.97, 1.03]).map((share) => share * FLUTTER.speed);
    const runs = [];
    for (const speed of speeds) {
      const size = small && { 'mesh.cells': 800, time: { step: 0.5, end: 40 } };
      runs.push(await solveCase('typical-section', context, { 'structure.speedIndex': speed / Math.sqrt(20) }, size));
    }
    const series = runs.map(({ history }, k) => ({
      label: `U / (b ωα) = ${speeds[k].toFixed(3)}`,
      x: history.time,
      y: history.alpha,
    }));
    context.picture(
      'pitch',
      plot({ ...caption('Free response', ...runs), x: { label: 'Time' }, y: { label: 'alpha, degrees' }, series }),
    );

    const [below, above] = runs.map(({ result }) => result.response!);
    const atZero = ([low, high]: number[]): number =>
      low + ((high - low) * below.damping) / (below.damping - above.damping);
    return [
      atLeast('damping ratio below', below.damping, 0),
      atMost('damping ratio above', above.damping, 0),
      withinPercent('U / (b wa) of no damping, by interpolation', atZero(speeds), FLUTTER.speed, small ? 8 : 3),
      withinPercent(
        'frequency there, over wa',
        atZero([below.frequency, above.frequency]),
        FLUTTER.frequency,
        small ? 8 : 3,
      ),
    ];
  },
};

const flutterSpeed: Check = {
  name: 'flutter',
  title: 'The flutter speed of a NACA 0003 on springs at Mach 0.2, from its linear responses',
  kind: 'exact',
  source: typicalSection.source,
  async run(context) {
    const solution = await solveCase('typical-section', context, SEARCH, context.small && { 'mesh.cells': 1500 });
    const damping = flutterCharts(solution)['flutter-damping'];
    context.picture('damping', plot({ ...damping, ...caption(damping.title, solution) }));
    const { speed = NaN, frequency = NaN } = solution.result.flutter!;
    return [
      withinPercent('U / (b wa)', speed, FLUTTER.speed, 3),
      withinPercent('frequency, over wa', frequency, FLUTTER.frequency, 3),
    ];
  },
};

const ISOGAI = { a: -2, xAlpha: 1.8, rAlphaSquared: 3.48, massRatio: 60, frequencyRatio: 1 };
/** Mach numbers, and the speed index of flutter at each. */
const HE_2019 = [
  [0.75, 1.13],
  [0.8, 0.81],
  [0.825, 0.61],
  [0.85, 0.53],
  [0.875, 0.53],
];

const isogai: Check = {
  name: 'isogai',
  title: 'The transonic dip of Isogai’s case A, a NACA 64A010 in inviscid flow',
  kind: 'another-code',
  source:
    'He, Jonsson, Mader and Martins, AIAA 2019-0697, read from their plot. Published boundaries differ by 5 % in the ' +
    'dip and by 18 % before it',
  needsData: true,
  async run(context) {
    const { small } = context;
    const section = { airfoil: naca64a010(context), structure: ISOGAI, 'mesh.cells': small ? 1500 : 16_000 };
    const solveAt = (mach: number, more: Overrides): Promise<Solution> =>
      solveCase('typical-section', context, section, { 'flow.mach': mach }, more);
    const published = HE_2019.filter(([mach]) => !small || mach === 0.85);
    const runs: Solution[] = [];
    for (const [mach] of published) runs.push(await solveAt(mach, SEARCH));
    const speeds = runs.map(({ result }) => result.flutter!.speedIndex ?? NaN);
    const machs = published.map(([mach]) => mach);
    const series = [
      { label: 'computed', x: machs, y: speeds },
      { label: 'He et al.', x: machs, y: published.map(([, speed]) => speed), style: 'points' as const },
    ];
    const axes = { x: { label: 'Mach number' }, y: { label: 'Speed index of flutter', include: [0] } };
    context.picture(
      'boundary',
      plot({ ...caption('The flutter boundary of Isogai’s case A', ...runs), ...axes, series }),
    );

    const figures: Figure[] = published.map(([mach, speed], k) => {
      const quantity = `speed index at Mach ${mach}`;
      return mach === 0.85 ? between(quantity, speeds[k], 0.48, 0.58, speed) : stated(quantity, speeds[k], speed);
    });
    for (const share of small ? [] : [0.95, 1.05]) {
      const speed = { 'structure.speedIndex': share * speeds[machs.indexOf(0.85)] };
      const { damping } = (await solveAt(0.85, speed)).result.response!;
      const quantity = `damping ratio of a march at ${share} times that speed, at Mach 0.85`;
      figures.push(ofKind('self-consistency', (share < 1 ? atLeast : atMost)(quantity, damping, 0)));
    }
    return figures;
  },
};

export const flutterChecks = [typicalSection, flutterSpeed, isogai];
