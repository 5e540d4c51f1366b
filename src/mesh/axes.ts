import type { Hinge } from '../geometry/plain-flap.js';
import type { Point } from '../geometry/point.js';
import type { BoundaryKind } from './data.js';

/** A body's own axes, as they lie in its mesh. */
export interface BodyAxes {
  leadingEdge: Point;
  /** The unit vector towards the trailing edge. */
  aft: Point;
}

/** One of the sections round which a mesh was generated, as it lies there. */
export interface Part {
  name: string;
  axes: BodyAxes;
  chord: number;
  hinge?: Hinge;
}

/** What a mesh in reference chords means beyond its cells. A mesh that kinefoil writes keeps it. */
export interface MeshMeaning {
  /** Parallel to the mesh's boundaries. */
  kinds: BoundaryKind[];
  axes: BodyAxes;
}

/** Where a point that is given in a body's axes lies in the mesh. */
export const inMesh = ({ leadingEdge, aft }: BodyAxes, [x, y]: Point): Point => [
  leadingEdge[0] + x * aft[0] - y * aft[1],
  leadingEdge[1] + x * aft[1] + y * aft[0],
];
