import { addScaled, inner } from '../compute/vectors.js';
import { distance, pointAt } from '../geometry/point.js';
import { type BoundaryKind, type MeshData, OPEN_KINDS } from './data.js';

/**
 * How the nodes of a mesh follow a small change in the shape of its walls: by inverse distance weighting.
 * Thin cells move with the wall under them, and an open boundary drifts with the rest. The map is linear, and
 * needs neither set-up nor memory. Vectors hold an x and a y for each node.
 */
export interface Deformation {
  /** The displacement of every node, from that of the anchored ones. */
  spread(displacement: Float64Array): Float64Array;
  /** The transpose: gradients by the anchored nodes alone, from those by every node. */
  gather(gradients: Float64Array[]): Float64Array[];
}

/** The nodes of every boundary that the stream does not pass through, with their places and their shares of its length. */
interface Anchors {
  node: Int32Array;
  x: Float64Array;
  y: Float64Array;
  length: Float64Array;
}

/** Fills in each anchor's weight at a point, and gives their sum. With a lower power the whole wall would pull on a thin cell. */
function weigh({ x, y, length }: Anchors, atX: number, atY: number, weights: Float64Array): number {
  let total = 0;
  for (let k = 0; k < weights.length; k++) {
    const squared = (x[k] - atX) * (x[k] - atX) + (y[k] - atY) * (y[k] - atY);
    total += weights[k] = length[k] / (squared * squared);
  }
  return total;
}

export function deformationOf({ nodes, boundaries }: MeshData, kinds: BoundaryKind[]): Deformation {
  const share = new Float64Array(nodes.length / 2);
  for (const { edges } of boundaries.filter((_, k) => !OPEN_KINDS.includes(kinds[k])))
    edges.forEach((node, end) => (share[node] += distance(pointAt(nodes, node), pointAt(nodes, edges[end ^ 1])) / 2));
  const node = Int32Array.from(share.keys()).filter((each) => share[each] > 0);
  const pick = (values: Float64Array, axis: number): Float64Array =>
    Float64Array.from(node, (k) => values[2 * k + axis]);
  const anchors = { node, x: pick(nodes, 0), y: pick(nodes, 1), length: Float64Array.from(node, (k) => share[k]) };
  const weights = new Float64Array(node.length);

  return {
    spread(displacement) {
      const [given, all] = [[0, 1].map((axis) => pick(displacement, axis)), displacement.slice()];
      for (let free = 0; free < share.length; free++) {
        if (share[free] > 0) continue;
        const total = weigh(anchors, nodes[2 * free], nodes[2 * free + 1], weights);
        for (let axis = 0; axis < 2; axis++) all[2 * free + axis] = inner(weights, given[axis]) / total;
      }
      return all;
    },
    gather(gradients) {
      const sums = gradients.flatMap((gradient) => [pick(gradient, 0), pick(gradient, 1)]);
      for (let free = 0; free < share.length; free++) {
        if (share[free] > 0) continue;
        const total = weigh(anchors, nodes[2 * free], nodes[2 * free + 1], weights);
        for (let k = 0; k < sums.length; k++)
          addScaled(sums[k], gradients[k >> 1][2 * free + (k & 1)] / total, weights);
      }
      return gradients.map((_, which) => {
        const gathered = new Float64Array(nodes.length);
        node.forEach((each, k) => gathered.set([sums[2 * which][k], sums[2 * which + 1][k]], 2 * each));
        return gathered;
      });
    },
  };
}
