import { Engine } from '../../compute/engine.js';
import type { Host } from '../../compute/host.js';
import { pointAt } from '../../geometry/point.js';
import type { MeshData } from '../../mesh/data.js';
import { connect } from '../../mesh/topology.js';
import { buildGrid, measureMesh, type Grid } from '../../mesh/grid.js';
import { pairPeriodicEdges } from '../../mesh/periodic.js';
import type { Discretisation, Preconditioner, StiffTerm } from '../../system/system.js';
import { equilibriumOf, momentsOf, type Kinetics, type Vector } from '../kinetics.js';
import type { Ghost } from './boundaries.js';
import { gaussSeidel } from './sweeps.js';
import { type Transport, transportOn } from './transport.js';

export interface Problem {
  mesh: MeshData;
  kinetics: Kinetics;
  /** By name. Boundaries that are left out are periodic. */
  boundaries?: Record<string, Ghost>;
  /** The conserved moments at the start, with which the populations are in equilibrium. */
  initial(x: number, y: number): ArrayLike<number>;
}

/**
 * Any model and collision term as a system for the solver's integrators, in units of the mesh and the lattice speed.
 * The collisions and the boundaries are plain TypeScript.
 */
export class LabSystem implements Discretisation {
  readonly grid: Grid;
  readonly rows: number;
  readonly width: number;
  readonly volume: Float64Array;
  readonly state: Float64Array;
  readonly stiff: StiffTerm;
  private readonly transport: Transport;
  /** One for each boundary face. */
  private readonly ghosts: Ghost[];

  constructor(
    readonly engine: Engine,
    private readonly problem: Problem,
  ) {
    const { mesh, kinetics, boundaries = {} } = problem;
    const kinds = mesh.boundaries.map(({ name }) => (name in boundaries ? 'wall' : 'periodic'));
    const { volumes } = measureMesh(engine, connect(mesh, pairPeriodicEdges(mesh, kinds)));
    this.grid = buildGrid(engine, volumes, () => false);
    this.ghosts = volumes.patches.flatMap(({ boundary, begin, end }) =>
      Array<Ghost>(end - begin).fill(boundaries[mesh.boundaries[boundary].name]),
    );
    this.transport = transportOn(engine, this.grid, kinetics, this.ghosts);
    [this.rows, this.width, this.volume] = [volumes.cells, kinetics.velocities.length, volumes.area];
    this.stiff = collisions(kinetics, this.volume, this.transport.rates);
    this.state = engine.f64(this.rows * this.width);
    this.impose(this.state);
  }

  /** The problem's initial state stands for the free stream, which a model that is no gas does not have. */
  impose(state: Float64Array): void {
    const { kinetics, initial } = this.problem;
    for (let cell = 0; cell < this.rows; cell++)
      state.set(equilibriumOf(kinetics, initial(...this.centre(cell)), cell), cell * this.width);
  }

  residual(state: Float64Array, out: Float64Array): void {
    this.transport.outflow(state, out);
  }

  waveRates(): Float64Array {
    return this.transport.rates;
  }

  limitChange(): number {
    return 0;
  }

  preconditioner(): Preconditioner {
    return gaussSeidel(this.grid, this.problem.kinetics, this.ghosts, this.transport.rates);
  }

  centre(cell: number): readonly [x: number, y: number] {
    return pointAt(this.grid.centre, cell);
  }

  /** A function of the conserved moments and the place, in every cell. */
  sample<T>(value: (moments: Vector, x: number, y: number) => T): T[] {
    return Array.from(this.volume, (_, cell) =>
      value(momentsOf(this.problem.kinetics, this.state.subarray(cell * this.width)), ...this.centre(cell)),
    );
  }

  /** The same samples on a mesh of rectangles, in order along one axis and then along the other. */
  profile(axis: 0 | 1, value: (moments: Vector) => number): number[] {
    const ahead = (a: number, b: number): number => (Math.abs(a - b) < 1e-9 ? 0 : a - b);
    return this.sample((moments, ...place) => ({ place, value: value(moments) }))
      .sort((a, b) => ahead(a.place[axis], b.place[axis]) || a.place[1 - axis] - b.place[1 - axis])
      .map((sample) => sample.value);
  }

  /** The conserved moments that leave through a boundary in a unit of time: its momentum is the force on a wall. */
  outflowThrough(name: string): Vector {
    const boundary = this.problem.mesh.boundaries.findIndex((candidate) => candidate.name === name);
    const { begin, end } = this.grid.patches.find((patch) => patch.boundary === boundary)!;
    const sum = new Float64Array(this.width);
    this.residual(this.state, this.engine.f64(this.state.length));
    for (let face = begin; face < end; face++) this.transport.fluxThrough(face).forEach((part, i) => (sum[i] += part));
    return momentsOf(this.problem.kinetics, sum);
  }
}

function collisions(kinetics: Kinetics, volume: Float64Array, rates: Float64Array): StiffTerm {
  const width = kinetics.velocities.length;
  const f = new Float64Array(width);
  return {
    relax(state, step) {
      for (let cell = 0, first = 0; cell < volume.length; cell++, first += width) {
        for (let i = 0; i < width; i++) f[i] = state[first + i];
        kinetics.relax(f, step, cell);
        for (let i = 0; i < width; i++) state[first + i] = f[i];
      }
    },
    // Transport balances collision just when a step of the one, undone by a step of the other, changes nothing.
    complete(state, residual) {
      for (let cell = 0, first = 0; cell < volume.length; cell++, first += width) {
        for (let i = 0; i < width; i++) f[i] = state[first + i] - residual[first + i] / rates[cell];
        kinetics.relax(f, volume[cell] / rates[cell], cell);
        for (let i = 0; i < width; i++) residual[first + i] = rates[cell] * (state[first + i] - f[i]);
      }
    },
  };
}

/** Sets a problem up, hands it to `use`, and frees its memory. */
export async function withSystem<T>(host: Host, problem: Problem, use: (system: LabSystem) => T): Promise<T> {
  const engine = new Engine(host);
  try {
    return use(new LabSystem(engine, problem));
  } finally {
    await engine.close();
  }
}
