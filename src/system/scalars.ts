import type { Arguments } from '../compute/kernel.js';
import { type Equations, type Local, type Site, widthOf } from '../equations/equations.js';
import { GAS } from '../equations/viscosity.js';
import { carriedBy } from '../flux/interface.js';
import { dot, type Face } from '../mesh/face.js';
import { type Cell, FIELDS, inCell, loadCell, scalarsOf } from './cells.js';

/** The transport of the equations' scalars, for either family. */

/** The mass flux over which the switch from one upwind side to the other is rounded. */
const ROUNDING = 1e-4;

/** First-order upwind convection, as is usual for turbulence, and diffusion. `at` is the flow on the face. */
export function scalarFluxes(equations: Equations, face: Face, cells: Cell[], at: Local, massFlux: number): number[] {
  const [left, right] = cells.map(scalarsOf);
  return equations
    .diffusivities(at)
    .map(
      (diffusivity, k) =>
        carriedBy(massFlux, left[k].value, right[k].value, ROUNDING) -
        diffusivity * dot(at.scalars[k].gradient, [face.nx, face.ny]),
    );
}

/** A face's distance to the wall, from those of its two cells. */
export const wallDistanceBetween = (wallDistance: Float64Array, [left, right]: number[]): number =>
  0.5 * (wallDistance[left] + wallDistance[right]);

export const SOURCES = { ...GAS, ...FIELDS, area: 'f64', wallDistance: 'f64', intermittency: 'f64' } as const;

/** The cell of this number, with the flow `cell` in it. */
export const siteOf = (args: Arguments<typeof SOURCES>, index: number, cell: Cell): Site => ({
  ...inCell(args, cell, args.wallDistance[index]),
  intermittency: args.intermittency[index],
});

/** What a cell gains of each scalar in unit time. */
export function scalarGains(equations: Equations, args: Arguments<typeof SOURCES>, cell: number): number[] {
  const at = siteOf(args, cell, loadCell(args, cell, widthOf(equations)));
  return equations.sources(at).map((source) => args.area[cell] * source);
}
