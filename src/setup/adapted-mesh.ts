import type { Case } from '../case/schema.js';
import type { Contour } from '../geometry/element.js';
import { armsIn } from '../mesh/adapt/nesting.js';
import { quartered } from '../mesh/adapt/quarter.js';
import { Subdivision } from '../mesh/adapt/subdivision.js';
import { type Arc, bent, onOutline, splineArcs } from '../mesh/adapt/wall-curves.js';
import { cellCount, centroids, cornerCount, type MeshData } from '../mesh/data.js';
import { pairPeriodicEdges } from '../mesh/periodic.js';
import { groupByKey, inverse, lookUp } from '../mesh/rows.js';
import { connect } from '../mesh/topology.js';
import type { Places } from '../system/prolongation.js';
import { type Configuration, withBodies } from './configuration.js';

/** A case's own mesh, and what its walls truly are. */
interface Origin {
  spec: Case;
  configuration: Configuration;
  arcs: Arc[];
}

/** The `levels` of each refinement in turn that are not zero, and their places. */
export type Splits = Partial<Record<'refinement' | 'pair' | 'levels', number[]>>;

const periodicIn = (mesh: MeshData, { kinds }: Configuration): Int32Array | undefined =>
  kinds.includes('periodic') ? pairPeriodicEdges(mesh, kinds) : undefined;

/** A case's mesh after any number of refinements. Its cells are in the solver's order. */
export class AdaptedMesh {
  readonly configuration: Configuration;

  /** In `straight` the new nodes still lie on the edges that they halve. `leafOf` has an entry for each of its cells. */
  private constructor(
    private readonly origin: Origin,
    private readonly subdivision: Subdivision,
    private readonly straight: MeshData,
    private readonly leafOf: Int32Array,
  ) {
    this.configuration = this.onWalls(straight);
  }

  /** A wall that has none of the `contours` is the spline through its nodes. */
  static of(spec: Case, given: Configuration, contours: Contour[] = []): AdaptedMesh {
    const { cells } = connect(given.mesh, periodicIn(given.mesh, given), given.numbered);
    const configuration = { ...given, mesh: { ...given.mesh, cells, regions: [] }, numbered: true };
    const { mesh, bodies } = configuration;
    const arcs = bodies.flatMap((body) => {
      const [spline, contour] = [splineArcs(mesh.nodes, body), contours.find(({ name }) => body.names.includes(name))];
      return contour ? onOutline(mesh.nodes, spline, contour) : spline;
    });
    const subdivision = new Subdivision(mesh, periodicIn(mesh, configuration));
    return new AdaptedMesh({ spec, configuration, arcs }, subdivision, mesh, Int32Array.from(subdivision.ancestors));
  }

  get cells(): number {
    return cellCount(this.straight);
  }

  /** The mesh of four times the cells on which errors are estimated, and where each of those lies in this one. */
  embedded(): { configuration: Configuration; places: Places } {
    const fine = quartered(this.straight);
    const holders = new Int32Array(cellCount(fine)).map((_, cell) => cell >> 2);
    return { configuration: this.onWalls(fine), places: this.placesOf(holders, centroids(fine)) };
  }

  /** The errors across each pair of sides of each leaf, from those of each cell. The parts of a leaf have lost its directions. */
  byLeaf(errors: Float64Array): Float64Array {
    const { leafOf, straight } = this;
    const [parts, sums] = [new Uint8Array(this.subdivision.leaves), new Float64Array(2 * this.subdivision.leaves)];
    for (const leaf of leafOf) parts[leaf]++;
    leafOf.forEach((leaf, cell) => {
      const whole = parts[leaf] === 1 && cornerCount(straight.cells, cell) === 4;
      for (let pair = 0; pair < 2; pair++)
        sums[2 * leaf + pair] += whole ? errors[2 * cell + pair] : (errors[2 * cell] + errors[2 * cell + 1]) / 2;
    });
    return sums;
  }

  /** See `Subdivision.refined`. */
  refined(levels: ArrayLike<number>): AdaptedMesh {
    const subdivision = this.subdivision.refined(levels);
    const { mesh, leafOf } = subdivision.closure();
    // A region follows its cells as they are renumbered.
    const all = { name: '', cells: leafOf.map((_, cell) => cell) };
    const { cells, regions } = connect({ ...mesh, regions: [all] }, periodicIn(mesh, this.origin.configuration));
    return new AdaptedMesh(this.origin, subdivision, { ...mesh, cells }, lookUp(inverse(regions[0].cells), leafOf));
  }

  /** The mesh that some recorded splits lead to. */
  replayed({ refinement = [], pair = [], levels = [] }: Splits): AdaptedMesh {
    return [...new Set(refinement)].reduce<AdaptedMesh>((mesh, number) => {
      const own = new Uint8Array(2 * mesh.subdivision.leaves);
      for (const [row, each] of refinement.entries()) if (each === number) own[pair[row]] = levels[row];
      return mesh.refined(own);
    }, this);
  }

  /** Where the cells of a mesh that was `refined` from this one lie in it. */
  placesOfCells(next: AdaptedMesh): Places {
    const [own, points] = [centroids(this.straight), centroids(next.straight)];
    const { start, entries } = groupByKey(this.leafOf, this.subdivision.leaves);
    const holders = next.leafOf.map((leaf, cell) => {
      const ancestor = next.subdivision.ancestors[leaf];
      const gap = (part: number): number =>
        Math.hypot(own[2 * part] - points[2 * cell], own[2 * part + 1] - points[2 * cell + 1]);
      let nearest = entries[start[ancestor]];
      for (let k = start[ancestor] + 1; k < start[ancestor + 1]; k++)
        if (gap(entries[k]) < gap(nearest)) nearest = entries[k];
      return nearest;
    });
    return this.placesOf(holders, points);
  }

  private placesOf(holders: Int32Array, points: Float64Array): Places {
    const { cells, nodes } = this.straight;
    return { holders, arms: armsIn(cells, nodes, this.configuration.mesh.nodes, holders, points) };
  }

  private onWalls(straight: MeshData): Configuration {
    const { spec, configuration, arcs } = this.origin;
    const nodes = bent(straight.nodes, configuration.mesh.nodes.length / 2, arcs);
    return withBodies(spec, { ...configuration, mesh: { ...straight, nodes }, numbered: true });
  }
}
