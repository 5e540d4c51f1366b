import KDBush from 'kdbush';
import { squaredDistance } from './metrics.kernels.js';

/** Boxes round edges make a binary tree, in which node `k` has the children `2k` and `2k + 1`. */
const ROOT = 1;
const [LEFT, BOTTOM, RIGHT, TOP] = [0, 1, 2, 3];

const gap = (value: number, low: number, high: number): number =>
  value < low ? low - value : value > high ? value - high : 0;

/** The box round each node of the tree, whose leaves are the edges in some order. An empty box is inside out. */
function boxesRound(nodes: Float64Array, edges: Int32Array, order: Int32Array, leaves: number): Float64Array {
  const boxes = new Float64Array(8 * leaves);
  for (let k = 2 * leaves - 1; k >= ROOT; k--) {
    for (let axis = 0; axis < 2; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let end = 0; end < 2 && k < leaves + order.length; end++) {
        const child = 4 * (2 * k + end) + axis;
        const atEnd = k < leaves ? 0 : nodes[2 * edges[2 * order[k - leaves] + end] + axis];
        low = Math.min(low, k < leaves ? boxes[child + LEFT] : atEnd);
        high = Math.max(high, k < leaves ? boxes[child + RIGHT] : atEnd);
      }
      [boxes[4 * k + LEFT + axis], boxes[4 * k + RIGHT + axis]] = [low, high];
    }
  }
  return boxes;
}

/**
 * Starts from the last point's edge, which is seldom far out, and opens only the boxes that are nearer than the best.
 * @compiled
 */
function searchBoxes(points: Float64Array, nodes: Float64Array, edges: Int32Array, order: Int32Array): Int32Array {
  let leaves = 1;
  while (leaves < order.length) leaves *= 2;
  const boxes = boxesRound(nodes, edges, order, leaves);
  const found = new Int32Array(points.length >> 1);
  for (let point = 0, nearest = 0; point < found.length; point++) {
    const x = points[2 * point];
    const y = points[2 * point + 1];
    let best = squaredDistance(x, y, nodes, edges, nearest);
    for (let k = ROOT; k > 0;) {
      const dx = gap(x, boxes[4 * k + LEFT], boxes[4 * k + RIGHT]);
      const dy = gap(y, boxes[4 * k + BOTTOM], boxes[4 * k + TOP]);
      if (dx * dx + dy * dy < best) {
        if (k < leaves) {
          k *= 2;
          continue;
        }
        const squared = squaredDistance(x, y, nodes, edges, order[k - leaves]);
        if (squared < best) [best, nearest] = [squared, order[k - leaves]];
      }
      // On to the next sibling, of this node or of its lowest ancestor that has one.
      while (k & 1) k >>= 1;
      if (k > 0) k++;
    }
    found[point] = nearest;
  }
  return found;
}

/** Which of some edges, given as pairs of nodes, is nearest to each of `count` points. */
export function nearestEdges(points: Float64Array, count: number, nodes: Float64Array, edges: Int32Array): Int32Array {
  // A k-d tree's order keeps near edges together, and so the boxes small.
  const tree = new KDBush(edges.length / 2, 1);
  for (let k = 0; k < edges.length; k += 2) tree.add(nodes[2 * edges[k]], nodes[2 * edges[k] + 1]);
  return searchBoxes(points.subarray(0, 2 * count), nodes, edges, new Int32Array(tree.finish().ids));
}
