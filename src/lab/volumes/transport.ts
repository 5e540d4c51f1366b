import type { Engine } from '../../compute/engine.js';
import { sequence } from '../../compute/records.js';
import { type FaceRule, faceValues, upwindRule } from '../../flux/populations.js';
import { type Face, loadFace, type Sample } from '../../mesh/face.js';
import { ghostCount, type Grid } from '../../mesh/grid.js';
import { fluxesAtVelocities } from '../../system/discrete/faces.kernels.js';
import { populationGradients, ratesAtVelocities, sumOutflow } from '../../system/discrete/populations.kernels.js';
import { ANY_SIZE } from '../../system/discrete/records.js';
import { RULE_WIDTH, storeRule } from '../../system/discrete/rules.kernels.js';
import type { Model, Vector } from '../kinetics.js';
import type { Ghost } from './boundaries.js';

/** The solver's own upwind scheme, with no limiter, for a model of the lab and its boundaries. */
export interface Transport {
  /** For each cell, its volume over the step of Courant number 1. */
  rates: Float64Array;
  /** What leaves each cell in a unit of time. */
  outflow(state: Float64Array, out: Float64Array): void;
  /** After `outflow`: what crosses a face from left to right. */
  fluxThrough(face: number): Vector;
}

const [gradients, sum] = [populationGradients({ size: ANY_SIZE }), sumOutflow({ size: ANY_SIZE })];

/** A ghost holds the populations on the face itself. */
const boundaryRule = ({ leftArm }: Face): FaceRule => ({
  left: { share: 0, arm: leftArm },
  right: { share: 0, arm: [0, 0] },
  upwind: 1,
  radius: 0,
});

/** `ghosts` has one for each boundary face. */
export function transportOn(engine: Engine, grid: Grid, model: Model, ghosts: Ghost[]): Transport {
  const { cells, faces, interiorFaces, faceCells, faceGeometry } = grid;
  const width = model.velocities.length;
  const rows = cells + ghostCount(grid);
  const [populations, slopes, fluxes] = [rows, 2 * rows, faces].map((records) => engine.f64(width * records));
  const [rules, rates] = [engine.f64(RULE_WIDTH * faces), engine.f64(cells)];
  const velocities = engine.f64(model.velocities.flat());
  const args = { ...grid, stride: width, width, populations, slopes, rules, fluxes, velocities };

  const geometry = sequence(faces, (index) => loadFace(faceGeometry, index));
  const ruleOf = geometry.map((face, index) =>
    index < interiorFaces ? upwindRule(face, [1, 1], 1, 0) : boundaryRule(face),
  );
  ruleOf.forEach((rule, face) => storeRule(rules, face, rule));
  engine.run(ratesAtVelocities, cells, { ...args, rates });

  const record = (array: Vector, row: number): Vector => array.subarray(row * width, (row + 1) * width);
  const sample = (place: number): Sample => ({
    value: populations[place],
    gradient: [slopes[2 * place], slopes[2 * place + 1]],
  });
  const sides = [0, 1].map(() => new Float64Array(width));
  /** The populations on the two sides of a face. The next call overwrites them. */
  function sidesOf(face: number): Vector[] {
    const [left, right] = [faceCells[2 * face] * width, faceCells[2 * face + 1] * width];
    for (let i = 0; i < width; i++)
      [sides[0][i], sides[1][i]] = faceValues(ruleOf[face], sample(left + i), sample(right + i));
    return sides;
  }

  function outflow(state: Float64Array, residual: Float64Array): void {
    populations.set(state);
    // Only a corner or a strip has ghosts in its stencil, and there they copy the cell.
    for (let face = interiorFaces; face < faces; face++)
      record(populations, faceCells[2 * face + 1]).set(record(state, faceCells[2 * face]));
    engine.run(gradients, cells, args);
    for (let face = interiorFaces; face < faces; face++) {
      const [{ nx, ny }, beyond] = [geometry[face], record(populations, faceCells[2 * face + 1])];
      ghosts[face - interiorFaces](sidesOf(face)[0], nx, ny, beyond, faceCells[2 * face]);
    }
    engine.run(fluxesAtVelocities, faces, args);
    if (model.addFlux) {
      geometry.forEach(({ nx, ny, length }, face) => {
        for (const side of sidesOf(face))
          model.addFlux!(side, (nx * length) / 2, (ny * length) / 2, record(fluxes, face));
      });
    }
    engine.run(sum, cells, { ...args, residual });
  }
  return { rates, outflow, fluxThrough: (face) => record(fluxes, face) };
}
