import { jacobian } from '../../compute/primitives.js';
import { sequence, sum } from '../../compute/records.js';
import { runStages, type Stage, stage } from '../../compute/stages.js';
import { GAS_WIDTH, widthOf } from '../../equations/equations.js';
import type { KineticModel } from '../../kinetic/model.js';
import { KINETIC_MODELS } from '../../kinetic/models.js';
import { ghostCount } from '../../mesh/grid.js';
import { freeStream, fromConserved, toConserved } from '../../physics/gas.js';
import { type Accuracy, type Domain, limiterOf, type Physics } from '../domain.js';
import type { Fields } from '../fields.js';
import type { Flow } from '../system.js';
import { EDGE, edgeFluxes, edgeStates, kindOf } from './boundary.kernels.js';
import { lowMachFluxes, hasLowMachCorrection, momentFluxes, populationFluxes } from './faces.kernels.js';
import { equilibriumOf, extremeVelocities, type LatticeUnits, type ModelName, momentsOf, sizeOf } from './lattice.js';
import { equilibrate, populationGradients, sumOutflow, transportRates } from './populations.kernels.js';
import { centralRules, RULE_WIDTH, upwindRules } from './rules.kernels.js';
import { balanceScalars, carryScalars } from './scalars.kernels.js';

export interface DiscreteScheme extends Accuracy {
  model: ModelName;
  /** The model's unit of velocity. */
  latticeSpeed: number;
  flux: 'upwind' | 'central';
  k2?: number;
  k4?: number;
  knudsenSensor?: boolean;
  /** In the solver's units. A gas with a viscosity of its own sets its own. */
  relaxationTime: number;
}

/** The free flight of the populations: all of the residual but the collisions. */
export interface Streaming {
  /** The cells' populations, which the caller fills, and then the ghosts'. */
  populations: Float64Array;
  /** See `prolonged`. */
  equilibriumJacobian: Float64Array;
  /** Each cell's relaxation time and Prandtl number. The caller keeps them up to date if they vary. */
  relaxation: Float64Array;
  /** Finds the flow of the populations, whose moments are `conserved`, with their ghosts and boundary fluxes. */
  flow(conserved: Float64Array): Flow;
  /** After `flow`: each cell's outflow of each population or, if those are the unknowns, of the conserved variables. */
  outflow(conserved: Float64Array, out: Float64Array): void;
  /** After `outflow`: what crosses each face. */
  faceFluxes: Float64Array;
  /** Raises the gas's wave rates to the populations'. */
  raise(rates: Float64Array): Float64Array;
}

/** The limiter leaves alone differences that are well under this share of density, speed of sound and pressure. */
const THRESHOLD = 0.08;
const CENTRAL = { k2: 0.5, k4: 1 / 128 };

/** The derivative of the free stream's equilibrium, with one Newton step to make its moments exactly the identity. */
function equilibriumJacobianOf(model: KineticModel, lattice: LatticeUnits, mach: number): number[] {
  const stream = toConserved(freeStream(mach, 0, lattice.gamma), lattice.gamma);
  const rows = jacobian((conserved) => equilibriumOf(model, lattice, fromConserved(conserved, lattice.gamma)), stream);
  const held = sequence(4, (k) =>
    momentsOf(
      model,
      lattice,
      rows.map((row) => row[k]),
    ),
  );
  return rows.flatMap((row) => row.map((entry, k) => 2 * entry - sum(row.map((other, j) => other * held[k][j]))));
}

/** Whether the flux spares boundary layers; see low-mach.ts. */
export const isLowMachCorrected = ({ equations }: Physics, { model }: DiscreteScheme): boolean =>
  equations.viscous && hasLowMachCorrection(model);

