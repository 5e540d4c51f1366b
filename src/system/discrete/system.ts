import { NAVIER_STOKES } from '../../equations/equations.js';
import { InputError } from '../../errors.js';
import { isIsothermal, toLattice } from '../../kinetic/model.js';
import { KINETIC_MODELS } from '../../kinetic/models.js';
import { lostPositivity } from '../../kinetic/range.js';
import { asGas } from '../cells.js';
import type { Domain, Physics } from '../domain.js';
import { type Fields, fieldsOn } from '../fields.js';
import { interfaceSystem } from '../interface/system.js';
import type { System } from '../system.js';
import { equilibrate } from './populations.kernels.js';
import { relaxingSystem } from './relaxing.js';
import { type DiscreteScheme, isLowMachCorrected, streamingOn } from './streaming.js';

/** The gas that a model's populations stand for: its viscosity is p tau, and one relaxation time gives Pr = 1. */
export function equivalentPhysics(
  physics: Physics,
  { model: name, relaxationTime }: DiscreteScheme,
  mach: number,
): Physics {
  const model = KINETIC_MODELS[name];
  if (physics.equations.viscous)
    return { ...physics, ...(!model.damp && { prandtl: 1 }), ...(isIsothermal(model) && { sutherland: 0 }) };
  if (!relaxationTime) return physics;
  const viscosity = (isIsothermal(model) ? 1 : 1 / physics.gamma) * relaxationTime;
  const equations = physics.equations.scalars.length ? physics.equations : NAVIER_STOKES;
  return { ...physics, equations, reynolds: (mach || 1) / viscosity, sutherland: 0, prandtl: 1, turbulentPrandtl: 1 };
}

/** Whether the populations are the unknowns. An isothermal model has too few moments to stand in for them. */
export const isRelaxing = ({ equations }: Physics, { model, relaxationTime, knudsenSensor }: DiscreteScheme): boolean =>
  Boolean(equations.viscous || equations.scalars.length || relaxationTime || knudsenSensor) ||
  isIsothermal(KINETIC_MODELS[model]);

/**
 * With no relaxation time the populations are the equilibrium of their moments, so these are the only unknowns. The
 * populations are still what crosses each face.
 */
function equilibriumSystem(
  domain: Domain,
  physics: Physics,
  scheme: DiscreteScheme,
  { macroscopic, fields }: { macroscopic: System; fields: Fields },
): System {
  const streaming = streamingOn(domain, physics, scheme, fields, 'moments');
  const stride = KINETIC_MODELS[scheme.model].velocities.length;
  const records = { ...physics, ...scheme, populations: streaming.populations, stride, fields: macroscopic.width };
  return {
    ...macroscopic,
    roughReach: undefined,
    flow: streaming.flow,
    residual(state, out) {
      streaming.flow(state);
      domain.engine.run(equilibrate(scheme), macroscopic.rows, { ...records, conserved: state });
      streaming.outflow(state, out);
    },
    faceFluxes: streaming.faceFluxes,
    waveRates: (state) => streaming.raise(macroscopic.waveRates(state)),
  };
}

/** The finite-volume form of the discrete-velocity BGK equation. */
export function discreteSystem(domain: Domain, physics: Physics, scheme: DiscreteScheme): System {
  const model = KINETIC_MODELS[scheme.model];
  const equivalent = equivalentPhysics(physics, scheme, domain.parameters.mach);
  const fields = fieldsOn(domain, equivalent);
  // The interface system of the same gas gives the moments their preconditioner.
  const flux = isLowMachCorrected(physics, scheme) ? 'blended' : 'streamed';
  const macroscopic = interfaceSystem(domain, equivalent, { ...scheme, model: 'd1q4', flux }, fields);
  const system = (isRelaxing(physics, scheme) ? relaxingSystem : equilibriumSystem)(domain, physics, scheme, {
    macroscopic,
    fields,
  });

  return {
    ...system,
    linearisation() {
      throw new InputError(`${model.name} has no exact linearisation`, 'Use an interface model, such as d1q4', {
        key: 'scheme.model',
      });
    },
    outOfRange(state) {
      const { width, primitives } = system.flow(state);
      for (let row = 0; row < system.rows; row++) {
        const gas = toLattice(asGas([...primitives.subarray(row * width, row * width + 4)]), scheme.latticeSpeed);
        const why = model.outOfRange(gas, physics.gamma) ?? lostPositivity(model, gas, physics.gamma);
        if (why) return { row, reason: `the flow is outside the range of ${model.name}: ${why}` };
      }
    },
  };
}
