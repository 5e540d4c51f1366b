import type { MeshData } from '../mesh/data.js';
import { extentOf } from './extent.js';
import type { MeshMotion } from './mesh-motion.js';

/** The greatest displacements, as fractions of the rectangle's width and height. */
const SWAY = 0.2;
const BOUNCE = 0.15;

/** sin(pi s), exactly zero at both ends. */
const arch = (s: number): number => Math.sin(Math.PI * Math.min(s, 1 - s));

/**
 * The inside of a rectangle waves in a figure of eight while its outline stays still: a test of the geometric
 * conservation law. On a 10 by 10 square it is equation 30 of Hejranfar, Hashemi Nasab and Azampour (2020). Its
 * pose is the phase wt.
 */
export function sinusoidalDeformation({ nodes: rest }: Pick<MeshData, 'nodes'>): MeshMotion<number> {
  const { corner, size } = extentOf(rest);
  const envelope = Float64Array.from(
    { length: rest.length / 2 },
    (_, node) => arch((rest[2 * node] - corner[0]) / size[0]) * arch((rest[2 * node + 1] - corner[1]) / size[1]),
  );
  return {
    place(phase, nodes) {
      const sway = SWAY * size[0] * Math.sin(phase);
      const bounce = BOUNCE * size[1] * Math.sin(2 * phase);
      for (let node = 0; node < envelope.length; node++) {
        nodes[2 * node] = rest[2 * node] + sway * envelope[node];
        nodes[2 * node + 1] = rest[2 * node + 1] + bounce * envelope[node];
      }
    },
  };
}
