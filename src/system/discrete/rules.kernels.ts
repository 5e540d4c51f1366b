import { type Arguments, kernel, variants } from '../../compute/kernel.js';
import { load, store } from '../../compute/records.js';
import { intoFrame } from '../../flux/frame.js';
import { centralRule, type FaceRule, pressureSensor, upwindRule } from '../../flux/populations.js';
import { LIMITERS, slopeOf, viewsOf } from '../../flux/reconstruction.js';
import { type Face, loadFace } from '../../mesh/face.js';
import { type GasState, temperature } from '../../physics/gas.js';
import { asGas, type Cell, FIELDS, pressuresOf, valuesOf } from '../cells.js';
import { FACES } from '../fields.kernels.js';
import { shockSensor } from '../../flux/sensor.js';
import { readCell } from './records.js';

/** Each interior face's `FaceRule`, from the macroscopic flow. `slope` is 1 for second order and 0 for first. */

export const RULE_WIDTH = 8;

export const storeRule = (rules: Float64Array, face: number, { left, right, upwind, radius }: FaceRule): void =>
  store(rules, face, [left.share, ...left.arm, right.share, ...right.arm, upwind, radius]);

export function loadRule(rules: Float64Array, face: number): FaceRule {
  const [leftShare, leftX, leftY, rightShare, rightX, rightY, upwind, radius] = load(rules, face, RULE_WIDTH);
  const left = { share: leftShare, arm: [leftX, leftY] };
  const right = { share: rightShare, arm: [rightX, rightY] };
  return { left, right, upwind, radius };
}

const MACROSCOPIC = { ...FIELDS, ...FACES, fields: 'int', gamma: 'real', slope: 'real', rules: 'f64' } as const;

/** Density, velocity and pressure of the cells beside a face. */
const cellsBeside = (args: Arguments<typeof MACROSCOPIC>, face: number): Cell[] =>
  [0, 1].map((side) => readCell(args, args.faceCells[2 * face + side] * args.fields));

const UPWIND = { ...MACROSCOPIC, threshold: 'real', mach: 'real' } as const;

/** How much more a difference of velocity counts, over the speed of sound, than a relative one of density or pressure. */
const VELOCITY_WEIGHT = 3;
/** The factor by which the threshold grows where the stream has come to rest. */
const AT_REST = 4;

/**
 * The share of each side's slope that the limiter keeps. A stream has no shock where it has been slowed, but a coarse
 * nose looks like one, and limiting there feeds the very wiggle that it senses; so slow gas is limited later.
 */
function keptSlopes(
  limiter: keyof typeof LIMITERS,
  args: Arguments<typeof UPWIND>,
  face: Face,
  cells: Cell[],
): number[] {
  const [left, right] = cells.map((cell) => asGas(valuesOf(cell)));
  const [rho, p] = [Math.min(left.rho, right.rho), Math.min(left.p, right.p)];
  const perSound = rho / (args.gamma * p);
  const weights = [1 / (rho * rho), VELOCITY_WEIGHT * perSound, VELOCITY_WEIGHT * perSound, 1 / (p * p)];
  const machSquared = 0.25 * perSound * ((left.u + right.u) ** 2 + (left.v + right.v) ** 2);
  const slowed = args.mach > 0 ? Math.max(1 - machSquared / Math.min(args.mach, 1) ** 2, 0) : 0;
  const threshold = args.threshold * (1 + (AT_REST - 1) * slowed);
  return viewsOf(face).map((view, side) => {
    const slopes = cells[side].map((sample, k) => slopeOf(sample, cells[1 - side][k].value, ...view));
    return args.slope * Math.max(LIMITERS[limiter](slopes, weights, threshold), 0);
  });
}

/** The jump of pressure, over the sum of its two values, at which a shock is half way to counting as strong. */
const STRONG_SHOCK = 0.3;
/** The Mach number at which half of the upwinding has given way. */
const COLD_MACH = 3.5;

/**
 * Equilibria with negative populations can drain the cold gas ahead of a strong shock. There the slopes are dropped, and
 * every population gets some dissipation at the speed of the gas's own waves. In a gas as cold as a hypersonic one,
 * upwinding such populations even amplifies sound, so that dissipation takes its place.
 */
export const upwindRules = variants({ limiter: ['van-albada', 'minmod'] }, ({ limiter }) =>
  kernel('upwindRules', UPWIND, (args, index) => {
    const face = loadFace(args.faceGeometry, index);
    const cells = cellsBeside(args, index);
    const shock = shockSensor(face, pressuresOf(cells), STRONG_SHOCK);
    const kept = keptSlopes(limiter, args, face, cells).map((share) => share * (1 - shock));
    const gases = cells.map((cell) => intoFrame(asGas(valuesOf(cell)), face));
    const mean = (quantity: (gas: GasState) => number): number => 0.5 * (quantity(gases[0]) + quantity(gases[1]));
    const soundSquared = args.gamma * mean(temperature);
    const waveSpeed = Math.sqrt(mean(({ u }) => u * u) + soundSquared);
    const upwind = 1 / (1 + (mean(({ u, v }) => u * u + v * v) / (COLD_MACH ** 2 * soundSquared)) ** 4);
    storeRule(args.rules, index, upwindRule(face, kept, upwind, (1 - upwind + 0.5 * shock) * waveSpeed));
  }),
);

/** `fastest` is the speed of the fastest population. At first order the second difference has its full weight, 1/2. */
export const centralRules = kernel(
  'centralRules',
  { ...MACROSCOPIC, k2: 'real', k4: 'real', fastest: 'real' },
  (args, index) => {
    const face = loadFace(args.faceGeometry, index);
    const [left, right] = cellsBeside(args, index);
    const second = args.slope > 0 ? Math.min(args.k2 * pressureSensor(face, left[3], right[3]), 0.5) : 0.5;
    const fourth = Math.max(args.k4 - second, 0);
    storeRule(args.rules, index, centralRule(face, second, fourth, args.fastest + Math.abs(face.speed)));
  },
);
