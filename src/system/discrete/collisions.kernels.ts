import { type Arguments, kernel, variants } from '../../compute/kernel.js';
import { load, store } from '../../compute/records.js';
import { eddyViscosity, widthOf } from '../../equations/equations.js';
import { EQUATIONS } from '../../equations/models.js';
import { GAS } from '../../equations/viscosity.js';
import { knudsenGain } from '../../kinetic/knudsen.js';
import { type KineticModel, relax, toLattice } from '../../kinetic/model.js';
import { KINETIC_MODELS } from '../../kinetic/models.js';
import { difference } from '../../mesh/face.js';
import { fromConserved } from '../../physics/gas.js';
import { asGas, FIELDS, inCell, loadCell, toPrimitives } from '../cells.js';
import { equilibriumOf, prolonged, MODELS, momentsOf, sizeOf } from './lattice.js';
import { read, RECORDS, write } from './records.js';

/** The BGK term. `relaxation` holds each cell's relaxation time and Prandtl number. */

/** Zhuo et al. (2010), equations 2.11 and 2.19. An isothermal gas has unit sound speed, so its pressure is its density. */
export const relaxationTimes = variants({ equations: EQUATIONS.filter(({ viscous }) => viscous) }, ({ equations }) =>
  kernel(
    'relaxationTimes',
    { ...GAS, ...FIELDS, conserved: 'f64', wallDistance: 'f64', isothermal: 'real', relaxation: 'f64' },
    (args, index) => {
      const width = widthOf(equations);
      const values = toPrimitives(load(args.conserved, index, width), args.gamma);
      const cell = loadCell(args, index, width).map(({ gradient }, k) => ({ value: values[k], gradient }));
      const at = inCell(args, cell, args.wallDistance[index]);
      const [molecular, eddy] = [at.viscosity, eddyViscosity(equations, at)];
      const viscosity = molecular + eddy;
      const prandtl = viscosity / (molecular / args.prandtl + eddy / args.turbulentPrandtl);
      const { rho, p } = asGas(values);
      store(args.relaxation, index, [viscosity / (args.isothermal > 0 ? rho : p), prandtl]);
    },
  ),
);

/** `sensing` is 1 if the Knudsen sensor is on; see `addCollisions` for `transit`. */
export const COLLISIONS = {
  ...RECORDS,
  relaxation: 'f64',
  equilibriumJacobian: 'f64',
  transit: 'f64',
  sensing: 'real',
} as const;

interface Collision {
  populations: number[];
  departure: number[];
  /** What a backward Euler step leaves of the departure that the populations have after their flight. */
  surviving(flown: number[], step: number): number[];
}

function collisionIn(model: KineticModel, args: Arguments<typeof COLLISIONS>, cell: number): Collision {
  const gas = fromConserved(read(args.conserved, cell * args.fields, 4), args.gamma);
  const [own, prandtl] = load(args.relaxation, cell, 2);
  const equilibrium = equilibriumOf(model, args, gas);
  const populations = read(args.populations, cell * args.stride, sizeOf(model));
  const surviving: Collision['surviving'] = (flown, step) => {
    // On a lattice the sensor's factor also multiplies the half step that is part of the relaxation time there.
    const onLattice = own + args.transit[cell] / args.latticeSpeed;
    const tau = model.entropic ? own + args.sensing * onLattice * knudsenGain(flown, equilibrium) : own;
    return relax(model, flown, toLattice(gas, args.latticeSpeed), { tau, prandtl }, step);
  };
  return { populations, departure: difference(populations, equilibrium), surviving };
}

export const collide = variants(MODELS, ({ model: name }) =>
  kernel('collide', { ...COLLISIONS, step: 'real' }, (args, cell) => {
    const model = KINETIC_MODELS[name];
    const { populations, departure, surviving } = collisionIn(model, args, cell);
    const lost = difference(departure, surviving(departure, args.step));
    // The equilibrium's round-off is biased, and over thousands of steps would show in the mass and energy.
    const conserving = difference(lost, prolonged(model, args.equilibriumJacobian, momentsOf(model, args, lost)));
    write(args.populations, cell * args.stride, difference(populations, conserving));
  }),
);

/**
 * Completes a residual R with the collisions. Its conserved moments stay as they are. The rest of the equation says that
 * the departure is what it would be after flying, at the rate R, for the `transit` time that sound takes to cross the
 * cell, and then colliding for as long. That is the BGK equation times tau / (tau + transit): it has the size of a
 * transport term for any tau, and says f = feq when tau is zero.
 */
export const addCollisions = variants(MODELS, ({ model: name }) =>
  kernel('addCollisions', { ...COLLISIONS, area: 'f64', residual: 'f64' }, (args, cell) => {
    const model = KINETIC_MODELS[name];
    const { departure, surviving } = collisionIn(model, args, cell);
    const residual = read(args.residual, cell * args.stride, sizeOf(model));
    const conserved = prolonged(model, args.equilibriumJacobian, momentsOf(model, args, residual));
    const rate = args.area[cell] / args.transit[cell];
    const flown = departure.map((part, i) => part - (residual[i] - conserved[i]) * (1 / rate));
    const completed = surviving(flown, args.transit[cell]).map(
      (left, i) => conserved[i] + rate * (departure[i] - left),
    );
    write(args.residual, cell * args.stride, completed);
  }),
);
