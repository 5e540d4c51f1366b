import { InputError } from '../../errors.js';
import { pointAt } from '../../geometry/point.js';
import { kindOfName, unusedName } from '../boundary-names.js';
import { append, chainEdges, describePoint, isHole, selectEdges, type Chain, type FileBoundary } from '../outline.js';
import { counted, type Draft, onePartition } from './draft.js';
import { NO_SIDE, type EdgeTable } from './edge-table.js';
import { checkEmptyGroups } from './empty-groups.js';

/** The outline edges among a group's lines. The rest are noted, unless the flow would pass through a wall. */
function edgesOnOutline(name: string, draft: Draft, table: EdgeTable, file: string): Set<number> {
  const pairs = draft.lines.get(name)!;
  const edges = new Set<number>();
  let inner = 0;
  let loose = 0;
  for (let i = 0; i < pairs.length; i += 2) {
    const edge = table.find(pairs[i], pairs[i + 1]);
    if (edge === undefined) loose++;
    else if (edge === NO_SIDE) inner++;
    else edges.add(edge);
  }
  if (inner > 0 && kindOfName(name) === 'wall') {
    throw new InputError(
      `the wall "${name}" has cells on both sides of ${counted(inner, 'edge')}`,
      'Leave the inside of the body unmeshed, or rename the group if it is not a wall',
      { file },
    );
  }
  if (inner > 0) draft.notes.push(`Ignored ${counted(inner, 'line')} of "${name}" inside the mesh.`);
  if (loose > 0) draft.notes.push(`Ignored ${counted(loose, 'line')} of "${name}" on no cell.`);
  return edges;
}

/** The name of each outline edge. One that is in several groups goes to the smallest, as the most specific. */
function claimEdges(draft: Draft, table: EdgeTable, file: string): (string | undefined)[] {
  const owners = new Array<string | undefined>(table.outline.length / 2).fill(undefined);
  const groups = [...draft.lines.keys()].map((name) => ({ name, edges: edgesOnOutline(name, draft, table, file) }));
  for (const { name, edges } of groups.sort((a, b) => a.edges.size - b.edges.size)) {
    const rivals = new Set([...edges].flatMap((edge) => owners[edge] ?? []));
    for (const rival of rivals) draft.notes.push(`Edges in both "${name}" and "${rival}" belong to "${rival}".`);
    for (const edge of edges) owners[edge] ??= name;
  }
  return owners;
}

/** Two surfaces meshed apart meet in a seam of doubled nodes, which would pass for a boundary. */
function checkSeams(nodes: Float64Array, pairs: Int32Array, file: string): void {
  const seen = new Set<string>();
  for (let i = 0; i < pairs.length; i += 2) {
    const ends = [pointAt(nodes, pairs[i]), pointAt(nodes, pairs[i + 1])];
    const [tail, head] = ends.map((point) => point.map((x) => x.toPrecision(10)).join());
    if (seen.has(`${head} ${tail}`)) {
      throw new InputError(
        `the cells on the two sides of the edge at ${describePoint(ends[0])} do not share its nodes`,
        'Merge the doubled nodes (Coherence in Gmsh), or put these edges in a named group if they are a thin wall',
        { file },
      );
    }
    seen.add(`${tail} ${head}`);
  }
}

/** A body that was meshed as a surface, but not cut out of the fluid, shows as a second outer loop. */
function checkOnePiece(nodes: Float64Array, pairs: Int32Array, loops: Chain[], file: string): void {
  const pieces = loops.filter((loop) => !isHole(nodes, pairs, loop));
  if (pieces.length < 2) return;
  const places = pieces.slice(0, 2).map(({ edges }) => describePoint(pointAt(nodes, pairs[2 * edges[0]])));
  throw new InputError(
    `the mesh is in ${pieces.length} pieces that share no edge, one through ${places.join(' and one through ')}`,
    'Make each body a hole in the fluid surface, and let surfaces or blocks meet node to node',
    { file },
  );
}

function edgesAmong(pairs: number[], table: EdgeTable): Set<number | undefined> {
  const edges = new Set<number | undefined>();
  for (let i = 0; i < pairs.length; i += 2) edges.add(table.find(pairs[i], pairs[i + 1]));
  return edges;
}

/** MSH 2.2 does not count its partitions, but the cut between two shows as an outline with no lines on it. */
function checkWhole({ nodes, partitionLines }: Draft, table: EdgeTable, file: string): void {
  if (!partitionLines) return;
  const drawn = edgesAmong(partitionLines, table);
  const cut = table.outline.find((_, end) => !drawn.has(end >> 1));
  if (cut === undefined) return;
  throw onePartition(file, `its cells are in one partition, which is cut off at ${describePoint(pointAt(nodes, cut))}`);
}

/** Puts every edge of the outline in one boundary. Those in no group get a boundary for each loop that they lie on. */
export function labelOutline(draft: Draft, table: EdgeTable, file: string): FileBoundary[] {
  const owners = claimEdges(draft, table, file);
  const members = new Map<string, number[]>([...draft.lines.keys()].map((name) => [name, []]));
  owners.forEach((name, edge) => name !== undefined && append(members, name, edge));
  const linked = edgesAmong(draft.linked, table);
  checkWhole(draft, table, file);

  const loops = chainEdges(table.outline);
  const unlabelled = loops.map(({ edges }) => edges.filter((edge) => owners[edge] === undefined));
  const spare = unlabelled.flat();
  checkSeams(draft.nodes, selectEdges(table.outline, spare), file);
  checkOnePiece(draft.nodes, table.outline, loops, file);
  const bodies = loops.filter((loop, i) => unlabelled[i].length > 0 && isHole(draft.nodes, table.outline, loop)).length;
  checkEmptyGroups(draft, { edges: spare.length, bodies, linked: spare.some((edge) => linked.has(edge)) }, file);
  const parts = unlabelled.flatMap((edges) => [false, true].map((is) => edges.filter((e) => linked.has(e) === is)));
  parts
    .filter((edges) => edges.length > 0)
    .forEach((edges, i) => {
      const name = unusedName(`unnamed-${i + 1}`, members);
      members.set(name, edges);
      draft.notes.push(`Gave the name "${name}" to ${counted(edges.length, 'boundary edge')} in no group.`);
    });

  return [...members]
    .filter(([, edges]) => edges.length > 0)
    .map(([name, edges]) => ({
      name,
      edges: selectEdges(table.outline, edges),
      ...(edges.every((edge) => linked.has(edge)) && { linked: true }),
    }));
}
