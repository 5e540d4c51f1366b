import { momentsInto, type Model } from '../kinetics.js';
import { nodeAt, type NodeBox } from './lattice.js';

/**
 * The simplified lattice Boltzmann method of Song et al. (2022, equations 32 to 35) on a periodic grid: only density and
 * momentum are kept, three to a node in `field`, which it advances. `tau` is the continuous relaxation time.
 */
export function predictorCorrector(model: Model, grid: NodeBox, tau: number, field: Float64Array, steps: number): void {
  const { velocities } = model;
  const [size, nodes] = [velocities.length, grid.columns * grid.rows];
  const upstream = Int32Array.from({ length: nodes * size }, (_, place) => {
    const [node, i] = [Math.floor(place / size), place % size];
    const [x, y] = [node % grid.columns, Math.floor(node / grid.columns)];
    return nodeAt(grid, x - velocities[i][0], y - velocities[i][1]) * size + i;
  });
  const [equilibria, changes] = [0, 1].map(() => new Float64Array(nodes * size));
  const [f, target] = [0, 1].map(() => new Float64Array(size));
  const moments = new Float64Array(3);
  // The paper's (1 - 1 / tau) times -tau, with its tau half a step more than ours.
  const correction = 0.5 - tau;

  function gather(from: Float64Array, node: number): Float64Array {
    for (let i = 0; i < size; i++) f[i] = from[upstream[node * size + i]];
    return momentsInto(model, f, moments);
  }

  for (let step = 0; step < steps; step++) {
    for (let node = 0; node < nodes; node++) {
      for (let k = 0; k < 3; k++) moments[k] = field[3 * node + k];
      model.equilibrium(moments, target, node);
      equilibria.set(target, node * size);
    }
    for (let node = 0; node < nodes; node++) {
      field.set(gather(equilibria, node), 3 * node);
      model.equilibrium(moments, target, node);
      for (let i = 0; i < size; i++) changes[node * size + i] = target[i] - f[i];
    }
    for (let node = 0; node < nodes; node++) {
      gather(changes, node);
      for (let k = 1; k < 3; k++) field[3 * node + k] += correction * moments[k];
    }
  }
}
