import KDBush from 'kdbush';
import { squaredDistance } from './metrics.kernels.js';

/** Edges, spread along the walls, that are tried first to keep the search small. */
const FIRST_GUESSES = 16;

/**
 * Which of some edges, given as pairs of nodes, is nearest to each of `count` points. An edge can be nearest only if its
 * middle is within half the longest edge of the best distance so far, and the tree lists those.
 */
export function nearestEdges(points: Float64Array, count: number, nodes: Float64Array, edges: Int32Array): Int32Array {
  const edgeCount = edges.length / 2;
  const found = new Int32Array(count);
  const tree = new KDBush(edgeCount, 16);
  let reach = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    const [a, b] = [2 * edges[2 * edge], 2 * edges[2 * edge + 1]];
    tree.add(0.5 * (nodes[a] + nodes[b]), 0.5 * (nodes[a + 1] + nodes[b + 1]));
    reach = Math.max(reach, 0.5 * Math.hypot(nodes[b] - nodes[a], nodes[b + 1] - nodes[a + 1]));
  }
  tree.finish();

  for (let point = 0, nearest = 0; point < count; point++) {
    const x = points[2 * point];
    const y = points[2 * point + 1];
    let best = squaredDistance(x, y, nodes, edges, nearest);
    const consider = (edge: number): void => {
      const squared = squaredDistance(x, y, nodes, edges, edge);
      if (squared >= best) return;
      best = squared;
      nearest = edge;
    };
    for (let edge = 0; edge < edgeCount; edge += Math.ceil(edgeCount / FIRST_GUESSES)) consider(edge);
    tree.within(x, y, Math.sqrt(best) + reach).forEach(consider);
    found[point] = nearest;
  }
  return found;
}
