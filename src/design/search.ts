import type { Case } from '../case/schema.js';
import { sum } from '../compute/records.js';
import type { Reporter } from '../drivers/reporter.js';
import { appendRow, type Table } from '../observe/table.js';
import { coarsened } from '../setup/variations.js';
import type { Subproblem } from '../solvers/sqp.js';
import { descend, type DescentMemory, type Evaluator, REACH, slopeMetric } from './descent.js';
import type { Goal } from './goal.js';
import { Multipoint, type Machine } from './multipoint.js';
import type { DesignProblem } from './problem.js';

/** A shape that the search has passed through, with each condition's incidence. */
export interface Iterate {
  variables: number[];
  alphas: number[];
  objective: number;
}

/** All that a search carries from step to step, and so all that a checkpoint holds. */
export interface SearchMemory extends DescentMemory {
  /** From the section as given to the shape in hand. */
  iterates: Iterate[];
  /** The place among them of the last shape whose flow was found from nothing. */
  trusted: number;
  /** How many times the cells of the mesh in hand must be halved in width to give the case's own. */
  depth: number;
  /** The gain of each step at this depth, and how often the search has had to go back to an earlier iterate. */
  gains: number[];
  retreats: number;
  /** By how much the limits of the moment are drawn in. */
  margin: number;
  history: Table;
}

export type Ending = 'converged' | 'iterations' | 'stalled';

const TOLERANCES = { flow: 1e-6, adjoint: 1e-4, lift: 2e-3 };
/** A search begins on a mesh of a quarter of the cells, if that has this many. It takes at most this share of the steps there. */
const COARSE = { fewestCells: 2500, steps: 0.7 };
/** A search has converged once so many steps together gain less than its tolerance. */
const WINDOW = { coarse: 5, own: 3 };
/** A constraint that is violated by less than this is met. */
const MET = 1e-6;
/** Another mesh gives a moment that differs by about this. */
const FIRST_MARGIN = 2e-4;
/** Beyond where a search has so often had to go back, shapes are no longer to be trusted. */
const MOST_RETREATS = 3;

const isFeasible = ({ constraints }: Subproblem, slack = MET): boolean =>
  constraints.every(({ value }) => value > -slack);

/** `objective` is that of the section as given, at the angles of the problem. */
export function freshSearch({ shape, conditions }: DesignProblem, objective: number): SearchMemory {
  const variables = new Array<number>(shape.count).fill(0);
  return {
    variables,
    reach: REACH.first,
    gains: [],
    trusted: 0,
    retreats: 0,
    margin: FIRST_MARGIN,
    history: {},
    iterates: [{ variables, alphas: conditions.map(({ spec }) => spec.flow.alpha), objective }],
    depth: conditions[0].spec.mesh.cells! >= 4 * COARSE.fewestCells ? 1 : 0,
  };
}

/**
 * Minimises over a shape's variables, first on a coarse mesh and then on the case's own. Each flow starts from the last, and
 * so may be one that a solve from nothing would not find. Each new mesh puts that to the test.
 */
export class Search {
  private readonly metric: number[][];
  private multipoint?: Multipoint;

  constructor(
    private readonly problem: DesignProblem,
    private readonly goal: Goal,
    private readonly memory: SearchMemory,
    private readonly machine: Machine & { reporter: Reporter },
  ) {
    this.metric = slopeMetric(problem.shape);
  }

  async run(): Promise<Ending> {
    const { memory } = this;
    try {
      for (; ; Object.assign(memory, { depth: memory.depth - 1, gains: [], retreats: 0 })) {
        const ending = (await this.remesh()) ? await this.descend() : 'stalled';
        if (memory.depth === 0) return ending;
      }
    } finally {
      await this.multipoint?.close();
      this.multipoint = undefined;
    }
  }

  private get steps(): number {
    return this.memory.history.iteration?.at(-1) ?? 0;
  }

  private subproblem(): Subproblem {
    return this.goal.subproblem(this.multipoint!.flows, this.memory.margin);
  }

