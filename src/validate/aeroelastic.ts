import type { Solution } from '../drivers/solution.js';
import { degrees } from '../geometry/point.js';
import type { Harmonic } from '../observe/harmonics.js';
import { interpolate } from '../observe/signal.js';
import { plot } from '../output/plot.js';
import { kussnerFunction, searsFunction, wagnerFunction } from '../physics/exact/indicial.js';
import { type Sinusoid, sinusoid } from '../physics/exact/phasor.js';
import { flapLoads, garrickPropulsion } from '../physics/exact/theodorsen.js';
import { BRIEF_MOTION, loadCase, type Overrides, solve, solveCase } from './cases.js';
import { type Check, type CheckContext, type Figure, near, stated, withinPercent } from './check.js';
import { caption } from './pictures.js';

/** A thin section in small motion at low speed, against the linear theory of a flat plate. */

const THIN = 'a NACA 0003 at Mach 0.1';
/** An incidence in radians, or a gust over the stream's speed. */
const SMALL_ANGLE = 0.01;

/** In place of the pitch of the case `theodorsen`. */
const withMotion = (motion: Overrides): Overrides[] => [{ motion: null }, { motion }];

/** An error of 5 % at right angles is 2.9 degrees of phase. */
function besideTheory(name: string, found: Harmonic, theory: Sinusoid, { small }: CheckContext): Figure[] {
  const percent = small ? 12 : 5;
  return [
    withinPercent(`${name} amplitude`, found.amplitude, theory.amplitude, percent),
    near(`${name} phase, degrees`, found.phase, theory.phase, Number(degrees(percent / 100).toFixed(1))),
  ];
}

function besideIndicial(
  { history: { time, cl }, result }: Solution,
  name: string,
  exact: (distance: number) => number,
  context: CheckContext,
): Figure[] {
  const shares = cl.map((lift) => (lift - cl[0]) / (2 * Math.PI * SMALL_ANGLE));
  const distances = [1, 2, 5, 10, 20].filter((distance) => distance <= 2 * time.at(-1)! + 1e-9);
  const theory = distances.map(exact);
  // The lift of a step begins with a pulse of sound, which an incompressible theory does not have.
  const from = time.findIndex((at) => at > 0.2);
  const series = [
    { label: 'computed', x: time.slice(from).map((at) => 2 * at), y: shares.slice(from) },
    { label: name, x: distances, y: theory, style: 'points' as const },
  ];
  const axes = { x: { label: 'Half chords travelled' }, y: { label: 'CL over 2π times the angle' } };
  context.picture('cl', plot({ ...caption(`${name}’s function`, { result }), ...axes, series }));
  return distances.map((distance, k) =>
    withinPercent(
      `CL over 2 pi times the angle, after ${distance} half chords`,
      interpolate(time, shares, distance / 2),
      theory[k],
      context.small ? 12 : 5,
    ),
  );
}

const briefStep = ({ small }: CheckContext): Overrides =>
  small ? { 'mesh.cells': 800, time: { step: 0.1, end: 2.5 } } : { time: { step: 0.05, end: 10 } };

const wagner: Check = {
  name: 'wagner',
  title: `A step in the sinking speed of ${THIN}, from a table`,
  kind: 'exact',
  source: 'Wagner’s (1925) function, by the Fourier integral of Theodorsen’s',
  async run(context) {
    const spec = await loadCase('theodorsen', ...withMotion({ table: 'sink.csv' }), briefStep(context));
    const readFile = (): Uint8Array => new TextEncoder().encode(`time,h\n0,0\n10,${-10 * SMALL_ANGLE}\n`);
    return besideIndicial(await solve(spec, context, { readFile }), 'Wagner', wagnerFunction, context);
  },
};

const kussner: Check = {
  name: 'kussner',
  title: `A sharp gust on ${THIN}`,
  kind: 'exact',
  source: 'Küssner’s (1936) function, by the Fourier integral of Sears’s',
  async run(context) {
    const gust = withMotion({ gust: { shape: 'sharp', amplitude: SMALL_ANGLE } });
    const solution = await solveCase('theodorsen', context, ...gust, briefStep(context));
    return besideIndicial(solution, 'Küssner', kussnerFunction, context);
  },
};

const sears: Check = {
  name: 'sears',
  title: `A sinusoidal gust on ${THIN}, at k = 0.5`,
  kind: 'exact',
  source: 'Sears’s (1941) function',
  async run(context) {
    const gust = withMotion({ reducedFrequency: 0.5, gust: { shape: 'sine', amplitude: SMALL_ANGLE } });
    const { result } = await solveCase('theodorsen', context, ...gust, context.small && BRIEF_MOTION);
    return besideTheory('CL', result.cycle!.cl, sinusoid(searsFunction(0.5), 2 * Math.PI * SMALL_ANGLE), context);
  },
};

const flap: Check = {
  name: 'theodorsen-flap',
  title: `An oscillating flap on ${THIN}, at k = 0.2`,
  kind: 'exact',
  source: 'Theodorsen’s (1935) theory of a flat plate with a flap',
  async run(context) {
    const { cycle, case: spec } = (await solveCase('flap', context, context.small && BRIEF_MOTION)).result;
    const theory = flapLoads(cycle!.reducedFrequency, spec.flap!.hinge, spec.motion!.flap!.amplitude);
    return [
      ...besideTheory('CL', cycle!.cl, theory.cl, context),
      ...besideTheory('hinge moment', cycle!.ch!, theory.ch, context),
    ];
  },
};

const garrick: Check = {
  name: 'garrick',
  title: 'The thrust of a NACA 0006 that plunges at Mach 0.1 and k = 0.5',
  kind: 'exact',
  source: 'Garrick’s (1936) theory of a flat plate. The spurious drag of the steady flow is added back to the thrust',
  async run(context) {
    const { small } = context;
    const [k, amplitude] = [0.5, 0.025];
    const plunging = withMotion({ reducedFrequency: k, plunge: { amplitude } });
    const size = small ? { ...BRIEF_MOTION, 'mesh.cells': 2000 } : { 'mesh.cells': 12_000 };
    const { result } = await solveCase('theodorsen', context, ...plunging, { airfoil: 'naca0006' }, size);
    const still = { airfoil: 'naca0006', motion: null, 'mesh.cells': size['mesh.cells'] };
    const { cd } = (await solveCase('theodorsen', context, still)).result;
    const [thrust, theory] = [result.cycle!.thrust + cd, garrickPropulsion(k, amplitude)];
    return [
      withinPercent('thrust', thrust, theory.thrust, small ? 25 : 5),
      withinPercent('propulsive efficiency', thrust / result.cycle!.power, theory.efficiency, small ? 25 : 5),
      stated('spurious drag of the steady flow', cd),
    ];
  },
};

export const aeroelasticChecks = [wagner, kussner, sears, flap, garrick];
