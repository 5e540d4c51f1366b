import type { Solution } from '../drivers/solution.js';
import { mirrorMesh } from '../mesh/generate/mirror.js';
import type { Table } from '../observe/table.js';
import { fieldPicture } from '../output/field/picture.js';
import { plot } from '../output/plot.js';
import { baseline, modelVariant, solveCase, solveOnMesh } from './cases.js';
import { atMost, type Check, type Figure, stated, withinPercent } from './check.js';
import { normalForce } from './measures.js';
import { BRIEF_MOTION } from './oscillation.js';
import { lastCycle, loopPlot } from './pictures.js';
import { coarse } from './steady.js';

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
    const near = await solveCase('ground', context, own);
    const pair = await solveOnMesh(near.result.case, (mesh) => mirrorMesh(mesh, 'ground'), context);
    const oneOfPair = firstRows(pair.field.surface, near.field.surface.x.length);
    return [
      withinPercent('lift of the pressures', normalForce(near.field.surface), Math.abs(normalForce(oneOfPair)), 1),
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
    const lifts: number[] = [];
    for (const height of heights) {
      const { result, field } = await at(height, 8000);
      lifts.push(result.cl);
      if (height === 0.25) context.picture('mach', fieldPicture(field));
    }
    const series = [
      { label: 'above the ground', x: heights, y: lifts },
      { label: '', x: heights, y: lifts, style: 'points' as const, colour: 0 },
      { label: 'free air', x: heights, y: heights.map(() => free), style: 'dashed' as const, colour: 1 },
    ];
    const axes = { x: { label: 'height / c', log: true }, y: { label: 'CL' } };
    context.picture('cl', plot({ title: 'NACA 0012, Mach 0.3, alpha 4', ...axes, series }));
    return [
      withinPercent('CL at height 50', high, free, small ? 4 : 1),
      ...heights.map((height, k) => stated(`CL at height ${height}`, lifts[k])),
    ];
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
  source: 'none: the loops must become periodic, and are drawn beside those in free air',
  async run(context) {
    const { small } = context;
    const figures: Figure[] = [];
    for (const { name, label, motion } of MOTIONS) {
      const free = await baseline(name, context, small && BRIEF_MOTION, modelVariant('d1q4').settings);
      const near = await solveCase(`${name}-ground`, context, small && { ...BRIEF_MOTION, 'mesh.cells': 1500 });
      const loops = [
        { label: 'height 1', table: lastCycle(near) },
        { label: 'free air', table: lastCycle(free), style: 'dashed' as const },
      ];
      context.picture(name, loopPlot(`${label} near the ground`, motion, 'cl', loops));
      const { cl, periodicity } = near.result.cycle!;
      figures.push(
        stated(`${label}: change in the last cycle`, periodicity!),
        stated(`${label}: mean CL`, cl.mean),
        stated(`${label}: CL amplitude`, cl.amplitude),
        stated(`${label}: CL phase, degrees`, cl.phase),
      );
    }
    return figures;
  },
};

export const groundChecks = [mirrorPair, liftAndHeight, movingNearGround];