  /** Solves from nothing on new meshes, round the latest iterate for which that bears out the search. */
  private async remesh(): Promise<boolean> {
    const { memory, goal } = this;
    const { iterates } = memory;
    for (let back = 0, place = Infinity; ; back = 2 * back || 1) {
      // The last shape that was borne out is not passed over.
      place = Math.max(iterates.length - 1 - back, place > memory.trusted ? memory.trusted : 0);
      await this.multipoint?.close();
      this.multipoint = undefined;
      this.multipoint = await this.open(iterates[place]);
      const objective = this.multipoint && this.subproblem().objective.value;
      if (place > 0 && !goal.bearsOut(objective, iterates[place].objective, iterates[0].objective)) continue;
      if (place < iterates.length - 1) {
        this.machine.reporter.note(
          `A solve from nothing does not find the flow of step ${this.steps}, so the search goes back by ${iterates.length - 1 - place}.`,
        );
        Object.assign(memory, { reach: REACH.first, gains: [], retreats: memory.retreats + 1 });
      }
      memory.variables = iterates[place].variables;
      iterates.length = (memory.trusted = place) + 1;
      if (this.multipoint) await this.record(0);
      return this.multipoint !== undefined;
    }
  }

  private async descend(): Promise<Ending> {
    const { memory, problem } = this;
    const evaluator: Evaluator = {
      evaluate: async (variables) => ((await this.multipoint!.solve(variables)) ? this.subproblem() : undefined),
      linearise: async () => ((await this.multipoint!.linearise()) ? this.subproblem() : undefined),
    };
    const mostSteps = problem.design.maxIterations * (memory.depth > 0 ? COARSE.steps : 1);
    for (let here = this.subproblem(); !this.hasConverged(here);) {
      if (memory.retreats >= MOST_RETREATS) return isFeasible(here) ? 'converged' : 'stalled';
      if (this.steps >= mostSteps) return 'iterations';
      const informed = memory.hessian !== undefined;
      const step = await descend(evaluator, here, memory, this.metric);
      // With no model to mislead it, a search that finds no way down is at the bottom, or cannot reach its constraints.
      if (!step && !informed) return isFeasible(here) ? 'converged' : 'stalled';
      if (!step) continue;
      memory.gains.push(step.gain);
      await this.record(step.length);
      if (this.multipoint!.needsNewMesh && !(await this.remesh())) return 'stalled';
      here = this.subproblem();
    }
    return 'converged';
  }

  private hasConverged(here: Subproblem): boolean {
    const { gains, depth, iterates, margin } = this.memory;
    const window = depth > 0 ? WINDOW.coarse : WINDOW.own;
    // A misfit has no floor, and is judged against what is left of it.
    const scale = this.problem.target ? here.objective.value : iterates[0].objective;
    const least = Math.max(this.problem.design.tolerance * Math.abs(scale), this.goal.negligible);
    return gains.length >= window && sum(gains.slice(-window)) < least && (depth > 0 || isFeasible(here, margin / 2));
  }

  /** Adds the flows in hand to the iterates and the history. Those on a new mesh come of no step. */
  private async record(step: number): Promise<void> {
    const { variables, iterates, history } = this.memory;
    const { flows } = this.multipoint!;
    const { objective, constraints } = this.subproblem();
    const alphas = flows.map(({ setting }) => setting.alpha);
    if (step > 0 || iterates.length > 1)
      iterates[iterates.length - Number(step === 0)] = { variables, alphas, objective: objective.value };
    const [first] = flows;
    const row = {
      iteration: this.steps + Number(step > 0),
      cells: first.cells,
      objective: this.goal.shown(objective.value),
      violation: Math.max(0, ...constraints.map(({ value }) => -value)),
      step,
      alpha: alphas[0],
      ...first.loads(),
      residual: first.residual,
    };
    appendRow(history, row);
    await this.machine.reporter.progress({ row, history, field: () => first.field() }, true);
  }

  private open({ variables, alphas }: Iterate): Promise<Multipoint | undefined> {
    const { problem, goal, memory } = this;
    const cases = problem.conditions.map(({ spec }, k): Case => {
      return coarsened({ ...spec, flow: { ...spec.flow, alpha: alphas[k] } }, 2 ** memory.depth);
    });
    const { shape, target } = problem;
    return Multipoint.open(cases, variables, {
      ...this.machine,
      shape,
      target,
      quantities: goal.quantities,
      tolerances: TOLERANCES,
    });
  }
}
