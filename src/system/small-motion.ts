import { FACE } from '../mesh/face.js';
import type { Domain } from './domain.js';
import type { Linearisation, Mover, System } from './system.js';

/** The size, in chords or radians, at which a motion is differenced. Its square and its round-off are both negligible. */
export const SMALL = 1e-5;

/** A sinusoidal motion of a mesh about its rest, as the linear equations see it. Times are the solver's. */
export interface SmallMotion {
  /** In radians for each unit of time. */
  frequency: number;
  /** The motion made `size` times as large. */
  scaled(size: number): Mover;
  /** The size at which it is `SMALL`. */
  size: number;
}

/** Puts the mesh at a phase of a sinusoidal motion, in radians, with speeds that are exact for that. */
export function moveToPhase(move: Mover, frequency: number, phase: number): void {
  const [time, quarter] = [phase / frequency, Math.PI / (2 * frequency)];
  move(time, [{ from: time - quarter, to: time + quarter, weight: frequency / 2 }]);
}

/**
 * Shows `visit` the motion at a phase, small and then reversed, and leaves the mesh at rest. The sum of `weight` times
 * anything is that thing's derivative by the size of the motion.
 */
export function straddle(motion: SmallMotion, phase: number, visit: (size: number, weight: number) => void): void {
  for (const size of [motion.size, -motion.size]) {
    moveToPhase(motion.scaled(size), motion.frequency, phase);
    visit(size, 0.5 / size);
  }
  motion.scaled(0)(0, []);
}

/** The phases at which Re(A exp(i w t)) is the real part of A, and the imaginary part. */
export const PART_PHASES = [0, -Math.PI / 2];

/**
 * The part at a `phase` of the forcing that a motion puts on a `steady` flow: the change of the residual with the nodes
 * and their speeds, and the gas that the change of each volume takes up.
 */
export function findForcing(
  { geometry, nodes: mesh }: Domain,
  { width }: System,
  linearisation: Linearisation,
  { steady, motion, phase }: { steady: Float64Array; motion: SmallMotion; phase: number },
  forcing: Float64Array,
): void {
  const { faceGeometry, wallVelocity, area } = geometry;
  const [nodes, faces, walls, growth] = [mesh!.nodes.length, geometry.faces, wallVelocity.length, area.length].map(
    (length) => new Float64Array(length),
  );
  straddle(motion, phase, (_, weight) => {
    for (let k = 0; k < nodes.length; k++) nodes[k] += weight * mesh!.nodes[k];
    for (let k = 0; k < faces.length; k++) faces[k] += weight * faceGeometry[FACE.width * k + FACE.speed];
    for (let k = 0; k < walls.length; k++) walls[k] += weight * wallVelocity[k];
  });
  // Each volume grows by what its faces sweep, so a uniform flow is left alone to round-off.
  for (let face = 0; face < faces.length; face++) {
    const [left, right] = [geometry.faceCells[2 * face], geometry.faceCells[2 * face + 1]];
    const swept = faces[face] * faceGeometry[FACE.width * face + FACE.length];
    growth[left] += swept;
    if (right < growth.length) growth[right] -= swept;
  }
  const { residual } = linearisation.product({ nodes, speeds: { faces, walls } });
  for (let k = 0; k < forcing.length; k++) forcing[k] = residual[k] + growth[Math.floor(k / width)] * steady[k];
}
