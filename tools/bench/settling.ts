import { type Coefficient, COEFFICIENTS } from '../../src/observe/loads.js';
import type { Timing } from './processes.js';

/** Two solvers' residuals are not alike, so each is also timed at the loosest tolerance that holds its own loads. */

export type Loads = Record<Coefficient, number>;

export interface SteadyRun extends Timing {
  loads: Loads;
  /** `orders` is the fall of the residual. */
  history: (Loads & { orders: number })[];
}

export type SteadySolver = (orders: number) => Promise<SteadyRun>;

/** kinefoil's default. */
export const FULL_ORDERS = 8;
const STEP = 0.5;

const ACCURACY: Loads = { cl: 1e-4, cd: 1e-5, cm: 1e-4 };
export const SETTLED =
  'the loosest tolerance, in half orders, that leaves CL and CM within 0.0001, and CD within 0.1 count, of the solver’s own converged loads';

/** The largest error of a load, over the error that is allowed. */
export const shareOfAccuracy = (loads: Loads, converged: Loads): number =>
  Math.max(...COEFFICIENTS.map((load) => Math.abs(loads[load] - converged[load]) / ACCURACY[load]));

/**
 * A run to the fewest orders that hold the loads of a converged one. The history proposes them: every tighter stop must
 * hold the loads too, so that no lucky crossing counts. The run itself then has to.
 */
export async function settle(solve: SteadySolver, converged: SteadyRun): Promise<SteadyRun & { orders: number }> {
  const holds = (loads?: Loads): boolean => !loads || shareOfAccuracy(loads, converged.loads) <= 1;
  let orders = FULL_ORDERS;
  while (orders > 1 && holds(converged.history.find((row) => row.orders >= orders - STEP))) orders -= STEP;
  for (; orders < FULL_ORDERS; orders += STEP) {
    const run = await solve(orders);
    if (holds(run.loads)) return { ...run, orders };
  }
  return { ...converged, orders };
}
