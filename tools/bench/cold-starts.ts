import type { CaseInput } from '../../src/case/schema.js';
import { shared } from './paths.js';

type Condition = [mach: number, alpha: number, reynolds: number];

/** For each section, five conditions from easy cruise to near stall at low speed, or near buffet onset at high speed. */
// prettier-ignore
const MATRIX: [airfoil: string, conditions: Condition[]][] = [
  ['naca0012', [[0.1, 4, 6e6], [0.15, 16, 6e6], [0.5, 8, 3e6], [0.7, 4, 9e6], [0.8, 1, 9e6]]],
  ['naca4412', [[0.1, 13, 1.5e6], [0.2, 0, 3e6], [0.3, 8, 6e6], [0.6, 3, 6e6], [0.72, 0, 6e6]]],
  ['naca23015', [[0.1, -4, 3e6], [0.2, 15, 9e6], [0.4, 7, 6e6], [0.6, 3, 6e6], [0.72, 1, 9e6]]],
  [shared('data/airfoils/rae2822.dat'), [[0.2, 10, 6.5e6], [0.6, 2.57, 6.3e6], [0.676, 1.92, 5.7e6], [0.74, 3, 2.7e6], [0.78, 1, 6.5e6]]],
  [shared('data/airfoils/nasasc2-0714.dat'), [[0.15, 13, 6e6], [0.5, 3, 1e7], [0.7, 1, 1.5e7], [0.73, 1.5, 1.5e7], [0.76, -0.5, 3e7]]],
  [shared('data/unsteady/naca64a010.dat'), [[0.15, 9, 6e6], [0.5, 4, 1e7], [0.75, 2.5, 1.25e7], [0.8, 1, 1.25e7], [0.82, 0, 1.25e7]]],
  [shared('data/turbulence/nlf0416_coords.dat'), [[0.1, 0, 4e6], [0.1, 13, 4e6], [0.3, 7, 6e6], [0.5, 3, 9e6], [0.66, 0, 9e6]]],
  [shared('data/turbulence/s809_coords.dat'), [[0.1, 1, 1e6], [0.1, 11, 2e6], [0.2, 6, 2e6], [0.3, -5, 3e6], [0.6, 1, 6e6]]],
];

/** Turbulent flows that the defaults should solve from a uniform stream, all in much the same time. */
export const COLD_STARTS: CaseInput[] = MATRIX.flatMap(([airfoil, conditions]) =>
  conditions.map(([mach, alpha, reynolds]) => ({ airfoil, flow: { mach, alpha, reynolds, turbulence: 'sa' } })),
);
