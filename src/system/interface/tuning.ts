import type { Arguments } from '../../compute/kernel.js';
import type { Dissipation } from '../../flux/interface.js';
import type { InterfaceModel } from '../../flux/models.js';
import { shockSensor } from '../../flux/sensor.js';
import { type Face, gap, type Sample } from '../../mesh/face.js';
import type { Accuracy } from '../domain.js';

export interface InterfaceScheme extends Accuracy {
  model: InterfaceModel;
  flux: 'blended' | 'streamed';
}

export const RECONSTRUCTION = {
  /** 1 for second order and 0 for first. */
  slope: 'real',
  kappa: 'real',
  /** The limiter's threshold, relative to density, sqrt(p / rho) and pressure. */
  threshold: 'real',
} as const;

export const DISSIPATION = {
  mach: 'real',
  /** The least share of the streamed flux at any face: 1 for the published flux. */
  streaming: 'real',
  /** Its share between round cells, in a sonic stream. */
  background: 'real',
} as const;

export const LIMITER_THRESHOLD = 0.15;

/** The difference of two pressures, over their sum, at which half of the flux is streamed. */
const SHOCK_JUMP = 0.1;

/**
 * The constants of the interface scheme. They depend on the free stream's Mach number and on nothing else of a case.
 * The ragged cells of an agglomerated mesh get a more dissipative scheme.
 */
export const tuningOf = (
  { flux, order, limiter }: Omit<InterfaceScheme, 'model'>,
  mach: number,
  agglomerated = false,
): Arguments<typeof RECONSTRUCTION & typeof DISSIPATION> => ({
  mach,
  slope: agglomerated && mach > 2 ? 0 : order - 1,
  kappa: agglomerated ? 0.2 : 0.5,
  threshold: limiter === 'none' ? 1e6 : LIMITER_THRESHOLD,
  streaming: flux === 'streamed' ? 1 : 0,
  background: agglomerated ? 0.4 : 0.2,
});

/** See `System`. A slow stream's velocities are small, and a fast one leaves pressures near zero behind a body. */
export const roughReachAt = (mach: number): number => (mach > 1.5 ? 0 : 0.1 * Math.min(2 * mach, 1));

/** See `Dissipation`. */
export const dampingOf = ({ mach, streaming }: Arguments<typeof DISSIPATION>): number =>
  streaming > 0 || mach === 0 ? 1 : Math.min(mach, 1);

/** The dissipation in smooth flow, at a face whose gap is `roundness` times its length, or more. */
export function smoothDissipation(args: Arguments<typeof DISSIPATION>, roundness = 1): Dissipation {
  const damping = dampingOf(args);
  // The collided flux is not fully upwind in a supersonic stream, so the streamed one takes over as the stream speeds up.
  const supersonic = Math.min(Math.max(0.3 * (args.mach - 1.5), 0), 0.6);
  return {
    damping,
    streaming: Math.max(args.streaming, (args.background * Math.sqrt(damping) + supersonic) * roundness),
  };
}

/**
 * A little of the streamed flux everywhere damps the shear and entropy modes that the collided flux leaves alone; but
 * that would drown the true viscosity across a boundary layer, so thin cells get less. Shocks get all of it.
 */
export function dissipationAt(
  args: Arguments<typeof DISSIPATION>,
  viscous: boolean,
  face: Face,
  pressures: Sample[],
): Dissipation {
  const roundness = viscous ? Math.min(gap(face) / face.length, 1) : 1;
  const { damping, streaming: least } = smoothDissipation(args, roundness);
  return { damping, streaming: least + (1 - least) * roundness * shockSensor(face, pressures, SHOCK_JUMP) };
}

/** The jump, as in `SHOCK_JUMP`, that counts as half a shock in the preconditioner, which must be the more wary. */
const WARY_JUMP = 0.05;
/** The preconditioner's further share of the streamed flux at a shock. Only a face that is `thin` or thinner gets less. */
const WARY_STREAMING = { share: 0.4, thin: 0.1 };

/**
 * The first-order scheme of the preconditioner. That has far more dissipation than the residual, so in smooth flow each side
 * of a face takes the share `centring` of its state from the other, as reconstruction would. At a shock it is instead
 * given more, since a stretched cell there can leave the incomplete factors nearly singular.
 */
export function firstOrderAt(
  args: Arguments<typeof DISSIPATION> & { centring: number },
  viscous: boolean,
  face: Face,
  pressures: Sample[],
): Dissipation & { centring: number } {
  const { damping, streaming } = dissipationAt(args, viscous, face, pressures);
  const shock = shockSensor(face, pressures, WARY_JUMP);
  const more = WARY_STREAMING.share * Math.min(gap(face) / (WARY_STREAMING.thin * face.length), 1) * shock;
  return { damping, streaming: streaming + (1 - streaming) * more, centring: args.centring * (1 - shock) };
}
