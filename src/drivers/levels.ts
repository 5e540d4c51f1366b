import type { Level } from '../setup/problem.js';
import { freshMemory, SteadySolver } from '../solvers/steady.js';
import type { Run } from './run.js';

/** A state on some level of a run, and whether it is near that level's solution. */
export interface Guess {
  state: Float64Array;
  warm: boolean;
}

export interface Effort {
  tolerance: number;
  maxIterations: number;
}

export const stateFor = ({ system }: Level): Float64Array => system.engine.f64(system.rows * system.width);

/** Solves for steady flows that lead up to a run's own. Their iterations are neither reported nor kept. */
export class LevelSolver {
  /** The work so far, in residuals of the run's own mesh. */
  work = 0;

  constructor(private readonly run: Run) {}

  /** Improves a guess in place, and gives the residual that it reached. */
  async solve({ system }: Level, { state, warm }: Guess, { tolerance, maxIterations }: Effort): Promise<number> {
    const { problem, reporter } = this.run;
    const memory = freshMemory(warm);
    const solver = new SteadySolver(system, state, memory, problem.conditions.stream);
    while (!solver.verdict(tolerance, maxIterations)) {
      solver.iterate(tolerance);
      await reporter.pause();
    }
    this.work += (solver.newton.evaluations * system.rows) / problem.system.rows;
    return solver.residual;
  }
}
