import { inverse, Matrix } from 'ml-matrix';
import type { Point } from '../../geometry/point.js';
import type { Subject } from '../catalogue.js';
import { equilibriumOf, type Kinetics, type Vector } from '../kinetics.js';
import { requireLattice } from '../lattice/lattice.js';
import { jacobian } from '../linearise.js';
import { complex, type Complex, im, minus, plus, polar, re, scaled, times } from '../../physics/complex.js';
import { momentsOfGas } from './waves.js';

export const TRANSPORTS = ['finite-volume', 'lattice', 'continuous'] as const;
export type TransportName = (typeof TRANSPORTS)[number];

/** Unlimited MUSCL on square cells; first order has no slope at all. */
export interface Stencil {
  order: number;
  kappa: number;
}

export const THIRD_ORDER: Stencil = { order: 2, kappa: 1 / 3 };

/** What a scheme does to a small disturbance exp(i k.x) of a uniform flow (Marié, Ricot and Sagaut 2009). */
export interface Scheme {
  /** The matrix that gives the rate of change of the unknowns or, if `stepped`, their values one step later. */
  symbol(k: Point): Complex[][];
  stepped: boolean;
  /** The number of conserved moments. */
  count: number;
  /** The unknowns at equilibrium with a change of the conserved moments. */
  lift(moments: Vector): number[];
}

/** The difference across a cell of the values extrapolated to its faces from behind them, and from ahead of them. */
function faceDifferences(k: number, { order, kappa }: Stencil): { behind: Complex; ahead: Complex } {
  const backward = minus(complex(1), polar(1, -k));
  const forward = minus(polar(1, k), complex(1));
  const slope = plus(scaled(backward, (1 - kappa) / 4), scaled(forward, (1 + kappa) / 4));
  const behind = times(backward, plus(complex(1), scaled(slope, order - 1)));
  return { behind, ahead: complex(-re(behind), im(behind)) };
}

/** The sum of real matrices times complex factors. */
export function combine(terms: [Matrix, Complex][]): Complex[][] {
  const entry = (i: number, j: number): Complex =>
    terms.reduce((sum, [matrix, factor]) => plus(sum, scaled(factor, matrix.get(i, j))), complex(0));
  return terms[0][0].to2DArray().map((row, i) => row.map((_, j) => entry(i, j)));
}

/** For each axis, the derivatives of the flux through a face by the state behind it and by the state ahead. */
export type FluxJacobians = { behind: Matrix; ahead: Matrix }[];

/** The terms of the rate of change by transport. With no stencil the derivatives are exact. */
export function transportTerms(fluxes: FluxJacobians, k: Point, stencil?: Stencil): [Matrix, Complex][] {
  return fluxes.flatMap(({ behind, ahead }, axis): [Matrix, Complex][] => {
    const exact = complex(0, k[axis]);
    const difference = stencil ? faceDifferences(k[axis], stencil) : { behind: exact, ahead: exact };
    return [
      [behind, scaled(difference.behind, -1)],
      [ahead, scaled(difference.ahead, -1)],
    ];
  });
}

function upwindJacobians(kinetics: Kinetics, mean: Vector): FluxJacobians {
  return [0, 1].map((axis) => {
    const central = jacobian((f) => {
      const flux = new Float64Array(f.length);
      kinetics.addFlux?.(f, 1 - axis, axis, flux);
      return flux;
    }, mean).mul(0.5);
    const side = (pick: typeof Math.max): Matrix =>
      Matrix.diag(kinetics.velocities.map((c) => pick(c[axis], 0))).add(central);
    return { behind: side(Math.max), ahead: side(Math.min) };
  });
}

/** `tau` is the time scale of the subject's collisions: at 0 the populations never leave equilibrium. */
export function kineticScheme(
  subject: Pick<Subject, 'kinetics' | 'stream' | 'gamma'>,
  tau: number,
  transport: TransportName,
  stencil = THIRD_ORDER,
): Scheme {
  const { kinetics } = subject;
  const count = kinetics.invariants.length;
  const moments = momentsOfGas(subject.stream, subject.gamma, count);
  const mean = equilibriumOf(kinetics, moments);
  const invariants = new Matrix(kinetics.invariants.map((row) => [...row]));
  const equilibrium = jacobian((m) => equilibriumOf(kinetics, m), moments);
  const identity = Matrix.eye(mean.length);
  const lift: Scheme['lift'] = (change) => equilibrium.mmul(Matrix.columnVector([...change])).to1DArray();
  const relaxation = (step: number): Matrix =>
    jacobian((f) => {
      kinetics.relax(f, step, 0);
      return f;
    }, mean);

  if (transport === 'lattice') {
    requireLattice(kinetics);
    const collision = relaxation(0.5).mul(2).sub(identity).to2DArray();
    const symbol: Scheme['symbol'] = (k) =>
      kinetics.velocities.map(([x, y], i) => collision[i].map((entry) => polar(entry, -(k[0] * x + k[1] * y))));
    return { symbol, stepped: true, count, lift };
  }

  const fluxes = upwindJacobians(kinetics, mean);
  const used = transport === 'finite-volume' ? stencil : undefined;
  if (tau === 0) {
    const reduce = (flux: Matrix): Matrix => invariants.mmul(flux).mmul(equilibrium);
    const reduced = fluxes.map(({ behind, ahead }) => ({ behind: reduce(behind), ahead: reduce(ahead) }));
    return { symbol: (k) => combine(transportTerms(reduced, k, used)), stepped: false, count, lift: (m) => [...m] };
  }
  // Differencing leaves a trace of the conserved moments in the collision term, which 1 / tau would magnify.
  const projection = equilibrium.mmul(inverse(invariants.mmul(equilibrium))).mmul(invariants);
  const conserving = Matrix.sub(identity, projection);
  const collision = conserving.mmul(Matrix.sub(identity, inverse(relaxation(tau)))).div(tau);
  const symbol: Scheme['symbol'] = (k) => combine([[collision, complex(1)], ...transportTerms(fluxes, k, used)]);
  return { symbol, stepped: false, count, lift };
}
