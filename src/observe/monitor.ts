import type { Point } from '../geometry/point.js';
import type { Flow } from '../system/system.js';
import type { Table } from './table.js';

/** A row of a run's history. The time is in the case's units. */
export interface Instant {
  row: number;
  time: number;
  flow: Flow;
}

/** A callback of the drivers, which know nothing of what it measures. */
export interface Monitor {
  /** At each row of an unsteady run. What it keeps must be registered for checkpoints. */
  record?(instant: Instant): void;
  /** At the end of any run. */
  finish(last: Omit<Instant, 'row'>, warn: (text: string) => void): Partial<Observations>;
}

export interface Observations {
  /** The surface at `output.phases` of the last cycle. */
  phases: { phase: number; surface: Table }[];
  /** `s, x, y, density, u, v, pressure, mach` along each of `output.lines`; the flow is NaN outside the mesh. */
  lines: Record<string, Table>;
  /** For each of `output.probes`: `time, density, u, v, pressure`, and its spectrum, `frequency, pressure, u, v`. */
  probes: Record<string, { history: Table; spectrum: Table }>;
  /** `angle, rmsPressure` round each of `output.rings`. */
  rings: Record<string, Table>;
  /**
   * Frequencies are in free-stream speed / chord, so that they are Strouhal numbers. A probe
   * that hears no tone has no frequency, and one that the body passes over has neither figure.
   */
  tones: { name: string; at: Point; dominantFrequency?: number; rmsPressure?: number }[];
  /** The drag of friction over the same time as the run's drag, where that is not the last instant. */
  cdFriction: number;
}
