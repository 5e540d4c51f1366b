import type { Point } from '../geometry/point.js';
import type { Coefficient } from './loads.js';
import type { Table } from './table.js';

/** What an optimisation reports. */

/** The loads at one condition. */
export interface DesignPoint extends Record<Coefficient | 'mach' | 'alpha', number> {
  uncertainty?: Record<Coefficient, number>;
}

/** A shape, as a solve from nothing on its own mesh finds it. */
export interface Assessment {
  /** CD or CD / CL, as a weighted mean over the conditions; or the RMS difference from the target's Cp. */
  objective: number;
  /** The greatest, in chords. */
  thickness: number;
  area: number;
  points: DesignPoint[];
}

export interface DesignSummary {
  /** Why the search stopped: it gained too little, `design.maxIterations` ran out, or it could not meet its constraints. */
  ending: 'converged' | 'iterations' | 'stalled';
  iterations: number;
  before: Assessment;
  after: Assessment;
  variables: number[];
}

/** The parts of an optimisation that are too long for its summary. */
export interface DesignRecord {
  /** The text of `optimised.dat`. */
  coordinates: string;
  /** `iteration, cells, objective, violation, step`, and `alpha, cl, cd, cm, residual` at the first condition. */
  history: Table;
  /** Each has the outline, and a table of `x, y, cp` for each condition. */
  before: { outline: Point[]; surfaces: Table[] };
  after: { outline: Point[]; surfaces: Table[] };
  target?: Table;
}
