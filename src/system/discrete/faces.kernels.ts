import { type Arguments, kernel, variants } from '../../compute/kernel.js';
import { load, repeat, zeros } from '../../compute/records.js';
import { faceValues, populationFlux } from '../../flux/populations.js';
import { conservedMoments, type KineticModel } from '../../kinetic/model.js';
import { KINETIC_MODELS } from '../../kinetic/models.js';
import { dot, type Face, loadFace, type Sample } from '../../mesh/face.js';
import { FACES } from '../fields.kernels.js';
import { crossingSpeed, inSolverUnits, type ModelName, MODELS, sizeOf } from './lattice.js';
import { lowMachCorrection } from './low-mach.js';
import { inRuns, read, RECORDS, write } from './records.js';
import { loadRule } from './rules.kernels.js';

/** The fluxes through interior faces. A face's record of `fluxes` is `width` long. */

const CROSSING = { ...FACES, populations: 'f64', stride: 'int', slopes: 'f64', rules: 'f64' } as const;
const FLUXES = { ...CROSSING, fluxes: 'f64', width: 'int' } as const;
const MODEL_FLUXES = { ...RECORDS, ...FLUXES } as const;

interface Crossing {
  face: Face;
  cells: number[];
  /** Population `i` on the two sides of the face. */
  sides(i: number): number[];
  /** Its flux, when `spared` of its jump is not dissipated. */
  flux(i: number, spared?: number): number;
}

function crossingAt(
  args: Arguments<typeof CROSSING>,
  index: number,
  size: number,
  speedOf: (face: Face, i: number) => number,
): Crossing {
  const face = loadFace(args.faceGeometry, index);
  const rule = loadRule(args.rules, index);
  const cells = [0, 1].map((side) => args.faceCells[2 * index + side]);
  const sample = (cell: number, i: number): Sample => ({
    value: args.populations[cell * args.stride + i],
    gradient: load(args.slopes, cell * size + i, 2),
  });
  const sides = (i: number): number[] => faceValues(rule, sample(cells[0], i), sample(cells[1], i));
  const flux = (i: number, spared = 0): number => {
    const [left, right] = sides(i);
    return populationFlux(rule, face.length, speedOf(face, i), left + right, right - left - spared);
  };
  return { face, cells, sides, flux };
}

const crossingOf = (model: KineticModel, args: Arguments<typeof MODEL_FLUXES>, index: number): Crossing =>
  crossingAt(args, index, sizeOf(model), (face, i) => crossingSpeed(args, face, model.velocities[i]));

export const populationFluxes = variants(MODELS, ({ model: name }) =>
  kernel('populationFluxes', MODEL_FLUXES, (args, index) => {
    const model = KINETIC_MODELS[name];
    const { flux } = crossingOf(model, args, index);
    model.velocities.forEach((_, i) => (args.fluxes[index * args.width + i] = flux(i)));
  }),
);

/** The same for a model that the build has not seen, whose `velocities` are data. */
export const fluxesAtVelocities = kernel('fluxesAtVelocities', { ...FLUXES, velocities: 'f64' }, (args, index) => {
  const speedOf = ({ nx, ny, speed }: Face, i: number): number => dot(load(args.velocities, i, 2), [nx, ny]) - speed;
  const { flux } = crossingAt(args, index, args.stride, speedOf);
  repeat(0, args.stride, (i) => (args.fluxes[index * args.width + i] = flux(i)));
});

/** Keeps only the conserved moments of the fluxes. */
export const momentFluxes = variants(MODELS, ({ model: name }) =>
  kernel('momentFluxes', MODEL_FLUXES, (args, index) => {
    const model = KINETIC_MODELS[name];
    const { flux } = crossingOf(model, args, index);
    let moments = zeros(4);
    // Summing in runs keeps few populations in hand.
    inRuns(sizeOf(model), 4, (first, length) => {
      const fluxes = model.velocities.map((_, i) => (i >= first && i < first + length ? flux(i) : 0));
      moments = conservedMoments(model, fluxes).map((part, k) => moments[k] + part);
    });
    write(args.fluxes, index * args.width, inSolverUnits(args, moments));
  }),
);

/** The correction takes two equilibria a face, which is too much where each is an iteration. */
export const hasLowMachCorrection = (name: ModelName): boolean => !KINETIC_MODELS[name].entropic;

export const lowMachFluxes = variants({ model: MODELS.model.filter(hasLowMachCorrection) }, ({ model: name }) =>
  kernel('lowMachFluxes', { ...MODEL_FLUXES, relaxation: 'f64', damping: 'real' }, (args, index) => {
    const model = KINETIC_MODELS[name];
    const { face, cells, sides, flux } = crossingOf(model, args, index);
    const neighbours = {
      conserved: cells.map((cell) => read(args.conserved, cell * args.fields, 4)),
      relaxationTime: 0.5 * (args.relaxation[2 * cells[0]] + args.relaxation[2 * cells[1]]),
    };
    const jump = model.velocities.map((_, i) => sides(i)[1] - sides(i)[0]);
    const spared = lowMachCorrection(model, args, face, neighbours, jump);
    spared.forEach((part, i) => (args.fluxes[index * args.width + i] = flux(i, part)));
  }),
);
