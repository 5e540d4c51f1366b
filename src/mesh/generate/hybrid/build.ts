import { distance, type Point, pointAt } from '../../../geometry/point.js';
import { type MeshData, NO_NODE } from '../../data.js';
import { firstNonConvexCell } from '../../quality.js';
import { concatenate } from '../../rows.js';
import { assemble, chain } from '../block.js';
import { addNode, type Column } from './columns.js';
import { triangulate } from './constrained.js';
import { refine } from './frontal.js';
import { joinStrips } from './layers.js';
import type { Plan } from './plan.js';
import { smoothTriangles } from './smooth.js';
import { bodyStrips, groundStrip } from './strips.js';
import { divide, type Size } from './tracks.js';

/** However coarse the mesh, triangles gain no more than this in size for each unit of distance. */
const FASTEST_GROWTH = 0.6;
const FEWEST_SIDES = 12;

/** A mesh whose cells are counted, and which is finished only if it is wanted. */
export interface Draft {
  cells: number;
  /** Its boundaries are the walls, by their names, and the sides. Undefined if a cell is not convex. */
  finish(): MeshData | undefined;
}

const edgesAlong = (line: number[]): Int32Array => chain(line.length - 1, (k) => line[k]);

/** The nodes of each side of the domain. Each side ends on the first of the next. */
function outlineNodes(nodes: number[], { sides }: Plan, size: Size): number[][] {
  const lines = sides.map(({ track }) =>
    divide(track, size, FEWEST_SIDES / sides.length)
      .slice(0, -1)
      .map((parameter) => addNode(nodes, ...track.at(parameter))),
  );
  return lines.map((line, k) => [...line, lines[(k + 1) % lines.length][0]]);
}

/** The part of an upright side that lies clear above the ground's last column, from the top of that column up. */
function aboveColumn(nodes: number[], side: number[], { nodes: own, top }: Column): number[] {
  const y = (node: number): number => nodes[2 * node + 1];
  const clear = side.findIndex(
    (node, k) => k === side.length - 1 || (k > 0 && y(side[k - 1]) + y(node) > 2 * y(own[top])),
  );
  return [own[top], ...side.slice(clear)];
}

/** Undefined if the walls cannot be told apart at this size. Stops adding triangles at about `most` cells. */
export function draftMesh(plan: Plan, size: Size, most: number): Draft | undefined {
  const nodes: number[] = [];
  const rows = plan.rows(size.refinement);
  const bodies = plan.walls.map((wall) => bodyStrips(nodes, wall, plan.wakes, rows, size));
  const sides = outlineNodes(nodes, plan, size);
  const ground = plan.groundFan && groundStrip(nodes, sides[0], rows, plan.groundFan);
  const pointsOf = (line: number[]): Point[] => line.map((node) => pointAt(nodes, node));
  const base = Math.max(0, ...Array.from(plan.wakes.keys(), (edge) => edge.base));
  const strips = [...bodies.map((body) => body.strips), ground ? [ground] : []];
  // The ground's first and last columns lie along the upright sides, which are therefore no obstacle.
  const layers = joinStrips(nodes, strips, (ground ? [sides[2]] : sides).map(pointsOf), base);
  if (!layers) return undefined;

  let bare = sides;
  if (ground) {
    const [first, last] = [ground.columns[0], ground.columns[ground.columns.length - 1]];
    const [right, left] = [aboveColumn(nodes, sides[1], last), aboveColumn(nodes, sides[3].toReversed(), first)];
    bare = [right, sides[2], left.toReversed()];
    sides[1] = [...last.nodes.slice(0, last.top), ...right];
    sides[3] = [...first.nodes.slice(0, first.top), ...left].reverse();
  }
  const rim = concatenate([layers.rim, ...bare.map(edgesAlong)]);
  const filled = fillRim(nodes, rim, Math.min(plan.growth / size.refinement, FASTEST_GROWTH), size.largest, most);
  if (!filled) return undefined;

  return {
    cells: layers.cells.length / 4 + filled.triangles,
    finish() {
      const { added, cells } = filled.finish();
      const all = new Float64Array(nodes.length + added.length);
      all.set(nodes);
      all.set(added, nodes.length);
      const mesh = assemble(all, concatenate([layers.cells, cells]), [
        ...plan.walls.map(({ name }, k) => ({ name, edges: edgesAlong(bodies[k].wall) })),
        ...plan.sides.map(({ name }, k) => ({ name, edges: edgesAlong(sides[k]) })),
      ]);
      return firstNonConvexCell(mesh) < 0 ? mesh : undefined;
    },
  };
}

interface Filling {
  triangles: number;
  /** The new nodes, which are numbered after the old ones, and the cells. */
  finish(): { added: Float64Array; cells: Int32Array };
}

/** Triangles in the space to the left of some edges. */
function fillRim(nodes: number[], rim: Int32Array, growth: number, largest: number, most: number): Filling | undefined {
  const onRim = [...new Set(rim)];
  const numbers = new Map(onRim.map((node, k) => [node, k]));
  const [points, edges] = [
    Float64Array.from(onRim.flatMap((node) => pointAt(nodes, node))),
    rim.map((node) => numbers.get(node)!),
  ];
  const start = triangulate(points, edges);
  if (!start) return undefined;

  const [lengths, counts] = [new Float64Array(onRim.length), new Int32Array(onRim.length)];
  edges.forEach((node, k) => {
    lengths[node] += distance(pointAt(points, node), pointAt(points, edges[k ^ 1]));
    counts[node]++;
  });
  const sizes = lengths.map((sum, node) => sum / counts[node]);
  const { nodes: all, corners } = refine(points, start, { sizes, growth, largest, room: Math.ceil(most / 2) });
  return {
    triangles: corners.length / 3,
    finish() {
      const cells = new Int32Array((4 * corners.length) / 3).fill(NO_NODE);
      corners.forEach((node, k) => {
        cells[k + Math.floor(k / 3)] = node < onRim.length ? onRim[node] : nodes.length / 2 + node - onRim.length;
      });
      return { added: smoothTriangles(all, corners, onRim.length).subarray(points.length), cells };
    },
  };
}
