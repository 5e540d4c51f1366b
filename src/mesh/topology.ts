import { cellCount, cornerCount, type MeshData, NO_NODE } from './data.js';
import { reverseCuthillMcKee } from './ordering.js';
import { concatenate, groupByKey, inverse, lookUp } from './rows.js';

/** A run of boundary faces that belong to one of the mesh's boundaries. */
export interface Patch {
  boundary: number;
  begin: number;
  end: number;
}

/** How cells meet. Interior faces come first, and boundary faces follow, patch by patch. */
export interface Topology {
  cells: number;
  faces: number;
  interiorFaces: number;
  /** The cells on the left and right of each face. Right of a boundary face is its ghost, numbered after the cells. */
  faceCells: Int32Array;
  /** What to add to the right cell's position to bring it beside the face; zero but across a periodic boundary. */
  faceShift: Float64Array;
  patches: Patch[];
}

/** A mesh whose cells are numbered for the solver, with its faces. */
export interface Mesh extends MeshData {
  topology: Topology;
  /** The two nodes of each face, in the left cell's counter-clockwise order. */
  faceNodes: Int32Array;
}

const NONE = -1;

/** A side is `4 * cell + corner`, and runs from that corner to the next. */
const endOfSide = (cells: Int32Array, side: number): number =>
  cells[(side & 3) + 1 === cornerCount(cells, side >> 2) ? side & ~3 : side + 1];

/** Finds the side that runs from one node to another. */
function sideFinder({ nodes, cells }: MeshData): (from: number, to: number) => number {
  const { start, entries } = groupByKey(cells, nodes.length / 2);
  return (from, to) => {
    for (let k = start[from]; k < start[from + 1]; k++) if (endOfSide(cells, entries[k]) === to) return entries[k];
    return NONE;
  };
}

/** The cell whose first corner lies farthest downstream, from which the ordering starts. @compiled */
function lastCell({ nodes, cells }: MeshData): number {
  let best = 0;
  for (let side = 0; side < cells.length; side += 4) if (nodes[2 * cells[side]] > nodes[2 * cells[best]]) best = side;
  return best / 4;
}

/** The side and the cell that each side faces, if any, and the side on each of some `edges`. @compiled */
function pairSides(
  data: MeshData,
  periodic: Int32Array,
  edges: Int32Array,
): Record<'twin' | 'neighbours' | 'edgeSides', Int32Array> {
  const { cells } = data;
  const findSide = sideFinder(data);
  const twin = new Int32Array(cells.length).fill(NONE);
  const join = (a: number, b: number): void => void ((twin[a] = b), (twin[b] = a));
  for (let side = 0; side < cells.length; side++) {
    if (cells[side] === NO_NODE) continue;
    const other = twin[side] === NONE ? findSide(endOfSide(cells, side), cells[side]) : NONE;
    if (other !== NONE) join(side, other);
  }
  const outlineSide = (k: number): number =>
    Math.max(findSide(periodic[k], periodic[k + 1]), findSide(periodic[k + 1], periodic[k]));
  for (let k = 0; k < periodic.length; k += 4) join(outlineSide(k), outlineSide(k + 2));

  const [neighbours, edgeSides] = [new Int32Array(twin.length), new Int32Array(edges.length / 2)];
  for (let side = 0; side < twin.length; side++) neighbours[side] = twin[side] >> 2;
  for (let k = 0; k < edgeSides.length; k++) edgeSides[k] = findSide(edges[2 * k], edges[2 * k + 1]);
  return { twin, neighbours, edgeSides };
}

type Faces = Pick<Topology, 'faces' | 'interiorFaces' | 'faceCells' | 'faceShift'> & Pick<Mesh, 'faceNodes'>;

/** Puts the cells in `order`, and lists the faces between them and then those on the `outline` sides. @compiled */
function listFaces(
  { nodes, cells }: MeshData,
  twin: Int32Array,
  order: Int32Array,
  outline: Int32Array,
): Faces & { renumbered: Int32Array; rank: Int32Array } {
  const rank = inverse(order);
  let paired = 0;
  for (let side = 0; side < twin.length; side++) if (twin[side] !== NONE) paired++;
  const interiorFaces = paired >> 1;
  const faces = interiorFaces + outline.length;
  const faceCells = new Int32Array(2 * faces);
  const faceNodes = new Int32Array(2 * faces);
  const faceShift = new Float64Array(2 * faces);

  let face = 0;
  const addFace = (side: number, right: number): void => {
    faceCells[2 * face] = rank[side >> 2];
    faceCells[2 * face + 1] = right;
    faceNodes[2 * face] = cells[side];
    faceNodes[2 * face + 1] = endOfSide(cells, side);
    face++;
  };
  const renumbered = new Int32Array(cells.length);
  for (let place = 0; place < cells.length; place++) {
    const side = 4 * order[place >> 2] + (place & 3);
    const other = twin[side];
    renumbered[place] = cells[side];
    if (other === NONE || 4 * rank[other >> 2] + (other & 3) < place) continue;
    const image = endOfSide(cells, other);
    faceShift[2 * face] = nodes[2 * cells[side]] - nodes[2 * image];
    faceShift[2 * face + 1] = nodes[2 * cells[side] + 1] - nodes[2 * image + 1];
    addFace(side, rank[other >> 2]);
  }
  for (let k = 0; k < outline.length; k++) addFace(outline[k], order.length + k);
  return { faces, interiorFaces, faceCells, faceNodes, faceShift, renumbered, rank };
}

/**
 * Renumbers the cells, unless they are `numbered` already, and finds the faces. `periodic` lists the nodes of pairs of
 * edges that are one face.
 */
export function connect(data: MeshData, periodic: Int32Array = new Int32Array(0), numbered = false): Mesh {
  const count = cellCount(data);
  const { twin, neighbours, edgeSides } = pairSides(
    data,
    periodic,
    concatenate(data.boundaries.map(({ edges }) => edges)),
  );
  const order = numbered
    ? new Int32Array(count).map((_, cell) => cell)
    : reverseCuthillMcKee(neighbours, lastCell(data));

  let edge = 0;
  const outline = data.boundaries.map(({ edges }) =>
    edgeSides.subarray(edge, (edge += edges.length / 2)).filter((side) => twin[side] === NONE),
  );
  const { renumbered, rank, faceNodes, ...faces } = listFaces(data, twin, order, concatenate(outline));
  let face = faces.interiorFaces;
  const patches = outline.map(({ length }, boundary) => ({ boundary, begin: face, end: (face += length) }));

  return {
    ...data,
    cells: renumbered,
    regions: data.regions.map(({ name, cells }) => ({ name, cells: lookUp(cells, rank) })),
    topology: { cells: count, ...faces, patches: patches.filter(({ begin, end }) => end > begin) },
    faceNodes,
  };
}
