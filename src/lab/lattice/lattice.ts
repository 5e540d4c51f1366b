import { InputError } from '../../errors.js';
import { equilibriumOf, momentsOf, opposites, type Kinetics, type Vector } from '../kinetics.js';

export interface NodeBox {
  columns: number;
  rows: number;
  /** Nodes that populations bounce back from, halfway along their link. */
  solid?(x: number, y: number): boolean;
}

/** Nodes are numbered along rows, and the grid is periodic both ways. */
export const nodeAt = ({ columns, rows }: NodeBox, x: number, y: number): number =>
  (((y % rows) + rows) % rows) * columns + (((x % columns) + columns) % columns);

export function requireLattice({ velocities, addFlux }: Kinetics): void {
  if (!addFlux && velocities.flat().every(Number.isInteger)) return;
  throw new InputError(
    addFlux ? 'this model has a flux that streaming cannot carry' : 'the velocities of this model miss the nodes',
    'Use finite-volume transport, or a model whose velocities are whole numbers',
    { key: 'transport' },
  );
}

/** For each population of each node, the place in the array from which it arrives. */
function arrivals(grid: NodeBox, kinetics: Kinetics): Int32Array {
  const { velocities } = kinetics;
  const size = velocities.length;
  const opposite = opposites(kinetics);
  return Int32Array.from({ length: grid.columns * grid.rows * size }, (_, place) => {
    const [node, i] = [Math.floor(place / size), place % size];
    const [x, y] = [node % grid.columns, Math.floor(node / grid.columns)];
    const from = nodeAt(grid, x - velocities[i][0], y - velocities[i][1]);
    const blocked = grid.solid?.(from % grid.columns, Math.floor(from / grid.columns));
    return blocked ? node * size + opposite[i] : from * size + i;
  });
}

/**
 * Stream and collide on a uniform grid, in units of the spacing and the step. This is the trapezoidal rule along the
 * characteristics, so what is stored is g = f - Q(f) / 2, and the models' relaxation times are the continuous ones.
 */
export class Lattice {
  /** The nodes that are not solid. */
  readonly fluid: Int32Array;
  /** g after streaming, node by node. */
  readonly populations: Vector;
  private readonly collided: Vector;
  private readonly source: Int32Array;
  private readonly local: Vector;

  constructor(
    readonly kinetics: Kinetics,
    readonly grid: NodeBox,
    initial: (x: number, y: number) => ArrayLike<number>,
  ) {
    requireLattice(kinetics);
    const nodes = Int32Array.from({ length: grid.columns * grid.rows }, (_, node) => node);
    this.fluid = nodes.filter((node) => !grid.solid?.(...this.position(node)));
    this.source = arrivals(grid, kinetics);
    this.populations = new Float64Array(this.source.length);
    this.collided = new Float64Array(this.source.length);
    this.local = new Float64Array(kinetics.velocities.length);
    for (const node of this.fluid) this.at(node).set(equilibriumOf(kinetics, initial(...this.position(node)), node));
  }

  position(node: number): [x: number, y: number] {
    return [node % this.grid.columns, Math.floor(node / this.grid.columns)];
  }

  /** A view of a node's g. */
  at(node: number): Vector {
    return this.populations.subarray(node * this.local.length, (node + 1) * this.local.length);
  }

  /** A node's f. */
  physical(node: number): Vector {
    const f = this.at(node).slice();
    this.kinetics.relax(f, 0.5, node);
    return f;
  }

  moments(node: number): Vector {
    return momentsOf(this.kinetics, this.physical(node));
  }

  /** One conserved moment of each fluid node. */
  field(moment: number): number[] {
    return Array.from(this.fluid, (node) => this.moments(node)[moment]);
  }

  advance(steps = 1): void {
    const { kinetics, fluid, populations, collided, source, local } = this;
    const size = local.length;
    for (let step = 0; step < steps; step++) {
      for (let n = 0; n < fluid.length; n++) {
        const first = fluid[n] * size;
        for (let i = 0; i < size; i++) local[i] = populations[first + i];
        kinetics.relax(local, 0.5, fluid[n]);
        for (let i = 0; i < size; i++) collided[first + i] = 2 * local[i] - populations[first + i];
      }
      for (let place = 0; place < source.length; place++) populations[place] = collided[source[place]];
    }
  }
}
