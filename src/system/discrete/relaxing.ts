import type { Domain, Physics } from '../domain.js';
import type { Fields } from '../fields.js';
import type { Flow, System } from '../system.js';
import { addCollisions, collide } from './collisions.kernels.js';
import { kineticsOf } from './kinetics.js';
import { changeLimiter } from './limit-change.js';
import { fluxAlong } from './populations.kernels.js';
import { populationPreconditioner } from './preconditioner.js';
import { type DiscreteScheme, streamingOn } from './streaming.js';

/** The system whose unknowns are the populations. `moments` has a system for their conserved moments, and its fields. */
export function relaxingSystem(
  domain: Domain,
  physics: Physics,
  scheme: DiscreteScheme,
  moments: { macroscopic: System; fields: Fields },
): Omit<System, 'linearisation'> {
  const { engine } = domain;
  const { cells, area } = domain.geometry;
  const { macroscopic, fields } = moments;
  const streaming = streamingOn(domain, physics, scheme, fields, 'populations');
  const kinetics = kineticsOf(domain, physics, scheme, moments, streaming);
  const { args, findMoments, findRelaxation } = kinetics;
  const { conserved, stride: width } = args;
  // Its arrays are made with each preconditioner, and last as long: explicit integrators have no use for either.
  let limiter: System['limitChange'];

  const fromMoments = (state: Float64Array): void => {
    kinetics.findEquilibrium(conserved, state);
    kinetics.copyScalars(conserved, state);
  };
  const flow = (state: Float64Array): Flow => {
    streaming.populations.set(state.subarray(0, cells * width));
    return streaming.flow(findMoments(state));
  };

  return {
    engine,
    rows: cells,
    width,
    volume: area,
    faceFluxes: streaming.faceFluxes,
    flow,
    preconditioner() {
      limiter = changeLimiter(kinetics);
      return populationPreconditioner(kinetics);
    },
    limitChange: (state, change) => limiter(state, change),
    impose(state, gas) {
      macroscopic.impose(conserved, gas);
      fromMoments(state);
    },
    adopt(state, primitives) {
      macroscopic.adopt(conserved, primitives);
      fromMoments(state);
    },
    residual(state, out) {
      flow(state);
      findRelaxation(conserved);
      streaming.outflow(conserved, out);
    },
    fluxAlong([nx, ny], listed, flux) {
      engine.run(fluxAlong(scheme), listed.length, { ...args, nx, ny, listed, flux });
    },
    waveRates(state) {
      const rates = macroscopic.waveRates(findMoments(state));
      // Viscosity is implicit here, but the scalars' diffusion is not. A rate that is not a number stays so.
      if (!physics.equations.scalars.length) for (let cell = 0; cell < cells; cell++) rates[cell] *= 0;
      return streaming.raise(rates);
    },
    stiff: {
      relax(state, step) {
        findRelaxation(findMoments(state));
        engine.run(collide(scheme), cells, { ...args, populations: state, step });
      },
      complete(state, residual) {
        // The moments and relaxation times are still those that the residual found.
        engine.run(addCollisions(scheme), cells, { ...args, area, populations: state, residual });
      },
    },
  };
}
