import { clamp } from '../equations.js';

/**
 * The envelope e^N method of Drela and Giles (1987), with the later correlations that XFOIL uses. The most amplified
 * wave of a laminar layer grows at a rate that its shape factor and thickness give, and at N = Ncrit it breaks down.
 */

/** A boundary layer at one place on a wall. */
export interface Layer {
  /** The kinematic shape factor. */
  shape: number;
  momentumThickness: number;
  /** On that thickness and the speed at the edge. */
  reynolds: number;
}

/** The shape factors that the correlations cover. */
export const SHAPES = { least: 2, most: 20 };

/** That of a laminar layer about to separate. */
const SEPARATING = { shape: 3.6, within: 0.4 };

/** The waves begin to grow over this span of the natural logarithm of the Reynolds number. */
const ONSET = 0.37;

/** Rises from 0 at -1 to 1 at 1, with no corner. */
export function smoothStep(x: number): number {
  const within = clamp(x, -1, 1);
  return 0.5 + 0.25 * within * (3 - within * within);
}

/** The Reynolds number on the momentum thickness below which no wave grows, as its decimal logarithm. */
export function logCriticalReynolds(shape: number): number {
  const h = 1 / (shape - 1);
  return 2.492 * h ** 0.43 + 1.4 / (1 + Math.exp(18.48 - 28 * h));
}

/** dN/ds. */
export function amplificationRate({ shape, momentumThickness, reynolds }: Layer): number {
  const h = 1 / (shape - 1);
  const unstable = smoothStep((2 / ONSET) * (Math.log(reynolds) - Math.LN10 * logCriticalReynolds(shape)));
  const byReynolds = 0.028 * (shape - 1) - 0.0345 * Math.exp(-((3.87 * h - 2.52) ** 2));
  const thickening = -0.05 + h * (2.7 + h * (-5.5 + 3 * h));
  return (unstable * byReynolds * thickening) / momentumThickness;
}

/** 0 for an attached layer, and 1 for a separated one. */
export const separated = ({ shape }: Layer): number => smoothStep((shape - SEPARATING.shape) / SEPARATING.within);

/** Mack's (1977) relation. The intensity is in per cent. */
export const criticalAmplification = (intensity: number): number => -8.43 - 2.4 * Math.log(intensity / 100);
