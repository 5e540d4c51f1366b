import * as z from 'zod/mini';
import { InputError } from '../errors.js';
import { radians } from '../geometry/point.js';
import { isIsothermal, LATTICE_TEMPERATURE, toLattice, type KineticModel } from '../kinetic/model.js';
import { KINETIC_MODELS } from '../kinetic/models.js';
import { freeStream, temperature, type GasState } from '../physics/gas.js';
import { bgk, gasKinetics, type Kinetics, type Model } from './kinetics.js';
import { linearised } from './linearise.js';
import { acoustic, D2Q5_SOUND_SPEED } from './models/acoustic.js';
import { barotropic, shallowWater } from './models/barotropic.js';
import { BINARY_GAMMA, binaryCollisions } from './models/binary.js';
import { burgersModel } from './models/burgers.js';
import { linearEuler } from './models/linear-euler.js';
import { mrt } from './models/mrt.js';
import { hexagon, square } from './models/quadrature.js';
import { varianceModel } from './models/variance.js';
import { convectionLaw, eulerLaw, vectorial } from './models/vectorial.js';
import { positive, real, type Parameters } from './parameters.js';

/** A uniform stream and a collision term, in units of the cell and the lattice speed. */
export const CONDITIONS = {
  mach: real(0, 0, 20),
  /** Of the stream, in degrees from the x axis. */
  alpha: real(0, -180, 180),
  tau: real(0, 0, 100),
  gamma: real(1.4, 1.01, 3),
  prandtl: positive(0.72, 100),
  /** `mrt` only. Default: `tau`. */
  bulkTau: z.optional(z.number().check(z.gte(0), z.lte(100))),
  /** The squared sound speed of `variance` and of shallow water. */
  temperature: positive(LATTICE_TEMPERATURE, 1),
};
export type Conditions = Parameters<typeof CONDITIONS>;

/** The gas that a model stands for, in uniform flow. */
export interface Medium {
  stream: GasState;
  gamma: number;
  /** For a scalar, 1: its Mach number is its speed on the lattice. */
  sound: number;
  /** The kinematic shear viscosity, or a scalar's diffusivity, that the model is meant to have. */
  viscosity: number;
}

export interface Subject extends Medium {
  kinetics: Kinetics;
}

type Entry = (conditions: Conditions) => Subject;

/** A gas of unit density at temperature T. */
function medium({ mach, alpha, tau }: Conditions, T: number, gamma: number): Medium {
  const sound = Math.sqrt(gamma * T);
  return { stream: toLattice(freeStream(mach, radians(alpha), gamma), 1 / sound), gamma, sound, viscosity: T * tau };
}

const solverModel =
  (model: KineticModel): Entry =>
  (conditions) => {
    const { mach, alpha, gamma } = conditions;
    const stream = freeStream(mach, radians(alpha), gamma);
    const scaled = toLattice(stream, model.latticeSpeed([stream], gamma));
    // D2Q9's limit is an instability, which is worth seeing; beyond the others' the equilibrium may not exist.
    const fault = isIsothermal(model) ? undefined : model.outOfRange(scaled, gamma);
    if (fault)
      throw new InputError(`${model.name} cannot carry this stream: ${fault}`, 'Choose another model', { key: 'mach' });
    const T = temperature(scaled);
    const gas = isIsothermal(model) ? medium(conditions, LATTICE_TEMPERATURE, 1) : medium(conditions, T, gamma);
    return { ...gas, kinetics: gasKinetics(model, gamma, conditions) };
  };

const isothermal = (conditions: Conditions, model: Model, T = LATTICE_TEMPERATURE): Subject => ({
  ...medium(conditions, T, 1),
  kinetics: bgk(model, conditions.tau),
});

const water =
  (ghost: 'stable' | 'hermite'): Entry =>
  (conditions) => ({
    ...isothermal(conditions, barotropic(shallowWater(conditions.temperature), ghost), conditions.temperature),
    viscosity: LATTICE_TEMPERATURE * conditions.tau,
  });

function stillAir(conditions: Conditions, model: Model, gamma: number): Subject {
  if (conditions.mach > 0)
    throw new InputError('this model is for still air', 'Use Mach 0, or linear-d2q9', { key: 'mach' });
  return {
    ...medium(conditions, D2Q5_SOUND_SPEED ** 2 / gamma, gamma),
    viscosity: 0,
    kinetics: bgk(model, conditions.tau),
  };
}

const scalar = (conditions: Conditions, kinetics: Kinetics, viscosity: number): Subject => ({
  ...medium({ ...conditions, alpha: 0 }, 1, 1),
  viscosity,
  kinetics,
});

const burgers =
  (size: 5 | 7): Entry =>
  (conditions) => {
    const model = burgersModel(size, conditions.mach, LATTICE_TEMPERATURE);
    return scalar(conditions, bgk(model, conditions.tau), LATTICE_TEMPERATURE * conditions.tau);
  };

/** Every kinetic model, by the name that the analyser and the `plane-wave` experiment know it by. */
export const CATALOGUE: Record<string, Entry> = {
  ...Object.fromEntries(Object.entries(KINETIC_MODELS).map(([name, model]) => [name, solverModel(model)])),
  d2q7: (conditions) => isothermal(conditions, hexagon),
  'linear-d2q9'(conditions) {
    const { u, v } = medium(conditions, LATTICE_TEMPERATURE, 1).stream;
    return isothermal(conditions, linearised(square, [[1, u, v]]));
  },
  mrt(conditions) {
    const { tau, bulkTau = tau } = conditions;
    return { ...isothermal(conditions, square), kinetics: mrt({ shear: tau, bulk: bulkTau, flux: tau, ghost: tau }) };
  },
  variance: (conditions) => isothermal(conditions, varianceModel(conditions.temperature), conditions.temperature),
  binary(conditions) {
    if (conditions.tau === 0)
      throw new InputError('binary collisions have finite rates', 'Give a tau above 0', { key: 'tau' });
    const gas = medium(conditions, LATTICE_TEMPERATURE, BINARY_GAMMA);
    return { ...gas, kinetics: binaryCollisions(gas.viscosity) };
  },
  barotropic: water('stable'),
  'barotropic-hermite': water('hermite'),
  acoustic: (conditions) => stillAir(conditions, acoustic(), 1),
  'linear-euler': (conditions) => stillAir(conditions, linearEuler(conditions.gamma), conditions.gamma),
  vectorial(conditions) {
    const { mach, gamma, tau } = conditions;
    // The fastest wave moves at half the populations' speed.
    const gas = medium(conditions, (0.5 / (1 + mach)) ** 2 / gamma, gamma);
    return { ...gas, viscosity: 0, kinetics: vectorial(eulerLaw(gamma, 2), 1, [tau, tau, tau, tau]) };
  },
  d1q2: (conditions) =>
    scalar(conditions, vectorial(convectionLaw(conditions.mach), 1, [conditions.tau]), conditions.tau),
  'burgers-d1q5': burgers(5),
  'burgers-d1q7': burgers(7),
};
