import type { Solution } from '../drivers/solution.js';
import { distance, pointAt } from '../geometry/point.js';
import { cyclic } from '../geometry/polygon.js';
import type { MeshData } from '../mesh/data.js';
import { oscillation } from '../motion/kinematics.js';
import { SAMPLED_PHASES } from '../motion/law.js';
import { springMotion } from '../motion/spring-motion.js';
import { COLLAPSED, squeezeOver } from '../motion/squeeze.js';
import type { Coefficient } from '../observe/loads.js';
import { theodorsenLoads } from '../physics/exact/theodorsen.js';
import { BRIEF_MOTION, loadCase, meshOf, solveCase, solveOnMesh } from './cases.js';
import { atLeast, atMost, between, type Check, type Figure, near, stated, withinPercent } from './check.js';
import { largest, least } from './measures.js';
import { caption, harmonicLoop, lastCycle, loopPlot } from './pictures.js';

const theodorsen: Check = {
  name: 'theodorsen',
  title: 'A NACA 0003 in small pitch at Mach 0.1',
  kind: 'exact',
  source: 'Theodorsen’s (1935) theory of a flat plate in incompressible flow',
  async run(context) {
    const { small } = context;
    const solution = await solveCase('theodorsen', context, small && BRIEF_MOTION);
    const { cycle, case: spec } = solution.result;
    const theory = theodorsenLoads({ ...spec.motion, reducedFrequency: cycle!.reducedFrequency }).cl;
    const loops = [
      { label: 'computed', table: lastCycle(solution) },
      { label: 'Theodorsen', table: harmonicLoop(solution, { mean: 0, ...theory }), style: 'dashed' as const },
    ];
    context.picture('cl', loopPlot(caption('Small pitch', solution), 'alpha', 'cl', loops));
    return [
      withinPercent('CL amplitude', cycle!.cl.amplitude, theory.amplitude, small ? 12 : 6),
      near('CL phase, degrees', cycle!.cl.phase, theory.phase, small ? 8 : 4),
    ];
  },
};

/** The largest difference in a load between two last cycles, at the steps of the first, with `other` ahead by `lead` of a cycle. */
function largestGap(one: Solution, other: Solution, load: Coefficient, lead = 0): number {
  const [own, theirs] = [one, other].map((solution) => lastCycle(solution)[load].slice(1));
  // The two runs need not have ended at the same phase.
  const shift = one.result.cycle!.cycles - other.result.cycle!.cycles - lead;
  const twinOf = (row: number): number =>
    cyclic(theirs, Math.round(((row + 1) / own.length + shift) * theirs.length) - 1);
  return largest(own.map((value, row) => Math.abs(value - twinOf(row))));
}

/** That of CL, in per cent of its amplitude. */
const loopDifference = (one: Solution, other: Solution, lead = 0): number =>
  (100 * largestGap(one, other, 'cl', lead)) / one.result.cycle!.cl.amplitude;

function withWallInTwo(mesh: MeshData): MeshData {
  const { edges } = mesh.boundaries.find(({ name }) => name === 'airfoil')!;
  const cut = 2 * Math.floor(edges.length / 6);
  const parts = [
    { name: 'wall-a', edges: edges.slice(0, cut) },
    { name: 'wall-b', edges: edges.slice(cut) },
  ];
  return { ...mesh, boundaries: [...parts, ...mesh.boundaries.filter(({ name }) => name !== 'airfoil')] };
}

