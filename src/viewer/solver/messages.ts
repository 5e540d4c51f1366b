import type { Case } from '../../case/schema.js';
import type { RawCase } from '../../case/settings.js';
import type { Result } from '../../drivers/solution.js';
import type { Field } from '../../observe/field.js';
import type { Table } from '../../observe/table.js';
import type { Axis } from '../../sweep/grid.js';
import type { Row } from '../../sweep/table.js';

/** What the page asks of the solver's worker. */
export interface Job {
  /** A case as the user gave it, not yet checked. A range or a list for `flow.alpha` makes it a polar. */
  input: RawCase;
  file?: File;
  threads: number;
}

/** What the worker tells the page. */
export type WorkerMessage =
  | { kind: 'start'; spec: Case }
  | { kind: 'warning'; text: string }
  | { kind: 'progress'; history: Table; fraction?: number; field?: Field }
  | { kind: 'thread'; id: number; source: string; memory: WebAssembly.Memory }
  | { kind: 'thread-done'; id: number }
  | { kind: 'solved'; result: Result; history: Table; fields: Field[]; report: string }
  | { kind: 'polar'; axis: Axis }
  /** Follows `solved`, unless the point was refused. */
  | { kind: 'point'; row: Row; pictures: Record<string, string> }
  | { kind: 'done' }
  | { kind: 'error'; message: string; key?: string };
