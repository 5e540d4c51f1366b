import { distance, type Point } from '../../../geometry/point.js';
import { squaredDistance } from '../../metrics.kernels.js';
import { nearestEdges } from '../../wall-distance.js';
import { tabulatedGrading } from '../grading.js';

/** A smooth curve that the mesh follows: a stretch of wall, a wake or a side of the domain. */
export interface Track {
  at(parameter: number): Point;
  /** Samples, close enough together for the spacing to be linear between them. */
  parameters: number[];
  points: Point[];
  /** The length of a cell at each sample, at the reference size. */
  spacing: number[];
}

/** How much finer than the reference a mesh is, and the longest side that it may have whatever that is. */
export interface Size {
  refinement: number;
  largest: number;
}

export const trackOf = (at: Track['at'], parameters: number[], spacing = Infinity): Track => ({
  at,
  parameters,
  points: parameters.map(at),
  spacing: parameters.map(() => spacing),
});

/** The parameters of the nodes along a track, both ends included. */
export function divide({ parameters, points, spacing }: Track, { refinement, largest }: Size, fewest = 1): number[] {
  const counts = [0];
  for (let k = 1; k < points.length; k++) {
    const length = Math.min((spacing[k - 1] + spacing[k]) / (2 * refinement), largest);
    counts.push(counts[k - 1] + distance(points[k - 1], points[k]) / length);
  }
  const { cells, divide: into } = tabulatedGrading(parameters, counts);
  return [...into(Math.max(fewest, Math.round(cells)))];
}

/** Some polylines as one list of edges. */
export interface Edges {
  nodes: Float64Array;
  pairs: Int32Array;
}

export function edgesOf(lines: Point[][]): Edges {
  const [nodes, pairs]: number[][] = [[], []];
  for (const line of lines) {
    line.forEach(([x, y], k) => {
      if (k > 0) pairs.push(nodes.length / 2 - 1, nodes.length / 2);
      nodes.push(x, y);
    });
  }
  return { nodes: Float64Array.from(nodes), pairs: Int32Array.from(pairs) };
}

/** The distance from each of some points to the nearest edge. */
export function clearances(points: Point[], { nodes, pairs }: Edges): number[] {
  const nearest = nearestEdges(Float64Array.from(points.flat()), points.length, nodes, pairs);
  return points.map(([x, y], k) => Math.sqrt(squaredDistance(x, y, nodes, pairs, nearest[k])));
}

/** The greatest sizes, no greater than those given, that differ by at most `growth` times the distance. @compiled */
function graded(points: Float64Array, sizes: Float64Array, growth: number): Float64Array {
  const limited = sizes.slice();
  for (let k = 0; k < sizes.length; k++) {
    // A size that another has lowered can lower none that the other does not.
    if (limited[k] < sizes[k]) continue;
    for (let i = 0; i < sizes.length; i++) {
      if (limited[i] <= sizes[k]) continue;
      const dx = points[2 * i] - points[2 * k];
      const dy = points[2 * i + 1] - points[2 * k + 1];
      limited[i] = Math.min(limited[i], sizes[k] + growth * Math.sqrt(dx * dx + dy * dy));
    }
  }
  return limited;
}

/** Lets the spacing of some tracks change by at most `growth` times the distance, along them and between them. */
export function gradeTracks(tracks: Track[], growth: number): void {
  const points = Float64Array.from(tracks.flatMap((track) => track.points).flat());
  const sizes = graded(points, Float64Array.from(tracks.flatMap(({ spacing }) => spacing)), growth);
  let k = 0;
  for (const track of tracks) track.spacing = track.spacing.map(() => sizes[k++]);
}
