import type { Derived, Written } from '../../compute/kernel.js';
import { derive } from '../../compute/stages.js';
import { type Equations, widthOf } from '../../equations/equations.js';
import { EQUATIONS } from '../../equations/models.js';
import * as metrics from '../../mesh/metrics.kernels.js';
import { fillGhosts, findGradients, findPrimitives } from '../fields.kernels.js';
import { BY_ALL, BY_STATE } from '../linearisation.js';
import { streamTargets, sumLoads, vortexTargets, wallTargets } from '../stream.kernels.js';
import { amplify, findGrowth, spreadIntermittency } from '../transition.kernels.js';
import { boundaryFluxes, interiorFluxes, sumFluxes } from './residual.kernels.js';

/** The kernels of the exact linearisation, for the build to derive. No formula is written here. */

const derivativesOf = (kernels: unknown[], variations = [BY_STATE, BY_ALL]): Derived[] =>
  (kernels as Written[]).flatMap((kernel) =>
    variations.flatMap((variation) => [derive('tangent', kernel, variation), derive('adjoint', kernel, variation)]),
  );

/** Those that depend on the equations. */
export function derivativesFor(equations: Equations[]): Derived[] {
  const choices = { equations, width: [...new Set(equations.map(widthOf))] };
  const residual = [findPrimitives, fillGhosts, findGradients, boundaryFluxes, interiorFluxes, sumFluxes];
  return derivativesOf(residual.flatMap((each): unknown[] => each.all(choices)));
}

const { cellMetrics, faceMetrics, placeGhosts, faceArms, gradientWeights, wallDistances } = metrics;

export const derivatives = [
  ...derivativesOf(
    [cellMetrics, faceMetrics, placeGhosts, faceArms, ...gradientWeights.all(), wallDistances],
    [BY_ALL],
  ),
  ...derivativesOf([wallTargets, streamTargets, ...vortexTargets.all(), sumLoads]),
  ...derivativesOf([...findGrowth.all(), amplify, spreadIntermittency]),
  ...derivativesFor(EQUATIONS),
];
