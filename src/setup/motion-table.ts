import type { Case } from '../case/schema.js';
import { InputError } from '../errors.js';
import type { PoseLaw } from '../motion/law.js';
import { type MotionTable, readMotionTable } from '../motion/read-table.js';
import { tabulatedLaw } from '../motion/tabulated.js';
import type { Checkpointer } from '../solvers/integrator.js';
import type { ReadFile } from './read-file.js';

/** A checkpoint holds the table, so a resumed run does not need the file, and is refused one that has changed. */
function keptTable(file: string, readFile: ReadFile, kept: Checkpointer): ReturnType<typeof readMotionTable> {
  const table = kept.table('motionTable') as MotionTable;
  let bytes: Uint8Array;
  try {
    bytes = readFile(file);
  } catch (error) {
    if (table.time && error instanceof InputError) return { table, warnings: [] };
    throw error;
  }
  const read = readMotionTable(bytes, file);
  const textOf = (columns: MotionTable): string => Object.entries(columns).sort().join();
  if (table.time && textOf(table) !== textOf(read.table)) {
    const fix = 'Resume with the same table, or start afresh without --resume';
    throw new InputError('the table is not the one in the checkpoint', fix, { file, key: 'motion.table' });
  }
  return { ...read, table: Object.assign(table, read.table) };
}

/** The law that `motion.table` gives. */
export function planTable(
  { motion, flow, flap, time }: Case,
  readFile: ReadFile,
  kept: Checkpointer,
): { law: PoseLaw; notes: string[]; warnings: string[] } {
  const { table: file, interpolation = 'linear' } = motion!;
  const { table, warnings } = keptTable(file!, readFile, kept);
  if (flap && !table.flap) {
    throw new InputError('the table has no column named flap', 'Add one, or remove flap', { file, key: 'flap' });
  }
  const still = table.time.map(() => 0);
  const samples = {
    time: table.time,
    pitch: table.alpha?.map((alpha) => alpha - flow.alpha) ?? table.pitch ?? still,
    plunge: table.h ?? still,
    flap: table.flap ?? still,
  };
  const law = tabulatedLaw(samples, interpolation, time.integrator === 'dual-time' ? time.step : undefined);
  const joined = interpolation === 'linear' ? 'straight lines' : 'a cubic spline';
  const note = `The table gives ${Object.keys(table).join(', ')} in ${still.length} rows, which are joined by ${joined}.`;
  return { law, notes: [note], warnings };
}
