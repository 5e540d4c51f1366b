import { byCoefficient, type MeshLoads } from '../observe/loads.js';
import type { Problem } from '../setup/problem.js';
import type { CoarseCase } from '../setup/sequence.js';
import { transferBetween } from '../system/transfer.js';
import { coldStart } from './cold-start.js';
import { type Guess, LevelSolver, stateFor, withPassingSolvers } from './levels.js';
import type { Run } from './run.js';

/**
 * A coarse mesh is solved until its loads are far better than the mesh itself. If that is slow, it is no help; but
 * transition retreats from the nose by about a face a step.
 */
const COARSE = { tolerance: 1e-5, maxIterations: 60, withTransition: 120 };
/** One of another family than the run's own tells nothing of the error, and is solved only as far as a first guess needs. */
const UNRELATED_TOLERANCE = 5e-4;
/** A flow with a larger residual than this is no guide to the next mesh. */
const USABLE_RESIDUAL = 1e-3;
const STARTER = { tolerance: 1e-6, maxIterations: 150 };

/**
 * A similar flow that missed the density by more than this share on one mesh has its shock in the wrong place. On finer
 * meshes it would be more cells out, and is not used.
 */
const WELL_FORESEEN = 0.06;

/** The largest relative difference of density between two states. The first may have other unknowns after it. */
function largestChange(problem: Problem, from: Float64Array, to: Float64Array): number {
  const { system } = problem;
  const before = new Float64Array(system.flow(system.engine.f64(from.subarray(0, to.length))).primitives);
  const { primitives: after, width } = system.flow(to);
  let largest = 0;
  for (let k = 0; k < system.rows * width; k += width) largest = Math.max(largest, Math.abs(before[k] / after[k] - 1));
  return largest;
}

/** A first guess for a steady flow, made by solving it on each mesh of the run's sequence, from the coarsest up. */
export class FirstGuess {
  readonly solver: LevelSolver;
  /** The loads on the meshes of the run's own family that converged, coarsest first. */
  readonly coarser: MeshLoads[] = [];
  /** The unknowns on all the coarser meshes, finest first. */
  readonly flows: Float64Array[] = [];

  /** `similar` has the unknowns of a like case on each mesh, finest first, as far as they are known. */
  constructor(
    private readonly run: Run,
    private similar: Float64Array[] = [],
  ) {
    this.solver = new LevelSolver(run);
  }

  /** Fills the state of the run's own mesh. */
  make(state: Float64Array): Promise<Guess> {
    const { problem, plan } = this.run;
    return this.guess(0, { problem, disturb: plan.disturb }, state);
  }

  private async guess(
    depth: number,
    { problem, disturb }: Pick<CoarseCase, 'problem' | 'disturb'>,
    state: Float64Array,
  ): Promise<Guess> {
    const warm = await this.fromCoarser(depth, problem, state);
    // An unsteady run is disturbed only once it has its steady flow.
    if (disturb && !this.run.plan.unsteady) {
      problem.system.impose(state, problem.conditions.stream);
      disturb(state);
      return { state, warm: false };
    }
    const guess = warm ? { state, warm } : await coldStart(this.solver, problem, state);
    const similar = this.similar[depth];
    return { ...(problem.startsOnMesh ? await this.throughStarter(problem, guess) : guess), similar };
  }

  /** Solves on the next coarser mesh, and carries the flow to `state` unless there is none, or it would not help. */
  private fromCoarser(depth: number, { system, domain }: Problem, state: Float64Array): Promise<boolean> {
    const { sequence, steady } = this.run.plan;
    return system.engine.withScratch(async () => {
      const coarse = await sequence.caseAt(depth + 1);
      if (!coarse) return false;
      const { problem } = coarse;
      const guess = await this.guess(depth + 1, coarse, stateFor(problem));
      const tolerance = Math.max(sequence.related ? COARSE.tolerance : UNRELATED_TOLERANCE, steady.tolerance);
      const maxIterations = Math.min(
        domain.layers ? COARSE.withTransition : COARSE.maxIterations,
        steady.maxIterations,
      );
      const { converged, residual, unknowns } = await this.solver.solve(problem, guess, {
        ...steady,
        tolerance,
        maxIterations,
      });
      const flow = problem.system.flow(guess.state);
      this.flows[depth] = unknowns;
      if (sequence.related && converged)
        this.coarser.push({ cells: problem.system.rows, ...byCoefficient((name) => flow.loads[name]) });
      if (!(converged || residual <= USABLE_RESIDUAL) || coarse.isStalled(flow)) return false;
      system.adopt(state, transferBetween(problem.domain, domain)(flow));
      const { similar } = guess;
      if (similar?.length === unknowns.length && !(largestChange(problem, similar, guess.state) < WELL_FORESEEN))
        this.similar = [];
      if (steady.lift) domain.parameters.incidence = problem.domain.parameters.incidence;
      return true;
    });
  }

  /** Improves a guess with the cheap system of the problem's family. */
  private throughStarter(problem: Problem, { state, warm }: Guess): Promise<Guess> {
    const { system } = problem;
    return withPassingSolvers(problem, async () => {
      const starter = problem.starter(0);
      const own = stateFor(starter);
      starter.system.adopt(own, system.flow(state).primitives);
      const { residual } = await this.solver.solve(starter, { state: own, warm }, STARTER);
      if (!(residual < 1)) return { state, warm };
      system.adopt(state, starter.system.flow(own).primitives);
      return { state, warm: true };
    });
  }
}
