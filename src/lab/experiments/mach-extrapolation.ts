import { sequence } from '../../compute/records.js';
import { maxNorm } from '../../compute/vectors.js';
import { differences, experiment } from '../experiment.js';
import { artificialCompressibility, extrapolateInMach } from '../lattice/artificial-compressibility.js';
import { positive, whole } from '../parameters.js';

const DRIFT = [0.3, 0.6];
const VISCOSITY = 0.1;

export const machExtrapolation = experiment(
  'A forced, drifting Taylor-Green vortex by artificial compressibility (Ohwada and Asinari 2010, table 3)',
  { nodes: whole(32, 16, 256), time: positive(60, 1000) },
  ({ nodes, time }) => {
    const spacing = (2 * Math.PI) / nodes;
    const steps = Math.ceil(time / spacing ** 2);

    /** Equations 112 and 113. */
    function vortex(t: number): Record<'u' | 'v' | 'p' | 'forceX' | 'forceY', Float64Array> {
      const [X, Y] = DRIFT.map((speed) => sequence(nodes, (i) => i * spacing - speed * t));
      const [sinX, cosX, sinY, cosY] = [X, Y].flatMap((angles) => [angles.map(Math.sin), angles.map(Math.cos)]);
      const [u, v, p, forceX, forceY] = sequence(5, () => new Float64Array(nodes * nodes));
      const [size, push] = [Math.cos(t), 2 * VISCOSITY * Math.cos(t) - Math.sin(t)];
      for (let n = 0; n < u.length; n++) {
        const i = n % nodes;
        const j = Math.floor(n / nodes);
        u[n] = DRIFT[0] + size * sinX[i] * cosY[j];
        v[n] = DRIFT[1] - size * cosX[i] * sinY[j];
        p[n] = 0.5 * size * size * (cosX[i] ** 2 - sinY[j] ** 2);
        forceX[n] = push * sinX[i] * cosY[j];
        forceY[n] = -push * cosX[i] * sinY[j];
      }
      return { u, v, p, forceX, forceY };
    }

    const [low, high] = [2, 4].map((beta) => {
      const flow = vortex(0);
      artificialCompressibility({ nodes, spacing, viscosity: VISCOSITY, beta, force: vortex }, flow, steps);
      return [...flow.u];
    });
    const refined = low.map((u, n) => extrapolateInMach(u, 2, high[n], 4));
    const exact = [...vortex(steps * spacing ** 2).u];
    const error = (u: number[]): number => maxNorm(differences(u, exact));
    return {
      figures: { errorAtBeta2: error(low), errorAtBeta4: error(high), errorExtrapolated: error(refined) },
      table: { x: sequence(nodes, (i) => i * spacing), u: refined.slice(0, nodes), exact: exact.slice(0, nodes) },
    };
  },
);
