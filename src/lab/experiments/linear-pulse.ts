import { LATTICE_SOUND_SPEED } from '../../kinetic/model.js';
import { meshRectangle } from '../../mesh/generate/shapes.js';
import { experiment, relativeError } from '../experiment.js';
import { bgk } from '../kinetics.js';
import { linearised } from '../linearise.js';
import { square } from '../models/quadrature.js';
import { choice, positive, real } from '../parameters.js';
import { reservoir, slip } from '../volumes/boundaries.js';
import { march } from '../volumes/solve.js';
import { withSystem } from '../volumes/system.js';
import { gaussian, pulseProfile } from './pulse.js';

/** Beyond this many half-widths from its front a pulse is under 1e-3 of its crest. */
const MARGIN = 3.5;

export const linearPulse = experiment(
  'A pulse in a stream, free or over a wall, on linearised D2Q9 (Song et al. 2022, equations 53 and 59)',
  {
    mach: real(0.5, 0, 0.7),
    /** Lengths are in half-widths of the pulse. A height of 0 means no wall. */
    wallHeight: real(0, 0, 20),
    travelled: positive(5, 30),
    cellsPerHalfWidth: real(7, 1, 20),
    elements: choice('quads', 'triangles', 'irregular'),
  },
  ({ mach, wallHeight, travelled, cellsPerHalfWidth, elements }, { host }) => {
    const kinetics = bgk(linearised(square, [[1, mach * LATTICE_SOUND_SPEED, 0]]), 0);
    // The pulse starts upstream and ends about x = 0. With no wall, y = 0 is its line of symmetry.
    const [reach, drift] = [travelled + MARGIN, mach * travelled];
    const [nx, ny] = [2 * reach, wallHeight + reach].map((length) => Math.round(length * cellsPerHalfWidth));
    const mesh = meshRectangle({ x: [-reach, reach], y: [0, wallHeight + reach], nx, ny, elements });
    const heights = wallHeight > 0 ? [wallHeight, -wallHeight] : [0];
    const withImage = (profile: (radius: number) => number, x: number, y: number): number =>
      heights.reduce((sum, height) => sum + profile(Math.hypot(x, y - height)), 0);
    const initial = (x: number, y: number): number[] =>
      [1, mach * LATTICE_SOUND_SPEED, 0].map(
        (share) => share * withImage((radius) => gaussian(radius, 1), x + drift, y),
      );
    const open = reservoir(kinetics, [0, 0, 0]);
    const boundaries = { left: open, right: open, top: open, bottom: slip(kinetics) };

    return withSystem(host, { mesh, kinetics, boundaries, initial }, (system) => {
      march(system)(travelled / LATTICE_SOUND_SPEED);
      const profile = pulseProfile(1, travelled);
      const cells = system.sample(([density], x, y) => ({ x, y, density, exact: withImage(profile, x, y) }));
      const row = cells.filter(({ y }) => y < 1 / cellsPerHalfWidth).sort((a, b) => a.x - b.x);
      const column = (rows: typeof cells, name: keyof (typeof cells)[0]): number[] => rows.map((cell) => cell[name]);
      return {
        figures: { error: relativeError(column(cells, 'density'), column(cells, 'exact')) },
        table: { x: column(row, 'x'), density: column(row, 'density'), exact: column(row, 'exact') },
      };
    });
  },
);
