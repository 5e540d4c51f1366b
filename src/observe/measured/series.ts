import type { Stated } from './conditions.js';
import type { Side } from './zones.js';
import type { Table } from '../table.js';

/** The conditions are as the file states them, if it does. */
export interface Conditions extends Stated {
  /** The zone's title, or the file's name. */
  label: string;
}

/** `table` has `x` in chords, the column named by `kind`, and perhaps `y`. */
export interface SurfaceSeries extends Conditions {
  kind: 'cp' | 'cf';
  table: Table;
  /** The surface of each point, where it can be told. */
  sides: (Side | undefined)[];
  /** The line that holds each point, if they come from a file. */
  lines?: number[];
  /** If the file does not state the sides, they are guessed for positive lift and may be the other way round. */
  sidesStated: boolean;
}

/** `table` has `alpha` in degrees and some of `cl`, `cd` and `cm`, in the file's order, with NaN for a missing value. */
export interface LoadSeries extends Conditions {
  kind: 'loads';
  table: Table;
}

export type MeasuredSeries = SurfaceSeries | LoadSeries;
