import { BOUNDARY_STATES, type Condition } from '../boundary/states.js';
import { type Equations, GAS_WIDTH } from '../equations/equations.js';
import type { Gas } from '../equations/viscosity.js';
import { intoFrame, outOfFrame } from '../flux/frame.js';
import { dot, type Face } from '../mesh/face.js';
import { type GasState, soundSpeed } from '../physics/gas.js';
import { asGas, asValues, type Cell, inCell, scalarsOf, uniformCell, valuesOf } from './cells.js';

/** The primitives at the mesh's outline, for either family. */

/**
 * What a cell extrapolates to its boundary face; `slope` is 0 at first order. With no neighbour to limit against, the
 * step is eased off as it nears a quarter of its scale.
 */
export function justInside(face: Face, cell: Cell, { slope, gamma }: { slope: number; gamma: number }): number[] {
  const gas = asGas(valuesOf(cell));
  const steps = cell.map(({ gradient }) => slope * dot(gradient, face.leftArm));
  const velocity = Math.hypot(steps[1], steps[2]) / soundSpeed(gas, gamma);
  const sizes = [steps[0] / gas.rho, velocity, velocity, steps[3] / gas.p];
  return cell.map(({ value }, k) => (k < GAS_WIDTH ? value + steps[k] / Math.hypot(1, 4 * sizes[k]) : value));
}

/** The gas on a boundary face. A wall's target is its sliding velocity, to which the face's own has been added. */
export const boundaryGas = (
  condition: Condition,
  face: Face,
  inside: GasState,
  target: GasState,
  gamma: number,
): GasState => outOfFrame(BOUNDARY_STATES[condition](intoFrame(inside, face), intoFrame(target, face), gamma), face);

/** The scalars on a boundary face, through which gas leaves at the rate `outflow`. */
export function boundaryScalars(
  { equations, condition }: { equations: Equations; condition: Condition },
  gas: Gas,
  face: Face,
  inside: number[],
  outflow: number,
): number[] {
  const own = scalarsOf(inside);
  if (condition === 'slip') return own;
  const beside = inCell(gas, uniformCell(inside), dot(face.leftArm, [face.nx, face.ny]));
  return equations.scalars.map((scalar, k) =>
    condition === 'noSlip' ? scalar.onWall(beside) : outflow < 0 ? scalar.freeStream(gas) : own[k],
  );
}

/** All the primitives on a boundary face, from those just inside it. */
export function boundaryValues(
  choice: { equations: Equations; condition: Condition },
  gas: Gas,
  face: Face,
  inside: number[],
  target: GasState,
): number[] {
  const state = boundaryGas(choice.condition, face, asGas(inside), target, gas.gamma);
  return [...asValues(state), ...boundaryScalars(choice, gas, face, inside, intoFrame(state, face).u)];
}
