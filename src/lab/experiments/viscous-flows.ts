import { maxNorm } from '../../compute/vectors.js';
import type { Host } from '../../compute/host.js';
import { sequence, sum } from '../../compute/records.js';
import { LATTICE_SOUND_SPEED, LATTICE_TEMPERATURE } from '../../kinetic/model.js';
import { meshRectangle } from '../../mesh/generate/shapes.js';
import { appendRow, type Table } from '../../observe/table.js';
import { toConserved } from '../../physics/gas.js';
import { differences, experiment, relativeError } from '../experiment.js';
import { bgk, forced, type Kinetics } from '../kinetics.js';
import { Lattice } from '../lattice/lattice.js';
import { BINARY_GAMMA, binaryCollisions, boltzmannH } from '../models/binary.js';
import { exactWallFluxTime, mrt } from '../models/mrt.js';
import { hexagon, square } from '../models/quadrature.js';
import { choice, positive, real, whole } from '../parameters.js';
import { noSlip } from '../volumes/boundaries.js';
import { march, settle } from '../volumes/solve.js';
import { withSystem } from '../volumes/system.js';

const REST = [1, 0, 0];
const QUADRATURES = { d2q7: hexagon, d2q9: square };

/** The velocity across a channel of unit cells, on either engine. */
const CHANNELS = {
  lattice(_host: Host, kinetics: Kinetics, cells: number, viscosity: number): number[] {
    const lattice = new Lattice(kinetics, { columns: 1, rows: cells + 1, solid: (_x, y) => y === cells }, () => REST);
    // The slowest mode falls by e^25.
    lattice.advance(Math.ceil((25 * (cells / Math.PI) ** 2) / viscosity));
    return lattice.field(1);
  },
  'finite-volume'(host: Host, kinetics: Kinetics, cells: number): Promise<number[]> {
    const mesh = meshRectangle({ x: [0, cells], y: [0, cells], nx: 1, ny: cells });
    const wall = noSlip(kinetics, REST);
    return withSystem(
      host,
      { mesh, kinetics, boundaries: { top: wall, bottom: wall }, initial: () => REST },
      (system) => {
        settle(system);
        // The steady equations leave the mean density free, and the momentum does not depend on it.
        return system.profile(1, ([, momentum]) => momentum);
      },
    );
  },
};

export const poiseuille = experiment(
  'A channel flow driven by a body force (Junk 1999; Yong, Zhao and Luo 2016)',
  {
    model: choice('d2q7', 'd2q9', 'mrt'),
    transport: choice('finite-volume', 'lattice'),
    cells: whole(32, 4, 128),
    /** In cell crossings. */
    tau: real(0.3, 0.01, 10),
  },
  async ({ model, transport, cells, tau }, { host }) => {
    const [peak, viscosity] = [0.05, LATTICE_TEMPERATURE * tau];
    const flux = transport === 'lattice' ? exactWallFluxTime(tau) : tau;
    const collision =
      model === 'mrt' ? mrt({ shear: tau, bulk: 2 * tau, flux, ghost: tau }) : bgk(QUADRATURES[model], tau);
    const kinetics = forced(collision, [(8 * viscosity * peak) / cells ** 2, 0]);
    const u = (await CHANNELS[transport](host, kinetics, cells, viscosity)).map((speed) => speed / peak);
    const y = sequence(cells, (j) => (j + 0.5) / cells);
    const exact = y.map((height) => 4 * height * (1 - height));
    return { figures: { error: maxNorm(differences(u, exact)) }, table: { y, u, exact } };
  },
);

/** The turning point of the parabola through three samples. */
function vertex([x0, x1, x2]: number[], [y0, y1, y2]: number[]): { at: number; gain: number } {
  const [behind, ahead] = [(y1 - y0) / (x1 - x0), (y2 - y1) / (x2 - x1)];
  const bend = (ahead - behind) / (x2 - x0);
  const slope = behind + bend * (x1 - x0);
  return { at: x1 - slope / (2 * bend), gain: -(slope * slope) / (4 * bend) };
}

