import { type Condition, isSolid } from '../boundary/states.js';
import type { BoundVortex } from '../boundary/vortex.js';
import { InputError } from '../errors.js';
import { radians } from '../geometry/point.js';
import type { BoundaryKind } from '../mesh/data.js';
import { freeStream, type GasState, temperature } from '../physics/gas.js';
import { SUTHERLAND_KELVIN } from '../physics/viscosity.js';
import type { Physics } from '../system/domain.js';
import { planFarField } from './far-field.js';
import type { Geometry } from './geometry.js';
import { checkIncidence } from './guides.js';
import { checkLoadedWalls } from './load-checks.js';
import type { Case } from './schema.js';

/** The case in the solver's units, in which the free stream has unit density and speed of sound. */
export interface Conditions {
  physics: Physics;
  stream: GasState;
  /** One of the case's units of time. */
  timeUnit: number;
  /** By the number of the mesh's boundary. */
  boundaries: { condition: Condition; target: GasState }[];
  vortex?: BoundVortex;
  notes: string[];
  warnings: string[];
}

export function conditionsOf(spec: Case, geometry: Geometry): Conditions {
  const { mach, alpha, gamma, reynolds, turbulence, prandtl, turbulentPrandtl } = spec.flow;
  const stream = freeStream(mach, radians(alpha - geometry.incidence), gamma);
  const sutherland = spec.flow.viscosity === 'constant' ? 0 : SUTHERLAND_KELVIN / spec.flow.temperature;
  const speed = mach || 1;
  const physics: Physics = {
    gamma,
    mach,
    transport: reynolds ? { viscosity: speed / reynolds, sutherland, prandtl, turbulentPrandtl } : undefined,
    turbulence: turbulence === 'none' ? undefined : turbulence,
  };
  const boundaries = geometry.kinds.map((kind, k) => boundaryOf(spec, kind, geometry.mesh.boundaries[k].name, stream));
  const farField = planFarField(spec, geometry, stream);
  const warnings = [...checkIncidence(spec, geometry), ...checkLoadedWalls(spec, geometry), ...farField.warnings];
  return { physics, stream, timeUnit: 1 / speed, boundaries, ...farField, warnings };
}

function boundaryOf(
  { flow, mesh }: Case,
  kind: BoundaryKind,
  name: string,
  stream: GasState,
): Conditions['boundaries'][number] {
  const wall = flow.reynolds ? 'noSlip' : 'slip';
  const conditions = { wall, ground: wall, slip: 'slip', symmetry: 'slip', periodic: 'extrapolate' } as const;
  const condition = kind in conditions ? conditions[kind as keyof typeof conditions] : (kind as Condition);
  const stated = mesh.boundaries?.[name];
  const own: { velocity?: number[]; temperature?: number } = typeof stated === 'object' ? stated : {};
  if (condition !== 'noSlip' && (own.velocity || own.temperature)) {
    const key = `mesh.boundaries.${name}`;
    throw new InputError(
      'only a no-slip wall has a velocity or temperature',
      'Make it a wall, and give flow.reynolds',
      { key },
    );
  }
  if (!isSolid(condition)) return { condition, target: stream };
  const [u, v] = own.velocity ?? (kind === 'ground' ? [stream.u, stream.v] : [0, 0]);
  const warmth = own.temperature ?? (kind === 'wall' ? flow.wallTemperature : undefined) ?? 0;
  return { condition, target: { rho: 1, u, v, p: warmth * temperature(stream) } };
}
