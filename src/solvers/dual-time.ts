import type { Mover, System } from '../system/system.js';
import { type BackwardDifference, BDF1 } from './backward-difference.js';
import { Continuation, freshCflState } from './continuation.js';
import type { Checkpointer, Coupling, Integrator, StepOutcome } from './integrator.js';
import { ROUGH_ERROR } from './newton.js';
import { Predictor } from './predictor.js';
import { blend, byVolume, copy } from './states.kernels.js';

export interface DualTimeOptions {
  /** The fall asked of each step's summed residual, from that of the flow as the last step left it. */
  tolerance: number;
  /** The fastest wave of the free stream. */
  speed: number;
  formula: BackwardDifference;
  move?: Mover;
  coupling?: Coupling;
  stepsPerCycle?: number;
}

/**
 * The real time step already steadies the iteration, so it first takes a long pseudo-time step and lets the residual
 * rise. A step that is not solved so begins again with a short one. A correction is crude if the `updateRatio` of the last was
 * over `crudeFrom`. So are the first few of a step that repeats an earlier cycle, since little is asked of it.
 */
const DEFAULT = { cfl: 100, rise: 5, iterations: 30, crudeFrom: 0.15, crudeInRepeats: 3 };
const FALLBACK = { cfl: 2, rise: 1.5, iterations: 80, crudeFrom: Infinity, crudeInRepeats: 0 };
const FIRST_CFL = 1e4;
/**
 * The fall asked of each linear residual. While a shock is crossing cells, corrections are large and their linearisation is
 * poor, so a `loose` one does as well. A step's first correction is taken to be like that of the step before.
 */
const FORCING = { usual: 0.1, loose: 0.4, largeRatio: 0.3 };
/** The fall asked of the residual of a guess, however good that is. */
const LEAST_FALL = 0.3;
/** A preconditioner serves for no more than so many steps, or so much of a cycle, unless it fails them sooner. */
const SHARING = { steps: 4, ofCycle: 1 / 16 };
/** The most times that a step's pose is corrected. */
const MOST_CORRECTIONS = 20;
/** Rough residuals serve a step whose goal is `now` times their error or more, if that of the step before was `last` times. */
const ROUGH_MARGIN = { last: 10, now: 5 };
/** A residual this small for each unknown is round-off. */
const ROUND_OFF = 1e-15;