export const drivenCavity = experiment(
  'The main vortex of a square cavity with a sliding lid (Junk 1999, table I)',
  { model: choice('d2q7', 'd2q9'), reynolds: real(100, 1, 1000), mach: real(0.2, 0.02, 0.5), cells: whole(56, 8, 200) },
  ({ model, reynolds, mach, cells }, { host }) => {
    const speed = mach * LATTICE_SOUND_SPEED;
    const kinetics = bgk(QUADRATURES[model], speed / reynolds / LATTICE_TEMPERATURE);
    const clustered = (s: number): number => s - 0.08 * Math.sin(2 * Math.PI * s);
    const uniform = meshRectangle({ x: [0, 1], y: [0, 1], nx: cells, ny: cells });
    const mesh = { ...uniform, nodes: uniform.nodes.map(clustered) };
    const wall = noSlip(kinetics, REST);
    const boundaries = { left: wall, right: wall, bottom: wall, top: noSlip(kinetics, [1, speed, 0]) };

    return withSystem(host, { mesh, kinetics, boundaries, initial: () => REST }, (system) => {
      settle(system);
      const lines = sequence(cells + 1, (i) => clustered(i / cells));
      const middles = sequence(cells, (i) => (lines[i] + lines[i + 1]) / 2);
      const flux = system.profile(0, (moments) => moments[1] / speed);
      // The stream function of each column, on the lines between its cells.
      const psi = sequence(cells, (i) =>
        lines.map((_, top) => -sum(sequence(top, (j) => flux[i * cells + j] * (lines[j + 1] - lines[j])))),
      );
      const peak = Math.max(...psi.flat());
      const i = Math.min(
        Math.max(
          psi.findIndex((column) => column.includes(peak)),
          1,
        ),
        cells - 2,
      );
      const j = Math.max(psi[i].indexOf(peak), 1);
      const across = vertex(
        middles.slice(i - 1),
        psi.slice(i - 1).map((column) => column[j]),
      );
      const up = vertex(lines.slice(j - 1), psi[i].slice(j - 1));
      return {
        figures: { streamFunction: peak + across.gain + up.gain, x: across.at, y: up.at },
        table: { y: middles, u: flux.slice(i * cells, (i + 1) * cells) },
      };
    });
  },
);

export const taylorGreen = experiment(
  'A Taylor-Green vortex decays under binary collisions (Ilyin 2021)',
  {
    cells: whole(48, 8, 256),
    viscosity: real(0.02, 1e-3, 0.1),
    speed: positive(0.01, 0.1),
    decayTimes: positive(0.5, 10),
  },
  ({ cells, viscosity, speed, decayTimes }, { host }) => {
    const vortex = (x: number, y: number): [u: number, v: number] => [
      Math.sin(x) * Math.cos(y),
      -Math.cos(x) * Math.sin(y),
    ];
    const initial = (x: number, y: number): number[] => {
      const [u, v] = vortex(x, y).map((part) => speed * part);
      const p = LATTICE_TEMPERATURE + (speed * speed * (Math.cos(2 * x) + Math.cos(2 * y))) / 4;
      return toConserved({ rho: (p / LATTICE_TEMPERATURE) ** (1 / BINARY_GAMMA), u, v, p }, BINARY_GAMMA);
    };
    const mesh = meshRectangle({ x: [0, 2 * Math.PI], y: [0, 2 * Math.PI], nx: cells, ny: cells });

    return withSystem(host, { mesh, kinetics: binaryCollisions(viscosity), initial }, (system) => {
      const means = (): number[] => sequence(4, (k) => sum(system.sample((moments) => moments[k])) / system.rows);
      const shape = system.sample((_, x, y) => vortex(x, y)[0]);
      const velocity = (): number[] => system.sample(([rho, momentum]) => momentum / rho / speed);
      const [advance, before, table] = [march(system), means(), {} as Table];
      const [samples, entropies] = [20, [] as number[]];
      const interval = decayTimes / (2 * viscosity) / samples;
      for (let n = 0; n <= samples; n++) {
        if (n > 0) advance(interval);
        const amplitude = (4 * sum(velocity().map((u, cell) => u * shape[cell]))) / system.rows;
        appendRow(table, { time: n * interval, amplitude, exact: Math.exp(-2 * viscosity * n * interval) });
        entropies.push(boltzmannH(system.state) / system.rows);
      }
      const { time, amplitude, exact } = table;
      return {
        figures: {
          viscosityRatio: Math.log(amplitude[1] / amplitude[samples]) / (2 * viscosity * (time[samples] - time[1])),
          error: relativeError(
            velocity(),
            shape.map((u) => u * exact[samples]),
          ),
          drift: maxNorm(differences(means(), before)),
          largestRiseOfH: Math.max(...differences(entropies.slice(1), entropies)),
        },
        table,
      };
    });
  },
);
