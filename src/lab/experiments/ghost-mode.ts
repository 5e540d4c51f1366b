import { sequence } from '../../compute/records.js';
import { appendRow, type Table } from '../../observe/table.js';
import { growthRate } from '../analysis/modes.js';
import { kineticScheme } from '../analysis/schemes.js';
import { experiment, rms } from '../experiment.js';
import { bgk } from '../kinetics.js';
import { Lattice } from '../lattice/lattice.js';
import { barotropic, shallowWater } from '../models/barotropic.js';
import { choice, positive, real, whole } from '../parameters.js';

/** The run stops while the disturbance is still small enough to be linear. */
const [SEED, LINEAR_LIMIT] = [1e-12, 1e-4];

export const ghostMode = experiment(
  'Diagonal ripples in still shallow water grow unless the ghost moment is right (Dellar 2002)',
  {
    ghost: choice('hermite', 'stable'),
    tau: positive(0.2, 10),
    gravity: real(0, 0, 0.5),
    nodes: whole(17, 4, 200),
    steps: whole(400, 8, 1e5),
  },
  ({ ghost, tau, gravity, nodes, steps }) => {
    const kinetics = bgk(barotropic(shallowWater(gravity), ghost), tau);
    const lattice = new Lattice(kinetics, { columns: nodes, rows: nodes }, (x, y) =>
      (x + y) % nodes === 0 ? [1 + SEED, SEED, SEED / 2] : [1, 0, 0],
    );
    const table: Table = {};
    for (let step = 0, ripple = 0; step <= steps && ripple < LINEAR_LIMIT; step++) {
      ripple = rms(lattice.field(0).map((depth) => depth - 1));
      appendRow(table, { step, ripple });
      lattice.advance();
    }
    const quarter = Math.floor(table.ripple.length / 4);
    const [earlier, later] = [rms(table.ripple.slice(-2 * quarter, -quarter)), rms(table.ripple.slice(-quarter))];

    const still = { stream: { rho: 1, u: 0, v: 0, p: gravity / 2 }, gamma: 2, kinetics };
    const scheme = kineticScheme(still, tau, 'lattice');
    const rates = sequence(nodes - 1, (n) => (2 * Math.PI * (n + 1)) / nodes).map((k) => growthRate(scheme, [k, k]));
    return { figures: { growthRate: Math.log(later / earlier) / quarter, predicted: Math.max(...rates) }, table };
  },
);