const sameLoops: Check = {
  name: 'same-loops',
  title: 'AGARD CT5 posed in ways that should give the same loop',
  kind: 'self-consistency',
  source: 'the case itself, with a spring mesh, a phase of zero and one wall',
  async run(context) {
    const { small } = context;
    const own = { 'mesh.cells': small ? 500 : 3000, 'time.stepsPerCycle': small ? 16 : 32, 'time.periodicity': 0.002 };
    const usual = await solveCase('ct5', context, own);
    const rigid = await solveCase('ct5', context, own, { 'motion.mesh': 'rigid' });
    const ahead = await solveCase('ct5', context, own, { 'motion.pitch.phase': 90 });
    const split = await solveOnMesh(usual.result.case, withWallInTwo(await meshOf(usual.result.case)), context);
    return [
      atMost('a rigid mesh: difference in CL, % of its amplitude', loopDifference(usual, rigid), small ? 2 : 0.5),
      atMost('a phase of 90 degrees: the same', loopDifference(usual, ahead, 1 / 4), small ? 2 : 0.5),
      atMost('a wall with two names: the same', loopDifference(usual, split), 0.5),
    ];
  },
};

export const TIGHT = { 'time.stepsPerCycle': 128, 'time.periodicity': 0.001, 'solver.stepTolerance': 0.01 };

const timeStep: Check = {
  name: 'time-step',
  title: 'The default step and end of a cycle, and the estimate of the step’s error',
  kind: 'self-consistency',
  source: 'the same case with four times the steps, each solved five times as far, until it is five times as periodic',
  async run(context) {
    const figures: Figure[] = [];
    for (const name of context.small ? ['ct5'] : ['ct5', 'plunge', 'ct5-ground', 'landon']) {
      const size = { 'mesh.cells': context.small ? 500 : 4000 };
      const [usual, tight] = [await solveCase(name, context, size), await solveCase(name, context, size, TIGHT)];
      const [{ cl, stepError }, exact] = [usual.result.cycle!, tight.result.cycle!.cl];
      figures.push(
        withinPercent(`${name}: CL amplitude`, cl.amplitude, exact.amplitude, 0.5),
        near(`${name}: CL phase, degrees`, cl.phase, exact.phase, 0.5),
        ...(['cl', 'cm'] as const).map((load) => {
          const ratio = stepError![load] / largestGap(usual, tight, load);
          return between(`${name}: estimated error of ${load.toUpperCase()}, over the largest found`, ratio, 0.1, 10);
        }),
      );
    }
    return figures;
  },
};

function firstCellHeight({ nodes, cells, boundaries }: MeshData): number {
  const onWall = new Set(boundaries.find(({ name }) => name === 'airfoil')!.edges);
  const heights = [...cells.keys()].flatMap((corner) => {
    const [a, b] = [cells[corner], cells[(corner & ~3) + ((corner + 1) & 3)]];
    return onWall.has(a) && b >= 0 && !onWall.has(b) ? [distance(pointAt(nodes, a), pointAt(nodes, b))] : [];
  });
  return heights.sort((a, b) => a - b)[heights.length >> 1];
}

const EXTREMES = [
  { label: '20 degrees of pitch', pitch: { amplitude: 20, phase: 0 } },
  { label: 'half a chord of plunge', plunge: { amplitude: 0.5, phase: 0 } },
];

const extremes: Check = {
  name: 'mesh-motion',
  title: 'Large motions of a mesh that resolves a turbulent boundary layer',
  kind: 'self-consistency',
  source: 'the areas of the cells’ corners',
  async run({ small }) {
    const spec = await loadCase('naca0012-turbulent', small && { 'mesh.cells': 3000, 'flow.reynolds': 2e7 });
    const mesh = await meshOf(spec);
    const figures: Figure[] = [stated('median height of the first cell, in chords', firstCellHeight(mesh))];
    for (const { label, ...amplitudes } of EXTREMES) {
      const poses = SAMPLED_PHASES.map(oscillation(amplitudes));
      const pivot = { axis: [0.25, 0], up: [0, 1] } as const;
      const { areaRatio } = squeezeOver(
        mesh,
        springMotion(mesh, { moving: ['airfoil'], springs: 'truss', pivot, poses }),
        poses,
      );
      figures.push(atLeast(`${label}: least area of a corner, over that at rest`, least([...areaRatio]), COLLAPSED));
    }
    return figures;
  },
};

export const motionChecks = [theodorsen, sameLoops, timeStep, extremes];
