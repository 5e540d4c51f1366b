import type { System } from '../system.js';
import { followEquilibrium, momentsOfChange } from './changes.kernels.js';
import type { Kinetics } from './kinetics.js';

/** The largest change of a conserved variable over which the equilibrium is differenced. */
const NUDGE = 1e-6;

/**
 * Limits the change of the moments as the macroscopic system does, and moves the populations to the true equilibrium of
 * the new moments. A linear change would leave a departure of its own square, far larger than the viscous one.
 */
export function changeLimiter(kinetics: Kinetics): System['limitChange'] {
  const { domain, scheme, macroscopic, size, args } = kinetics;
  const { engine, geometry: grid } = domain;
  const { cells } = grid;
  const { stride, fields, conserved } = args;
  const [before, nudged, after] = [0, 1, 2].map(() => engine.f64(stride * cells));
  const [shifted, kept] = [engine.f64(fields * cells), engine.f64(cells)];
  const [asked, allowed] = [0, 1].map(() => engine.f32(fields * cells));

  const equilibriumAfter = (share: number, change: Float32Array, out: Float64Array): void => {
    for (let k = 0; k < shifted.length; k++) shifted[k] = conserved[k] + share * change[k];
    kinetics.findEquilibrium(shifted, out);
  };
  const shareAllowed = (cell: number): number => {
    let [along, squared] = [0, 0];
    for (let k = cell * fields; k < cell * fields + 4; k++) {
      along += asked[k] * allowed[k];
      squared += asked[k] * asked[k];
    }
    return squared > 0 ? Math.min(along / squared, 1) : 1;
  };

  return (state, change) => {
    kinetics.findEquilibrium(kinetics.findMoments(state), before);
    engine.run(momentsOfChange(scheme), cells, { ...args, change, moments: asked });
    allowed.set(asked);
    const updateRatio = macroscopic.limitChange(conserved, allowed);

    const step = NUDGE / asked.reduce((largest, part) => Math.max(largest, Math.abs(part)), NUDGE);
    equilibriumAfter(step, asked, nudged);
    equilibriumAfter(1, allowed, after);
    for (let cell = 0; cell < cells; cell++) kept[cell] = shareAllowed(cell);
    engine.run(followEquilibrium, cells, { before, nudged, after, step, kept, size, stride, change });
    kinetics.copyScalars(allowed, change);
    return updateRatio;
  };
}
