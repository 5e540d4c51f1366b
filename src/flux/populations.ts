import { dot, type Face, type Sample, span, sightLines } from '../mesh/face.js';
import { kappasAt, musclStep, slopeOf, type View, viewsOf } from './reconstruction.js';

/**
 * Face fluxes of the discrete-velocity equation. Every population crosses a face by the same linear rule, whose few
 * weights come from the macroscopic flow, so a limiter or a sensor is evaluated once a face and not once a population.
 */

/** A cell's value at the face is its own, plus `share` of the difference to its neighbour and its gradient along `arm`. */
export interface Reach {
  share: number;
  arm: number[];
}

export interface FaceRule {
  left: Reach;
  right: Reach;
  /** The jump at the face is dissipated at `upwind` times a population's own speed, plus `radius`. */
  upwind: number;
  radius: number;
}

/** The weights of `musclStep`, which is linear in the two values and the gradient. */
function reachOf(view: View, kept: number, kappa: number): Reach {
  const step = (gradient: number[], neighbour: number): number =>
    musclStep(slopeOf({ value: 0, gradient }, neighbour, ...view), kept, kappa);
  return { share: step([0, 0], 1), arm: [step([1, 0], 0), step([0, 1], 0)] };
}

/** Upwind MUSCL (Qu, Shu and Chew 2010, equations 3.5 and 3.6), with the share of each side's slope that is `kept`. */
export function upwindRule(face: Face, kept: number[], upwind: number, radius: number): FaceRule {
  const kappas = kappasAt(face, 1 / 3);
  const [left, right] = viewsOf(face).map((view, side) => reachOf(view, kept[side], kappas[side]));
  return { left, right, upwind, radius };
}

/** The second difference of pressure over its sum (Jameson, Schmidt and Turkel 1981), from both sides of a face. */
export function pressureSensor(face: Face, left: Sample, right: Sample): number {
  const bends = [left, right].map(({ gradient }) => right.value - left.value - dot(gradient, span(face)));
  const total = left.value + right.value;
  return Math.hypot(...bends, 1e-6 * total) / total;
}

/**
 * The central flux of Hejranfar, Hashemi Nasab and Azampour (2020), equations 13 to 19: the mean of the two cells, less
 * `radius` times `second` of their first difference and `fourth` of their third. MUSCL with kappa = 1 gives the mean;
 * lowering kappa opens a jump of the third difference, and dropping a share of the slope one of the first.
 */
export function centralRule(face: Face, second: number, fourth: number, radius: number): FaceRule {
  const [left, right] = sightLines(face).map((sight) => {
    const half = sight.map((part) => 0.5 * part);
    return reachOf([half, sight], 1 - 2 * second, 1 - 8 * fourth);
  });
  return { left, right, upwind: 0, radius };
}

/** A population on the two sides of a face. */
export function faceValues(rule: FaceRule, left: Sample, right: Sample): [left: number, right: number] {
  const across = right.value - left.value;
  return [
    left.value + rule.left.share * across + dot(left.gradient, rule.left.arm),
    right.value - rule.right.share * across + dot(right.gradient, rule.right.arm),
  ];
}

/** What a population that crosses at `speed` carries through `length` of face, from the sum and jump of its values. */
export const populationFlux = (rule: FaceRule, length: number, speed: number, sum: number, jump: number): number =>
  0.5 * length * speed * sum - 0.5 * length * (rule.upwind * Math.abs(speed) + rule.radius) * jump;
