import { cellCount, cornerCount, type MeshData } from '../../mesh/data.js';

/** For each node, the nodes with which it shares a cell, itself included, in compressed rows. */
export interface NodeGraph {
  /** Node n's links run from `start[n]` up to `start[n + 1]`. */
  start: Int32Array;
  neighbour: Int32Array;
}

/** @compiled */
export function nodeGraph(mesh: Pick<MeshData, 'nodes' | 'cells'>): NodeGraph {
  const { cells } = mesh;
  const nodeCount = mesh.nodes.length / 2;

  // Each node's uses as a corner, as a linked list of places in `cells`.
  const firstUse = new Int32Array(nodeCount).fill(-1);
  const nextUse = new Int32Array(cells.length);
  for (let use = 0; use < cells.length; use++) {
    if (cells[use] < 0) continue;
    nextUse[use] = firstUse[cells[use]];
    firstUse[cells[use]] = use;
  }

  const start = new Int32Array(nodeCount + 1);
  const neighbour = new Int32Array(16 * cellCount(mesh));
  const lastLinkedTo = new Int32Array(nodeCount).fill(-1);
  let links = 0;
  for (let node = 0; node < nodeCount; node++) {
    for (let use = firstUse[node]; use >= 0; use = nextUse[use]) {
      const cell = use >> 2;
      for (let corner = cornerCount(cells, cell) - 1; corner >= 0; corner--) {
        const other = cells[4 * cell + corner];
        if (lastLinkedTo[other] !== node) neighbour[links++] = other;
        lastLinkedTo[other] = node;
      }
    }
    start[node + 1] = links;
  }
  return { start, neighbour: neighbour.subarray(0, links) };
}

/** The link between two nodes that share a cell. */
export function linkBetween({ start, neighbour }: NodeGraph, from: number, to: number): number {
  let link = start[from];
  while (neighbour[link] !== to) link++;
  return link;
}
