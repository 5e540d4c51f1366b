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
 * Guesses the flow at a point of a sweep from the points just solved. A guess with its shock in the wrong place can cost
 * more than the solver's own start on coarse meshes, so guesses are made only for as long as they save work.
 */
export class WarmStarts {
  /** The latest first. */
  private solved: Solved[] = [];
  private coldWork = Infinity;
  private wait = FIRST_WAIT;
  private pointsToWait = 0;

  guess(values: unknown[]): Snapshot | undefined {
    const [last] = this.solved;
    if (!last || this.pointsToWait > 0) return undefined;
    const axis = values.findIndex((value, i) => value !== last.values[i]);
    const isInLine = (other: Solved): boolean =>
      other.snapshot.identity.mesh === last.snapshot.identity.mesh &&
      other.snapshot.arrays.state.length === last.snapshot.arrays.state.length &&
      values.every((value, i) =>
        i === axis ? Number.isFinite(value) && Number.isFinite(other.values[i]) : value === other.values[i],
      );
    const line = this.solved.filter(isInLine);
    if (line.length < 2) return last.snapshot;
    const weights = lagrangeWeights(
      line.map((point) => Number(point.values[axis])),
      Number(values[axis]),
    );
    const state = new Float64Array(last.snapshot.arrays.state.length);
    line.forEach(({ snapshot }, k) => snapshot.arrays.state.forEach((value, i) => (state[i] += weights[k] * value)));
    return { ...last.snapshot, arrays: { state } };
  }

  record(values: unknown[], { result, snapshot }: Solution, wasWarm: boolean): void {
    const isGood = succeeded(result.status) && result.time === undefined;
    if (isGood) this.solved = [{ values, snapshot }, ...this.solved].slice(0, MOST_REMEMBERED);
    if (!wasWarm) {
      if (isGood) this.coldWork = result.evaluations;
      this.pointsToWait--;
    } else if (!isGood || result.evaluations > this.coldWork) {
      this.pointsToWait = this.wait;
      this.wait *= 2;
    }
  }
}

/** The weights of values at `nodes` in their polynomial's value at `at`. */
const lagrangeWeights = (nodes: number[], at: number): number[] =>
  nodes.map((node, k) =>
    nodes.reduce((weight, other, j) => (j === k ? weight : (weight * (at - other)) / (node - other)), 1),
  );
