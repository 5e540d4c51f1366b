import { type Condition, isSolid, wallPressure } from '../../boundary/states.js';
import { eddyViscosity, type Equations, GAS_WIDTH } from '../../equations/equations.js';
import { conductivityOf, type Gas } from '../../equations/viscosity.js';
import { fluxOutOfFrame, intoFrame } from '../../flux/frame.js';
import type { Dissipation } from '../../flux/interface.js';
import { INTERFACE_FLUXES, type InterfaceModel } from '../../flux/models.js';
import { viscousFlux } from '../../flux/viscous.js';
import { dot, type Face, span } from '../../mesh/face.js';
import { eulerFlux, type GasState } from '../../physics/gas.js';
import { boundaryValues } from '../boundary-values.js';
import { asGas, betweenCells, type Cell, scalarsOf, valuesOf } from '../cells.js';
import { scalarFluxes } from '../scalars.js';

/** The whole flux per unit length through a face. The residual and its first-order Jacobian share these. */

/** A face, with its distance from the wall. Between cells that have been stripped of their gradients it keeps its `vorticity`. */
export type FaceInFlow = Face & { wallDistance: number; vorticity?: number };

/** Adds the viscous terms and the scalars to a convective flux. */
function withDiffusion(
  equations: Equations,
  gas: Gas,
  face: FaceInFlow,
  cells: Cell[],
  convective: number[],
): number[] {
  if (!equations.viscous && !equations.scalars.length) return convective;
  const at = betweenCells(gas, face, cells, face.wallDistance, face.vorticity);
  const eddy = eddyViscosity(equations, at);
  const conductivity = conductivityOf(gas, at.viscosity, eddy);
  const viscous = viscousFlux(face, { ...at, viscosity: at.viscosity + eddy, conductivity });
  return [
    ...convective.map((part, k) => (equations.viscous ? part + viscous[k] : part)),
    ...scalarFluxes(equations, face, cells, at, convective[0]),
  ];
}

/** `sides` are the states that the two cells extrapolate to the face. */
export function interiorFlux(
  { model, equations }: { model: InterfaceModel; equations: Equations },
  gas: Gas,
  face: FaceInFlow,
  cells: Cell[],
  sides: GasState[],
  dissipation: Dissipation,
): number[] {
  const [fromLeft, fromRight] = sides.map((side) => intoFrame(side, face));
  const convective = fluxOutOfFrame(INTERFACE_FLUXES[model](fromLeft, fromRight, dissipation, gas.gamma), face);
  return withDiffusion(equations, gas, face, cells, convective);
}

/** `atFace` holds the primitives that the cell extrapolates to the face. */
export function boundaryFlux(
  choice: { condition: Condition; equations: Equations },
  gas: Gas,
  face: FaceInFlow,
  cell: Cell,
  atFace: number[],
  target: GasState,
  damping: number,
): { flux: number[]; pressure: number } {
  const { condition, equations } = choice;
  const outside = boundaryValues(choice, gas, face, atFace, target);
  const pressure = wallPressure(intoFrame(asGas(atFace), face), damping, gas.gamma);
  const convective = fluxOutOfFrame(
    isSolid(condition) ? [0, pressure, 0, 0] : eulerFlux(intoFrame(asGas(outside), face), gas.gamma),
    face,
  );
  if (condition === 'slip') return { flux: [...convective, ...equations.scalars.map(() => 0)], pressure };

  // Open boundaries add no gradient of their own; a no-slip wall's values set the gradient along the normal.
  const onWall = condition === 'noSlip' ? boundaryValues(choice, gas, face, valuesOf(cell), target) : undefined;
  const ghost = cell.map(({ value, gradient }, k) => ({
    value: onWall?.[k] ?? value + dot(gradient, span(face)),
    gradient,
  }));
  const flux = withDiffusion(equations, gas, face, [cell, ghost], convective);
  const carried = scalarsOf(outside).map((scalar) => convective[0] * scalar);
  return { flux: onWall ? flux : [...flux.slice(0, GAS_WIDTH), ...carried], pressure };
}
