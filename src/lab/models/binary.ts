import { solveInPlace } from '../../compute/dense.js';
import type { Point } from '../../geometry/point.js';
import { D2Q9_WEIGHTS } from '../../kinetic/d2q9.js';
import { maximumEntropy } from '../../kinetic/maximum-entropy.js';
import { particleInvariants } from '../../kinetic/model.js';
import type { Kinetics } from '../kinetics.js';
import { square } from './quadrature.js';

const { velocities } = square;
const SIZE = velocities.length;

/** Energy is conserved and there are two degrees of freedom. */
export const BINARY_GAMMA = 2;

/** Particles a and b become c and d, and the reverse. */
interface Reaction {
  a: number;
  b: number;
  c: number;
  d: number;
  rate: number;
}

/** Equations 25 to 28, with the isotropic rates of equation 43, over alpha. */
function reactions(): Reaction[] {
  const at = ([x, y]: Point): number => velocities.findIndex((c) => c[0] === x && c[1] === y);
  const reaction = (rate: number, ...particles: Point[]): Reaction => {
    const [a, b, c, d] = particles.map(at);
    return { a, b, c, d, rate };
  };
  const diagonals = velocities.filter(([x, y]) => x * y !== 0);
  return [
    reaction(1, [0, 1], [0, -1], [1, 0], [-1, 0]),
    reaction(3, [1, -1], [-1, 1], [1, 1], [-1, -1]),
    ...diagonals.map(([x, y]) => reaction(1 / 4, [0, 0], [x, y], [x, 0], [0, y])),
  ];
}

const entropic = maximumEntropy({
  weights: D2Q9_WEIGHTS,
  features: velocities.map(([x, y]) => [x, y, (x * x + y * y) / 2]),
  iterations: 5,
});

const MOST_ITERATIONS = 30;
const MOST_HALVINGS = 24;

/** Nine velocities with binary collisions (Ilyin 2021), which obey an H-theorem. `viscosity` holds at unit density. */
export function binaryCollisions(viscosity: number): Kinetics {
  const alpha = 3 / (4 * viscosity);
  const list = reactions();
  const [start, change] = [0, 1].map(() => new Float64Array(SIZE));
  const jacobian = new Float64Array(SIZE * SIZE);

  /** Adds to population `row` a reaction's net forward flow, times `weight`, in the Newton system. */
  function add(f: Float64Array, { a, b, c, d }: Reaction, row: number, weight: number): void {
    change[row] += weight * (f[a] * f[b] - f[c] * f[d]);
    jacobian[row * SIZE + a] -= weight * f[b];
    jacobian[row * SIZE + b] -= weight * f[a];
    jacobian[row * SIZE + c] += weight * f[d];
    jacobian[row * SIZE + d] += weight * f[c];
  }

  /** Newton's method for the backward Euler step from `start`. Says whether it reached positive populations. */
  function solve(f: Float64Array, step: number): boolean {
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      jacobian.fill(0);
      for (let i = 0; i < SIZE; i++) {
        change[i] = start[i] - f[i];
        jacobian[i * SIZE + i] = 1;
      }
      for (const reaction of list) {
        const weight = step * alpha * reaction.rate;
        add(f, reaction, reaction.a, -weight);
        add(f, reaction, reaction.b, -weight);
        add(f, reaction, reaction.c, weight);
        add(f, reaction, reaction.d, weight);
      }
      solveInPlace(jacobian, change);
      let size = 0;
      for (let i = 0; i < SIZE; i++) {
        f[i] += change[i];
        size += Math.abs(change[i]);
      }
      // The next step would be about the square of this one.
      if (size < 1e-7) return f.every((value) => value > 0);
    }
    return false;
  }

  return {
    velocities,
    invariants: particleInvariants(
      velocities,
      velocities.map(() => 0),
    ),
    equilibrium(moments, out) {
      const [rho, ...rest] = Array.from(moments);
      const [u, v, energy] = rest.map((moment) => moment / rho);
      out.set(entropic([u, v, energy], [3 * u, 3 * v, 0]).map((share) => rho * share));
    },
    relax(f, step) {
      start.set(f);
      if (solve(f, step)) return;
      // Far from equilibrium Newton's method needs the answers for shorter steps to lead it.
      f.set(start);
      for (let halvings = MOST_HALVINGS; halvings > 0; halvings--) solve(f, step / 2 ** halvings);
      if (!solve(f, step)) f.fill(NaN);
    },
  };
}

/** Boltzmann's H, which collisions never raise. */
export const boltzmannH = (f: Float64Array): number => f.reduce((sum, value) => sum + value * Math.log(value), 0);
