import { isSolid } from '../boundary/states.js';
import type { Case } from '../case/schema.js';
import { sequence } from '../compute/records.js';
import { InputError } from '../errors.js';
import { isIsothermal, type KineticModel, toLattice } from '../kinetic/model.js';
import { KINETIC_MODELS } from '../kinetic/models.js';
import { exactRiemann } from '../physics/exact/riemann.js';
import { isentropicVortex } from '../physics/exact/vortex.js';
import { type GasState, soundSpeed } from '../physics/gas.js';
import type { ModelName } from '../system/discrete/lattice.js';
import type { DiscreteScheme } from '../system/discrete/streaming.js';
import { discreteSystem, equivalentPhysics, isRelaxing } from '../system/discrete/system.js';
import type { Family } from '../system/family.js';
import { interfaceSystem } from '../system/interface/system.js';
import type { Conditions } from './conditions.js';
import { checkMeshSize, modelWarnings } from './discrete-limits.js';

/** A gas that the flow is known to hold, and the key of the case that puts it there. */
interface Expected {
  key: string;
  gas: GasState;
}

/** The stream, the walls, and what `initial` lays over the stream. */
function expectedGases({ initial, flow: { gamma } }: Case, { stream, boundaries }: Conditions): Expected[] {
  const regions = (initial?.regions ?? []).map(({ density = stream.rho, velocity, pressure = stream.p }) => {
    const [u, v] = velocity ?? [stream.u, stream.v];
    return { rho: density, u, v, p: pressure };
  });
  const vortices = (initial?.vortices ?? []).flatMap((vortex) => {
    const gasAt = isentropicVortex({ ...vortex, centre: [0, 0] }, stream, gamma);
    return [-1, 0, 1].map((side) => gasAt(0, side * vortex.radius));
  });
  const walls = boundaries
    .filter(({ condition }) => condition === 'noSlip')
    .map(({ slide, warmth }) => {
      const [u, v] = slide === 'stream' ? [stream.u, stream.v] : slide;
      return { rho: 1, u, v, p: (warmth || 1) * stream.p };
    });
  const keyed = (key: string, gases: GasState[]): Expected[] => gases.map((gas) => ({ key, gas }));
  return [
    ...keyed('flow.mach', [stream]),
    ...keyed('mesh.boundaries', walls),
    ...keyed('initial.regions', regions),
    ...keyed('initial.vortices', vortices),
  ];
}

/** Samples of the waves that run where the highest pressure of some gases meets the lowest, and of their reflection if `closed`. */
function wavesBetween(gases: GasState[], gamma: number, closed: boolean): GasState[] {
  const byPressure = gases.toSorted((a, b) => b.p - a.p).map((gas) => ({ ...gas, u: 0 }));
  const [high, low] = [byPressure[0], byPressure.at(-1)!];
  const gasAt = exactRiemann(high, low, gamma);
  const fastest = soundSpeed({ ...low, p: high.p }, gamma);
  const waves = high.p > low.p ? sequence(100, (k) => gasAt((k / 100) * fastest)) : [];
  return closed ? [...waves, ...waves.map((gas) => exactRiemann(gas, { ...gas, u: -gas.u }, gamma)(0))] : waves;
}

function latticeSpeedFor(
  model: KineticModel,
  expected: Expected[],
  { physics: { gamma }, boundaries }: Conditions,
): number {
  const gases = expected.map(({ gas }) => gas);
  const sudden = expected.filter(({ key }) => key === 'flow.mach' || key === 'initial.regions').map(({ gas }) => gas);
  const waves = wavesBetween(
    sudden,
    gamma,
    boundaries.every(({ condition }) => isSolid(condition)),
  );
  const fitted = model.latticeSpeed(gases, gamma);
  const carriesWaves = waves.every((gas) => !model.outOfRange(toLattice(gas, fitted), gamma));
  const speed = carriesWaves ? fitted : model.latticeSpeed([...gases, ...waves], gamma);
  for (const { key, gas } of expected) {
    const why = model.outOfRange(toLattice(gas, speed), gamma);
    if (!why) continue;
    throw new InputError(
      `the flow is outside the range of ${model.name}: ${why}`,
      'Set scheme.model to d2q13l2 or ddf13, which take any Mach number, or to d1q4',
      { key },
    );
  }
  return speed;
}

export function discreteFamily(spec: Case, conditions: Conditions): Family {
  const { physics } = conditions;
  const name = spec.scheme.model as ModelName;
  const model = KINETIC_MODELS[name];
  const scheme: DiscreteScheme = {
    ...spec.scheme,
    model: name,
    flux: spec.scheme.flux as DiscreteScheme['flux'],
    latticeSpeed: latticeSpeedFor(model, expectedGases(spec, conditions), conditions),
    // The case's unit of time is the chord over sqrt(RT), and the solver's the chord over the speed of sound.
    relaxationTime: (spec.scheme.relaxationTime ?? 0) * (isIsothermal(model) ? 1 : Math.sqrt(physics.gamma)),
  };
  conditions.warnings.push(...modelWarnings(spec, model));
  const { order, limiter } = scheme;
  return {
    system(domain) {
      checkMeshSize(spec, model, isRelaxing(physics, scheme), domain.geometry.cells);
      return discreteSystem(domain, physics, scheme);
    },
    startsOnMesh: Boolean(physics.equations.turbulence),
    starter: (domain) =>
      interfaceSystem(domain, equivalentPhysics(physics, scheme, spec.flow.mach), {
        order,
        limiter,
        model: 'd1q4',
        flux: 'blended',
      }),
  };
}
