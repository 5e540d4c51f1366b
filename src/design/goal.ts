import { sequence, sum } from '../compute/records.js';
import type { Linearised, Subproblem } from '../solvers/sqp.js';
import { GeometricConstraints } from './constraints.js';
import type { DesignProblem, Design } from './problem.js';
import type { Quantity, ShapedFlow } from './shaped-flow.js';

export type Range = { min?: number; max?: number };

/** With `keep`, a moment may be as large as this even if it began as none. */
const LEAST_MOMENT = 1e-3;

/** The objective on a new mesh may be worse than a search's by a share of itself, and a share of what the search gained. */
const DISAGREEMENT = { own: 0.1, gained: 0.02 };

/** Each objective at one condition: its value, its derivative by each quantity, and a gain too small to seek. */
const OBJECTIVES: Record<
  NonNullable<Design['minimise']>,
  { quantities: Quantity[]; of(values: number[]): Linearised; negligible: number }
> = {
  cd: { quantities: ['cd'], of: ([cd]) => ({ value: cd, gradient: [1] }), negligible: 1e-5 },
  'cd/cl': {
    quantities: ['cd', 'cl'],
    of: ([cd, cl]) => ({ value: cd / Math.abs(cl), gradient: [1 / Math.abs(cl), -cd / (cl * Math.abs(cl))] }),
    negligible: 1e-5,
  },
  cp: { quantities: ['misfit'], of: ([misfit]) => ({ value: misfit, gradient: [1] }), negligible: 1e-8 },
};

/** The range that a design allows the moment at a condition where it began as `own`. */
export function momentRange({ cm }: Design, own: number): Range {
  if (cm !== 'keep') return typeof cm === 'number' ? { min: cm } : (cm ?? {});
  const size = Math.max(Math.abs(own), LEAST_MOMENT);
  return { min: -size, max: size };
}

/** What is minimised, and within what limits. */
export class Goal {
  readonly geometry: GeometricConstraints;
  readonly quantities: Quantity[];
  readonly negligible: number;
  private readonly objective: (typeof OBJECTIVES)['cd'];

  /** `moments` has a range for each condition. */
  constructor(
    private readonly problem: DesignProblem,
    readonly moments: Range[],
  ) {
    this.geometry = new GeometricConstraints(problem.shape);
    this.objective = OBJECTIVES[problem.design.minimise!];
    this.negligible = this.objective.negligible;
    this.quantities = [...this.objective.quantities, ...(problem.design.cm === undefined ? [] : ['cm' as const])];
  }

  /** The objective, from a quantity at each condition. */
  valueOf(value: (name: Quantity, condition: number) => number): number {
    const { quantities, of } = this.objective;
    return sum(
      this.problem.conditions.map(({ weight }, k) => weight * of(quantities.map((name) => value(name, k))).value),
    );
  }

  /** Whether the objective that was `found` from nothing is as good as a search had it, give or take their meshes. */
  bearsOut(found: number | undefined, searched: number, atFirst: number): boolean {
    const allowed = DISAGREEMENT.own * Math.abs(searched) + DISAGREEMENT.gained * Math.abs(atFirst - searched);
    return found !== undefined && found <= searched + allowed + this.negligible;
  }

  /** People are given a misfit as its root. */
  shown(objective: number): number {
    return this.problem.target ? Math.sqrt(objective) : objective;
  }

  /** The values of the flows last solved, with the gradients last found. The limits of the moment are drawn in by `margin`. */
  subproblem(flows: ShapedFlow[], margin: number): Subproblem {
    const { design, conditions, shape } = this.problem;
    const { quantities, of } = this.objective;
    const terms = flows.flatMap((flow, k) =>
      of(quantities.map((name) => flow.value(name))).gradient.map((factor, q) =>
        flow.slopes(quantities[q]).variables.map((slope) => conditions[k].weight * factor * slope),
      ),
    );
    const moments = flows.flatMap((flow, k) => {
      const { min = -Infinity, max = Infinity } = this.moments[k];
      const inside = Math.min(margin, (max - min) / 4);
      const limits = [
        { sign: 1, limit: min },
        { sign: -1, limit: max },
      ].filter(({ limit }) => Number.isFinite(limit));
      return limits.map(({ sign, limit }) => ({
        value: sign * (flow.value('cm') - limit) - inside,
        gradient: flow.slopes('cm').variables.map((slope) => sign * slope),
      }));
    });
    return {
      objective: {
        value: this.valueOf((name, k) => flows[k].value(name)),
        gradient: sequence(shape.count, (k) => sum(terms.map((term) => term[k]))),
      },
      constraints: [...this.geometry.constraints(design, flows[0].setting.variables), ...moments],
    };
  }
}
