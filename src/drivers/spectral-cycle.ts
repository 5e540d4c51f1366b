import type { Level } from '../setup/problem.js';
import type { UnsteadyPlan } from '../setup/unsteady-plan.js';
import { interpolationWeights, lineWeights, phasesOf } from '../solvers/fourier.js';
import { freshMemory, SteadySolver } from '../solvers/steady.js';
import { moveToInstant, partsOf, timeSpectral } from '../solvers/time-spectral.js';
import { mixInto } from '../system/flows.js';
import type { Flow } from '../system/system.js';
import type { Run } from './run.js';

/** A periodic flow, by its state at each of 2 `harmonics` + 1 instants. With none it is steady. */
export interface Periodic {
  harmonics: number;
  states: Float64Array;
}

function stateAt({ harmonics, states }: Periodic, phase: number, out: Float64Array, weigh: typeof lineWeights): void {
  const weights = weigh(harmonics, phase);
  partsOf(states, weights.length).forEach((state, n) => mixInto(out, Math.min(n, 1), weights[n], state));
}

/** The time-spectral equations of a run, with some number of harmonics, and their solver. */
export class SpectralCycle implements Periodic {
  readonly states: Float64Array;
  readonly solver: SteadySolver;
  readonly memory = freshMemory(true);
  private readonly instants: Level[];

  /** Leaves the run's own mesh at the last instant. */
  constructor(
    { problem }: Run,
    { motion, cycle }: UnsteadyPlan,
    readonly harmonics: number,
    guess: Periodic,
  ) {
    const { system, conditions } = problem;
    const phases = phasesOf(harmonics);
    this.instants = phases.map((_, n) => {
      moveToInstant(motion!.move, cycle!.frequency, harmonics, n);
      return problem.twin();
    });
    this.states = system.engine.f64(phases.length * system.rows * system.width);
    const fill = (weigh: typeof lineWeights): void =>
      partsOf(this.states, phases.length).forEach((state, n) => stateAt(guess, phases[n], state, weigh));
    fill(interpolationWeights);
    const systems = this.instants.map((level) => level.system);
    const equations = timeSpectral(systems, cycle!.frequency);
    this.solver = new SteadySolver(equations, this.states, this.memory, conditions.stream);
    if (Number.isFinite(this.solver.residual)) return;
    // The series has overshot a strong shock.
    fill(lineWeights);
    this.solver.newton.measure(this.states);
  }

  /** In residuals of one instant. */
  get evaluations(): number {
    return this.solver.newton.evaluations * this.instants.length;
  }

  /** Valid until the next iteration. */
  flows(): Flow[] {
    return partsOf(this.states, this.instants.length).map((state, n) => this.instants[n].system.flow(state));
  }
}
