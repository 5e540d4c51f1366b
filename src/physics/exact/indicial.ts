import { bessel } from './bessel.js';
import { type Complex, plus, times } from '../complex.js';
import { theodorsenFunction } from './theodorsen.js';

/** How the lift of a flat plate in incompressible flow follows a step or a gust, over its steady value. */

/** Sears's (1941) function, for a sinusoidal gust whose phase is that at the middle of the chord. */
export function searsFunction(k: number): Complex {
  const [j0, j1] = [bessel(0, k).j, bessel(1, k).j];
  return plus(times([j0, -j1], theodorsenFunction(k)), [0, j1]);
}

/** The midpoint rule in the root of k, which crowds its points where the response has a logarithm. */
const QUADRATURE = { points: 20_000, highest: 100 };

/** The response to a unit step, `distance` half chords later, from the response at each reduced frequency. */
function stepResponse(response: (k: number) => Complex, distance: number): number {
  const width = Math.sqrt(QUADRATURE.highest) / QUADRATURE.points;
  let integral = 0;
  for (let root = width / 2; root * root < QUADRATURE.highest; root += width) {
    integral += (2 * width * response(root * root)[1] * Math.cos(root * root * distance)) / root;
  }
  return 1 + (2 / Math.PI) * integral;
}

/** Wagner's (1925) function: after a step in incidence. */
export const wagnerFunction = (distance: number): number => stepResponse(theodorsenFunction, distance);

/** Küssner's (1936) function: after a sharp gust has reached the leading edge. */
export const kussnerFunction = (distance: number): number =>
  stepResponse((k) => times(searsFunction(k), [Math.cos(k), -Math.sin(k)]), distance);