/** A backward difference formula of two steps, after a first step of first order unless it is primed. Steps must be equal. */
export function dualTime(
  system: System,
  checkpointer: Checkpointer,
  { tolerance, speed, formula, move, coupling, stepsPerCycle }: DualTimeOptions,
): Integrator {
  const { engine, rows, width, volume } = system;
  const length = rows * width;
  const memory = checkpointer.numbers('dualTime', {
    ...freshCflState(FIRST_CFL),
    steps: 0,
    primed: 0,
    firstRatio: 0,
    goal: 0,
  });
  const continuation = new Continuation(system, memory, speed);
  const { newton } = continuation;
  const lastAmount = checkpointer.array('lastAmount', engine.f64(length));
  const predictor = new Predictor(system, checkpointer, stepsPerCycle);
  /** For each step of a cycle, the residual if the flow did not change in it. Every other one is enough to measure. */
  const unmovedAt = checkpointer.array('unmoved', new Float64Array(stepsPerCycle ?? 1));
  const [amount, past, guess] = [0, 1, 2].map(() => engine.f64(length));
  const sharing = Math.max(Math.min(Math.floor(SHARING.ofCycle * (stepsPerCycle ?? Infinity)), SHARING.steps), 1);
  const largest = Math.sqrt(volume.reduce((most, own) => Math.max(most, own)));
  const combine = (a: number, x: Float64Array, b: number, y: Float64Array, out: Float64Array): void =>
    engine.run(blend, length, { a, x, b, y, out });

  const dropGuess = (state: Float64Array): number => {
    guess.set(state);
    return newton.measure(guess).total;
  };

  /** Makes and measures the first guess of a step, and gives the summed residuals of no change and of the solution. */
  const begin = (state: Float64Array, step: number): { unmoved: number; goal: number } => {
    const [phase, roughError] = [memory.steps % unmovedAt.length, system.roughReach ? ROUGH_ERROR * length : Infinity];
    newton.roughly = memory.goal > ROUGH_MARGIN.last * roughError;
    if (!(predictor.repeats(memory.steps) && unmovedAt[phase]))
      unmovedAt[phase] = phase > 1 && phase % 2 ? unmovedAt[phase - 1] : newton.measure(state).total;
    predictor.guess(state, memory.steps, guess);
    if (!(newton.measure(guess).total < unmovedAt[phase])) unmovedAt[phase] = dropGuess(state);
    const unmoved = unmovedAt[phase];
    // However good the guess, it is corrected: otherwise one cycle would copy the last and seem periodic.
    const roundOff = ROUND_OFF * length * (1 + largest / step);
    memory.goal = Math.max(Math.min(tolerance * unmoved, LEAST_FALL * newton.norms.total), roundOff);
    if (newton.roughly && memory.goal < ROUGH_MARGIN.now * roughError) {
      newton.roughly = false;
      newton.measure(guess);
    }
    if (memory.steps % sharing === 0) continuation.forget();
    return { unmoved, goal: memory.goal };
  };

  const converges = (goal: number, { cfl, rise, iterations, crudeFrom, crudeInRepeats }: typeof DEFAULT): boolean => {
    Object.assign(memory, { cfl, best: newton.norm, sinceBest: 0 });
    for (let k = 0, ratio = memory.firstRatio; k < iterations && newton.norms.total > goal; k++) {
      const options = {
        rise,
        forcing: ratio > FORCING.largeRatio ? FORCING.loose : FORCING.usual,
        crude: ratio > crudeFrom || (k < crudeInRepeats && predictor.repeats(memory.steps)),
      };
      ratio = continuation.step(guess, (newton.norm * goal) / newton.norms.total, options);
      if (k === 0) memory.firstRatio = ratio;
    }
    return newton.norms.total <= goal;
  };

  const advance = (state: Float64Array, time: number, step: number): StepOutcome => {
    const { latest, earlier } = memory.steps > 0 || memory.primed ? formula : BDF1;
    engine.run(byVolume, rows, { width, x: state, volume, power: 1, out: amount });
    combine((latest + earlier) / step, amount, -earlier / step, lastAmount, past);
    newton.bdfTerm = { rate: latest / step, past };
    /** Moves the mesh to the end of the step, or says why it cannot go there. */
    const moveMesh = (): string | undefined => {
      const obstacle = coupling?.obstacle();
      if (obstacle) return obstacle;
      move?.(time + step, [
        { from: time, to: time + step, weight: latest / step },
        { from: time - step, to: time, weight: -earlier / step },
      ]);
    };
    coupling?.predict(state, time, step);
    let obstacle = moveMesh();
    if (obstacle) return { verdict: 'failed', obstacle, residual: 0 };

    const { unmoved, goal } = begin(state, step);
    const solve = (): boolean => {
      if (converges(goal, { ...DEFAULT, cfl: Math.max(memory.cfl, DEFAULT.cfl) })) return true;
      dropGuess(state);
      continuation.forget();
      return converges(goal, FALLBACK);
    };
    let solved = solve();
    for (
      let corrections = 1;
      newton.norms.total <= Math.max(unmoved, goal) && coupling?.correct(guess);
      corrections++
    ) {
      if ((obstacle = moveMesh())) return { verdict: 'failed', obstacle, residual: 0 };
      newton.measure(guess);
      solved = solve() && corrections < MOST_CORRECTIONS;
      if (corrections === MOST_CORRECTIONS) break;
    }
    const residual = newton.norms.total / Math.max(unmoved, goal);
    if (!(residual <= 1)) return { verdict: 'failed', row: newton.worstRow(), residual };

    coupling?.accept();
    predictor.learn(state, guess, memory.steps);
    engine.run(copy, length, { from: amount, to: lastAmount });
    engine.run(copy, length, { from: guess, to: state });
    memory.steps++;
    return solved ? { verdict: 'good', residual } : { verdict: 'unconverged', row: newton.worstRow(), residual };
  };

  return {
    advance,
    prime(before, state, step) {
      move?.(-step, []);
      engine.run(byVolume, rows, { width, x: before, volume, power: 1, out: lastAmount });
      predictor.learn(before, state, 0);
      memory.primed = 1;
    },
    get restartable() {
      return memory.steps % sharing === 0;
    },
    get evaluations() {
      return newton.evaluations;
    },
  };
}
