import { solveInPlace } from '../../compute/dense.js';
import type { Point } from '../../geometry/point.js';
import {
  complex,
  type Complex,
  conjugate,
  exp,
  im,
  log,
  minus,
  modulus,
  over,
  plus,
  re,
  scaled,
  times,
} from '../../physics/complex.js';
import { eigenvalues } from './eigenvalues.js';
import type { Scheme } from './schemes.js';
import type { Wave } from './waves.js';

/** Solves (matrix - shift) x = right, as a real system of twice the size. */
function solveShifted(matrix: Complex[][], shift: Complex, right: Complex[]): Complex[] {
  const size = 2 * right.length;
  const real = new Float64Array(size * size);
  matrix.forEach((row, i) =>
    row.forEach((entry, j) => {
      const shifted = i === j ? minus(entry, shift) : entry;
      const corner = 2 * (i * size + j);
      real[corner] = real[corner + size + 1] = re(shifted);
      real[corner + 1] = -im(shifted);
      real[corner + size] = im(shifted);
    }),
  );
  const x = Float64Array.from(right.flat());
  solveInPlace(real, x);
  return right.map((_, i) => complex(x[2 * i], x[2 * i + 1]));
}

const inner = (a: Complex[], b: Complex[]): Complex =>
  a.reduce((sum, entry, i) => plus(sum, times(conjugate(entry), b[i])), complex(0));

/** The eigenpair that continues a nearby one, by inverse iteration with a moving shift. */
function continueMode(matrix: Complex[][], guess: Complex, start: Complex[]): { value: Complex; vector: Complex[] } {
  let [value, vector] = [guess, start];
  for (let iteration = 0; iteration < 12; iteration++) {
    const next = solveShifted(matrix, value, vector);
    const length = Math.sqrt(re(inner(next, next)));
    // The shift is the eigenvalue itself.
    if (!Number.isFinite(length)) break;
    const change = over(inner(next, vector), complex(length * length));
    vector = next.map((entry) => scaled(entry, 1 / length));
    if (iteration === 0) continue;
    value = plus(value, change);
    if (modulus(change) < 1e-11) break;
  }
  return { value, vector };
}

/**
 * The complex rate of growth of a wave at each of some rising wavenumbers: it varies as exp(rate t + i k.x). The wave is
 * followed from the longest wavelength, where it is that of the flow equations, so it is never mistaken for another.
 */
export function followWave(scheme: Scheme, wave: Wave, direction: Point, wavenumbers: readonly number[]): Complex[] {
  let vector = scheme.lift(wave.shape).map((entry) => complex(entry));
  let [reached, rate] = [0, complex(0)];
  let slope = complex(0, -(wave.drift + wave.speed));
  return wavenumbers.map((target) => {
    while (reached < target) {
      const k = Math.min(target, reached + Math.min(0.1, Math.max(0.01, reached)));
      const guess = plus(rate, scaled(slope, k - reached));
      const matrix = scheme.symbol([k * direction[0], k * direction[1]]);
      const mode = continueMode(matrix, scheme.stepped ? exp(guess) : guess, vector);
      const found = scheme.stepped ? plus(guess, log(over(mode.value, exp(guess)))) : mode.value;
      if (k - reached > 1e-6) slope = scaled(minus(found, rate), 1 / (k - reached));
      [reached, rate, vector] = [k, found, mode.vector];
    }
    return rate;
  });
}

/** The greatest rate of growth of any mode of a wavevector. */
export function growthRate(scheme: Scheme, k: Point): number {
  const rates = eigenvalues(scheme.symbol(k)).map((value) => (scheme.stepped ? Math.log(modulus(value)) : re(value)));
  return Math.max(...rates);
}

const SAMPLES = 8;
const REFINEMENTS = 4;

/** The mode that grows fastest with no component of k above `reach`: the best of a scan, then a search about it. */
export function fastestGrowth(scheme: Scheme, reach: number): { rate: number; k: Point } {
  const range = (count: number): number[] => Array.from({ length: 2 * count + 1 }, (_, i) => i - count);
  const around = ([x, y]: Point, count: number, step: number): Point[] =>
    range(count).flatMap((i) => range(count).map((j): Point => [x + i * step, y + j * step]));
  // Opposite wavevectors grow alike.
  const best = (candidates: Point[]): { rate: number; k: Point } =>
    candidates
      .filter(([x, y]) => x >= 0 && Math.max(x, Math.abs(y)) <= reach && Math.hypot(x, y) > 0)
      .map((k) => ({ k, rate: growthRate(scheme, k) }))
      .reduce((a, b) => (b.rate > a.rate ? b : a));

  const step = reach / SAMPLES;
  let found = best([...around([0, 0], SAMPLES, step), ...around([0, 0], 3, step / 4)]);
  for (let level = 1; level <= REFINEMENTS; level++) found = best(around(found.k, 1, step / 2 ** level));
  return found;
}
