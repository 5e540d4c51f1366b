import { sum } from '../compute/records.js';
import { dot, type Face, leftShare, type Sample, sightLines } from '../mesh/face.js';

/** How a quantity changes as seen from one cell, looking across a face. */
export interface Slope {
  /** The gradient's step to the neighbour: the mean of the differences a ahead of the cell and b behind it. */
  centred: number;
  /** By how much the neighbour departs from that: (a - b) / 2. */
  excess: number;
  /** The gradient's own step to the middle of the face. */
  toFace: number;
}

/** How a cell sees a face: the offsets of the face's middle and of the neighbour, as `slopeOf` takes them. */
export type View = [arm: number[], sight: number[]];

export const viewsOf = (face: Face): View[] =>
  sightLines(face).map((sight, side) => [side ? face.rightArm : face.leftArm, sight]);

export function slopeOf(own: Sample, neighbour: number, arm: number[], sight: number[]): Slope {
  const centred = dot(own.gradient, sight);
  return { centred, excess: neighbour - own.value - centred, toFace: dot(own.gradient, arm) };
}

/**
 * `kappa` for the cells on the left and right of a face. It corrects for curvature as if the face lay midway between
 * them, and must shrink for a cell that is much the nearer.
 */
export function kappasAt(face: Face, kappa: number): number[] {
  const share = leftShare(face);
  return [share, 1 - share].map((own) => kappa * Math.min(Math.max(2 * own, 0), 1) ** 2);
}

/**
 * The MUSCL step from a cell to the face, of which a limiter has `kept` a share. A linear field is exact on any mesh,
 * and `kappa` 1/3 is third order on a uniform line of cells.
 */
export const musclStep = ({ excess, toFace }: Slope, kept: number, kappa: number): number =>
  kept * (toFace + 0.5 * kappa * excess);

/**
 * The share to keep of some slopes, which are limited together as one vector whose squared entries count by `weights`.
 * That is blind to the direction of the axes, and does not clip a smooth extremum of one quantity while the others
 * change. Differences well under `threshold` are left alone, which lets Newton's method converge.
 */
export type Limiter = (slopes: Slope[], weights: number[], threshold: number) => number;

/** |a - b|^2 and |a|^2 + |b|^2. */
function squares(slopes: Slope[], weights: number[]): { bend: number; size: number } {
  const total = (part: keyof Slope): number => sum(slopes.map((slope, k) => weights[k] * slope[part] ** 2));
  return { bend: 4 * total('excess'), size: 2 * (total('centred') + total('excess')) };
}

/**
 * Van Albada, van Leer and Roberts (1982) keep 1 - x of a slope, with x = |a - b|^2 / (|a|^2 + |b|^2 + e^2). This keeps
 * 1 / (1 + x)^2, which never turns the slope round, and lets e grow as the bend a - b shrinks, which all but switches
 * the limiter off in smooth flow. Without either, Newton's method falls into cycles at shocks.
 */
const vanAlbada: Limiter = (slopes, weights, threshold) => {
  const { bend, size } = squares(slopes, weights);
  const scale = bend * size + threshold ** 4;
  return (scale / (scale + bend * bend)) ** 2;
};

/** The smaller difference over the mean of the two, as in the NND scheme; its corner is rounded over the threshold. */
const minmod: Limiter = (slopes, weights, threshold) => {
  const { bend, size } = squares(slopes, weights);
  return Math.max(1 - bend / Math.sqrt((bend + threshold ** 2) * (2 * size - bend + threshold ** 2)), 0);
};

export const LIMITERS = { 'van-albada': vanAlbada, minmod };
export type LimiterName = keyof typeof LIMITERS;
