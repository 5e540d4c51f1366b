import { isSolid } from '../boundary/states.js';
import type { Arguments } from '../compute/kernel.js';
import { type Stage, stage } from '../compute/stages.js';
import { widthOf } from '../equations/equations.js';
import type { Gas } from '../equations/viscosity.js';
import { ghostCount } from '../mesh/grid.js';
import { type Boundary, type Domain, gasOf, type Geometry, type Physics } from './domain.js';
import { fillGhosts, findGradients, findPrimitives } from './fields.kernels.js';
import { asLoads, LOADS, type STREAM, streamTargets, sumLoads, vortexTargets, wallTargets } from './stream.kernels.js';
import type { Flow } from './system.js';
import { transitionOn } from './transition.js';

/** The arrays that are found on the way from a state to its loads. */
type Found = Record<'primitives' | 'gradients' | 'targets' | 'traction' | 'lift' | 'loads', Float64Array>;

/** The state, the geometry and the parameters under the names that kernels use, and the arrays to be found from them. */
export type FieldArguments = Geometry &
  Gas &
  Arguments<typeof STREAM> &
  Record<'circulation' | 'following' | 'aboutX' | 'aboutY', number> &
  Found & { state: Float64Array };

/** What both families find from the conserved variables. They differ in the flux through a face. */
export interface Fields {
  /** With the domain's parameters as they now are. */
  argumentsFor(conserved: Float64Array): FieldArguments;
  /** Finds the primitives, in the cells alone. */
  primitives: Stage<FieldArguments>;
  /**
   * Finds the primitives, their gradients and the fluxes through the boundary. Walls come first, since their traction
   * gives the lift, which the far field feels.
   */
  throughBoundary<Needs>(fluxes: (boundary: Boundary) => Stage<Needs>[]): Stage<FieldArguments & Needs>[];
  /** Follows `throughBoundary`. */
  loads: Stage<FieldArguments>;
  /** What those stages have found. */
  flow(): Flow;
}

export function fieldsOn(domain: Domain, physics: Physics): Fields {
  const { engine, geometry, boundaries, vortex, monitoredFaces, liftingFaces } = domain;
  const { cells } = geometry;
  const { equations } = physics;
  const [width, edges] = [widthOf(equations), ghostCount(geometry)];
  const found: Found = {
    primitives: engine.f64(width * (cells + edges)),
    gradients: engine.f64(2 * width * cells),
    targets: engine.f64(4 * edges),
    traction: engine.f64(3 * edges),
    lift: engine.f64(LOADS.length),
    loads: engine.f64(LOADS.length),
  };

  const targetsOf = (boundary: Boundary): Stage<FieldArguments> => {
    const { condition, slide, warmth, corrected } = boundary;
    if (isSolid(condition)) {
      const [slideX, slideY, withStream] = slide === 'stream' ? [0, 0, 1] : [...slide, 0];
      return stage(wallTargets, boundary, { slideX, slideY, withStream, warmth });
    }
    if (!vortex || !corrected) return stage(streamTargets, boundary);
    const {
      centre: [vortexX, vortexY],
      mirror,
    } = vortex;
    return stage(vortexTargets({ mirrored: mirror !== undefined }), boundary, {
      vortexX,
      vortexY,
      mirror: mirror ?? 0,
    });
  };
  const ghostsOf = (boundary: Boundary): Stage<FieldArguments> => {
    const { condition } = boundary;
    return stage(fillGhosts({ equations, condition: isSolid(condition) ? condition : 'extrapolate' }), boundary);
  };
  const walls = boundaries.filter(({ condition }) => isSolid(condition));
  const openings = boundaries.filter((boundary) => !walls.includes(boundary));
  const primitives = stage(findPrimitives({ width }), cells);

  const transition = domain.layers && transitionOn(engine, domain.layers, equations, geometry.intermittency);
  const { intermittency } = transition ?? geometry;

  // A copy of one object is made at a stroke, and a merger of several field by field.
  const template = { ...geometry, ...found, intermittency, ...realsOf(domain, physics), state: found.primitives };

  return {
    argumentsFor: (state) => Object.assign({ ...template }, realsOf(domain, physics), { state }),
    primitives,
    throughBoundary: (fluxes) => [
      primitives,
      ...walls.filter(({ condition }) => condition === 'noSlip').map(targetsOf),
      ...boundaries.map(ghostsOf),
      stage(findGradients({ width }), cells),
      ...(transition?.stages ?? []),
      ...walls.flatMap(fluxes),
      ...(vortex ? [stage(sumLoads, liftingFaces.length, { walls: liftingFaces, loads: found.lift })] : []),
      ...openings.flatMap((boundary) => [targetsOf(boundary), ...fluxes(boundary)]),
    ],
    loads: stage(sumLoads, monitoredFaces.length, { walls: monitoredFaces }),
    flow: () => {
      const { primitives, gradients, traction, lift, loads } = found;
      const { amplified } = transition ?? {};
      return { width, primitives, gradients, traction, amplified, loads: asLoads(loads), lift: asLoads(lift).cl };
    },
  };
}

function realsOf({ parameters }: Domain, physics: Physics): Omit<FieldArguments, keyof (Geometry & Found) | 'state'> {
  const { mach, incidence, circulation, momentCentre } = parameters;
  return {
    ...gasOf(physics, mach),
    mach,
    streamX: mach > 0 ? Math.cos(incidence) : 1,
    streamY: mach > 0 ? Math.sin(incidence) : 0,
    circulation: circulation ?? 0,
    following: circulation === undefined ? 1 : 0,
    aboutX: momentCentre[0],
    aboutY: momentCentre[1],
  };
}
