import type { Discretisation, System } from '../system/system.js';
import { type Correction, Newton } from './newton.js';
import { rowSizes } from './scales.js';

export type Continuable = Discretisation & Pick<System, 'impose'>;

/** All that the method remembers between steps, besides the state at which it built its preconditioner. */
export type CflState = {
  cfl: number;
  /** The lowest residual so far, and the steps since it last fell markedly. */
  best: number;
  sinceBest: number;
  /** How far the preconditioner is out of date; at 1 it is rebuilt. */
  age: number;
  /** The Courant number for which it was built. */
  builtFor: number;
  /** How often GMRES has stagnated with a fresh preconditioner. */
  stagnations: number;
};

export const freshCflState = (cfl: number): CflState => ({
  cfl,
  best: Number.MAX_VALUE,
  sinceBest: 0,
  age: 1,
  builtFor: cfl,
  stagnations: 0,
});

interface StepOptions {
  /** In place of `RISE` and `FORCING`. */
  rise?: number;
  forcing?: number;
  /** Set if the linearisation is so poor that a defect correction would do as well as Newton's. */
  crude?: boolean;
}

const KRYLOV_DIRECTIONS = 30;
/** The fall asked of the linear residual. More is wasted while a shock or a point of separation is still moving. */
const FORCING = 0.2;

/** How the Courant number changes after a step. */
const CFL = { rejected: 0.1, shortened: 0.5, leastGrowth: 1.5, mostGrowth: 6, most: 1e10 };

/** Limits on a correction's `updateRatio`: below `small` it is a small change, and above `meaningless` it means nothing. */
const UPDATE_RATIO = { small: 0.5, large: 5, meaningless: 50 };

/**
 * The residual may rise by this much in a step, as it does whenever a shock enters a cell. A `small` change of the gas
 * can do no harm, and what it stirs up in the turbulence is soon mended.
 */
const RISE = { small: 20, large: 2.5 };

/**
 * Small steps that get nowhere are a limit cycle round a kink in the residual. After `strict` of them it must fall in every step;
 * after `stuck` of them the flow is followed in time for a while, at the Courant number `cfl`.
 */
const LIMIT_CYCLE = { strict: 8, stuck: 13, cfl: 5 };

/** A preconditioner serves for at most `steps`, and not at all if it is built below `cfl`, which is changing fast. */
const REUSE = { steps: 8, cfl: 100, iterations: 20 };
/** In a steady solve it is also rebuilt once GMRES needs so many iterations, if the Courant number has grown so much since. */
const OUTGROWN = { iterations: 8, growth: 10 };

/**
 * When GMRES stagnates the preconditioner is strengthened. If it does so again, the preconditioner's own Courant number is
 * kept below this: round a closed streamline little else keeps its factors from being singular.
 */
const SAFE_CFL = 3000;

/**
 * Below this Courant number, as in a time step, the flow's own inertia holds transition back. A cold start's also leaps with
 * its stagnation point, however short the step.
 */
const FRONT_CFL = 30;

/**
 * Pseudo-transient continuation: Newton's method with a pseudo-time step, which grows while the steps do what their
 * linearisation promised, and shrinks when they do not.
 */
export class Continuation {
  readonly newton: Newton;

  /**
   * `speed` is that of the free stream's fastest wave. `builtAt` keeps the state of each preconditioner, from which a
   * resumed solve builds it again.
   */
  constructor(
    system: Continuable,
    private readonly control: CflState,
    private readonly speed: number,
    private readonly builtAt?: Float64Array,
    private readonly directions = KRYLOV_DIRECTIONS,
  ) {
    this.newton = new Newton(system, rowSizes(system), directions);
    if (builtAt && control.age < 1) this.linearise(builtAt);
  }

  forget(): void {
    this.control.age = 1;
  }

  /** Rebuilds the preconditioner if it is out of date, and says whether it was. */
  refresh(state: Float64Array): boolean {
    const { control } = this;
    if (control.age < 1) return false;
    control.builtFor = control.cfl;
    control.age = control.cfl < REUSE.cfl ? 1 : 0;
    this.linearise(state);
    this.builtAt?.set(state);
    return true;
  }

  /**
   * Takes one step from the state that `newton` measured last, and gives its `updateRatio`. `goal` is the norm at which the
   * caller will stop.
   */
  step(state: Float64Array, goal: number, { rise, forcing: wanted = FORCING, crude }: StepOptions = {}): number {
    const { newton, control } = this;
    const rate = this.speed / control.cfl;
    const fresh = this.refresh(state);
    const forcing = Math.min(Math.max(wanted, (0.5 * goal) / newton.norm), 0.5);
    const correction =
      crude && newton.canCorrectDefects ? newton.correctDefect(state, rate) : newton.correct(state, rate, forcing);
    const { iterations, reduction, updateRatio } = correction;
    const { share, fall } = this.search(state, correction, rise);
    if (fresh && iterations === this.directions && reduction > forcing) control.stagnations++;
    if (share === 0) control.cfl *= CFL.rejected;
    else if (share < 1 || reduction > 0.5 || updateRatio > UPDATE_RATIO.large) control.cfl *= CFL.shortened;
    else if (fall < 1)
      control.cfl = Math.min(control.cfl * Math.min(Math.max(1 / fall, CFL.leastGrowth), CFL.mostGrowth), CFL.most);

    control.age += share * updateRatio + (newton.bdfTerm ? 0 : 1 / REUSE.steps);
    const outgrown = iterations >= OUTGROWN.iterations && control.cfl > OUTGROWN.growth * control.builtFor;
    if (share === 0 || iterations > REUSE.iterations || (outgrown && !newton.bdfTerm)) this.forget();

    if (newton.norm < 0.8 * control.best) Object.assign(control, { best: newton.norm, sinceBest: 0 });
    else if (++control.sinceBest % LIMIT_CYCLE.stuck === 0 && updateRatio < UPDATE_RATIO.small) {
      control.cfl = Math.min(control.cfl, LIMIT_CYCLE.cfl);
      this.forget();
    }
    return updateRatio;
  }

  private linearise(state: Float64Array): void {
    const { builtFor, stagnations } = this.control;
    if (stagnations > 0) this.newton.strengthen();
    this.newton.linearise(state, this.speed / (stagnations > 1 ? Math.min(builtFor, SAFE_CFL) : builtFor));
  }

  /** Takes the largest of 1, 1/2, 1/4 and 1/8 of a correction that will do, or none of it. */
  private search(
    state: Float64Array,
    { norm, reduction, updateRatio }: Correction,
    rise?: number,
  ): { share: number; fall: number } {
    const { newton, control } = this;
    const size = updateRatio < UPDATE_RATIO.small ? 'small' : 'large';
    const cycling = control.sinceBest >= LIMIT_CYCLE.strict && size === 'small';
    const allowed = cycling ? 0.97 : (rise ?? RISE[size]);
    const advanceTo = newton.bdfTerm || control.cfl < FRONT_CFL ? undefined : newton.system.frontAdvance?.(state);
    for (let share = 1; share >= 1 / 8 && reduction < 0.95 && updateRatio < UPDATE_RATIO.meaningless; share /= 2) {
      if (advanceTo && share > 1 / 8 && advanceTo(newton.displaced(state, share)) > 1) continue;
      const fall = newton.attempt(state, share).unsteady / norm;
      if (fall < allowed) {
        newton.advance(state);
        return { share, fall };
      }
    }
    return { share: 0, fall: 1 };
  }
}
