import type { Arguments } from '../../compute/kernel.js';
import { GAS_WIDTH } from '../../equations/equations.js';
import { isIsothermal } from '../../kinetic/model.js';
import { KINETIC_MODELS } from '../../kinetic/models.js';
import { FACE } from '../../mesh/face.js';
import type { Grid } from '../../mesh/grid.js';
import type { Domain, Physics } from '../domain.js';
import type { Fields } from '../fields.js';
import type { System } from '../system.js';
import { type COLLISIONS, relaxationTimes } from './collisions.kernels.js';
import { sizeOf } from './lattice.js';
import { equilibrate, takeMoments } from './populations.kernels.js';
import type { DiscreteScheme, Streaming } from './streaming.js';

/** What the parts of a system of populations share. */
export interface Kinetics {
  domain: Domain;
  scheme: DiscreteScheme;
  /** A system for the conserved moments. */
  macroscopic: System;
  /** The number of populations; a row holds the equations' scalars after them. */
  size: number;
  args: Arguments<typeof COLLISIONS>;
  /** Fills `args.conserved`, and gives it. */
  findMoments(state: Float64Array): Float64Array;
  findEquilibrium(conserved: Float64Array, populations: Float64Array): void;
  /** Leaves `relaxation` alone if the relaxation time is a constant. */
  findRelaxation(conserved: Float64Array, relaxation?: Float64Array): void;
  /** Copies the scalars from records of conserved variables into rows. */
  copyScalars(from: ArrayLike<number>, rows: Float64Array | Float32Array): void;
}

/** The time that the free stream's sound takes to cross each cell the short way. */
function transitTimes({ cells, area, sideStart, sideFace, sideSign, faceGeometry }: Grid): Float64Array {
  const times = new Float64Array(cells);
  for (let cell = 0; cell < cells; cell++) {
    let perimeter = 0;
    for (let k = sideStart[cell]; k < sideStart[cell + 1]; k++)
      perimeter += Math.abs(sideSign[k]) * faceGeometry[FACE.width * sideFace[k] + FACE.length];
    times[cell] = (2 * area[cell]) / perimeter;
  }
  return times;
}

export function kineticsOf(
  domain: Domain,
  { equations, gamma }: Physics,
  scheme: DiscreteScheme,
  { macroscopic, fields: { argumentsFor } }: { macroscopic: System; fields: Fields },
  { populations, equilibriumJacobian, relaxation }: Streaming,
): Kinetics {
  const { engine, geometry } = domain;
  const { cells } = geometry;
  const model = KINETIC_MODELS[scheme.model];
  const size = sizeOf(model);
  const [fields, count] = [macroscopic.width, equations.scalars.length];
  const stride = size + count;
  const args = {
    gamma,
    latticeSpeed: scheme.latticeSpeed,
    populations,
    stride,
    fields,
    equilibriumJacobian,
    relaxation,
    conserved: engine.f64(fields * cells),
    transit: engine.f64(transitTimes(geometry)),
    sensing: Number(scheme.knudsenSensor ?? false),
  };
  const isothermal = Number(isIsothermal(model));

  return {
    domain,
    scheme,
    macroscopic,
    size,
    args,
    findMoments(state) {
      engine.run(takeMoments(scheme), cells, { ...args, populations: state });
      return args.conserved;
    },
    findEquilibrium: (conserved, out) =>
      engine.run(equilibrate(scheme), cells, { ...args, conserved, populations: out }),
    findRelaxation(conserved, out = relaxation) {
      if (!equations.viscous) return;
      const given = { ...argumentsFor(conserved), conserved, isothermal, relaxation: out };
      engine.run(relaxationTimes({ equations }), cells, given);
    },
    copyScalars(from, rows) {
      for (let k = 0; k < count; k++)
        for (let cell = 0; cell < cells; cell++) rows[cell * stride + size + k] = from[cell * fields + GAS_WIDTH + k];
    },
  };
}
