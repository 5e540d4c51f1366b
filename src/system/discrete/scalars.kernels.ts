import { kernel, variants } from '../../compute/kernel.js';
import { sumOver } from '../../compute/records.js';
import { GAS_WIDTH, widthOf } from '../../equations/equations.js';
import { EQUATIONS } from '../../equations/models.js';
import { GAS } from '../../equations/viscosity.js';
import { difference, loadFace, SIDES } from '../../mesh/face.js';
import { boundaryScalars } from '../boundary-values.js';
import { betweenCells, type Cell, FIELDS, loadCell, valuesOf } from '../cells.js';
import { FACES } from '../fields.kernels.js';
import { scalarFluxes, scalarGains, SOURCES, wallDistanceBetween } from '../scalars.js';
import { read, write } from './records.js';

/** The equations' scalars, which end a row of `width` numbers. They are carried by the populations' own mass flux. */

const CARRYING = { equations: EQUATIONS.filter(({ scalars }) => scalars.length) };

/** `masses` holds the mass of a unit of each population. */
const CROSSING = {
  ...GAS,
  ...FIELDS,
  ...FACES,
  wallDistance: 'f64',
  masses: 'f64',
  fluxes: 'f64',
  width: 'int',
} as const;

export const carryScalars = variants(
  { ...CARRYING, place: ['interior', 'open', 'slip', 'noSlip'] },
  ({ equations, place }) =>
    kernel('carryScalars', CROSSING, (args, index) => {
      const face = loadFace(args.faceGeometry, index);
      const [start, size] = [index * args.width, args.width - equations.scalars.length];
      const [mass] = sumOver(0, size, 1, (i) => [args.masses[i] * args.fluxes[start + i]]);
      const pair = [0, place === 'interior' ? 1 : 0].map((side) => args.faceCells[2 * index + side]);
      const [own, other] = pair.map((cell) => loadCell(args, cell, widthOf(equations)));

      const towards = (beyond: Cell, massFlux: number): number[] => {
        const at = betweenCells(args, face, [own, beyond], wallDistanceBetween(args.wallDistance, pair));
        return scalarFluxes(equations, face, [own, beyond], at, massFlux).map((flux) => flux * face.length);
      };
      const outside = (condition: 'noSlip' | 'farfield'): number[] =>
        boundaryScalars({ equations, condition }, args, face, valuesOf(own), mass);
      const wall = (): Cell =>
        own.map((sample, k) => ({ ...sample, value: outside('noSlip')[k - GAS_WIDTH] ?? sample.value }));
      const fluxes = {
        interior: () => towards(other, mass / face.length),
        open: () => outside('farfield').map((scalar) => mass * scalar),
        slip: () => equations.scalars.map(() => 0),
        noSlip: () => towards(wall(), 0),
      };
      write(args.fluxes, start + size, fluxes[place]());
    }),
);

export const balanceScalars = variants(CARRYING, ({ equations }) =>
  kernel('balanceScalars', { ...SOURCES, ...SIDES, fluxes: 'f64', width: 'int', residual: 'f64' }, (args, cell) => {
    const count = equations.scalars.length;
    const first = args.width - count;
    const outflow = sumOver(args.sideStart[cell], args.sideStart[cell + 1], count, (k) =>
      read(args.fluxes, args.sideFace[k] * args.width + first, count).map((flux) => args.sideSign[k] * flux),
    );
    write(args.residual, cell * args.width + first, difference(outflow, scalarGains(equations, args, cell)));
  }),
);
