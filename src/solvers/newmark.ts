import type { Matrix, Structure } from '../motion/structure.js';
import type { Checkpointer } from './integrator.js';

/** Plunge and pitch, or lift and moment. */
type Pair = number[];

const times = ([a, b, c, d]: Matrix, [x, y]: Pair): Pair => [a * x + b * y, c * x + d * y];
const solve = ([a, b, c, d]: number[], [x, y]: Pair): Pair =>
  [d * x - b * y, a * y - c * x].map((z) => z / (a * d - b * c));
const pair = (entry: (k: number) => number): Pair => [entry(0), entry(1)];
const size = (values: Pair): number => Math.hypot(...values);

/** A mismatch of the loads that is below this is round-off. */
const ROUND_OFF = 1e-11;

/**
 * A structure under loads that depend on its motion. Newmark's average acceleration neither damps it nor feeds it. The
 * loads at the end of a step are guessed, and corrected with Aitken's relaxation, which holds however light the body.
 */
export class Newmark {
  /** The displacement and velocity at the start of the step, and the loads there and at the two steps before. */
  private readonly memory: Partial<Record<'displacement' | 'velocity' | 'load' | 'load1' | 'load2', Pair>>;
  private step = 0;
  private guess: Pair = [];
  private found: Pair = [];
  private mismatch?: Pair;
  private relaxation = 1;

  /** `tolerance` is the mismatch of the loads that is allowed, over the forces of the motion: a steady deflection is none. */
  constructor(
    private readonly structure: Structure,
    release: Pair,
    private readonly tolerance: number,
    checkpointer: Checkpointer,
  ) {
    this.memory = checkpointer.table('structure');
    this.memory.displacement ??= release;
    this.memory.velocity ??= [0, 0];
  }

  /** Begins a step, and guesses the displacement at its end. Only the first asks for the loads as they now are. */
  predict(step: number, loadNow: () => Pair): Pair {
    const load = (this.memory.load ??= loadNow());
    const { load1 = load, load2 = load1 } = this.memory;
    [this.step, this.mismatch, this.relaxation] = [step, undefined, 1];
    this.guess = pair((k) => 3 * (load[k] - load1[k]) + load2[k]);
    return this.displacementUnder(this.guess);
  }

  /** A better displacement, from the loads that the last one gave; nothing if that will do. */
  correct(found: Pair): Pair | undefined {
    const { mass, stiffness, frequency } = this.structure;
    const { displacement, velocity } = this.memory;
    const [mismatch, last] = [pair((k) => found[k] - this.guess[k]), this.mismatch];
    this.found = found;
    const spring = times(stiffness, displacement!);
    const inertia = size(pair((k) => found[k] - spring[k])) + frequency * size(times(mass, velocity!));
    if (size(mismatch) <= this.tolerance * inertia + ROUND_OFF * (1 + size(found))) return undefined;

    if (last) {
      const change = pair((k) => mismatch[k] - last[k]);
      this.relaxation *= -(last[0] * change[0] + last[1] * change[1]) / size(change) ** 2 || 1;
    }
    this.mismatch = mismatch;
    this.guess = pair((k) => this.guess[k] + this.relaxation * mismatch[k]);
    return this.displacementUnder(this.guess);
  }

  /** Ends the step under the loads that were found last. */
  accept(): void {
    const { memory, found, step } = this;
    const displacement = this.displacementUnder(found);
    const velocity = pair((k) => (2 * (displacement[k] - memory.displacement![k])) / step - memory.velocity![k]);
    Object.assign(memory, {
      displacement,
      velocity,
      load: found,
      load1: memory.load,
      load2: memory.load1 ?? memory.load,
    });
  }

  private displacementUnder(next: Pair): Pair {
    const { step, structure } = this;
    const { mass, damping, stiffness } = structure;
    const { displacement, velocity, load } = this.memory;
    const [spring, momentum] = [times(stiffness, displacement!), times(mass, velocity!)];
    const change = solve(
      mass.map((entry, k) => (4 * entry) / step ** 2 + (2 * damping[k]) / step + stiffness[k]),
      pair((k) => next[k] + load![k] - 2 * spring[k] + (4 * momentum[k]) / step),
    );
    return pair((k) => displacement![k] + change[k]);
  }
}
