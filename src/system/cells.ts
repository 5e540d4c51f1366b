import type { Arguments } from '../compute/kernel.js';
import { load, sequence } from '../compute/records.js';
import { GAS_WIDTH, type Local } from '../equations/equations.js';
import { type Gas, molecularViscosity } from '../equations/viscosity.js';
import { onFace } from '../flux/viscous.js';
import type { Face, Sample } from '../mesh/face.js';
import { fromConserved, type GasState, temperature, toConserved } from '../physics/gas.js';

/** How kernels see the flow in a cell: a sample of density, u, v and pressure, and then of each scalar. */
export type Cell = Sample[];

export const FIELDS = { primitives: 'f64', gradients: 'f64' } as const;

export const loadCell = ({ primitives, gradients }: Arguments<typeof FIELDS>, cell: number, width: number): Cell =>
  sequence(width, (k) => ({ value: primitives[cell * width + k], gradient: load(gradients, cell * width + k, 2) }));

/** A cell as a first-order scheme sees it. */
export const uniformCell = (values: number[]): Cell => values.map((value) => ({ value, gradient: [0, 0] }));

export const valuesOf = (cell: Cell): number[] => cell.map(({ value }) => value);
export const pressuresOf = (cells: Cell[]): Sample[] => cells.map(([, , , p]) => p);
export const asGas = ([rho, u, v, p]: readonly number[]): GasState => ({ rho, u, v, p });
export const asValues = ({ rho, u, v, p }: GasState): number[] => [rho, u, v, p];

/** The part of a record that follows the gas's own. */
export const scalarsOf = <T>(record: readonly T[]): T[] => record.slice(GAS_WIDTH);

export const toPrimitives = (conserved: number[], gamma: number): number[] => [
  ...asValues(fromConserved(conserved, gamma)),
  ...scalarsOf(conserved).map((amount) => amount * (1 / conserved[0])),
];

export const fromPrimitives = (values: number[], gamma: number): number[] => [
  ...toConserved(asGas(values), gamma),
  ...scalarsOf(values).map((carried) => carried * values[0]),
];

export function temperatureSample([rho, , , p]: Cell): Sample {
  const volume = 1 / rho.value;
  const value = p.value * volume;
  return { value, gradient: p.gradient.map((slope, k) => (slope - value * rho.gradient[k]) * volume) };
}

const vorticityOf = ([, u, v]: Cell): number => v.gradient[0] - u.gradient[1];

export const meanVorticity = ([left, right]: Cell[]): number => (vorticityOf(left) + vorticityOf(right)) / 2;

function localOf(gas: Gas, cell: Cell, heat: number, wallDistance: number, vorticity = vorticityOf(cell)): Local {
  const [rho, u, v] = cell;
  return {
    gas,
    rho,
    u,
    v,
    scalars: scalarsOf(cell),
    vorticity,
    viscosity: molecularViscosity(gas, heat),
    wallDistance,
  };
}

export const inCell = (gas: Gas, cell: Cell, wallDistance: number): Local =>
  localOf(gas, cell, temperature(asGas(valuesOf(cell))), wallDistance);

/** The flow on the face between two cells. */
export function betweenCells(
  gas: Gas,
  face: Face,
  [left, right]: Cell[],
  wallDistance: number,
  vorticity = meanVorticity([left, right]),
): Local & { temperature: Sample } {
  const heat = onFace(face, temperatureSample(left), temperatureSample(right));
  const samples = left.map((sample, k) => onFace(face, sample, right[k]));
  return { ...localOf(gas, samples, heat.value, wallDistance, vorticity), temperature: heat };
}
