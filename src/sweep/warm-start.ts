import { succeeded, type Snapshot, type Solution } from '../drivers/solution.js';

/** Three points give a parabola; more would only magnify what is left of their residuals. */
const MOST_REMEMBERED = 3;
/** Points to start cold before a warm start gets another try. The wait doubles each time that the try does not pay. */
const FIRST_WAIT = 4;

interface Solved {
  /** The values of the varied keys. */
  values: unknown[];
  snapshot: Snapshot;
}

/**
 * Guesses the flow at a point of a sweep, on each mesh of its sequence, from the points just solved. A guess with its
 * shock in the wrong place is worse than a coarser mesh's flow, which the solver sees on that mesh. Where there is none,
 * guesses are made only for as long as they save work.
 */
export class WarmStarts {
  /** The latest first. */
  private solved: Solved[] = [];
  private coldWork = Infinity;
  private wait = FIRST_WAIT;
  private pointsToWait = 0;

  /** Solves a point from a guess, if there is one, and again with none if that fails. */
  async solve<T extends Solution>(values: unknown[], run: (guess?: Snapshot) => Promise<T>): Promise<T> {
    const guess = this.guess(values);
    const first = await run(guess);
    this.record(values, first, guess !== undefined);
    if (!guess || succeeded(first.result.status)) return first;
    const second = await run();
    this.record(values, second, false);
    return second;
  }

  guess(values: unknown[]): Snapshot | undefined {
    const [last] = this.solved;
    if (!last || this.pointsToWait > 0) return undefined;
    const axis = values.findIndex((value, i) => value !== last.values[i]);
    const isInLine = (other: Solved): boolean =>
      other.snapshot.identity.mesh === last.snapshot.identity.mesh &&
      lengthsOf(other.snapshot) === lengthsOf(last.snapshot) &&
      values.every((value, i) =>
        i === axis ? Number.isFinite(value) && Number.isFinite(other.values[i]) : value === other.values[i],
      );
    const line = this.solved.filter(isInLine);
    if (line.length < 2) return last.snapshot;
    const weights = lagrangeWeights(
      line.map((point) => Number(point.values[axis])),
      Number(values[axis]),
    );
    const flows = last.snapshot.flows!.map((_, depth) =>
      weightedSum(
        line.map(({ snapshot }) => snapshot.flows![depth]),
        weights,
      ),
    );
    return { ...last.snapshot, flows };
  }

  record(values: unknown[], { result, snapshot }: Solution, wasWarm: boolean): void {
    const isGood = succeeded(result.status) && snapshot.flows !== undefined;
    if (isGood) this.solved = [{ values, snapshot }, ...this.solved].slice(0, MOST_REMEMBERED);
    if (!wasWarm) {
      if (isGood) this.coldWork = result.evaluations;
      this.pointsToWait--;
    } else if (!isGood || (snapshot.flows!.length === 1 && result.evaluations > this.coldWork)) {
      this.pointsToWait = this.wait;
      this.wait *= 2;
    }
  }
}

const lengthsOf = ({ flows = [] }: Snapshot): string => String(flows.map(({ length }) => length));

function weightedSum(states: Float64Array[], weights: number[]): Float64Array {
  const total = new Float64Array(states[0].length);
  states.forEach((state, k) => {
    for (let i = 0; i < total.length; i++) total[i] += weights[k] * state[i];
  });
  return total;
}

/** The weights of values at `nodes` in their polynomial's value at `at`. */
const lagrangeWeights = (nodes: number[], at: number): number[] =>
  nodes.map((node, k) =>
    nodes.reduce((weight, other, j) => (j === k ? weight : (weight * (at - other)) / (node - other)), 1),
  );
