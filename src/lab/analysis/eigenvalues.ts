import { complex, type Complex, conjugate, minus, modulus, plus, scaled, sqrt, times } from '../../physics/complex.js';

/** A square complex matrix, by rows. */
class Square {
  readonly re: Float64Array;
  readonly im: Float64Array;

  constructor(
    readonly size: number,
    rows: readonly Complex[][],
  ) {
    this.re = Float64Array.from(rows.flat(), ([real]) => real);
    this.im = Float64Array.from(rows.flat(), ([, imaginary]) => imaginary);
  }

  at(row: number, column: number): Complex {
    return complex(this.re[row * this.size + column], this.im[row * this.size + column]);
  }

  clear(row: number, column: number): void {
    this.re[row * this.size + column] = this.im[row * this.size + column] = 0;
  }

  /** The similarity transform, in rows and columns p and q of the leading block, that would turn (a, b) to (r, 0). */
  rotate(p: number, q: number, a: Complex, b: Complex, block: number): void {
    const length = Math.hypot(...a, ...b);
    if (length === 0) return;
    const [c, s] = [scaled(a, 1 / length), scaled(b, 1 / length)];
    this.mix(p * this.size, q * this.size, 1, block, conjugate(c), conjugate(s));
    this.mix(p, q, this.size, block, c, s);
  }

  /** (x, y) becomes (c x + s y, c* y - s* x) along two rows or columns. */
  private mix(first: number, second: number, stride: number, count: number, c: Complex, s: Complex): void {
    const { re, im } = this;
    const [[cRe, cIm], [sRe, sIm]] = [c, s];
    for (let k = 0, x = first, y = second; k < count; k++, x += stride, y += stride) {
      const xRe = re[x];
      const xIm = im[x];
      re[x] = cRe * xRe - cIm * xIm + sRe * re[y] - sIm * im[y];
      im[x] = cRe * xIm + cIm * xRe + sRe * im[y] + sIm * re[y];
      const yRe = cRe * re[y] + cIm * im[y] - sRe * xRe - sIm * xIm;
      im[y] = cRe * im[y] - cIm * re[y] - sRe * xIm + sIm * xRe;
      re[y] = yRe;
    }
  }
}

/** The eigenvalue of the 2 x 2 block ending at `last` that is nearer its last entry. */
function wilkinsonShift(matrix: Square, last: number): Complex {
  const corner = matrix.at(last, last);
  const half = scaled(minus(matrix.at(last - 1, last - 1), corner), 0.5);
  const root = sqrt(plus(times(half, half), times(matrix.at(last - 1, last), matrix.at(last, last - 1))));
  const [one, other] = [plus(half, root), minus(half, root)];
  return plus(corner, modulus(one) < modulus(other) ? one : other);
}

const MOST_SWEEPS = 300;

/** The eigenvalues of a complex matrix, by the implicitly shifted QR algorithm. `ml-matrix` has only real ones. */
export function eigenvalues(rows: readonly Complex[][]): Complex[] {
  const size = rows.length;
  const matrix = new Square(size, rows);
  const norm = Math.sqrt(matrix.re.reduce((sum, re, i) => sum + re * re + matrix.im[i] ** 2, 0));
  const negligible = 2 * Number.EPSILON * norm;
  const annul = (row: number, column: number, block: number): void => {
    matrix.rotate(column + 1, row, matrix.at(column + 1, column), matrix.at(row, column), block);
    matrix.clear(row, column);
  };

  for (let column = 0; column < size - 2; column++) {
    for (let row = column + 2; row < size; row++) annul(row, column, size);
  }

  for (let last = size - 1, sweeps = 0; last > 0;) {
    let first = last;
    while (first > 0 && modulus(matrix.at(first, first - 1)) > negligible) first--;
    if (first > 0) matrix.clear(first, first - 1);
    if (first === last) {
      [last, sweeps] = [last - 1, 0];
      continue;
    }
    if (++sweeps > MOST_SWEEPS) throw new RangeError('The eigenvalues did not converge');
    // Now and then an arbitrary shift, since a permutation is a fixed point of Wilkinson's.
    const nudge = sweeps % 10 === 0 ? modulus(matrix.at(last, last - 1)) : 0;
    const shift = plus(wilkinsonShift(matrix, last), complex(nudge, nudge / 2));
    matrix.rotate(first, first + 1, minus(matrix.at(first, first), shift), matrix.at(first + 1, first), last + 1);
    for (let column = first; column < last - 1; column++) annul(column + 2, column, last + 1);
  }
  return rows.map((_, i) => matrix.at(i, i));
}
