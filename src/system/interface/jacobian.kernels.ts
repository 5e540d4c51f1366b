import { kernel, phased, single, variants } from '../../compute/kernel.js';
import { jacobian } from '../../compute/primitives.js';
import { load, sequence, store, zeros } from '../../compute/records.js';
import { GAS_WIDTH, widthOf } from '../../equations/equations.js';
import { EQUATIONS } from '../../equations/models.js';
import { GAS } from '../../equations/viscosity.js';
import {
  asGas,
  FIELDS,
  loadCell,
  meanVorticity,
  pressuresOf,
  scalarsOf,
  toPrimitives,
  uniformCell,
  valuesOf,
} from '../cells.js';
import { BOUNDARY } from '../fields.kernels.js';
import { scalarGains, siteOf, SOURCES } from '../scalars.js';
import { boundaryFlux, interiorFlux } from './fluxes.js';
import { BOUNDARY_CHOICES, faceAt, FACES_IN_FLOW, INTERIOR_CHOICES } from './residual.kernels.js';
import { dampingOf, DISSIPATION, firstOrderAt } from './tuning.js';

/**
 * The derivatives of the first-order residual by the conserved variables, for the preconditioner. `terms` holds two
 * blocks a face, by its left cell and by its right, and then one a cell.
 */

const LINEAR = { ...GAS, ...FACES_IN_FLOW, ...DISSIPATION, state: 'f64', terms: 'f32' } as const;

/** Stores the columns of a matrix one after another, which is the blocks by each cell in turn. */
function storeColumns(terms: Float32Array, record: number, matrix: number[][], scale: number): void {
  store(
    terms,
    record,
    matrix[0].flatMap((_, j) => matrix.map((row) => scale * row[j])),
  );
}

export const interiorJacobians = variants(INTERIOR_CHOICES, ({ model, equations }) =>
  single(
    kernel('interiorJacobians', { ...LINEAR, ...FIELDS, centring: 'real' }, (args, index) => {
      const width = widthOf(equations);
      const [plain, pair] = faceAt(args, index);
      const cells = pair.map((cell) => loadCell(args, cell, width));
      const face = { ...plain, vorticity: meanVorticity(cells) };
      const { centring, ...dissipation } = firstOrderAt(args, equations.viscous, face, pressuresOf(cells));
      const flux = (conserved: number[]): number[] => {
        const values = [conserved.slice(0, width), conserved.slice(width)].map((own) => toPrimitives(own, args.gamma));
        const sides = values.map((own, side) =>
          asGas(own.map((value, k) => value + centring * (values[1 - side][k] - value))),
        );
        const scheme = { model, equations };
        return interiorFlux(scheme, args, face, values.map(uniformCell), sides, dissipation);
      };
      const conserved = pair.flatMap((cell) => load(args.state, cell, width));
      storeColumns(args.terms, index, jacobian(flux, conserved), face.length);
    }),
  ),
);

export const boundaryJacobians = variants(BOUNDARY_CHOICES, (choice) =>
  kernel('boundaryJacobians', { ...LINEAR, ...BOUNDARY }, (args, index) => {
    const [face, [inside]] = faceAt(args, index, [0, 0]);
    const target = asGas(load(args.targets, index - args.interiorFaces, 4));
    const flux = (conserved: number[]): number[] => {
      const values = toPrimitives(conserved, args.gamma);
      return boundaryFlux(choice, args, face, uniformCell(values), values, target, dampingOf(args)).flux;
    };
    const conserved = load(args.state, inside, widthOf(choice.equations));
    storeColumns(args.terms, 2 * index, jacobian(flux, conserved), face.length);
  }),
);

export const cellJacobians = variants({ equations: EQUATIONS }, ({ equations }) =>
  phased(
    kernel('cellJacobians', { ...SOURCES, faces: 'int', diagonal: 'f64', terms: 'f32' }, (args, index) => {
      const width = widthOf(equations);
      const cell = loadCell(args, index, width);
      const sources = (values: number[]): number[] => {
        const varied = cell.map((sample, k) => (k < GAS_WIDTH ? sample : { ...sample, value: values[k - GAS_WIDTH] }));
        return equations.sources(siteOf(args, index, varied));
      };
      const slopes = width > GAS_WIDTH ? jacobian(sources, scalarsOf(valuesOf(cell))) : [];
      /** Of a scalar's effect on itself only a net loss is made implicit: a gain would weaken the diagonal. */
      const lossRate = (i: number, j: number): number => {
        const loss = -slopes[i - GAS_WIDTH][j - GAS_WIDTH];
        return ((i === j ? Math.max(loss, 0) : loss) * args.area[index]) / cell[0].value;
      };
      const block = sequence(width, (i) =>
        sequence(
          width,
          (j) => (i === j ? args.diagonal[index] : 0) + (Math.min(i, j) < GAS_WIDTH ? 0 : lossRate(i, j)),
        ),
      );
      storeColumns(args.terms, 2 * args.faces + index, block, 1);
    }),
  ),
);

/**
 * Where a scalar breeds faster than it is carried off, its residual is -g s with g above 0, and Newton's method would take
 * it to zero in place of letting it grow. A further 2 g on the diagonal turns that step round, so that it doubles.
 */
export const findRestraint = variants(
  { equations: EQUATIONS.filter(({ turbulence }) => turbulence) },
  ({ equations }) =>
    kernel('restraint', { ...SOURCES, state: 'f64', residual: 'f64', restraint: 'f32' }, (args, cell) => {
      const width = widthOf(equations);
      const [amounts, losses] = [args.state, args.residual].map((array) => scalarsOf(load(array, cell, width)));
      const rates = scalarGains(equations, args, cell).map((bred, k) => {
        const { seed } = equations.scalars[k];
        return seed ? (2 * Math.max(Math.min(-losses[k], bred), 0)) / (Math.abs(amounts[k]) + seed) : 0;
      });
      store(args.restraint, cell, [...zeros(GAS_WIDTH), ...rates]);
    }),
);
