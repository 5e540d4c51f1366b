import type { Discretisation, Mover, SweptInterval } from '../system/system.js';
import type { Integrator, StepOutcome } from './integrator.js';
import { blend, byVolume } from './states.kernels.js';

/** Butcher's rows, one for each stage and a last for the weights. A stage's own implicit entry ends its row. */
interface Tableau {
  explicit: number[][];
  implicit?: number[][];
}

const GAMMA = 1 - Math.SQRT1_2;

/**
 * The strong-stability-preserving schemes of Shu and Osher (1988), and IMEX forms of them. Those add one stage that only
 * collides, and their implicit parts are L-stable. They have the form of Ascher, Ruuth and Spiteri (1997): both parts of
 * a row reach the same time, so a steady flow is kept exactly, and the last row is itself implicit (globally stiffly
 * accurate), so a step ends with a departure from equilibrium of the size of tau. Wall friction is read from that.
 */
// prettier-ignore
export const TABLEAUX: Record<'explicit' | 'imex', Record<2 | 3, Tableau>> = {
  explicit: {
    2: { explicit: [[], [1], [1 / 2, 1 / 2]] },
    3: { explicit: [[], [1], [1 / 4, 1 / 4], [1 / 6, 1 / 6, 2 / 3]] },
  },
  imex: {
    2: {
      explicit: [[], [GAMMA], [1, 0], [1 / 2, 0, 1 / 2]],
      implicit: [[0], [0, GAMMA], [0, 1 - GAMMA, GAMMA], [0, 1 - GAMMA, 0, GAMMA]],
    },
    3: {
      explicit: [[], [1 / 3], [1, 0], [1 / 4, 0, 1 / 4], [1 / 6, 0, 1 / 6, 2 / 3]],
      implicit: [[0], [0, 1 / 3], [0, 0, 1], [0, 1 / 2, -1 / 3, 1 / 3], [0, 3 / 4, -1 / 12, 0, 1 / 3]],
    },
  },
};

/**
 * For each stage, the weights of the areas swept from the start of the step to each row's time. They give the face
 * speeds with which the sum of the next row, of those that transport or end the step, comes to the area swept by its
 * time. A stage that only collides gets none.
 */
function sweepWeights(rows: number[][]): number[][] {
  const last = rows.length - 1;
  const weights: number[][] = [];
  for (let stage = 0; stage < last; stage++) {
    const target = rows.findIndex((_, row) => row > stage && (row === last || rows[last][row] !== 0));
    const next = rows[target];
    const earlier = (row: number): number => weights.reduce((sum, used, j) => sum + next[j] * (used[row] ?? 0), 0);
    weights.push(next[stage] ? rows.map((_, row) => ((row === target ? 1 : 0) - earlier(row)) / next[stage]) : []);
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
  const collisions = weights.map((_, row) => engine.f64(stiff && implicit?.[row][row] ? length : 0));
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
        if (stiff && implicit?.[row][j]) known = add(known, implicit[row][j] / implicit[j][j], collisions[j]);
      }
      engine.run(byVolume, rows, { width, x: known, volume, power: -1, out: stage });
      if (!implicit) stiff?.relax(stage, step);
      else if (implicit[row][row]) stiff?.relax(stage, step * implicit[row][row]);
      if (collisions[row]?.length) {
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
