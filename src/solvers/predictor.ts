import type { System } from '../system/system.js';
import type { Checkpointer } from './integrator.js';
import { blend, displace } from './states.kernels.js';

/** A cycle's changes are remembered only if they fit in this many bytes. */
export const MOST_CYCLE_BYTES = 2 ** 28;

export const cycleBytes = (unknowns: number, steps: number): number => 4 * unknowns * steps;

/** Guesses at the state after the next step, from which Newton's method has less far to go. */
export class Predictor {
  private readonly length: number;
  private readonly lastChange: Float64Array;
  /** The change in each step of the last cycle of motion, in single precision. */
  private readonly cycle: Float32Array[] = [];

  constructor(
    private readonly system: System,
    checkpointer: Checkpointer,
    stepsPerCycle = 0,
  ) {
    const { engine } = system;
    this.length = system.rows * system.width;
    this.lastChange = checkpointer.array('lastChange', engine.f64(this.length));
    if (cycleBytes(this.length, stepsPerCycle) > MOST_CYCLE_BYTES) return;
    const { buffer, byteOffset } = checkpointer.array(
      'cycleChanges',
      engine.f64(Math.ceil((this.length * stepsPerCycle) / 2)),
    );
    for (let k = 0; k < stepsPerCycle; k++)
      this.cycle.push(new Float32Array(buffer, byteOffset + 4 * k * this.length, this.length));
  }

  /** Whether a step is taken to be like that of a cycle ago. The very first hold the jolt of the start, which does not come again. */
  repeats(steps: number): boolean {
    return this.cycle.length > 0 && steps >= 1.1 * this.cycle.length;
  }

  /** Repeats the change that the same step made a cycle ago or, before then, the last step's. */
  guess(state: Float64Array, steps: number, out: Float64Array): void {
    const { cycle, length, system } = this;
    if (this.repeats(steps)) {
      system.engine.run(displace, length, { state, change: cycle[steps % cycle.length], scale: 1, out });
    } else system.engine.run(blend, length, { a: 1, x: state, b: 1, y: this.lastChange, out });
  }

  learn(before: Float64Array, after: Float64Array, steps: number): void {
    const { cycle, length, lastChange, system } = this;
    system.engine.run(blend, length, { a: 1, x: after, b: -1, y: before, out: lastChange });
    if (cycle.length) cycle[steps % cycle.length].set(lastChange);
  }
}
