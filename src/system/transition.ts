import type { Engine } from '../compute/engine.js';
import type { Arguments } from '../compute/kernel.js';
import { type Stage, stage } from '../compute/stages.js';
import type { Equations } from '../equations/equations.js';
import type { System } from './system.js';
import { amplify, findGrowth, type PROFILES, spreadIntermittency } from './transition.kernels.js';

/** The stations at which a flow's boundary layers are followed: one on each face of a wall. */
export interface Layers {
  wallFaces: Int32Array;
  /** See `amplify`. */
  places: Float64Array;
  /** The normal of each station, as the pairs of cells that follow each other on it. */
  linkStart: Int32Array;
  links: Int32Array;
  nearestStation: Int32Array;
  ncrit: number;
  /** 1 if waves grow in an attached layer, and 0 if only in one that separates ahead of its trip. */
  attached: number;
}

/** The arrays that lead to the intermittency, and the stages that fill them from the primitives and their gradients. */
export function transitionOn(
  engine: Engine,
  layers: Layers,
  equations: Equations,
  forced: Float64Array,
): Record<'amplified' | 'intermittency', Float64Array> & { stages: Stage<Arguments<typeof PROFILES>>[] } {
  const stations = layers.wallFaces.length;
  const found = {
    growth: engine.f64(3 * stations),
    amplified: engine.f64(2 * stations),
    intermittency: engine.f64(forced.length),
  };
  const own = { ...layers, ...found, stations, forced };
  const stages = [
    stage(findGrowth({ equations }), stations, own),
    stage(amplify, stations, own),
    stage(spreadIntermittency, forced.length, own),
  ];
  return { ...found, stages };
}

/**
 * The linearisation knows of transition only where that now is. A step that takes it far upstream leaves a laminar profile
 * under turbulence, and the next steps send it as far back. So it may gain this share of the stations, or one.
 */
const MOST_ADVANCE = 0.008;

/** See `System`. `amplifiedIn` gives a state's `amplified`, which is valid until its next call. */
export const frontAdvanceOf =
  (amplifiedIn: (state: Float64Array) => Float64Array): System['frontAdvance'] =>
  (state) => {
    const before = Float64Array.from(amplifiedIn(state));
    return (other) => {
      const after = amplifiedIn(other);
      let gained = 0;
      for (let k = 1; k < after.length; k += 2) gained += Math.max(after[k] - before[k], 0);
      return gained / Math.max((MOST_ADVANCE * after.length) / 2, 1);
    };
  };
