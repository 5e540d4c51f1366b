import type { Point } from '../geometry/point.js';
import type { BoundaryKind } from '../mesh/data.js';
import type { Table } from '../observe/table.js';
import type { Case } from './schema.js';

export const RESULT_FORMAT = 1;

export type Status = 'converged' | 'periodic' | 'completed' | 'stalled' | 'diverged';

export const succeeded = (status: Status): boolean => status !== 'stalled' && status !== 'diverged';

export type Coefficient = 'cl' | 'cd' | 'cm';
export const COEFFICIENTS: readonly Coefficient[] = ['cl', 'cd', 'cm'];

/** The last cycle of a moving run. */
export interface CycleSummary extends Record<Coefficient, { mean: number; amplitude: number; phase: number }> {
  reducedFrequency: number;
  period: number;
  step: number;
  cycles: number;
  /** The largest change of a load between the last two cycles, over its amplitude; absent after one cycle. */
  periodicity?: number;
  /** Work done by the air on the body in a cycle, over dynamic pressure times chord squared. */
  work: number;
}

/** What `result.json` holds. In a moving run `cl`, `cd` and `cm` are means over the last cycle. */
export interface Result extends Record<Coefficient, number> {
  format: typeof RESULT_FORMAT;
  version: string;
  status: Status;
  /** Why a run stalled or diverged, where, and what to try. */
  failure?: string;
  warnings: string[];
  /** The choices that were made for the user, and whatever was changed in their input. */
  notes: string[];
  /** The angle of attack: the case's own, or the one found for `flow.cl`. */
  alpha: number;
  cells: number;
  /** Steady iterations, or time steps. */
  iterations: number;
  /** Evaluations of the residual, those inside linear solves included. */
  evaluations: number;
  residual: number;
  seconds: number;
  threads: number;
  boundaries: { name: string; kind: BoundaryKind; chosenBy: 'case' | 'name' | 'geometry' }[];
  /** The time reached by an unsteady run. */
  time?: number;
  cycle?: CycleSummary;
  viscous?: {
    cdPressure: number;
    cdFriction: number;
    /** The largest y+ of a cell centre at the wall of any body, a blunt base left out. */
    yPlus: number;
    /** Where the wall shear changes sign, on every body. Results of version 0.1.0 name no body. */
    separation: { body?: string; side: 'upper' | 'lower'; x: number; kind: 'separation' | 'reattachment' }[];
  };
  /**
   * Frequencies are in free-stream speed / chord, so that they are Strouhal numbers. A probe
   * that hears no tone has no frequency, and one that the body passes over has neither figure.
   */
  probes?: { name: string; at: Point; dominantFrequency?: number; rmsPressure?: number }[];
  comparisons?: { file: string; quantity: 'cp' | Coefficient; points: number; rms: number }[];
  case: Case;
}

/** The flow at one time, on the mesh as it then stands. */
export interface Field {
  time: number;
  /** x, y pairs in chords, and four corners a cell, as in `MeshData`. */
  nodes: Float64Array;
  cells: Int32Array;
  /** Cell values: density, u, v, pressure, mach, cp, vorticity, and eddyViscosity in a turbulent flow. */
  values: Record<string, Float64Array>;
  /** `x, y, cp` and, in a viscous flow, `cf`: from the trailing edge over the upper side and back, body by body. */
  surface: Table;
}

/** All that a restart needs. */
export interface Snapshot {
  /** The mesh and each physical setting, by name; a run resumes only from a snapshot that agrees on all of them. */
  identity: Record<string, string>;
  numbers: Record<string, number>;
  arrays: Record<string, Float64Array>;
}

/** Measured data to draw over the result: `x, cp`, or `alpha` with some of `cl, cd, cm`. */
export interface Overlay {
  label: string;
  table: Table;
}

export interface Solution {
  result: Result;
  /** Steady: `iteration, residual, cl, cd, cm`. Unsteady: `time, alpha, h, cl, cd, cm`. */
  history: Table;
  /** The final flow, or the last good one if the run diverged. */
  field: Field;
  /** The surface at `output.phases` of the last cycle. */
  phases: { phase: number; surface: Table }[];
  /** `s, x, y, density, u, v, pressure, mach` along each of `output.lines`; the flow is NaN outside the mesh. */
  lines: Record<string, Table>;
  /** For each of `output.probes`: `time, density, u, v, pressure`, and its spectrum, `frequency, pressure, u, v`. */
  probes: Record<string, { history: Table; spectrum: Table }>;
  /** `angle, rmsPressure` round each of `output.rings`. */
  rings: Record<string, Table>;
  overlays: Overlay[];
  snapshot: Snapshot;
}

/** One row of the history, as it is made. The costly parts are functions, valid only during the call. */
export interface Progress {
  row: Record<string, number>;
  history: Table;
  /** The share of the run that is done, where that is known. */
  fraction?: number;
  field(): Field;
  /** Present when a run resumed from here would repeat this one bit for bit. */
  snapshot?(): Snapshot;
}

/** How a run is followed. The solver yields to the event loop between calls. */
export interface Observer {
  /** Once, when the input has passed every check and before any solving. */
  start?(setup: { case: Case; cells: number }): void;
  /** A line about a choice that was made: boundary kinds, the period and step, the far-field correction. */
  note?(text: string): void;
  warning?(text: string): void;
  progress?(progress: Progress): void;
  /** A field of an unsteady series. `index` starts again at 0 with each cycle, whose frames replace the last one's. */
  frame?(field: Field, index: number): void;
}