export function streamingOn(
  { engine, geometry, boundaries, parameters }: Domain,
  physics: Physics,
  scheme: DiscreteScheme,
  fields: Fields,
  unknowns: 'moments' | 'populations',
): Streaming {
  const { cells, faces, interiorFaces } = geometry;
  const { gamma, equations } = physics;
  const { model: name, latticeSpeed, k2 = CENTRAL.k2, k4 = CENTRAL.k4 } = scheme;
  const model = KINETIC_MODELS[name];
  const size = sizeOf(model);
  const stride = size + equations.scalars.length;
  const inEquilibrium = unknowns === 'moments';
  const corrected = isLowMachCorrected(physics, scheme);
  const width = inEquilibrium ? GAS_WIDTH : stride;
  const edges = ghostCount(geometry);

  const own = {
    latticeSpeed,
    stride,
    width,
    k2,
    k4,
    fields: widthOf(equations),
    populations: engine.f64(stride * (cells + edges)),
    slopes: engine.f64(2 * size * cells),
    rules: engine.f64(RULE_WIDTH * interiorFaces),
    fluxes: engine.f64(width * faces),
    edgeGases: engine.f64(GAS_WIDTH * EDGE.states * edges),
    edgeEquilibria: engine.f64(size * EDGE.states * edges),
    equilibriumJacobian: engine.f64(equilibriumJacobianOf(model, { gamma, latticeSpeed }, parameters.mach)),
    masses: engine.f64(model.invariants[0]),
    slope: scheme.order - 1,
    threshold: scheme.limiter === 'none' ? 1e6 : THRESHOLD,
    relaxation: engine.f64(new Float64Array(2 * cells).map((_, k) => (k % 2 ? 1 : scheme.relaxationTime))),
    fastest: latticeSpeed * Math.hypot(...extremeVelocities(model)[0]),
  };
  type Needs = ReturnType<Fields['argumentsFor']> & typeof own & { conserved: Float64Array; damping: number };
  const argumentsFor = (conserved: Float64Array): Needs => {
    const damping = corrected && parameters.mach > 0 ? Math.min(parameters.mach, 1) : 1;
    return Object.assign(fields.argumentsFor(conserved), own, { conserved, damping });
  };

  const onEdges = { conserved: own.edgeGases, fields: GAS_WIDTH, populations: own.edgeEquilibria, stride: size };
  const boundary = fields.throughBoundary<Needs>((patch) => {
    const [begin, end] = [patch.begin, patch.end].map((face) => EDGE.states * (face - interiorFaces));
    return [
      stage(edgeStates(patch), patch),
      stage(equilibrate(scheme), { begin, end }, onEdges),
      stage(edgeFluxes({ model: name, kind: kindOf(patch.condition), inEquilibrium }), patch),
    ];
  });
  boundary.push(fields.loads);

  const limiter = limiterOf(scheme);
  const interior: Stage<Needs & { residual: Float64Array }>[] = [
    scheme.flux === 'central' ? stage(centralRules, interiorFaces) : stage(upwindRules({ limiter }), interiorFaces),
    stage(populationGradients({ size }), own.slope ? cells : 0),
    corrected
      ? stage(lowMachFluxes(scheme), interiorFaces)
      : stage((inEquilibrium ? momentFluxes : populationFluxes)(scheme), interiorFaces),
    stage(sumOutflow({ size: inEquilibrium ? GAS_WIDTH : size }), cells),
  ];
  if (equations.scalars.length) {
    interior.push(
      stage(carryScalars({ equations, place: 'interior' }), interiorFaces),
      ...boundaries.map((patch) => stage(carryScalars({ equations, place: kindOf(patch.condition) }), patch)),
      stage(balanceScalars({ equations }), cells),
    );
  }

  return {
    populations: own.populations,
    equilibriumJacobian: own.equilibriumJacobian,
    relaxation: own.relaxation,
    faceFluxes: own.fluxes,
    flow(conserved) {
      runStages(engine, boundary, argumentsFor(conserved));
      return fields.flow();
    },
    outflow: (conserved, residual) => runStages(engine, interior, Object.assign(argumentsFor(conserved), { residual })),
    raise(rates) {
      engine.run(transportRates(scheme), cells, { ...geometry, gamma, latticeSpeed, rates });
      return rates;
    },
  };
}
