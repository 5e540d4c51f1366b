import { deflected, inducedVelocity } from '../boundary/vortex.js';
import { type Arguments, kernel, rangeKernel, serial, variants } from '../compute/kernel.js';
import { load, store, sumOver } from '../compute/records.js';
import { loadFace } from '../mesh/face.js';
import { dynamicPressure, type GasState, streamAlong, temperature } from '../physics/gas.js';
import { asValues } from './cells.js';

/** What the stream gives to the boundaries, and the loads that it puts on the walls. */

/** `streamX` and `streamY` are the unit vector along the stream. */
export const STREAM = { gamma: 'real', mach: 'real', streamX: 'real', streamY: 'real' } as const;

const streamOf = ({ mach, streamX, streamY, gamma }: Arguments<typeof STREAM>): GasState =>
  streamAlong(mach, [streamX, streamY], gamma);

/** Each boundary face aims at a density, u, v and pressure; see `BoundaryState`. */
const TARGETS = { ...STREAM, interiorFaces: 'int', targets: 'f64' } as const;

/** `withStream` is 1 for a wall that moves with the stream. */
export const wallTargets = kernel(
  'wallTargets',
  { ...TARGETS, wallVelocity: 'f64', slideX: 'real', slideY: 'real', withStream: 'real', warmth: 'real' },
  (args, face) => {
    const [stream, edge] = [streamOf(args), face - args.interiorFaces];
    const [u, v] = load(args.wallVelocity, edge, 2);
    store(args.targets, edge, [
      1,
      args.slideX + args.withStream * stream.u + u,
      args.slideY + args.withStream * stream.v + v,
      args.warmth * temperature(stream),
    ]);
  },
);

export const streamTargets = kernel('streamTargets', TARGETS, (args, face) =>
  store(args.targets, face - args.interiorFaces, asValues(streamOf(args))),
);

/** The vortex has the strength `circulation`, plus `following` times the lift coefficient in `lift`. */
const VORTEX = {
  faceCentre: 'f64',
  vortexX: 'real',
  vortexY: 'real',
  mirror: 'real',
  circulation: 'real',
  following: 'real',
  lift: 'f64',
} as const;

export const vortexTargets = variants({ mirrored: [false, true] }, ({ mirrored }) =>
  kernel('vortexTargets', { ...TARGETS, ...VORTEX }, (args, face) => {
    const stream = streamOf(args);
    const vortex = { centre: [args.vortexX, args.vortexY] as const, mirror: mirrored ? args.mirror : undefined };
    const [x, y] = load(args.faceCentre, face, 2);
    const [u, v] = inducedVelocity(vortex, stream, args.gamma, [x, y]);
    const strength = args.circulation + args.following * args.lift[LOADS.indexOf('cl')];
    const target = deflected(stream, stream.u + strength * u, stream.v + strength * v, args.gamma);
    store(args.targets, face - args.interiorFaces, asValues(target));
  }),
);

/** Coefficients on unit chord. Lift and drag are in wind axes, and the moment is nose-up positive. */
export const LOADS = ['cl', 'cd', 'cm', 'cdFriction'] as const;
export type Loads = Record<(typeof LOADS)[number], number>;

export const asLoads = ([cl, cd, cm, cdFriction]: Float64Array): Loads => ({ cl, cd, cm, cdFriction });

const WALLS = { walls: 'i32', interiorFaces: 'int', faceGeometry: 'f64', faceCentre: 'f64', traction: 'f64' } as const;

/** Sums the traction on the faces that `walls` lists. */
export const sumLoads = serial(
  rangeKernel('sumLoads', { ...STREAM, ...WALLS, aboutX: 'real', aboutY: 'real', loads: 'f64' }, (args, begin, end) => {
    const { streamX, streamY } = args;
    const stream = streamOf(args);
    const [forceX, forceY, moment, friction] = sumOver(begin, end, 4, (k) => {
      const face = args.walls[k];
      const { nx, ny, length } = loadFace(args.faceGeometry, face);
      const [pressure, stressX, stressY] = load(args.traction, face - args.interiorFaces, 3);
      const [x, y] = load(args.faceCentre, face, 2);
      const gauge = pressure - stream.p;
      const [pushX, pushY] = [length * (gauge * nx + stressX), length * (gauge * ny + stressY)];
      const turning = (y - args.aboutY) * pushX - (x - args.aboutX) * pushY;
      return [pushX, pushY, turning, length * (stressX * streamX + stressY * streamY)];
    });
    const loads = [forceY * streamX - forceX * streamY, forceX * streamX + forceY * streamY, moment, friction];
    store(
      args.loads,
      0,
      loads.map((each) => each / dynamicPressure(stream)),
    );
  }),
);
