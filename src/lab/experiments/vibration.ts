import { sequence } from '../../compute/records.js';
import { LATTICE_SOUND_SPEED, LATTICE_TEMPERATURE } from '../../kinetic/model.js';
import { meshRectangle } from '../../mesh/generate/shapes.js';
import { pointAt } from '../../geometry/point.js';
import {
  complex,
  type Complex,
  exp,
  im,
  minus,
  modulus,
  over,
  plus,
  polar,
  re,
  scaled,
  times,
} from '../../physics/complex.js';
import { experiment, type Outcome } from '../experiment.js';
import type { Kinetics } from '../kinetics.js';
import { linearised } from '../linearise.js';
import { harmonic } from '../models/harmonic.js';
import { square } from '../models/quadrature.js';
import { real, whole } from '../parameters.js';
import { noSlip, reservoir, slip } from '../volumes/boundaries.js';
import { settle } from '../volumes/solve.js';
import { withSystem } from '../volumes/system.js';

/** Real and imaginary changes of density and momentum. */
const STILL = [0, 0, 0, 0, 0, 0];
const VIBRATING = [0, 1, 0, 0, 0, 0];

/** `beta` is omega L^2 / nu, for a unit length L, and `helmholtz` is omega L / c. */
function stillFluid(beta: number, helmholtz: number): { kinetics: Kinetics; omega: number; s: Complex } {
  const omega = helmholtz * LATTICE_SOUND_SPEED;
  const kinetics = harmonic(linearised(square, [[1, 0, 0]]), omega / beta / LATTICE_TEMPERATURE, omega);
  return { kinetics, omega, s: polar(Math.sqrt(beta), Math.PI / 4) };
}

/** The x force in the flow of moments into a wall. */
const forceOf = (outflow: ArrayLike<number>): Complex => complex(outflow[1], outflow[4]);

const compared = (force: Complex, exact: Complex): Outcome['figures'] => ({
  forceReal: re(force),
  forceImaginary: im(force),
  exactReal: re(exact),
  exactImaginary: im(exact),
  error: modulus(minus(force, exact)) / modulus(exact),
});

export const oscillatingCouette = experiment(
  'The flow between a vibrating wall and a still one, in the frequency domain (Shi and Sader 2010, equation C4)',
  { beta: real(25, 0.1, 1000), helmholtz: real(0.1, 0.001, 1), cells: whole(100, 8, 1000) },
  ({ beta, helmholtz, cells }, { host }) => {
    const { kinetics, omega, s } = stillFluid(beta, helmholtz);
    const mesh = meshRectangle({ x: [0, 1], y: [0, 1], nx: 1, ny: cells });
    const boundaries = { bottom: noSlip(kinetics, VIBRATING), top: noSlip(kinetics, STILL) };
    return withSystem(host, { mesh, kinetics, boundaries, initial: () => STILL }, (system) => {
      settle(system);
      const twiceSinh = (z: Complex): Complex => minus(exp(z), exp(scaled(z, -1)));
      const coth = over(plus(exp(s), exp(scaled(s, -1))), twiceSinh(s));
      const y = sequence(cells, (j) => (j + 0.5) / cells);
      const exact = y.map((height) => over(twiceSinh(scaled(s, 1 - height)), twiceSinh(s)));
      return {
        figures: compared(
          scaled(forceOf(system.outflowThrough('bottom')), 1 / omega),
          scaled(times(s, coth), -1 / beta),
        ),
        table: {
          y,
          real: system.profile(1, (moments) => moments[1]),
          imaginary: system.profile(1, (moments) => moments[4]),
          exactReal: exact.map(re),
          exactImaginary: exact.map(im),
        },
      };
    });
  },
);

/** The modified Bessel function K, from its integral of exp(-z cosh t) cosh(order t), for z in the right half plane. */
function besselK(order: number, z: Complex): Complex {
  const step = 0.02;
  const terms = sequence(400, (n) => (n + 0.5) * step).map((t) =>
    scaled(exp(scaled(z, -Math.cosh(t))), Math.cosh(order * t)),
  );
  return scaled(terms.reduce(plus), step);
}

/** In radii. The walls of a container this size would change the added mass by 0.1 %. */
const FAR_FIELD = 40;

export const oscillatingCylinder = experiment(
  'The force on a cylinder that vibrates in still fluid, in the frequency domain (Shi and Sader 2010, equation C9)',
  {
    beta: real(5, 0.5, 100),
    helmholtz: real(0.03, 0.001, 0.2),
    around: whole(32, 6, 200),
    outward: whole(48, 10, 400),
  },
  ({ beta, helmholtz, around, outward }, { host }) => {
    const { kinetics, omega, s } = stillFluid(beta, helmholtz);
    // Half a ring, whose cells crowd towards the wall faster than a logarithmic mesh's.
    const mesh = meshRectangle({ x: [0, 1], y: [0, Math.PI], nx: outward, ny: around });
    for (let node = 0; node < mesh.nodes.length / 2; node++) {
      const [level, angle] = pointAt(mesh.nodes, node);
      mesh.nodes.set(polar(FAR_FIELD ** (level * (0.25 + 0.75 * level)), angle), 2 * node);
    }
    const axis = slip(kinetics);
    const boundaries = {
      left: noSlip(kinetics, VIBRATING),
      right: reservoir(kinetics, STILL),
      top: axis,
      bottom: axis,
    };
    return withSystem(host, { mesh, kinetics, boundaries, initial: () => STILL }, (system) => {
      settle(system);
      const stokes = plus(complex(1), over(scaled(besselK(1, s), 4), times(s, besselK(0, s))));
      const abeam = system
        .sample((moments, x, y) => ({ moments, radius: Math.hypot(x, y), angle: Math.atan2(y, x) }))
        .filter(({ angle, radius }) => radius < 6 && Math.floor((angle / Math.PI) * around) === around >> 1)
        .sort((a, b) => a.radius - b.radius);
      return {
        figures: compared(
          scaled(forceOf(system.outflowThrough('left')), 2 / omega),
          times(complex(0, -Math.PI), stokes),
        ),
        table: {
          radius: abeam.map(({ radius }) => radius),
          real: abeam.map(({ moments }) => moments[1]),
          imaginary: abeam.map(({ moments }) => moments[4]),
        },
      };
    });
  },
);
