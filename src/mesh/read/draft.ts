import { InputError } from '../../errors.js';
import { MAX_MESH_CELLS, MAX_MESH_NODES } from '../../limits.js';
import type { Scanner } from '../../text/scanner.js';
import type { BodyAxes } from '../axes.js';
import type { BoundaryKind, MeshData } from '../data.js';

/** A mesh as its file has it, before `finishMesh` checks it and puts it in order. */
export interface Draft {
  /** x, y pairs. */
  nodes: Float64Array;
  /** Four corners a cell, as in `MeshData`, but in either direction. */
  cells: Int32Array;
  /** Where each cell stands in the file, in bytes. */
  positions: Uint32Array;
  /** Node pairs, in either direction, by boundary name. A boundary that is only declared has none. */
  lines: Map<string, number[]>;
  regions: Map<string, number[]>;
  /** Node pairs on curves that the file declares periodic. */
  linked: number[];
  /** Whether the file has good cause to hold nodes that are no cell's corner. */
  spareNodes: boolean;
  /** Set if all the cells are marked as one partition's: the ends of every line in the file, in a group or not. */
  partitionLines?: number[];
  notes: string[];
  warnings: string[];
}

export interface ReadMesh {
  mesh: MeshData;
  /** What was changed or left out on the way, and what is doubtful. */
  notes: string[];
  warnings: string[];
  /** Only a file that kinefoil wrote has these. */
  kinds?: Record<string, BoundaryKind>;
  axes?: BodyAxes;
}

export const CURVED_NOTE = 'The cells are curved; their corners are used, joined by straight edges.';

/** Boundary lines and points are counted among a file's elements. */
const LIMITS = { nodes: MAX_MESH_NODES, cells: MAX_MESH_CELLS, elements: 1.25 * MAX_MESH_CELLS };

/** Passes a header's count only if it is within the limits, and the file has `bytesEach` left for every one. */
export function checkCount(scanner: Scanner, count: number, what: keyof typeof LIMITS, bytesEach: number): number {
  if (count < 0) throw scanner.error(`the header claims ${count} ${what}`, 'Export the mesh again');
  if (count > LIMITS[what]) {
    throw scanner.error(
      `the header claims ${count} ${what}, and the limit is ${LIMITS[what]}`,
      'Mend the count if it is wrong, or use a coarser mesh',
    );
  }
  if (count * bytesEach <= scanner.remaining) return count;
  throw scanner.cutOff(`the header claims ${count} ${what}, but only ${scanner.remaining} bytes follow`);
}

export const notTwoDimensional = (scanner: Scanner, evidence: string, position?: number): InputError =>
  scanner.error(
    `this is a 3-D mesh: ${evidence}`,
    'Give a 2-D mesh of triangles or quads (gmsh -2), or one layer of hexahedra and prisms',
    position,
  );

export const onePartition = (file: string, evidence: string): InputError =>
  new InputError(
    `this is only a part of a partitioned mesh: ${evidence}`,
    'Give the whole mesh in one file (in Gmsh, without -part_split)',
    { file },
  );

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
