import type { Condition } from '../boundary/states.js';
import type { BoundVortex } from '../boundary/vortex.js';
import type { Case } from '../case/schema.js';
import { EULER, NAVIER_STOKES } from '../equations/equations.js';
import { TURBULENCE_MODELS } from '../equations/models.js';
import { SUTHERLAND_KELVIN } from '../equations/viscosity.js';
import { InputError } from '../errors.js';
import { type Point, radians } from '../geometry/point.js';
import { type BoundaryKind, OUTER_NAMES } from '../mesh/data.js';
import type { Patch } from '../mesh/topology.js';
import type { GasState } from '../physics/gas.js';
import { type Boundary, type Parameters, type Physics, streamOf } from '../system/domain.js';
import type { Configuration } from './configuration.js';
import { planFarField } from './far-field.js';
import { checkIncidence } from './guides.js';
import { checkLoadedWalls } from './load-checks.js';

/** The case in the solver's units, in which the free stream has unit density and speed of sound. */
export interface Conditions {
  physics: Physics;
  /** As the run begins. */
  parameters: Parameters;
  stream: GasState;
  /** One of the case's units of time. */
  timeUnit: number;
  /** By the number of the mesh's boundary. */
  boundaries: Omit<Boundary, keyof Patch>[];
  vortex?: BoundVortex;
  notes: string[];
  warnings: string[];
}

function physicsOf(flow: Case['flow']): Physics {
  const { gamma, reynolds, turbulence = 'none', prandtl, turbulentPrandtl } = flow;
  return {
    equations: turbulence !== 'none' ? TURBULENCE_MODELS[turbulence] : reynolds ? NAVIER_STOKES : EULER,
    reynolds: reynolds ?? Infinity,
    sutherland: flow.viscosity === 'constant' ? 0 : SUTHERLAND_KELVIN / flow.temperature,
    gamma,
    prandtl,
    turbulentPrandtl,
  };
}

export function conditionsOf(spec: Case, configuration: Configuration): Conditions {
  const { mach, alpha } = spec.flow;
  const { mesh, kinds } = configuration;
  const physics = physicsOf(spec.flow);
  const parameters = {
    mach,
    incidence: radians(alpha - configuration.incidence),
    momentCentre: configuration.momentCentre,
  };
  const stream = streamOf(parameters, physics);
  const boundaries = kinds.map((kind, k) => boundaryOf(spec, kind, mesh.boundaries[k].name));
  const farField = planFarField(spec, configuration, stream);
  const warnings = [
    ...checkIncidence(spec, configuration),
    ...checkLoadedWalls(spec, configuration),
    ...farField.warnings,
  ];
  return { physics, parameters, stream, timeUnit: 1 / (mach || 1), boundaries, ...farField, warnings };
}

function boundaryOf({ flow, mesh, ground }: Case, kind: BoundaryKind, name: string): Conditions['boundaries'][number] {
  const wall = flow.reynolds ? 'noSlip' : 'slip';
  const conditions = { wall, ground: wall, slip: 'slip', symmetry: 'slip', periodic: 'extrapolate' } as const;
  const condition = kind in conditions ? conditions[kind as keyof typeof conditions] : (kind as Condition);
  const stated = mesh.boundaries?.[name];
  const own: { velocity?: Point; temperature?: number } = typeof stated === 'object' ? stated : {};
  if (condition !== 'noSlip' && (own.velocity || own.temperature)) {
    const key = `mesh.boundaries.${name}`;
    throw new InputError(
      'only a no-slip wall has a velocity or temperature',
      'Make it a wall, and give flow.reynolds',
      { key },
    );
  }
  const moves = kind === 'ground' && !(ground?.fixed && name === OUTER_NAMES.ground);
  return {
    condition,
    corrected: kind === 'farfield',
    slide: own.velocity ?? (moves ? 'stream' : [0, 0]),
    warmth: own.temperature ?? (kind === 'wall' ? flow.wallTemperature : undefined) ?? 0,
  };
}
