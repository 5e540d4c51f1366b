import { load } from '../compute/records.js';

/** A face as a flux sees it. */
export interface Face {
  /** The unit normal, from the left cell to the right. */
  nx: number;
  ny: number;
  length: number;
  /** The speed of the face along its normal. */
  speed: number;
  /** From each cell's centre to the middle of the face. */
  leftArm: number[];
  rightArm: number[];
}

/** A quantity in a cell, or on a face. */
export interface Sample {
  value: number;
  gradient: number[];
}

/** A face's record is one cache line. These are the places of its parts. */
export const FACE = { width: 8, nx: 0, ny: 1, length: 2, speed: 3, leftArm: 4, rightArm: 6 };

export function loadFace(faceGeometry: Float64Array, face: number): Face {
  const [nx, ny, length, speed, leftX, leftY, rightX, rightY] = load(faceGeometry, face, FACE.width);
  return { nx, ny, length, speed, leftArm: [leftX, leftY], rightArm: [rightX, rightY] };
}

export const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1];
export const difference = (a: readonly number[], b: readonly number[]): number[] => a.map((value, k) => value - b[k]);

/** From the left cell's centre to the right's. */
export const span = (face: Face): number[] => difference(face.leftArm, face.rightArm);

/** From the left cell's centre to the right's, along the normal. */
export const gap = (face: Face): number => dot(span(face), [face.nx, face.ny]);

/** The share of the gap that lies on the left of the face. */
export const leftShare = (face: Face): number => dot(face.leftArm, [face.nx, face.ny]) * (1 / gap(face));

/**
 * Where the cells on the left and right of a face each take the other to be. A row of thin cells along a curved wall
 * bends by many times its own thickness from one cell to the next, and the flow bends with it; the true offset would
 * put the neighbour in another layer. So end to end, thin cells look straight along their own arms.
 */
export function sightLines(face: Face): number[][] {
  const thinness = Math.min(Math.max(0.25 * (gap(face) / face.length) - 1, 0), 1);
  const share = Math.min(Math.max(leftShare(face), 1e-6), 1 - 1e-6);
  const scale = 1 / (share * (1 - share));
  const straightened = (across: number[], arm: number[], factor: number): number[] =>
    across.map((part, k) => part + thinness * (arm[k] * factor - part));
  return [
    straightened(span(face), face.leftArm, (1 - share) * scale),
    straightened(difference(face.rightArm, face.leftArm), face.rightArm, share * scale),
  ];
}

/** The faces round each cell, as a `Grid` lists them. */
export const SIDES = { sideStart: 'i32', sideFace: 'i32', sideSign: 'f64' } as const;
