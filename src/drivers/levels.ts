import type { Level, Problem } from '../setup/problem.js';
import { freshMemory, type SteadyMemory, SteadySolver } from '../solvers/steady.js';
import { type LiftTarget, TrimSolver } from '../solvers/trim.js';
import { streamOf } from '../system/domain.js';
import { CheckpointState } from './checkpoint-state.js';
import type { Run } from './run.js';

/** A state on some level of a run, and whether it is near that level's solution. */
export interface Guess {
  state: Float64Array;
  warm: boolean;
  /** The unknowns of a similar flow, which may be the better start. */
  similar?: Float64Array;
}

export interface Effort {
  tolerance: number;
  maxIterations: number;
  /** With this the incidence is an unknown. */
  lift?: LiftTarget;
}

interface Solved {
  converged: boolean;
  residual: number;
  unknowns: Float64Array;
}

export const stateFor = ({ system }: Level): Float64Array => system.engine.f64(system.rows * system.width);

/** Takes back the memory of the solvers that `work` makes. The problem's groupings of cells outlive them, and so are made first. */
export function withPassingSolvers<T>(problem: Problem, work: () => Promise<T>): Promise<T> {
  problem.coarsenings();
  return problem.system.engine.withScratch(work);
}

/** The solver for one level of a run. One that is `resumable` keeps what it remembers in the run's checkpoints. */
export function solverFor(
  { problem, kept }: Run,
  { system, domain: { parameters } }: Level,
  { state, similar }: Omit<Guess, 'warm'>,
  { memory, lift, resumable }: { memory: SteadyMemory; lift?: LiftTarget; resumable?: boolean },
): SteadySolver {
  const builtAt = resumable ? kept.array('builtAt', system.engine.f64(state.length)) : undefined;
  const start = [state, memory, streamOf(parameters, problem.conditions.physics), builtAt] as const;
  const solver = lift
    ? new TrimSolver(system, parameters, lift, resumable ? kept : new CheckpointState(), ...start)
    : new SteadySolver(system, ...start);
  if (similar) solver.consider(similar);
  return solver;
}

/** Solves for steady flows that lead up to a run's own. Their iterations are neither reported nor kept. */
export class LevelSolver {
  /** The work so far, in residuals of the run's own mesh. */
  work = 0;

  constructor(private readonly run: Run) {}

  /** Improves a guess in place. */
  async solve(level: Level, guess: Guess, effort: Effort): Promise<Solved> {
    const { run } = this;
    const { tolerance, maxIterations, lift } = effort;
    const memory = freshMemory(guess.warm);
    const solver = solverFor(run, level, guess, { memory, lift });
    let verdict;
    while (!(verdict = solver.verdict(tolerance, maxIterations))) {
      solver.iterate(tolerance);
      await run.reporter.pause();
    }
    this.work += (solver.newton.evaluations * level.system.rows) / run.problem.system.rows;
    return { converged: verdict === 'converged', residual: solver.residual, unknowns: solver.unknowns() };
  }
}
