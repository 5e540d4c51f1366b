import type { Condition } from '../boundary/states.js';
import type { BoundVortex } from '../boundary/vortex.js';
import type { Engine } from '../compute/engine.js';
import { type Stage, stage } from '../compute/stages.js';
import type { Equations } from '../equations/equations.js';
import type { Gas } from '../equations/viscosity.js';
import type { LimiterName } from '../flux/reconstruction.js';
import type { Point } from '../geometry/point.js';
import type { Aggregation } from '../linear/galerkin.js';
import { type Grid, gridStages, type Nodes, volumeStages } from '../mesh/grid.js';
import { wallDistances } from '../mesh/metrics.kernels.js';
import type { Patch } from '../mesh/topology.js';
import { freeStream, type GasState } from '../physics/gas.js';
import type { Layers } from './transition.js';

/**
 * Where a system of either family lives. Its residual and its loads are functions of the state, the `geometry` and the
 * `parameters`. A system reads those two each time and never writes them; they are its owner's to change.
 */
export interface Domain {
  engine: Engine;
  geometry: Geometry;
  parameters: Parameters;
  boundaries: Boundary[];
  /** Where the far field sees the bodies' lift, if it is corrected for that. */
  vortex?: BoundVortex;
  /** The faces whose loads are given, and all those whose lift the far field sees. */
  monitoredFaces: Int32Array;
  liftingFaces: Int32Array;
  /** The mesh's own, from which the geometry follows. Absent if the cells are agglomerates. */
  nodes?: Nodes & Partial<Walls>;
  /** The boundary layers, if they begin laminar. */
  layers?: Layers;
  /** Ever coarser groupings of the cells, for multigrid. */
  aggregations(): Aggregation[];
}

export interface Geometry extends Grid {
  /** From each cell to the nearest no-slip wall; empty unless the flow is turbulent. */
  wallDistance: Float64Array;
  /** For the same cells, the intermittency that the trips force; see `Site`. With no transition it is 1. */
  intermittency: Float64Array;
  /** x and y of the velocity with which the mesh carries each boundary face. */
  wallVelocity: Float64Array;
}

/** The edges of the no-slip walls, as pairs of nodes, and the one that is nearest to each cell. */
export interface Walls {
  wallEdges: Int32Array;
  nearestEdge: Int32Array;
}

export interface Parameters {
  mach: number;
  /** The stream's direction in the mesh's axes, in radians. */
  incidence: number;
  /** The strength of the far field's vortex, as a lift coefficient. Without it, that is the state's own lift. */
  circulation?: number;
  momentCentre: Point;
}

export interface Boundary extends Patch {
  condition: Condition;
  /** Whether an open boundary feels the vortex. */
  corrected: boolean;
  /** The velocity at which a no-slip wall slides. A moving ground has the stream's. */
  slide: Point | 'stream';
  /** A no-slip wall's temperature over the stream's; 0 if it is adiabatic. */
  warmth: number;
}

/** What is solved, and for what gas. */
export interface Physics extends Omit<Gas, 'viscosity'> {
  equations: Equations;
  /** On the stream's speed or, with no stream, on that of sound. Infinite in an inviscid flow. */
  reynolds: number;
}

export function gasOf({ gamma, reynolds, sutherland, prandtl, turbulentPrandtl }: Physics, mach: number): Gas {
  return { gamma, viscosity: (mach || 1) / reynolds, sutherland, prandtl, turbulentPrandtl, reynolds };
}

export const streamOf = ({ mach, incidence }: Parameters, { gamma }: Pick<Physics, 'gamma'>): GasState =>
  freeStream(mach, incidence, gamma);

/** How cell values are carried to the faces. */
export interface Accuracy {
  order: 1 | 2;
  limiter: LimiterName | 'smooth-van-albada' | 'none';
}

/** With no limiter the kernel is that of the default, whose threshold is then out of reach. */
export const limiterOf = ({ limiter }: Accuracy): LimiterName => (limiter === 'minmod' ? limiter : 'van-albada');

/** Finds a geometry from its nodes. The distances to the `walls` are left as they are unless those are given. */
export function geometryStages(
  geometry: Geometry,
  { wallEdges, nearestEdge }: Partial<Walls> = {},
): Stage<Geometry & Nodes>[] {
  const distances = wallEdges && nearestEdge ? [stage(wallDistances, geometry.cells, { wallEdges, nearestEdge })] : [];
  return [...volumeStages(geometry), ...gridStages(geometry), ...distances];
}

/** The parts of a geometry that change as its mesh moves. */
const MOVING = ['area', 'centre', 'faceCentre', 'faceGeometry', 'stencilWeight', 'wallVelocity'] as const;

/** A domain that stays as this one now is. It shares the nodes, which no residual reads. */
export function twinOf(domain: Domain): Domain {
  const { engine, geometry, parameters } = domain;
  const own = Object.fromEntries(MOVING.map((name) => [name, engine.f64(geometry[name])]));
  return { ...domain, geometry: { ...geometry, ...own }, parameters: { ...parameters } };
}
