import type { NodeGraph } from './graph.js';

/** Parts no larger than this are not worth cutting. */
const SMALL_PART = 12;

/**
 * An order of elimination that keeps a Cholesky factor sparse: cut the nodes in two along a level of a breadth-first
 * search, order each half in the same way, and put the cut last (George and Liu 1978).
 */
export function nestedDissection({ start, neighbour }: NodeGraph, nodes: Int32Array): Int32Array {
  const order = nodes.slice();
  const queue = new Int32Array(order.length);
  const unvisited = new Uint8Array(start.length - 1);

  // Each loop has a function to itself: one that goes on to other work is slow to be optimised.
  function markUnvisited(low: number, high: number): void {
    for (let i = low; i < high; i++) unvisited[order[i]] = 1;
  }

  /** Queues those of some nodes that are unvisited, from `tail` on. Returns the new tail. */
  function enqueue(list: Int32Array, begin: number, end: number, tail: number): number {
    for (let k = begin; k < end; k++) {
      if (unvisited[list[k]]) queue[tail++] = list[k];
      unvisited[list[k]] = 0;
    }
    return tail;
  }

  function enqueueNeighbours(begin: number, end: number): number {
    let tail = end;
    for (let k = begin; k < end; k++) tail = enqueue(neighbour, start[queue[k]], start[queue[k] + 1], tail);
    return tail;
  }

  /** Sorts `order` from `low` to `high` by distance from `root`. Returns where each level starts, and the last ends. */
  function sortIntoLevels(low: number, high: number, root: number): number[] {
    markUnvisited(low, high);
    const levels = [low];
    queue[low] = root;
    unvisited[root] = 0;
    for (let head = low, tail = low + 1; head < tail; head = levels.at(-1)!) {
      levels.push(tail);
      tail = enqueueNeighbours(head, tail);
    }
    // Whatever the root is not connected to follows the last level.
    enqueue(order, low, high, levels.at(-1)!);
    order.set(queue.subarray(low, high), low);
    return levels;
  }

  const parts = [[0, order.length]];
  for (const [low, high] of parts) {
    if (high - low <= SMALL_PART) continue;
    // The second search starts from where the first ended, at the rim of the part.
    const connectedEnd = sortIntoLevels(low, high, order[low]).at(-1)!;
    if (connectedEnd < high) parts.push([connectedEnd, high]);
    const levels = sortIntoLevels(low, connectedEnd, order[connectedEnd - 1]);
    if (levels.length < 4) continue;

    const cut = cheapestCut(levels);
    const separator = order.slice(levels[cut], levels[cut + 1]);
    const halvesEnd = connectedEnd - separator.length;
    order.copyWithin(levels[cut], levels[cut + 1], connectedEnd);
    order.set(separator, halvesEnd);
    parts.push([low, levels[cut]], [levels[cut], halvesEnd]);
  }
  return order;
}

/** The level that parts the most pairs of nodes for its size. */
function cheapestCut(levels: number[]): number {
  const last = levels.length - 1;
  const worth = (level: number): number =>
    ((levels[level] - levels[0]) * (levels[last] - levels[level + 1])) / (levels[level + 1] - levels[level]);
  let best = 1;
  for (let level = 2; level < last; level++) if (worth(level) > worth(best)) best = level;
  return best;
}
