/** The derivative is (latest (y[n+1] - y[n]) - earlier (y[n] - y[n-1])) / step. */
export interface BackwardDifference {
  latest: number;
  earlier: number;
}

export const BDF1: BackwardDifference = { latest: 1, earlier: 0 };
export const BDF2: BackwardDifference = { latest: 1.5, earlier: 0.5 };

/**
 * The fitted formula feeds what is slower than its cycle, by up to (2 pi / steps)^4 / 16 a step. With fewer steps than
 * this, that might outweigh the flow's own damping.
 */
const FEWEST_FITTED_STEPS = 16;

/**
 * The formula of second order that is exact for a sine of so many steps, in place of a parabola (Gautschi 1961). A flow
 * that answers a motion linearly then has no error from the step at all, once it is periodic.
 */
export function fittedTo(stepsPerCycle: number): BackwardDifference {
  if (stepsPerCycle < FEWEST_FITTED_STEPS) return BDF2;
  const angle = (2 * Math.PI) / stepsPerCycle;
  const earlier = angle / (2 * Math.sin(angle));
  return { latest: earlier * (1 + 2 * Math.cos(angle)), earlier };
}

/** The real and imaginary parts of a formula's relative error, for a sine that advances by `angle` in each step. */
export function errorAt({ latest, earlier }: BackwardDifference, angle: number): [number, number] {
  const real = latest - (latest + earlier) * Math.cos(angle) + earlier * Math.cos(2 * angle);
  const imaginary = (latest + earlier) * Math.sin(angle) - earlier * Math.sin(2 * angle);
  return [imaginary / angle - 1, -real / angle];
}
