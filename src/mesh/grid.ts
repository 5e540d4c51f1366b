import type { Engine } from '../compute/engine.js';
import { runStages, type Stage, stage } from '../compute/stages.js';
import { NO_NODE } from './data.js';
import { FACE } from './face.js';
import { cellMetrics, faceArms, faceMetrics, gradientWeights, placeGhosts } from './metrics.kernels.js';
import { groupByKey, PADDING, paddedRows } from './rows.js';
import { gradientStencils, type Stencils } from './stencil.js';
import type { Mesh, Patch, Topology } from './topology.js';

/** Control volumes and their faces, with no nodes: the cells of a mesh, or agglomerates of them. */
export interface Volumes extends Topology {
  area: Float64Array;
  /** x, y of each cell, then of each ghost. */
  centre: Float64Array;
  faceCentre: Float64Array;
  /** One `FACE` record a face. */
  faceGeometry: Float64Array;
}

/** Volumes with all that a residual needs, in the engine's memory and under the names that kernels use. */
export interface Grid extends Volumes, Stencils {
  /** The faces round each cell; `sideSign` is 1 where the normal points out of it, -1 where in, and 0 in padding. */
  sideStart: Int32Array;
  sideFace: Int32Array;
  sideSign: Float64Array;
  /** x, y weights of each entry of a stencil. */
  stencilWeight: Float64Array;
}

export const ghostCount = ({ faces, interiorFaces }: Topology): number => faces - interiorFaces;

export const boundaryFaces = ({ faces, interiorFaces }: Topology): { begin: number; end: number } => ({
  begin: interiorFaces,
  end: faces,
});

export type Metrics = Omit<Volumes, keyof Topology>;

/** Zeros, for volumes that are still to be measured. */
export function allocateMetrics(engine: Engine, topology: Topology): Metrics {
  const { cells, faces } = topology;
  return {
    area: engine.f64(cells),
    centre: engine.f64(2 * (cells + ghostCount(topology))),
    faceCentre: engine.f64(2 * faces),
    faceGeometry: engine.f64(FACE.width * faces),
  };
}

export const volumesOf = (engine: Engine, topology: Topology, metrics: Metrics): Volumes => ({
  ...topology,
  faceCells: engine.i32(topology.faceCells),
  faceShift: engine.f64(topology.faceShift),
  ...metrics,
});

/** A mesh's nodes in the engine's memory, and how its cells and faces are made of them. */
export interface Nodes {
  nodes: Float64Array;
  /** Four a cell; a triangle's first is repeated. */
  corners: Int32Array;
  faceNodes: Int32Array;
}

/** Finds the areas, centres and normals from the nodes. */
export const volumeStages = ({ cells, faces }: Topology): Stage<Volumes & Nodes>[] => [
  stage(cellMetrics, cells),
  stage(faceMetrics, faces),
];

/** Finds the ghosts, arms and gradient weights from the volumes. */
export const gridStages = (grid: Grid): Stage<Grid>[] => [
  stage(placeGhosts, boundaryFaces(grid)),
  stage(faceArms, grid.faces),
  stage(gradientWeights({ onlyWide: !grid.stencilSign.includes(1) && !grid.stencilSign.includes(-1) }), grid.cells),
];

/** @compiled */
function fourCorners(engine: Engine, cells: Int32Array): Int32Array {
  const corners = engine.i32(cells);
  for (let k = 3; k < corners.length; k += 4) if (corners[k] === NO_NODE) corners[k] = corners[k - 3];
  return corners;
}

export function measureMesh(engine: Engine, mesh: Mesh): Nodes & { volumes: Volumes } {
  const volumes = volumesOf(engine, mesh.topology, allocateMetrics(engine, mesh.topology));
  const nodes = {
    corners: fourCorners(engine, mesh.cells),
    nodes: engine.f64(mesh.nodes),
    faceNodes: engine.i32(mesh.faceNodes),
  };
  runStages(engine, volumeStages(volumes), { ...volumes, ...nodes });
  return { ...nodes, volumes };
}

/** @compiled */
function listNeighbours(
  engine: Engine,
  topology: Topology,
  hasGhost: Uint8Array,
): Omit<Grid, keyof Volumes | 'stencilWeight'> {
  const sides = groupByKey(topology.faceCells, topology.cells);
  const padded = paddedRows(sides);
  const sideFace = engine.i32(padded.entries.length);
  const sideSign = engine.f64(padded.entries.length);
  for (let k = 0; k < sideFace.length; k++) {
    const side = padded.entries[k];
    sideFace[k] = side === PADDING ? sideFace[k - 1] : side >> 1;
    sideSign[k] = side === PADDING ? 0 : side & 1 ? -1 : 1;
  }
  return {
    sideStart: engine.i32(padded.start),
    sideFace,
    sideSign,
    ...gradientStencils(engine, topology, sides, hasGhost),
  };
}

/** `hasGhost` says whether a patch's boundary values take part in gradients, or the gradient there is one-sided. */
export function buildGrid(engine: Engine, volumes: Volumes, hasGhost: (patch: Patch) => boolean): Grid {
  const { interiorFaces, patches } = volumes;
  const ghostly = new Uint8Array(ghostCount(volumes));
  for (const patch of patches.filter(hasGhost)) ghostly.fill(1, patch.begin - interiorFaces, patch.end - interiorFaces);
  const neighbours = listNeighbours(engine, volumes, ghostly);
  const grid = { ...volumes, ...neighbours, stencilWeight: engine.f64(neighbours.stencilShift.length) };
  runStages(engine, gridStages(grid), grid);
  return grid;
}
