import KDBush from 'kdbush';
import { distance, pointAt } from '../../geometry/point.js';
import type { Scanner } from '../../text/scanner.js';
import type { Boundary } from '../data.js';
import { chainEdges, isHole, joinEdges, selectEdges } from '../outline.js';
import { counted, type Draft, type ReadMesh } from './draft.js';
import { finishMesh } from './finish.js';
import { projectToPlane } from './plane.js';
import { readBlocks, type Block } from './plot3d-blocks.js';

/** Points on the sides of blocks are one node if they lie within this share of the local spacing. */
const JOIN_TOLERANCE = 1e-3;

/** A side of a block: its nodes, and the step in node number to the next grid line inside. */
interface Side {
  name: string;
  nodes: number[];
  inward: number;
}

function sidesOf({ sizes: [ni, nj], letters: [i, j] }: Block, first: number, prefix: string): Side[] {
  const side = (name: string, start: number, step: number, length: number, inward: number): Side => ({
    name: prefix + name,
    nodes: Array.from({ length }, (_, n) => first + start + n * step),
    inward,
  });
  return [
    side(`${i}min`, 0, ni, nj, 1),
    side(`${i}max`, ni - 1, ni, nj, -1),
    side(`${j}min`, 0, 1, ni, ni),
    side(`${j}max`, ni * (nj - 1), 1, ni, -ni),
  ];
}

/** Numbers the points of all blocks in a row, and makes their quads. */
function assemble(blocks: Block[]): { points: Float64Array; sides: Side[] } & Pick<Draft, 'cells' | 'positions'> {
  const points = new Float64Array(blocks.reduce((sum, block) => sum + block.points.length, 0));
  const positions = new Uint32Array(blocks.reduce((sum, { sizes: [ni, nj] }) => sum + (ni - 1) * (nj - 1), 0));
  const cells = new Int32Array(4 * positions.length);
  const sides: Side[] = [];
  let first = 0;
  let cell = 0;
  blocks.forEach((block, b) => {
    const [ni, nj] = block.sizes;
    points.set(block.points, 3 * first);
    if (ni > 1 && nj > 1) sides.push(...sidesOf(block, first, blocks.length > 1 ? `block${b + 1}-` : ''));
    for (let j = 0; j < nj - 1; j++) {
      for (let i = 0; i < ni - 1; i++, cell++) {
        const node = first + j * ni + i;
        cells.set([node, node + 1, node + ni + 1, node + ni], 4 * cell);
        positions[cell] = block.positions[j * ni + i];
      }
    }
    first += ni * nj;
  });
  return { points, sides, cells, positions };
}

/** The node that stands for each: the first of those that coincide at a wake cut, an O-grid's seam or a block join. */
function joinSides(nodes: Float64Array, sides: Side[]): Int32Array {
  const spacing = new Map<number, number>();
  for (const side of sides) {
    side.nodes.forEach((node, n) => {
      const neighbours = [node + side.inward, side.nodes[n - 1] ?? node, side.nodes[n + 1] ?? node];
      const gaps = neighbours.map((other) => distance(pointAt(nodes, node), pointAt(nodes, other)) || Infinity);
      spacing.set(node, Math.min(spacing.get(node) ?? Infinity, ...gaps));
    });
  }
  const rim = [...spacing.keys()].sort((a, b) => a - b);
  const index = new KDBush(rim.length);
  for (const node of rim) index.add(...pointAt(nodes, node));
  index.finish();
  const joined = new Int32Array(nodes.length / 2).map((_, node) => node);
  for (const node of rim) {
    if (joined[node] !== node) continue;
    const reach = spacing.get(node)! < Infinity ? JOIN_TOLERANCE * spacing.get(node)! : 0;
    for (const near of index.within(...pointAt(nodes, node), reach)) if (rim[near] > node) joined[rim[near]] = node;
  }
  return joined;
}

/** Round a body the loops tell wall from far field. Without one, the names of the block sides are of more use. */
function nameByLoop(nodes: Float64Array, sides: Boundary[]): Boundary[] | undefined {
  const { pairs } = joinEdges(sides);
  const loops = chainEdges(pairs);
  const holes = loops.filter((loop) => isHole(nodes, pairs, loop));
  if (holes.length === 0) return undefined;
  const outer = loops.filter((loop) => !holes.includes(loop)).flatMap(({ edges }) => edges);
  return [
    ...holes.map(({ edges }, n) => ({ name: holes[1] ? `wall-${n + 1}` : 'wall', edges: selectEdges(pairs, edges) })),
    { name: 'farfield', edges: selectEdges(pairs, outer) },
  ];
}

/** Reads a Plot3D grid, which has neither connections nor names: both are found from its geometry. */
export function readPlot3d(scanner: Scanner): ReadMesh {
  const { points, sides, cells, positions } = assemble(readBlocks(scanner));
  const notes: string[] = [];
  const nodes = projectToPlane(points, cells, scanner.file, notes);
  const joined = joinSides(nodes, sides);
  for (let corner = 0; corner < cells.length; corner++) cells[corner] = joined[cells[corner]];
  const joins = joined.filter((node, own) => node !== own).length;
  if (joins > 0) notes.push(`Joined ${counted(joins, 'point')} along wake cuts and block sides.`);

  // An edge that two sides share is a cut, and no part of the outline.
  const open = new Map<string, { side: string; ends: number[] }>();
  for (const side of sides) {
    for (let n = 1; n < side.nodes.length; n++) {
      const ends = [joined[side.nodes[n - 1]], joined[side.nodes[n]]].sort((a, b) => a - b);
      if (ends[0] !== ends[1] && !open.delete(ends.join())) open.set(ends.join(), { side: side.name, ends });
    }
  }
  const lines = new Map(sides.map(({ name }): [string, number[]] => [name, []]));
  for (const { side, ends } of open.values()) lines.get(side)!.push(...ends);
  for (const [name, pairs] of lines) if (pairs.length === 0) lines.delete(name);

  const draft = {
    nodes,
    cells,
    positions,
    lines,
    regions: new Map(),
    linked: [],
    spareNodes: true,
    notes,
    warnings: [],
  };
  const { mesh, warnings } = finishMesh(draft, scanner);
  const boundaries = nameByLoop(mesh.nodes, mesh.boundaries);
  if (!boundaries) notes.push('The grid encloses no body, so its boundaries are named after the sides of its blocks.');
  return { mesh: { ...mesh, boundaries: boundaries ?? mesh.boundaries }, notes, warnings };
}
