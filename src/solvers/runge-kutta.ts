import type { Discretisation, Mover, SweptInterval } from '../system/system.js';
import type { Integrator, StepOutcome } from './integrator.js';
import { blend, byVolume } from './states.kernels.js';

/** Butcher's rows, one for each stage and a last for the weights. A stage's own implicit entry ends its row. */
interface Tableau {
  explicit: number[][];
  implicit?: number[][];
}

const [ALPHA, BETA, ETA] = [0.24169426078821, 0.06042356519705, 0.1291528696059];

/** The strong-stability-preserving schemes of Shu and Osher (1988), and their IMEX forms of Pareschi and Russo (2005). */
// prettier-ignore
export const TABLEAUX: Record<'explicit' | 'imex', Record<2 | 3, Tableau>> = {
  explicit: {
    2: { explicit: [[], [1], [1 / 2, 1 / 2]] },
    3: { explicit: [[], [1], [1 / 4, 1 / 4], [1 / 6, 1 / 6, 2 / 3]] },
  },
  imex: {
    2: {
      explicit: [[], [0], [0, 1], [0, 1 / 2, 1 / 2]],
      implicit: [[1 / 2], [-1 / 2, 1 / 2], [0, 1 / 2, 1 / 2], [0, 1 / 2, 1 / 2]],
    },
    3: {
      explicit: [[], [0], [0, 1], [0, 1 / 4, 1 / 4], [0, 1 / 6, 1 / 6, 2 / 3]],
      implicit: [[ALPHA], [-ALPHA, ALPHA], [0, 1 - ALPHA, ALPHA], [BETA, ETA, 1 / 2 - BETA - ETA - ALPHA, ALPHA], [0, 1 / 6, 1 / 6, 2 / 3]],
    },
  },
};

/**
 * For each stage, the weights of the areas swept from the start of the step to each row's time. They give the face
 * speeds with which the next row's own sum comes to the area swept by its time. A stage that no row uses gets none.
 */
function sweepWeights(rows: number[][]): number[][] {
  const weights: number[][] = [];
  for (let stage = 0; stage + 1 < rows.length; stage++) {
    const next = rows[stage + 1];
    const earlier = (row: number): number => weights.reduce((sum, used, j) => sum + next[j] * (used[row] ?? 0), 0);
    weights.push(next[stage] ? rows.map((_, row) => ((row === stage + 1 ? 1 : 0) - earlier(row)) / next[stage]) : []);
  }
  return weights;
}

/** The step of Courant number 1, and the row that sets it. It is not a number if that row's gas is not physical. */
export function stableStep(system: Discretisation, state: Float64Array): { step: number; row: number } {
  const rates = system.waveRates(state);
  let [step, limiting] = [Infinity, 0];
  for (let row = 0; row < system.rows; row++) {
    const own = system.volume[row] / rates[row];
    if (!(own > 0)) return { step: NaN, row };
    if (own < step) [step, limiting] = [own, row];
  }
  return { step, row: limiting };
}

/** Transport is explicit. With an IMEX tableau collisions are implicit, and so set no limit to the step. */
export function rungeKutta(system: Discretisation, { explicit, implicit }: Tableau, move?: Mover): Integrator {
  const { engine, rows, width, volume, stiff } = system;
  const length = rows * width;
  const stages = explicit.length - 1;
  const shares = explicit.map((row) => row.reduce((sum, entry) => sum + entry, 0));
  const weights = sweepWeights(explicit);
  const [start, amount, stage] = [0, 1, 2].map(() => engine.f64(length));
  const transport = weights.map((used) => engine.f64(used.length ? length : 0));
  /** What each stage's collisions added, over the stage's own weight; this stays finite as the relaxation time vanishes. */
  const collisions = weights.map(() => engine.f64(stiff && implicit ? length : 0));
  let evaluations = 0;

  const advance = (state: Float64Array, time: number, step: number): StepOutcome => {
    const timeOf = (row: number): number => (shares[row] > 1 - 1e-12 ? time + step : time + shares[row] * step);
    const intervalsOf = (row: number): SweptInterval[] =>
      row === stages
        ? [{ from: time, to: time + step, weight: 1 / step }]
        : weights[row].flatMap((weight, k) => (weight ? [{ from: time, to: timeOf(k), weight: weight / step }] : []));
    const add = (x: Float64Array, b: number, y: Float64Array): Float64Array =>
      b ? (engine.run(blend, length, { a: 1, x, b, y, out: amount }), amount) : x;

    for (let row = 0; row <= stages; row++) {
      move?.(timeOf(row), intervalsOf(row));
      if (row === 0) engine.run(byVolume, rows, { width, x: state, volume, power: 1, out: start });
      let known = start;
      for (let j = 0; j < row; j++) {
        known = add(known, -step * explicit[row][j], transport[j]);
        if (stiff && implicit) known = add(known, implicit[row][j] / implicit[j][j], collisions[j]);
      }
      engine.run(byVolume, rows, { width, x: known, volume, power: -1, out: stage });
      if (!implicit) stiff?.relax(stage, step);
      else if (stiff && row < stages) {
        stiff.relax(stage, step * implicit[row][row]);
        const out = collisions[row];
        engine.run(byVolume, rows, { width, x: stage, volume, power: 1, out });
        engine.run(blend, length, { a: 1, x: out, b: -1, y: known, out });
      }
      if (!weights[row]?.length) continue;
      system.residual(stage, transport[row]);
      evaluations++;
    }

    const { step: next, row } = stableStep(system, stage);
    if (Number.isNaN(next)) return { verdict: 'failed', row, residual: 0 };
    state.set(stage);
    return { verdict: 'good', residual: 0 };
  };

  return {
    advance,
    restartable: true,
    get evaluations() {
      return evaluations;
    },
  };
}
