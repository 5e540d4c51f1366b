import { sequence, sum } from '../../compute/records.js';
import { exponential21 } from '../../kinetic/exponential21.js';
import { toLattice } from '../../kinetic/model.js';
import { meshRectangle } from '../../mesh/generate/shapes.js';
import { exactRiemann } from '../../physics/exact/riemann.js';
import { toConserved } from '../../physics/gas.js';
import { differences, experiment } from '../experiment.js';
import { bgk, gasKinetics } from '../kinetics.js';
import { Lattice } from '../lattice/lattice.js';
import { advanceOpenEnded } from '../lattice/open-edge.js';
import { knudsenSensor } from '../models/knudsen.js';
import { choice, real, whole } from '../parameters.js';
import { reservoir } from '../volumes/boundaries.js';
import { march } from '../volumes/solve.js';
import { withSystem } from '../volumes/system.js';
import { SOD } from './one-dimensional.js';

const GAMMA = 1.4;
const END = 0.2;

export const sensorShockTube = experiment(
  "Sod's tube on exponential21, with the Knudsen sensor and no limiter (Parmigiani, Coreixas, Beny and Latt)",
  {
    transport: choice('lattice', 'finite-volume'),
    sensor: choice(true, false),
    /** In cell crossings. */
    tau: real(0, 0, 10),
    cells: whole(400, 20, 1e4),
  },
  async ({ transport, sensor, tau, cells }, { host }) => {
    const speed = exponential21.latticeSpeed([SOD.left, SOD.right], GAMMA);
    const [left, right] = [SOD.left, SOD.right].map((gas) => toConserved(toLattice(gas, speed), GAMMA));
    const model = gasKinetics(exponential21, GAMMA, { tau, prandtl: 1 });
    const kinetics = sensor ? bgk(model, knudsenSensor(tau, model.velocities.length / 2)) : model;
    const initial = (x: number): number[] => (x + 0.5 < cells / 2 ? left : right);
    const steps = Math.round(END * speed * cells);

    let density: number[];
    if (transport === 'lattice') {
      const lattice = new Lattice(kinetics, { columns: cells, rows: 1 }, initial);
      advanceOpenEnded(lattice, steps);
      density = lattice.field(0);
    } else {
      const mesh = meshRectangle({ x: [-0.5, cells - 0.5], y: [0, 100], nx: cells, ny: 1 });
      const boundaries = { left: reservoir(model, left), right: reservoir(model, right) };
      density = await withSystem(host, { mesh, kinetics, boundaries, initial }, (system) => {
        march(system)(steps);
        return system.profile(0, ([rho]) => rho);
      });
    }

    const x = sequence(cells, (i) => (i + 0.5) / cells);
    const solution = exactRiemann(SOD.left, SOD.right, GAMMA);
    const exact = x.map((at) => solution(((at - 0.5) * speed * cells) / steps).rho);
    const variation = sum(differences(density.slice(1), density).map(Math.abs));
    return {
      figures: {
        error: sum(differences(density, exact).map(Math.abs)) / cells,
        excessVariation: variation / (SOD.left.rho - SOD.right.rho) - 1,
      },
      table: { x, density, exact },
    };
  },
);
