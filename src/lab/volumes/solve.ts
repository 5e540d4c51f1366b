import { Newton } from '../../solvers/newton.js';
import { rungeKutta, stableStep, TABLEAUX } from '../../solvers/runge-kutta.js';
import type { LabSystem } from './system.js';

/** Gives the function that takes the system's state on by some time, with third-order IMEX steps. */
export function march(system: LabSystem, cfl = 1): (duration: number) => void {
  const integrator = rungeKutta(system, TABLEAUX.imex[3]);
  const longest = cfl * stableStep(system, system.state).step;
  return (duration) => {
    const steps = Math.ceil(duration / longest);
    for (let n = 0; n < steps; n++) integrator.advance(system.state, 0, duration / steps);
  };
}

/** Sweeps carry pressure only a few cells at a time, so the Krylov space must be large. */
const DIRECTIONS = 300;
const MOST_STEPS = 30;

/** The false time derivative: a Courant number of 1,000 at first, and ten times more with each step. */
const FIRST_DRAG = 1e-3;

/** A step may raise the residual while the populations of a typical cell stay this near to balance. */
const HARMLESS = 1e-3;

/** Takes the system's state to the steady solution, or makes it not a number if Newton's method does not get there. */
export function settle(system: LabSystem, tolerance = 1e-6): void {
  const { state } = system;
  const newton = new Newton(system, system.volume.map(Math.sqrt), DIRECTIONS);
  const goal = tolerance * newton.measure(state).steady;
  for (let step = 0, drag = FIRST_DRAG; step < MOST_STEPS && newton.norm > goal; step++) {
    newton.linearise(state, drag);
    newton.correct(state, drag, Math.max(0.01, (0.5 * goal) / newton.norm));
    const improved = newton.attempt(state, 1).steady < Math.max(2 * newton.norm, HARMLESS * Math.sqrt(system.rows));
    if (improved) newton.advance(state);
    drag *= improved ? 0.1 : 30;
  }
  if (!(newton.norm <= goal)) state.fill(NaN);
}
