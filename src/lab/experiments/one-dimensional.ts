import { sequence, sum } from '../../compute/records.js';
import { maxNorm } from '../../compute/vectors.js';
import { bisect } from '../../physics/exact/bisect.js';
import { exactRiemann } from '../../physics/exact/riemann.js';
import { toConserved } from '../../physics/gas.js';
import { differences, experiment, relativeError, rms } from '../experiment.js';
import { bgk } from '../kinetics.js';
import { Lattice } from '../lattice/lattice.js';
import { advanceOpenEnded } from '../lattice/open-edge.js';
import { burgersModel } from '../models/burgers.js';
import { burgersLaw, convectionLaw, eulerLaw, vectorial } from '../models/vectorial.js';
import { choice, positive, real, whole } from '../parameters.js';

/** The continuous relaxation time of a lattice's relaxation rate. */
const timeOf = (rate: number): number => 1 / rate - 0.5;

export const vectorialBurgers = experiment(
  'A smooth solution of the inviscid Burgers equation on D1Q2 (Graille 2014, table 3)',
  { nodes: whole(1024, 8, 1e5), rate: positive(1.9, 2) },
  ({ nodes, rate }) => {
    const start = (x: number): number => Math.sign(x - 0.5) * (1 + Math.min(4 * Math.abs(x - 0.5) - 1, 0) ** 3);
    const x = sequence(nodes, (i) => (i + 0.5) / nodes);
    const lattice = new Lattice(vectorial(burgersLaw, 1, [timeOf(rate)]), { columns: nodes, rows: 1 }, (i) => [
      start(x[i]),
    ]);
    const steps = Math.ceil(0.2 * nodes);
    advanceOpenEnded(lattice, steps);
    const exact = x.map((at) => bisect((u) => u - start(at - (u * steps) / nodes), -1, 1));
    const u = lattice.field(0);
    return { figures: { error: rms(differences(u, exact)) }, table: { x, u, exact } };
  },
);

export const SOD = { left: { rho: 1, u: 0, v: 0, p: 1 }, right: { rho: 0.125, u: 0, v: 0, p: 0.1 } };

export const vectorialSod = experiment(
  "Sod's shock tube on the vectorial D1Q2 lattice (Graille 2014, table 7)",
  {
    nodes: whole(1024, 8, 1e5),
    massRate: positive(1.9, 2),
    momentumRate: positive(1.5, 2),
    energyRate: positive(1.4, 2),
  },
  ({ nodes, massRate, momentumRate, energyRate }) => {
    const [gamma, speed] = [1.4, 3];
    const x = sequence(nodes, (i) => (i + 0.5) / nodes);
    const kinetics = vectorial(
      eulerLaw(gamma, 1),
      speed,
      [massRate, momentumRate, momentumRate, energyRate].map(timeOf),
    );
    const lattice = new Lattice(kinetics, { columns: nodes, rows: 1 }, (i) =>
      toConserved(x[i] < 0.5 ? SOD.left : SOD.right, gamma),
    );
    const steps = Math.ceil(0.1 * speed * nodes);
    advanceOpenEnded(lattice, steps);
    const solution = exactRiemann(SOD.left, SOD.right, gamma);
    const exact = x.map((at) => solution(((at - 0.5) * speed * nodes) / steps).rho);
    const density = lattice.field(0);
    return { figures: { error: rms(differences(density, exact)) }, table: { x, density, exact } };
  },
);

export const viscousBurgers = experiment(
  'The viscous Burgers equation on D1Q5 or D1Q7 (Zhang, Li and Dong 2022, example 3.1)',
  { model: choice('d1q5', 'd1q7'), nodes: whole(40, 4, 400), viscosity: positive(0.01, 0.1) },
  ({ model, nodes, viscosity }) => {
    const solution = (x: number, time: number): number => {
      const decay = Math.exp(-Math.PI * Math.PI * viscosity * time);
      return (2 * viscosity * Math.PI * decay * Math.sin(Math.PI * x)) / (2 + decay * Math.cos(Math.PI * x));
    };
    // The step is the spacing squared. The solution is odd, so its ends are those of a periodic row twice as long.
    const tau = 0.5;
    const x = sequence(2 * nodes, (i) => i / nodes);
    const kinetics = bgk(burgersModel(model === 'd1q5' ? 5 : 7, 1 / nodes, viscosity / tau), tau);
    const lattice = new Lattice(kinetics, { columns: x.length, rows: 1 }, (i) => [solution(x[i], 0)]);
    lattice.advance(nodes * nodes);
    const [u, exact] = [lattice.field(0), x.map((at) => solution(at, 1))];
    const error = sum(differences(u, exact).map(Math.abs)) / sum(exact.map(Math.abs));
    return { figures: { error }, table: { x, u, exact } };
  },
);

export const convectionDiffusion = experiment(
  'A spreading, drifting Gaussian on D1Q2, which is the Du Fort-Frankel scheme (Dellacherie 2012)',
  { nodes: whole(200, 10, 2000), velocity: real(0.5, -2, 2), diffusionNumber: real(0.3, 0.01, 10) },
  ({ nodes, velocity, diffusionNumber }) => {
    const solution = (x: number, time: number): number =>
      Math.exp(-((x - velocity * time) ** 2) / (4 * (time + 1))) / Math.sqrt(time + 1);
    const spacing = 20 / nodes;
    const step = diffusionNumber * spacing * spacing;
    const courant = (velocity * step) / spacing;
    const x = sequence(nodes + 1, (i) => i * spacing - 10);
    const kinetics = vectorial(convectionLaw(courant), 1, [diffusionNumber]);
    const lattice = new Lattice(kinetics, { columns: x.length, rows: 1 }, (i) => [solution(x[i], 0)]);

    const steps = Math.max(Math.round(6 / step), 2);
    const levels: number[][] = [];
    for (let n = 1; n <= steps; n++) {
      if (n >= steps - 1) levels.push(lattice.field(0));
      lattice.advance();
      // Equation 65: the population that comes in makes up the boundary's value.
      const [left, right] = [lattice.at(0), lattice.at(nodes)];
      left[0] = solution(x[0], n * step) - left[1];
      right[1] = solution(x[nodes], n * step) - right[0];
    }
    const [before, now, density] = [...levels, lattice.field(0)];
    const equation45 = sequence(nodes - 1, (k) => k + 1).map((i) => {
      const change = density[i] - before[i] + courant * (now[i + 1] - now[i - 1]);
      return change - 2 * diffusionNumber * (now[i + 1] - density[i] - before[i] + now[i - 1]);
    });
    const exact = x.map((at) => solution(at, steps * step));
    return {
      figures: { error: relativeError(density, exact), duFortFrankelDefect: maxNorm(equation45) },
      table: { x, density, exact },
    };
  },
);
