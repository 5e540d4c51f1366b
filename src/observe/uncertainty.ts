import { cellArea } from '../mesh/data.js';
import type { Field } from './field.js';
import {
  CONFIRMED,
  convergenceIndex,
  type GciRule,
  gridConvergence,
  type GridConvergence,
  HIGHEST_ORDER,
  type Level,
} from './gci.js';
import { byCoefficient, type Coefficient, type MeshLoads } from './loads.js';

/** The error of a run's loads, from those on coarser meshes of its family. Lists of meshes end with the run's own. */

/** The half-width of the band about each load. */
export type Uncertainty = Record<Coefficient, number>;

/** What the full study of three meshes adds to a result. */
export interface ErrorEstimate {
  /** The estimate for an infinitely fine mesh. */
  extrapolated: Record<Coefficient, number>;
  uncertainty: Uncertainty;
  gridConvergence: Record<Coefficient, GridConvergence> & { meshes: MeshLoads[] };
}

/** What `solver.accuracy` came to. */
export interface AdaptationSummary {
  /** Whether every estimate is within what was asked. */
  met: boolean;
  /** The loads on each mesh, from the case's own to the last. */
  meshes: MeshLoads[];
}

/** What sets the order at which a flow's error can be trusted to fall. */
export interface Regime {
  schemeOrder: number;
  mach: number;
  turbulent: boolean;
  /** In square chords. */
  supersonicArea: number;
}

export const supersonicArea = ({ nodes, cells, values }: Field): number =>
  values.mach.reduce((area, mach, cell) => (mach > 1 ? area + cellArea(nodes, cells, cell) : area), 0);

/** A smaller supersonic pocket, such as that of a suction peak, ends in too short a shock to count. */
const LEAST_POCKET = 0.01;

/**
 * Errors of first order hide on coarse meshes behind that of the dissipation. A captured shock leaves one, though hardly in
 * the drag of a supersonic stream, whose shocks cannot move along the body. The upwind transport of turbulence leaves one
 * in the circulation.
 */
function gciRuleOf({ schemeOrder, mach, turbulent, supersonicArea }: Regime, load: Coefficient): GciRule {
  const shocked = supersonicArea > LEAST_POCKET;
  const firstOrder = load === 'cd' ? shocked && mach < 1 : shocked || turbulent;
  // Spurious drag falls faster than any order that is credited, and that is margin enough.
  return { order: firstOrder || schemeOrder === 1 ? 1 : HIGHEST_ORDER, safety: load === 'cd' ? 1 : CONFIRMED };
}

/** What a load would gain on an infinitely fine mesh, over what it gains on one with cells of half the size. */
export const richardsonFactor = (regime: Regime, load: Coefficient): number =>
  1 / (1 - 2 ** -gciRuleOf(regime, load).order);

const levelsOf = (meshes: MeshLoads[], load: Coefficient): Level[] =>
  meshes.map((mesh) => ({ cells: mesh.cells, value: mesh[load] })).reverse();

/** The band from the finest three meshes, or from two; none from one. */
export function errorBand(meshes: MeshLoads[], regime: Regime): Uncertainty | undefined {
  if (meshes.length < 2) return undefined;
  return byCoefficient((load) => convergenceIndex(levelsOf(meshes, load), gciRuleOf(regime, load)));
}

/** What the user should know of a band that has fewer than its three meshes. */
export function bandRemark(meshes: MeshLoads[]): string | undefined {
  if (meshes.length > 2) return undefined;
  return meshes.length === 2
    ? `The error band rests on one coarser mesh, of ${meshes[0].cells} cells, so its order of convergence is assumed.`
    : 'The loads have no error band, since no coarser mesh gave any. Compare them with a run on more mesh.cells.';
}

/** The loads of a converged run are good to about this many times its residual. */
const NOISE_PER_RESIDUAL = 100;

/** The same band, with each load's observed order and limit, from three meshes that were solved to `tolerance`. */
export function errorEstimate(meshes: MeshLoads[], regime: Regime, tolerance: number): ErrorEstimate {
  const study = byCoefficient((load) =>
    gridConvergence(levelsOf(meshes, load), NOISE_PER_RESIDUAL * tolerance, gciRuleOf(regime, load)),
  );
  return {
    extrapolated: byCoefficient((load) => study[load].extrapolated),
    uncertainty: byCoefficient((load) => study[load].uncertainty),
    gridConvergence: { meshes, ...study },
  };
}
