import type { NodeGraph } from './graph.js';

/** The entries of a 2 x 2 block, which takes four places in an array. */
const XX = 0;
const XY = 1;
const YX = 2;
const YY = 3;

/**
 * K = L D L^T for a symmetric positive definite matrix with a 2 x 2 block on each link of a graph, built a row at a time
 * (Davis 2005). Stiffnesses that span ten orders of magnitude would stall an iteration, but do no harm here.
 */
class BlockCholesky {
  /** Each node's row; past the last for a node whose value is given. */
  private readonly rowOf: Int32Array;
  /** The elimination tree. */
  private readonly parent: Int32Array;
  private readonly visitedBy: Int32Array;
  private readonly pattern: Int32Array;

  /** L below its unit diagonal, in compressed columns. */
  private readonly columnStart: Int32Array;
  private readonly entryRow: Int32Array;
  private readonly lower: Float64Array;
  private readonly inversePivot: Float64Array;

  constructor(
    private readonly graph: NodeGraph,
    private readonly order: Int32Array,
    private readonly matrix: Float64Array,
  ) {
    const size = order.length;
    this.rowOf = new Int32Array(graph.start.length - 1).fill(size);
    for (let row = 0; row < size; row++) this.rowOf[order[row]] = row;
    this.parent = new Int32Array(size).fill(-1);
    this.visitedBy = new Int32Array(size);
    this.pattern = new Int32Array(size);

    this.columnStart = new Int32Array(size + 1);
    for (let row = 0; row < size; row++) {
      for (let i = this.findPattern(row); i < size; i++) this.columnStart[this.pattern[i] + 1]++;
    }
    for (let column = 0; column < size; column++) this.columnStart[column + 1] += this.columnStart[column];
    this.entryRow = new Int32Array(this.columnStart[size]);
    this.lower = new Float64Array(4 * this.entryRow.length);
    this.inversePivot = new Float64Array(4 * size);
  }

  /** Lists the columns of a row of L at the end of `pattern`, children before parents. Returns where they start. */
  private findPattern(row: number): number {
    const { graph, rowOf, parent, visitedBy, pattern } = this;
    const node = this.order[row];
    let top = pattern.length;
    visitedBy[row] = row;
    for (let link = graph.start[node]; link < graph.start[node + 1]; link++) {
      let climbed = 0;
      for (let column = rowOf[graph.neighbour[link]]; column < row && visitedBy[column] !== row;) {
        if (parent[column] < 0) parent[column] = row;
        visitedBy[column] = row;
        pattern[climbed++] = column;
        column = parent[column];
      }
      while (climbed > 0) pattern[--top] = pattern[--climbed];
    }
    return top;
  }

  factor(): void {
    const { graph, order, rowOf, matrix } = this;
    const columnEnd = this.columnStart.slice();
    const work = new Float64Array(4 * order.length);
    for (let row = 0; row < order.length; row++) {
      for (let link = graph.start[order[row]]; link < graph.start[order[row] + 1]; link++) {
        const column = rowOf[graph.neighbour[link]];
        if (column <= row)
          for (let entry = XX; entry <= YY; entry++) work[4 * column + entry] = matrix[4 * link + entry];
      }
      this.eliminate(row, work, columnEnd);
    }
  }

  /** Turns a row of K, spread out in `work`, into that row of L and its pivot, and leaves `work` zero. */
  private eliminate(row: number, work: Float64Array, columnEnd: Int32Array): void {
    const { pattern, columnStart, entryRow, lower, inversePivot } = this;
    for (let i = this.findPattern(row); i < pattern.length; i++) {
      const column = pattern[i];
      const at = 4 * column;
      const xx = work[at + XX];
      const xy = work[at + XY];
      const yx = work[at + YX];
      const yy = work[at + YY];
      work[at + XX] = work[at + XY] = work[at + YX] = work[at + YY] = 0;

      const last = columnEnd[column]++;
      entryRow[last] = row;
      lower[4 * last + XX] = xx * inversePivot[at + XX] + xy * inversePivot[at + YX];
      lower[4 * last + XY] = xx * inversePivot[at + XY] + xy * inversePivot[at + YY];
      lower[4 * last + YX] = yx * inversePivot[at + XX] + yy * inversePivot[at + YX];
      lower[4 * last + YY] = yx * inversePivot[at + XY] + yy * inversePivot[at + YY];

      // The column's newest entry is in this row, so the last turn updates the pivot.
      for (let entry = columnStart[column]; entry <= last; entry++) {
        const target = 4 * entryRow[entry];
        const lxx = lower[4 * entry + XX];
        const lxy = lower[4 * entry + XY];
        const lyx = lower[4 * entry + YX];
        const lyy = lower[4 * entry + YY];
        work[target + XX] -= xx * lxx + xy * lxy;
        work[target + XY] -= xx * lyx + xy * lyy;
        work[target + YX] -= yx * lxx + yy * lxy;
        work[target + YY] -= yx * lyx + yy * lyy;
      }
    }

    const pivot = 4 * row;
    const determinant = work[pivot + XX] * work[pivot + YY] - work[pivot + XY] ** 2;
    inversePivot[pivot + XX] = work[pivot + YY] / determinant;
    inversePivot[pivot + XY] = inversePivot[pivot + YX] = -work[pivot + XY] / determinant;
    inversePivot[pivot + YY] = work[pivot + XX] / determinant;
    work.fill(0, pivot, pivot + 4);
  }

