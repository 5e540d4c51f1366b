import { rungeKutta, stableStep, TABLEAUX } from '../../solvers/runge-kutta.js';
import { freshMemory, SteadySolver } from '../../solvers/steady.js';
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
const MOST_ITERATIONS = 100;
/** The lab's steady flows are linear or slow, and need no careful start. */
const FIRST_CFL = 1000;
const STILL_AIR = { rho: 1, u: 0, v: 0, p: 1 };

/** Takes the system's state to the steady solution, or makes it not a number if the solver does not get there. */
export function settle(system: LabSystem, tolerance = 1e-7): void {
  const memory = { ...freshMemory(true), cfl: FIRST_CFL };
  const solver = new SteadySolver(system, system.state, memory, STILL_AIR, undefined, DIRECTIONS);
  while (!solver.verdict(tolerance, MOST_ITERATIONS)) solver.iterate(tolerance);
  if (!(solver.residual <= tolerance)) system.state.fill(NaN);
}
