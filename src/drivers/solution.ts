import type { Case } from '../case/schema.js';
import type { BoundaryKind } from '../mesh/data.js';
import type { Profile } from '../observe/boundary-layer.js';
import type { CycleSummary } from '../observe/cycle.js';
import type { DragParts } from '../observe/drag.js';
import type { DesignRecord, DesignSummary } from '../observe/design.js';
import type { Field } from '../observe/field.js';
import type { Flutter } from '../observe/flutter.js';
import type { Coefficient } from '../observe/loads.js';
import type { Observations } from '../observe/monitor.js';
import type { Review } from '../observe/plausibility/facts.js';
import type { Response } from '../observe/response.js';
import type { LoadDerivatives } from '../observe/sensitivity.js';
import type { TransitionSummary } from '../observe/separation.js';
import type { Shares } from '../observe/shares.js';
import type { Table } from '../observe/table.js';
import type { AdaptationSummary, ErrorEstimate } from '../observe/uncertainty.js';
import type { WallSummary } from '../observe/viscous.js';
import type { SavedMesh } from '../setup/saved-mesh.js';

export const RESULT_FORMAT = 1;

export type Status = 'converged' | 'periodic' | 'completed' | 'stalled' | 'diverged';

export const succeeded = (status: Status): boolean => status !== 'stalled' && status !== 'diverged';

/** What `result.json` holds. In a cyclic run `cl`, `cd` and `cm` are means over the last cycle. */
export interface Result extends Record<Coefficient, number>, Partial<ErrorEstimate> {
  format: typeof RESULT_FORMAT;
  version: string;
  status: Status;
  /** Why a run stalled or diverged, where, and what to try. */
  failure?: string;
  warnings: string[];
  /** Those warnings that the review against physics raised, by their kinds. Earlier results have none. */
  review?: Review;
  /** The choices that were made for the user, and whatever was changed in their input. */
  notes: string[];
  /** The angle of attack: the case's own, or the one found for `flow.cl`. */
  alpha: number;
  cells: number;
  /** Steady iterations, those of a search for `flow.cl` included, or time steps. */
  iterations: number;
  /** Evaluations of the residual, those inside linear solves included. */
  evaluations: number;
  residual: number;
  seconds: number;
  threads: number;
  boundaries: { name: string; kind: BoundaryKind; chosenBy: 'case' | 'name' | 'geometry' }[];
  /** The hinge moment of `flap` on a body at rest, over q c^2, positive where it would lower the trailing edge. */
  ch?: number;
  /** Each body's share of the loads, where there are several. */
  bodies?: Shares;
  /** The time reached by an unsteady run. */
  time?: number;
  cycle?: CycleSummary;
  /** The damping and frequency of a structure that nothing drives. */
  response?: Response;
  flutter?: Flutter;
  /** The two parts of the drag add up to `cd`. The rest is of the last instant. */
  viscous?: { cdPressure: number; cdFriction: number } & WallSummary & TransitionSummary;
  /** Of a steady subsonic flow round closed bodies. */
  drag?: DragParts;
  derivatives?: Record<Coefficient, LoadDerivatives>;
  adaptation?: AdaptationSummary;
  /** Of an optimisation, whose other figures are those of its final shape at its first condition. */
  design?: DesignSummary;
  probes?: Observations['tones'];
  comparisons?: { file: string; quantity: 'cp' | Coefficient; points: number; rms: number }[];
  case: Case;
}

/** All that a restart needs. */
export interface Snapshot extends SavedMesh {
  numbers: Record<string, number>;
  arrays: Record<string, Float64Array>;
  /** At the end of a steady run: its unknowns on each of its meshes, finest first, for a similar run. No checkpoint keeps them. */
  flows?: Float64Array[];
}

/** Measured data to draw over the result: `x, cp`, or `alpha` with some of `cl, cd, cm`. */
export interface Overlay {
  label: string;
  table: Table;
}

export interface Solution extends Pick<Observations, 'phases' | 'lines' | 'probes' | 'rings'> {
  result: Result;
  /** Steady: `iteration, residual, cl, cd, cm`. Unsteady: `time, alpha, h, cl, cd, cm`. */
  history: Table;
  /** The final flow, or the last good one if the run diverged. */
  field: Field;
  /** With `output.derivatives`: `x, y, nx, ny, length, cl, cd, cm` at each node of the walls. */
  sensitivity?: Table;
  /** Of a viscous flow's walls, at the last instant. */
  boundaryLayer?: Table;
  profiles?: Profile[];
  /** The field's surface, body by body, where there are several. */
  surfaces?: [name: string, surface: Table][];
  /** In a search for flutter: each mode's damping and frequency against speed, and the loads against reduced frequency. */
  stability?: { modes: Table; loads: Table };
  design?: DesignRecord;
  overlays: Overlay[];
  snapshot: Snapshot;
}

/** One row of the history, as it is made. The costly parts are functions, valid only during the call. */
export interface Progress {
  row: Record<string, number>;
  history: Table;
  /** The share of the run that is done, where that is known. */
  fraction?: number;
  /** The cycle that is under way, from 1, and how far the loads were from periodic when that was last judged. */
  cycle?: { number: number; periodicity?: number };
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
  /** A field of an unsteady series. `index` starts again at 0 with each cycle, and replaces the frame that had it. */
  frame?(field: Field, index: number): void;
}