  /** Replaces the x, y pairs of the unknown nodes with those that make K u zero there. */
  solve(field: Float64Array): void {
    const { order } = this;
    const unknowns = this.loadFrom(field);
    this.substituteForwards(unknowns);
    this.substituteBackwards(unknowns);
    for (let row = 0; row < order.length; row++) {
      field[2 * order[row]] = unknowns[2 * row];
      field[2 * order[row] + 1] = unknowns[2 * row + 1];
    }
  }

  private loadFrom(given: Float64Array): Float64Array {
    const { graph, order, rowOf, matrix } = this;
    const load = new Float64Array(2 * order.length);
    for (let row = 0; row < order.length; row++) {
      for (let link = graph.start[order[row]]; link < graph.start[order[row] + 1]; link++) {
        const other = graph.neighbour[link];
        if (rowOf[other] < order.length) continue;
        load[2 * row] -= matrix[4 * link + XX] * given[2 * other] + matrix[4 * link + XY] * given[2 * other + 1];
        load[2 * row + 1] -= matrix[4 * link + YX] * given[2 * other] + matrix[4 * link + YY] * given[2 * other + 1];
      }
    }
    return load;
  }

  /** Divides by L D. */
  private substituteForwards(vector: Float64Array): void {
    const { order, columnStart, entryRow, lower, inversePivot } = this;
    for (let column = 0; column < order.length; column++) {
      const x = vector[2 * column];
      const y = vector[2 * column + 1];
      for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
        vector[2 * entryRow[entry]] -= lower[4 * entry + XX] * x + lower[4 * entry + XY] * y;
        vector[2 * entryRow[entry] + 1] -= lower[4 * entry + YX] * x + lower[4 * entry + YY] * y;
      }
      vector[2 * column] = inversePivot[4 * column + XX] * x + inversePivot[4 * column + XY] * y;
      vector[2 * column + 1] = inversePivot[4 * column + YX] * x + inversePivot[4 * column + YY] * y;
    }
  }

  /** Divides by L^T. */
  private substituteBackwards(vector: Float64Array): void {
    const { order, columnStart, entryRow, lower } = this;
    for (let column = order.length - 1; column >= 0; column--) {
      for (let entry = columnStart[column]; entry < columnStart[column + 1]; entry++) {
        const x = vector[2 * entryRow[entry]];
        const y = vector[2 * entryRow[entry] + 1];
        vector[2 * column] -= lower[4 * entry + XX] * x + lower[4 * entry + YX] * y;
        vector[2 * column + 1] -= lower[4 * entry + XY] * x + lower[4 * entry + YY] * y;
      }
    }
  }
}

/**
 * Fields of displacements, laid end to end, with the unknown nodes in equilibrium and the others as `given`. `order` lists the
 * unknown nodes in the order of their elimination, and `matrix` holds a block for each link.
 * @compiled
 */
export function equilibria(
  graph: NodeGraph,
  order: Int32Array,
  matrix: Float64Array,
  given: Float64Array,
): Float64Array {
  const factors = new BlockCholesky(graph, order, matrix);
  factors.factor();
  const [fields, length] = [given.slice(), 2 * (graph.start.length - 1)];
  for (let first = 0; first < fields.length; first += length) factors.solve(fields.subarray(first, first + length));
  return fields;
}
