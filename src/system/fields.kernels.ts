import { kernel, rangeKernel, serial, variants } from '../compute/kernel.js';
import { fold, jacobian } from '../compute/primitives.js';
import { load, store, sum, sumOver } from '../compute/records.js';
import { eddyViscosity, GAS_WIDTH, growthStep, widthOf } from '../equations/equations.js';
import { EQUATIONS, WIDTHS } from '../equations/models.js';
import { GAS } from '../equations/viscosity.js';
import { intoFrame } from '../flux/frame.js';
import { difference, gap, loadFace, SIDES } from '../mesh/face.js';
import { soundSpeed } from '../physics/gas.js';
import { boundaryValues } from './boundary-values.js';
import { asGas, FIELDS, fromPrimitives, inCell, toPrimitives, uniformCell } from './cells.js';

/** Kernels on the macroscopic fields, whatever the unknowns are. */

const BY_WIDTH = { width: WIDTHS };

export const FACES = { faceCells: 'i32', faceGeometry: 'f64' } as const;
/** `interiorFaces` turns the number of a boundary face into its place in `targets` and `traction`. */
export const BOUNDARY = { ...FACES, interiorFaces: 'int', targets: 'f64' } as const;

/** A state with no positive density and pressure gets primitives that are not numbers, which no test can miss. */
export const findPrimitives = variants(BY_WIDTH, ({ width }) =>
  kernel('primitives', { state: 'f64', primitives: 'f64', gamma: 'real' }, ({ state, primitives, gamma }, cell) => {
    const values = toPrimitives(load(state, cell, width), gamma);
    const soundness = Math.min(values[0], values[3]);
    store(primitives, cell, values.with(3, soundness > 0 ? values[3] : Math.sqrt(soundness - 1)));
  }),
);

export const findConserved = variants(BY_WIDTH, ({ width }) =>
  kernel('conserved', { state: 'f64', primitives: 'f64', gamma: 'real' }, (args, cell) =>
    store(args.state, cell, fromPrimitives(load(args.primitives, cell, width), args.gamma)),
  ),
);

/** An open boundary's target can depend on the gradients, through the lift, so its ghost just extrapolates. */
export const fillGhosts = variants({ equations: EQUATIONS, condition: ['slip', 'noSlip', 'extrapolate'] }, (choice) =>
  kernel('ghosts', { ...BOUNDARY, ...GAS, primitives: 'f64' }, (args, index) => {
    const { faceCells, primitives } = args;
    const target = asGas(load(args.targets, index - args.interiorFaces, 4));
    const inside = load(primitives, faceCells[2 * index], widthOf(choice.equations));
    const face = loadFace(args.faceGeometry, index);
    store(primitives, faceCells[2 * index + 1], boundaryValues(choice, args, face, inside, target));
  }),
);

export const findGradients = variants(BY_WIDTH, ({ width }) =>
  kernel('gradients', { ...FIELDS, stencilStart: 'i32', stencilCell: 'i32', stencilWeight: 'f64' }, (args, cell) => {
    const own = load(args.primitives, cell, width);
    const gradients = sumOver(args.stencilStart[cell], args.stencilStart[cell + 1], 2 * width, (k) => {
      const weights = load(args.stencilWeight, k, 2);
      const other = load(args.primitives, args.stencilCell[k], width);
      return other.flatMap((value, j) => weights.map((weight) => weight * (value - own[j])));
    });
    store(args.gradients, cell, gradients);
  }),
);

const RATES = { ...GAS, ...SIDES, faceGeometry: 'f64', wallDistance: 'f64', primitives: 'f64', rates: 'f64' } as const;

export const findWaveRates = variants({ equations: EQUATIONS }, ({ equations }) =>
  kernel('waveRates', RATES, (args, cell) => {
    const values = load(args.primitives, cell, widthOf(equations));
    const gas = asGas(values);
    const at = inCell(args, uniformCell(values), args.wallDistance[cell]);
    const viscosity = equations.viscous ? at.viscosity + eddyViscosity(equations, at) : 0;
    const diffusivity = (Math.max(args.gamma / args.prandtl, 4 / 3) * viscosity) / gas.rho;
    const c = soundSpeed(gas, args.gamma);
    [args.rates[cell]] = sumOver(args.sideStart[cell], args.sideStart[cell + 1], 1, (k) => {
      const face = loadFace(args.faceGeometry, args.sideFace[k]);
      const speed = Math.abs(intoFrame(gas, face).u) + c + (2 * diffusivity) / gap(face);
      return [0.5 * Math.abs(args.sideSign[k]) * speed * face.length];
    });
  }),
);

const REACH = 0.3;

/**
 * Lets density and pressure fall by `REACH` of themselves, or rise by three times that, and velocity change by that much
 * of the speed of sound. The change is then made linear in the primitives: otherwise its square disturbs the pressure, to
 * which thin cells are very sensitive.
 */
export const limitChange = variants({ equations: EQUATIONS }, ({ equations }) =>
  kernel('limitChange', { state: 'f64', change: 'f32', updateRatio: 'f64', gamma: 'real' }, (args, cell) => {
    const [conserved, change] = [args.state, args.change].map((array) => load(array, cell, widthOf(equations)));
    const values = toPrimitives(conserved, args.gamma);
    const slopes = jacobian((varied) => toPrimitives(varied, args.gamma), conserved);
    const steps = slopes.map((row) => sum(row.map((slope, k) => slope * change[k])));
    const [gas, step] = [asGas(values), asGas(steps)];
    const weigh = (relative: number): number => Math.max(-relative, relative / 3);
    const size = Math.max(
      weigh(step.rho / gas.rho),
      weigh(step.p / gas.p),
      Math.hypot(step.u, step.v) / soundSpeed(gas, args.gamma),
    );
    const updateRatio = Math.max(size / REACH, 1);
    const shortened = steps.map((own) => own * (1 / updateRatio));
    const allowed = (k: number): number =>
      k < GAS_WIDTH ? shortened[k] : (equations.scalars[k - GAS_WIDTH].step ?? growthStep)(values[k], shortened[k]);
    const changed = fromPrimitives(
      values.map((value, k) => value + allowed(k)),
      args.gamma,
    );
    args.updateRatio[cell] = size / REACH;
    store(args.change, cell, difference(changed, conserved));
  }),
);

/** Of values that are not negative. One that is not a number is passed on. */
export const findLargest = serial(
  rangeKernel('largest', { values: 'f64', largest: 'f64' }, ({ values, largest }, begin, end) => {
    const [most, total] = fold(begin, end, [0, 0], ([most, total], k) => [
      Math.max(most, values[k]),
      total + values[k],
    ]);
    largest[0] = total >= 0 ? most : total;
  }),
);
