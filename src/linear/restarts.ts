import type { Gmres, KrylovStep } from './gmres.js';

/** Linear equations whose solution and residual are held in double precision. */
export interface Restartable {
  step: KrylovStep;
  /** Adds a correction to the solution. Leaves the new residual in GMRES, and gives its size over that of the right-hand side. */
  correct(correction: Float32Array): number;
  /** A restart that leaves more than this share of its residual has stagnated, and calls for a stronger preconditioner. */
  stagnant: number;
  strengthen(): void;
}

/** Single precision holds no greater fall between two restarts. */
const DEEPEST_FALL = 5e-5;
/** GMRES aims a little below the tolerance, since its own measure of the residual is rounded. */
const AIM = 0.9;

/**
 * Restarts GMRES from the true residual until that is within `tolerance`. It begins as `left`, and is in GMRES already.
 * Yields it before each restart and at the end, so that the caller may give up.
 */
export function* restarts(gmres: Gmres, equations: Restartable, left: number, tolerance: number): Generator<number> {
  for (yield left; left > tolerance; yield left) {
    const before = left;
    gmres.solve(equations.step, Math.max((AIM * tolerance) / left, DEEPEST_FALL), 1);
    left = equations.correct(gmres.solution);
    if (left > Math.max(equations.stagnant * before, tolerance)) equations.strengthen();
  }
}
