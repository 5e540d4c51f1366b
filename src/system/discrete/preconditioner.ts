import type { Grid } from '../../mesh/grid.js';
import type { Preconditioner } from '../system.js';
import { goalDerivative, momentsOfChange } from './changes.kernels.js';
import type { Kinetics } from './kinetics.js';
import { SHARES, startSweeps, sweep, sweepWeights } from './sweeps.kernels.js';

/** The change of a conserved variable over which the equilibrium is differenced. */
const NUDGE = 1e-7;

/**
 * The row that a sweep reads across each side. Beyond its thread's band, or the boundary, that is a copy of the first
 * guess, `cells` rows further on, which no thread changes.
 */
function rowsBeyond({ cells, sideStart, sideFace, sideSign, faceCells }: Grid, bands: number[]): Int32Array {
  const rows = new Int32Array(sideFace.length);
  for (let band = 0; band + 1 < bands.length; band++) {
    const [begin, end] = [bands[band], bands[band + 1]];
    for (let cell = begin; cell < end; cell++) {
      for (let k = sideStart[cell]; k < sideStart[cell + 1]; k++) {
        const other = faceCells[2 * sideFace[k] + (sideSign[k] > 0 ? 1 : 0)];
        rows[k] = other >= begin && other < end ? other : cells + (other < cells ? other : cell);
      }
    }
  }
  return rows;
}

/**
 * Solves for the conserved moments with the macroscopic system's multigrid, prolongs that change to the populations through
 * d feq / dU, and lets each population fly and relax towards it in one sweep. The first step is right where collisions
 * are fast, and the last where they are slow; no block is larger than the moments'.
 */
export function populationPreconditioner(kinetics: Kinetics): Preconditioner {
  const { domain, scheme, macroscopic, size, args } = kinetics;
  const { engine, geometry: grid } = domain;
  const { cells } = grid;
  const { stride, fields, equilibriumJacobian } = args;
  const forMoments = macroscopic.preconditioner();
  const bands = engine.split(0, cells);
  const shifted = engine.f64(fields * cells);
  const spent = engine.f32(fields * cells);
  const linear = {
    ...grid,
    ...args,
    size,
    step: NUDGE,
    conserved: engine.f64(fields * cells),
    before: engine.f64(stride * cells),
    nudged: engine.f64(stride * cells),
    nudgedRelaxation: engine.f64(args.relaxation),
    derivatives: engine.f32(fields * size * cells),
    jacobianColumns: engine.f32(4 * size),
    beyond: engine.i32(rowsBeyond(grid, bands)),
    inflows: engine.f32(size * grid.sideFace.length),
    pivots: engine.f32(size * cells),
    shares: engine.f32(SHARES.width * cells),
    moments: engine.f32(fields * cells),
    change: engine.f32(fields * cells),
    source: engine.f32(size * cells),
    work: engine.f32(2 * size * cells),
  };
  equilibriumJacobian.forEach((entry, k) => (linear.jacobianColumns[(k % 4) * size + Math.floor(k / 4)] = entry));

  return {
    strengthen: forMoments.strengthen,
    update(state, diagonal) {
      const { conserved } = linear;
      conserved.set(kinetics.findMoments(state));
      kinetics.findRelaxation(conserved);
      kinetics.findEquilibrium(conserved, linear.before);
      for (let column = 0; column < fields; column++) {
        shifted.set(conserved);
        for (let k = column; k < shifted.length; k += fields) shifted[k] += NUDGE;
        kinetics.findEquilibrium(shifted, linear.nudged);
        kinetics.findRelaxation(shifted, linear.nudgedRelaxation);
        engine.run(goalDerivative, cells, { ...linear, state, column });
      }
      engine.run(sweepWeights(scheme), cells, { ...linear, diagonal });
      forMoments.update(conserved, diagonal);
    },
    solve(rightSide, solution) {
      engine.run(momentsOfChange(scheme), cells, { ...linear, change: rightSide });
      spent.set(linear.moments);
      forMoments.solve(spent, linear.change);
      engine.run(startSweeps({ size }), cells, { ...linear, rightSide });
      engine.runParts(sweep({ size }), bands, { ...linear, solution });
      kinetics.copyScalars(linear.change, solution);
    },
  };
}
