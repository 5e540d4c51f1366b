import { withCommas } from './text/numbers.js';
import { InputError, type Place } from './errors.js';

const MEGABYTE = 1e6;

export const MAX_CASE_BYTES = MEGABYTE;
/** How deeply the maps and lists of a case file may nest. */
export const MAX_CASE_DEPTH = 16;
/** Uses of YAML anchors, which can otherwise blow a small file up. */
export const MAX_CASE_ALIASES = 100;
/** The keys of one map in a case file. */
export const MAX_CASE_KEYS = 50_000;
/** The entries of a list in a case: probes, regions, the corners of a polygon. */
export const MAX_LIST_ENTRIES = 500_000;
/** The points of all lines together, and of all rings. */
export const MAX_SAMPLE_POINTS = 3e6;
export const MAX_HISTORY_ROWS = 1e7;
/** Of a time-spectral cycle, which holds twice as many flows, and one more. */
export const MAX_HARMONICS = 30;
/** Fixed steps between the rows of a history take no memory, only time. */
export const MAX_STEPS = 1e9;
/** All that the probes and rings of a run record. */
export const MAX_RECORDED_VALUES = 3e8;
/** The rows of cells in a generated absorbing layer. */
export const MAX_LAYER_ROWS = 2000;
/** The bodies of a generated mesh. */
export const MAX_BODIES = 24;
export const MAX_DESIGN_VARIABLES = 100;
/** The conditions of one design. */
export const MAX_DESIGN_POINTS = 16;
export const MAX_SWEEP_POINTS = 100_000;
/** The report of a larger sweep has its curves and its summary, but no single points. */
export const MOST_SHOWN_POINTS = 400;
/** No more threads, or processes of a sweep, are started, however many are allowed. */
export const MAX_THREADS = 1024;
/** Airfoil coordinates and measured data. */
export const MAX_TABLE_BYTES = 20 * MEGABYTE;
export const MAX_TABLE_COLUMNS = 20_000;
/** The sets of conditions that one block of a table may hold. */
export const MAX_TABLE_SERIES = 20_000;
/** Any file at all, and so a mesh. */
export const MAX_FILE_BYTES = 2000 * MEGABYTE;
/** The most cells that a reader takes. The solver's own limit depends on the model. */
export const MAX_MESH_CELLS = 8e6;
/** Curved cells bring nodes besides their corners. */
export const MAX_MESH_NODES = 16e6;

/** Refuses more than `limit` of some `things`, named in the plural. */
export function checkCount(count: number, limit: number, things: string, fix: string, place: Place): void {
  if (count > limit)
    throw new InputError(`${withCommas(count)} ${things} are over the limit of ${withCommas(limit)}`, fix, place);
}

/** Call with the size on disk to refuse a file before reading it. */
export function checkFileSize(size: number, limit: number, file: string): void {
  if (size <= limit) return;
  throw new InputError(
    `the file holds ${Math.ceil(size / MEGABYTE)} MB, and the limit for its kind is ${limit / MEGABYTE} MB`,
    'Check that it is the file you meant, or make it smaller',
    { file },
  );
}
