import { type Arguments, kernel, variants } from '../../compute/kernel.js';
import { load, repeat, sumOver } from '../../compute/records.js';
import { GAS_WIDTH } from '../../equations/equations.js';
import { KINETIC_MODELS } from '../../kinetic/models.js';
import { dot, type Face, loadFace, SIDES } from '../../mesh/face.js';
import { fromConserved } from '../../physics/gas.js';
import {
  conservedOf,
  crossingSpeed,
  equilibriumOf,
  extremeVelocities,
  LATTICE_UNITS,
  MODELS,
  sizeOf,
} from './lattice.js';
import { ANY_SIZE, copyScalars, overRecord, read, RECORDS, SIZES, write } from './records.js';

/** Kernels on the populations of cells. */

export const equilibrate = variants(MODELS, ({ model }) =>
  kernel('equilibrate', RECORDS, (args, row) => {
    const gas = fromConserved(read(args.conserved, row * args.fields, 4), args.gamma);
    write(args.populations, row * args.stride, equilibriumOf(KINETIC_MODELS[model], args, gas));
  }),
);

export const takeMoments = variants(MODELS, ({ model }) =>
  kernel('takeMoments', RECORDS, (args, row) => {
    const size = sizeOf(KINETIC_MODELS[model]);
    const populations = read(args.populations, row * args.stride, size);
    write(args.conserved, row * args.fields, conservedOf(KINETIC_MODELS[model], args, populations));
    copyScalars(args, args.populations, row * args.stride + size, args.conserved, row * args.fields + GAS_WIDTH);
  }),
);

const STENCILS = { stencilStart: 'i32', stencilCell: 'i32', stencilWeight: 'f64' } as const;

export const populationGradients = variants({ size: [...SIZES, ANY_SIZE] }, ({ size }) =>
  kernel('populationGradients', { ...STENCILS, populations: 'f64', stride: 'int', slopes: 'f64' }, (args, cell) =>
    overRecord(size, args.stride, 4, (first, length, count) => {
      const own = read(args.populations, cell * args.stride + first, length);
      const slopes = sumOver(args.stencilStart[cell], args.stencilStart[cell + 1], 2 * length, (k) => {
        const weights = load(args.stencilWeight, k, 2);
        const other = read(args.populations, args.stencilCell[k] * args.stride + first, length);
        return other.flatMap((value, j) => weights.map((weight) => weight * (value - own[j])));
      });
      write(args.slopes, 2 * (cell * count + first), slopes);
    }),
  ),
);

/** Sums the first `size` fluxes of each face's record, which is `width` long like the residual's. */
export const sumOutflow = variants({ size: [4, ...SIZES, ANY_SIZE] }, ({ size }) =>
  kernel('sumOutflow', { ...SIDES, fluxes: 'f64', width: 'int', residual: 'f64' }, (args, cell) =>
    overRecord(size, args.width, 11, (first, length) => {
      const outflow = sumOver(args.sideStart[cell], args.sideStart[cell + 1], length, (k) =>
        read(args.fluxes, args.sideFace[k] * args.width + first, length).map((flux) => flux * args.sideSign[k]),
      );
      write(args.residual, cell * args.width + first, outflow);
    }),
  ),
);

export const fluxAlong = variants(MODELS, ({ model }) =>
  kernel('fluxAlong', { ...RECORDS, nx: 'real', ny: 'real', listed: 'i32', flux: 'f64' }, (args, index) => {
    const { velocities } = KINETIC_MODELS[model];
    const [cell, size] = [args.listed[index], velocities.length];
    const populations = read(args.populations, cell * args.stride, size);
    const fluxes = velocities.map(([x, y], i) => (x * args.nx + y * args.ny) * args.latticeSpeed * populations[i]);
    write(args.flux, index * args.stride, fluxes);
    const [rho, momentumX, momentumY] = read(args.conserved, cell * args.fields, 3);
    const momentum = momentumX * args.nx + momentumY * args.ny;
    repeat(size, args.stride, (k) => {
      args.flux[index * args.stride + k] = (args.populations[cell * args.stride + k] * momentum) / rho;
    });
  }),
);

const RATES = { ...SIDES, faceGeometry: 'f64', rates: 'f64' } as const;

/** Raises a cell's rate to the outflow of the fastest of `count` populations, whose speeds through a face at rest are given. */
function raiseRate(
  args: Arguments<typeof RATES>,
  cell: number,
  count: number,
  speedsAt: (face: Face) => number[],
): void {
  const outflows = sumOver(args.sideStart[cell], args.sideStart[cell + 1], count, (k) => {
    const face = loadFace(args.faceGeometry, args.sideFace[k]);
    const half = 0.5 * Math.abs(args.sideSign[k]) * face.length;
    return speedsAt({ ...face, speed: 0 }).map((speed) => half * (Math.abs(speed) + Math.abs(face.speed)));
  });
  args.rates[cell] = Math.max(args.rates[cell], ...outflows);
}

/** The fastest population sets the explicit step, whatever the collisions. */
export const transportRates = variants(MODELS, ({ model }) =>
  kernel('transportRates', { ...LATTICE_UNITS, ...RATES }, (args, cell) => {
    const velocities = extremeVelocities(KINETIC_MODELS[model]);
    raiseRate(args, cell, velocities.length, (face) => velocities.map((c) => crossingSpeed(args, face, c)));
  }),
);

/** The same for a model whose `velocities` are data. */
export const ratesAtVelocities = kernel(
  'ratesAtVelocities',
  { ...RATES, velocities: 'f64', width: 'int' },
  (args, cell) =>
    repeat(0, args.width, (i) =>
      raiseRate(args, cell, 1, ({ nx, ny }) => [dot(load(args.velocities, i, 2), [nx, ny])]),
    ),
);
