import { byCoefficient, type MeshLoads } from '../observe/loads.js';
import type { Problem } from '../setup/problem.js';
import type { CoarseCase } from '../setup/sequence.js';
import { transferBetween } from '../system/transfer.js';
import { coldStart } from './cold-start.js';
import { type Guess, LevelSolver, stateFor } from './levels.js';
import type { Run } from './run.js';

/** A coarse mesh is solved until its loads are far better than the mesh itself. If that is slow, it is no help. */
const COARSE = { tolerance: 1e-5, maxIterations: 60 };
/** A flow with a larger residual than this is no guide to the next mesh. */
const USABLE_RESIDUAL = 1e-3;
const STARTER = { tolerance: 1e-6, maxIterations: 150 };

/** A first guess for a steady flow, made by solving it on each mesh of the run's sequence, from the coarsest up. */
export class FirstGuess {
  readonly solver: LevelSolver;
  /** The loads on the meshes of the run's own family that converged, coarsest first. */
  readonly coarser: MeshLoads[] = [];

  constructor(private readonly run: Run) {
    this.solver = new LevelSolver(run);
  }

  /** Fills the state of the run's own mesh. `similar` is that of a like flow, which then serves instead. */
  async make(state: Float64Array, similar?: Float64Array): Promise<Guess> {
    const { problem, plan } = this.run;
    const disturb = plan.unsteady ? undefined : plan.disturb;
    if (!similar) return this.guess(0, { problem, disturb }, state);
    if (plan.sequence.related && !plan.unsteady) await this.fromCoarser(0, problem, state);
    state.set(similar);
    return { state, warm: true };
  }

  private async guess(
    depth: number,
    { problem, disturb }: Pick<CoarseCase, 'problem' | 'disturb'>,
    state: Float64Array,
  ): Promise<Guess> {
    const warm = await this.fromCoarser(depth, problem, state);
    if (disturb) {
      problem.system.impose(state, problem.conditions.stream);
      disturb(state);
      return { state, warm: false };
    }
    const guess = warm ? { state, warm } : await coldStart(this.solver, problem, state);
    return problem.startsOnMesh ? this.throughStarter(problem, guess) : guess;
  }

  /** Solves on the next coarser mesh, and carries the flow to `state` unless there is none, or it would not help. */
  private fromCoarser(depth: number, { system, domain }: Problem, state: Float64Array): Promise<boolean> {
    const { sequence, steady, unsteady } = this.run.plan;
    return system.engine.withScratch(async () => {
      const coarse = await sequence.caseAt(depth + 1);
      if (!coarse) return false;
      const { problem } = coarse;
      const guess = await this.guess(depth + 1, unsteady ? { problem } : coarse, stateFor(problem));
      const tolerance = Math.max(COARSE.tolerance, steady.tolerance);
      const maxIterations = Math.min(COARSE.maxIterations, steady.maxIterations);
      const residual = await this.solver.solve(problem, guess, { tolerance, maxIterations });
      const flow = problem.system.flow(guess.state);
      if (sequence.related && residual <= tolerance)
        this.coarser.push({ cells: problem.system.rows, ...byCoefficient((name) => flow.loads[name]) });
      if (!(residual <= Math.max(USABLE_RESIDUAL, tolerance)) || coarse.isStalled(flow)) return false;
      system.adopt(state, transferBetween(problem.domain, domain)(flow));
      return true;
    });
  }

  /** Improves a guess with the cheap system of the problem's family. */
  private throughStarter(problem: Problem, { state, warm }: Guess): Promise<Guess> {
    const { system } = problem;
    // The groupings of cells outlive this solve.
    problem.coarsenings();
    return system.engine.withScratch(async () => {
      const starter = problem.starter(0);
      const own = stateFor(starter);
      starter.system.adopt(own, system.flow(state).primitives);
      if (!((await this.solver.solve(starter, { state: own, warm }, STARTER)) < 1)) return { state, warm };
      system.adopt(state, starter.system.flow(own).primitives);
      return { state, warm: true };
    });
  }
}
