import type { Case } from '../../case/schema.js';
import type { Result } from '../../drivers/solution.js';
import type { Field } from '../../observe/field.js';
import type { Table } from '../../observe/table.js';

/** What the page asks of the solver's worker. */
export interface Job {
  /** A case as the user gave it, not yet checked. */
  input: unknown;
  file?: File;
  threads: number;
}

/** What the worker tells the page. */
export type News =
  | { kind: 'start'; spec: Case }
  | { kind: 'warning'; text: string }
  | { kind: 'progress'; history: Table; fraction?: number; field?: Field }
  | { kind: 'thread'; source: string; memory: WebAssembly.Memory }
  | { kind: 'done'; result: Result; history: Table; fields: Field[]; report: string }
  | { kind: 'error'; message: string; key?: string };
