import type { Solution } from '../drivers/solution.js';
import { degrees, radians } from '../geometry/point.js';
import { mirrorMesh } from '../mesh/generate/mirror.js';
import type { Table } from '../observe/table.js';
import { plot } from '../output/plot.js';
import { baseline, BRIEF_MOTION, coarse, meshOf, modelVariant, solveCase, solveOnMesh } from './cases.js';
import { atMost, type Check, type Figure, near, stated, withinPercent } from './check.js';
import { normalForce } from './measures.js';
import { caption, flowPicture, harmonicLoop, lastCycle, loopPlot } from './pictures.js';

const firstRows = (table: Table, rows: number): Table =>
  Object.fromEntries(Object.entries(table).map(([name, column]) => [name, column.slice(0, rows)]));

const mirrorPair: Check = {
  name: 'ground-mirror',
  title: 'A NACA 4412 at 0.3 chords above the ground, against that section and its mirror image in open air',
  kind: 'self-consistency',
  source: 'the method of images',
  async run(context) {
    const own = {
      airfoil: 'naca4412',
      'flow.alpha': 0,
      'ground.height': 0.3,
      'mesh.cells': context.small ? 2000 : 6000,
    };
    const low = await solveCase('ground', context, own);
    const pair = await solveOnMesh(low.result.case, mirrorMesh(await meshOf(low.result.case), 'ground'), context);
    const oneOfPair = firstRows(pair.field.surface, low.field.surface.x.length);
    return [
      withinPercent('lift of the pressures', normalForce(low.field.surface), Math.abs(normalForce(oneOfPair)), 1),
      atMost('size of the pair’s total CL', Math.abs(pair.result.cl), 1e-4),
    ];
  },
};

const HEIGHTS = [0.125, 0.15, 0.2, 0.25, 0.35, 0.5, 1, 2, 5];

const liftAndHeight: Check = {
  name: 'ground-height',
  title: 'The steady lift of a NACA 0012 at Mach 0.3 and alpha 4, against its height',
  kind: 'self-consistency',
  source: 'the same section in free air',
  async run(context) {
    const { small } = context;
    const at = (height: number | undefined, cells?: number): Promise<Solution> =>
      solveCase('ground', context, { ground: height ? { height } : null, 'mesh.cells': cells }, coarse(context, 3000));
    const [free, high] = [(await at(undefined)).result.cl, (await at(50)).result.cl];
    const heights = small ? [0.25] : HEIGHTS;
    const runs: Solution[] = [];
    for (const height of heights) runs.push(await at(height, 8000));
    context.picture('mach', flowPicture(runs[heights.indexOf(0.25)]));
    const lifts = runs.map(({ result }) => result.cl);
    const series = [
      { label: 'above the ground', x: heights, y: lifts },
      { label: '', x: heights, y: lifts, style: 'points' as const, colour: 0 },
      { label: 'free air', x: heights, y: heights.map(() => free), style: 'dashed' as const, colour: 1 },
    ];
    const axes = { x: { label: 'height / c', log: true }, y: { label: 'CL' } };
    context.picture('cl', plot({ ...caption('Lift against height', ...runs), ...axes, series }));
    return [
      withinPercent('CL at height 50', high, free, small ? 4 : 1),
      ...heights.map((height, k) => stated(`CL at height ${height}`, lifts[k])),
    ];
  },
};

/** The plate's lift a radian at k = 0.2, in phase with the angle and in quadrature, and the limit of its amplitude. */
const PLATE = [
  { height: 0.5, lift: [6.5117, 0.2006], percent: 2 },
  { height: 0.25, lift: [8.6351, 0.3281], percent: 5 },
];

const pitchNearGround: Check = {
  name: 'ground-pitch',
  title: 'A NACA 0002 in small pitch near the ground, at Mach 0.1 and k = 0.2',
  kind: 'another-code',
  source:
    'a flat plate and its image in incompressible flow, by a vortex lattice of 200 and 400 panels, extrapolated. That ' +
    'program was written for this project: without the ground it gives Theodorsen’s loads to 1e-4, and with it has ' +
    'no outside check. The limits of amplitude ' +
    'were set from an earlier run of ours',
  async run(context) {
    const { small } = context;
    const figures: Figure[] = [];
    for (const {
      height,
      lift: [inPhase, quadrature],
      percent,
    } of small ? PLATE.slice(1) : PLATE) {
      const own = { airfoil: 'naca0002', 'ground.height': height };
      const solution = await solveCase('theodorsen', context, own, small && { ...BRIEF_MOTION, 'mesh.cells': 1500 });
      const { cycle, case: spec } = solution.result;
      const amplitude = radians(spec.motion!.pitch!.amplitude) * Math.hypot(inPhase, quadrature);
      const phase = degrees(Math.atan2(quadrature, inPhase));
      // Thickness alone draws the section to the ground, so the plate's loop is drawn about the section's mean.
      const loops = [
        { label: 'computed', table: lastCycle(solution) },
        {
          label: 'flat plate, about our mean',
          table: harmonicLoop(solution, { ...cycle!.cl, amplitude, phase }),
          style: 'dashed' as const,
        },
      ];
      context.picture(
        `height${height}`,
        loopPlot(caption('Small pitch near the ground', solution), 'alpha', 'cl', loops),
      );
      figures.push(
        withinPercent(`height ${height}: CL amplitude`, cycle!.cl.amplitude, amplitude, small ? 12 : percent),
        near(`height ${height}: CL phase, degrees`, cycle!.cl.phase, phase, small ? 8 : 2),
      );
    }
    return figures;
  },
};

const MOTIONS = [
  { name: 'ct5', label: 'CT5', motion: 'alpha' },
  { name: 'plunge', label: 'Plunge', motion: 'h' },
] as const;

const movingNearGround: Check = {
  name: 'ground-moving',
  title: 'AGARD CT5 and the plunge, one chord above the ground',
  kind: 'information',
  source: 'none. The loops are drawn beside those in free air',
  async run(context) {
    const { small } = context;
    const figures: Figure[] = [];
    for (const { name, label, motion } of MOTIONS) {
      const free = await baseline(name, context, small && BRIEF_MOTION, modelVariant('d1q4').settings);
      const low = await solveCase(`${name}-ground`, context, small && { ...BRIEF_MOTION, 'mesh.cells': 1500 });
      const loops = [
        { label: 'height 1', table: lastCycle(low) },
        { label: 'free air', table: lastCycle(free), style: 'dashed' as const },
      ];
      context.picture(name, loopPlot(caption(`${label} near the ground`, low, free), motion, 'cl', loops));
      const { cl } = low.result.cycle!;
      figures.push(
        stated(`${label}: mean CL`, cl.mean),
        stated(`${label}: CL amplitude`, cl.amplitude),
        stated(`${label}: CL phase, degrees`, cl.phase),
      );
    }
    return figures;
  },
};

export const groundChecks = [mirrorPair, liftAndHeight, pitchNearGround, movingNearGround];
