import type { Engine } from '../compute/engine.js';
import { combine, LINE, project } from './vectors.kernels.js';

/** Sets `direction` to the preconditioned `vector`, and `image` to the matrix times that direction. */
export type KrylovStep = (vector: Float32Array, direction: Float32Array, image: Float32Array) => void;

/**
 * A vector of which less than this share is new loses its orthogonality to round-off, and GMRES then reports a fall that it
 * has not made. So it goes through Gram-Schmidt twice. That happens where a preconditioner is nearly singular, as at a shock.
 */
const MOSTLY_KNOWN = 0.1;

/**
 * Flexible GMRES (Saad 1993), with no restart. Single precision and classical Gram-Schmidt are enough for
 * the two or three orders that a Newton step asks of it, and halve the memory that each iteration reads.
 */
export class Gmres {
  /** The right-hand side, which the caller fills and `solve` overwrites. */
  readonly rightSide: Float32Array;
  readonly solution: Float32Array;
  private readonly lines: number;
  private readonly basis: Float32Array;
  private readonly directions: Float32Array;
  private readonly weights: Float32Array;
  private readonly partials: Float64Array;
  /** The most iterations that a solve has taken. The vectors beyond have not been cleared. */
  private reached = 0;

  constructor(
    private readonly engine: Engine,
    private readonly size: number,
    private readonly capacity: number,
  ) {
    this.lines = Math.ceil(size / LINE);
    this.basis = engine.uncleared((capacity + 1) * LINE * this.lines);
    this.clear(this.basis, 0);
    this.directions = engine.uncleared(capacity * LINE * this.lines);
    this.solution = engine.f32(size);
    this.rightSide = this.vector(this.basis, 0);
    this.weights = engine.f32(capacity + 1);
    this.partials = engine.f64(engine.threads * (capacity + 1));
  }

  /** Iterates until the residual has fallen by `tolerance`, and gives the fall that it reached. The solution is multiplied by `scale`. */
  solve(step: KrylovStep, tolerance: number, scale: number): { iterations: number; reduction: number } {
    const initial = this.normalise(this.rightSide, []);
    const triangle: number[][] = [];
    const rotations: { cos: number; sin: number }[] = [];
    const target = [initial];
    let reduction = initial > 0 ? 1 : 0;

    for (let j = 0; j < this.capacity && reduction > tolerance; j++) {
      if (j === this.reached) {
        this.clear(this.directions, j);
        this.clear(this.basis, ++this.reached);
      }
      const image = this.vector(this.basis, j + 1);
      step(this.vector(this.basis, j), this.vector(this.directions, j), image);
      const { column, remainder } = this.orthogonalise(image, j + 1);
      rotations.forEach(({ cos, sin }, i) => {
        [column[i], column[i + 1]] = [cos * column[i] + sin * column[i + 1], cos * column[i + 1] - sin * column[i]];
      });
      const diagonal = Math.hypot(column[j], remainder);
      if (!(diagonal > 0 && diagonal < Infinity)) break;
      const [cos, sin] = [column[j] / diagonal, remainder / diagonal];
      rotations.push({ cos, sin });
      triangle.push(column.with(j, diagonal));
      target.splice(j, 1, cos * target[j], -sin * target[j]);
      reduction = Math.abs(target[j + 1]) / initial;
    }

    const weights = target.slice(0, triangle.length);
    for (let j = weights.length - 1; j >= 0; j--) {
      weights[j] /= triangle[j][j];
      for (let i = 0; i < j; i++) weights[i] -= triangle[j][i] * weights[j];
    }
    this.combine(
      this.solution.fill(0),
      0,
      this.directions,
      weights.map((weight) => scale * weight),
    );
    return { iterations: weights.length, reduction };
  }

  length(vector: Float32Array): number {
    return Math.sqrt(this.project(vector, vector, 1)[0]);
  }

  private vector(store: Float32Array, j: number): Float32Array {
    return store.subarray(j * LINE * this.lines, j * LINE * this.lines + this.size);
  }

  /** With the padding to a whole line. */
  private clear(store: Float32Array, j: number): void {
    store.fill(0, j * LINE * this.lines, (j + 1) * LINE * this.lines);
  }

  /** Makes `vector` the next of a basis of `count`. Gives its parts along those, and the length of what was left. */
  private orthogonalise(vector: Float32Array, count: number): { column: number[]; remainder: number } {
    const column = this.project(vector, this.basis, count);
    const remainder = this.normalise(vector, column);
    if (!(remainder < MOSTLY_KNOWN * Math.hypot(...column))) return { column, remainder };
    const missed = this.project(vector, this.basis, count);
    return {
      column: column.map((part, i) => part + remainder * missed[i]),
      remainder: remainder * this.normalise(vector, missed),
    };
  }

  /** Takes the given parts of the basis out of `vector`, scales it to unit length, and gives the length it had. */
  private normalise(vector: Float32Array, parts: number[]): number {
    const length = this.combine(
      vector,
      1,
      this.basis,
      parts.map((part) => -part),
    );
    if (length > 0) this.combine(vector, 1 / length, this.basis, []);
    return length;
  }

  private project(vector: Float32Array, basis: Float32Array, count: number): number[] {
    const { lines, partials } = this;
    this.engine.run(project, lines, { vector, basis, lines, count, partials: partials.fill(0) });
    return Array.from({ length: count }, (_, j) => this.total(j, count));
  }

  private combine(vector: Float32Array, own: number, basis: Float32Array, parts: number[]): number {
    const { lines, weights, partials } = this;
    weights.set([...parts, own]);
    this.engine.run(combine, lines, { vector, basis, lines, count: parts.length, weights, partials: partials.fill(0) });
    return Math.sqrt(this.total(0, 1));
  }

  private total(entry: number, entries: number): number {
    let total = 0;
    for (let part = 0; part < this.engine.threads; part++) total += this.partials[part * entries + entry];
    return total;
  }
}
