import type { Case } from '../../case/schema.js';
import type { Result, Status } from '../../drivers/solution.js';
import type { Field } from '../../observe/field.js';
import type { Table } from '../../observe/table.js';

/** A field that is fetched when it is wanted. */
export type Frame = () => Promise<Field>;

/** A run as the page shows it, whether it lies in a folder or is solved in the page. */
export interface Run {
  status: Status | 'running' | 'stopped';
  spec: Case;
  history: Table;
  warnings: string[];
  /** One field, or a series to play. */
  frames: Frame[];
  /** The surface of a run that kept no field. */
  surface?: Table;
  /** The share that is done, where that is known. */
  fraction?: number;
  result?: Result;
  /** The address of the report. */
  report?: string;
}
