import { InputError } from '../errors.js';
import type { Table } from '../observe/table.js';
import type { SavedMesh } from '../setup/saved-mesh.js';
import type { Checkpointer } from '../solvers/integrator.js';
import type { Snapshot } from './solution.js';

/** Holds all that a run carries from step to step. What is registered is restored at once, if the run is resumed. */
export class CheckpointState implements Checkpointer {
  private readonly arrays = new Map<string, Float64Array>();
  private readonly records = new Map<string, Record<string, number>>();
  private readonly tables = new Map<string, Table>();

  constructor(public resumed?: Snapshot) {}

  array(name: string, array: Float64Array): Float64Array {
    const saved = this.resumed?.arrays[name];
    if (saved && saved.length !== array.length) {
      throw new InputError(`the checkpoint's "${name}" does not fit this run`, 'Start afresh, without --resume');
    }
    array.set(saved ?? []);
    this.arrays.set(name, array);
    return array;
  }

  /** Registers an array in place of the one that had its name, whatever its length. */
  replace(name: string, array: Float64Array): Float64Array {
    this.arrays.set(name, array);
    return array;
  }

  /** A name that is registered already gives the same record again, as it does a table. */
  numbers<T extends Record<string, number>>(name: string, numbers: T): T {
    if (!this.records.has(name))
      this.records.set(name, Object.assign(numbers, Object.fromEntries(partsOf(name, this.resumed?.numbers))));
    return this.records.get(name) as T;
  }

  table(name: string): Table {
    if (!this.tables.has(name)) {
      const columns = partsOf(name, this.resumed?.arrays).map(([key, column]) => [key, [...column]]);
      this.tables.set(name, Object.fromEntries(columns));
    }
    return this.tables.get(name)!;
  }

  /** Begins another solve, which carries on only the records and tables that are `kept`. */
  forget(kept: string[] = []): void {
    this.resumed = undefined;
    for (const entries of [this.arrays, this.records, this.tables])
      for (const name of entries.keys()) if (!kept.includes(name)) entries.delete(name);
  }

  snapshot(mesh: SavedMesh): Snapshot {
    const named = <T>(groups: Map<string, Record<string, T>>): [string, T][] =>
      [...groups].flatMap(([name, group]) =>
        Object.entries(group).map(([key, part]): [string, T] => [`${name}/${key}`, part]),
      );
    const arrays = [...this.arrays, ...named(this.tables)].map(([name, array]) => [name, new Float64Array(array)]);
    return { ...mesh, numbers: Object.fromEntries(named(this.records)), arrays: Object.fromEntries(arrays) };
  }
}

/** The entries of a snapshot that belong to the record or table of this name. */
function partsOf<T>(name: string, entries: Record<string, T> = {}): [string, T][] {
  return Object.entries(entries)
    .filter(([key]) => key.startsWith(`${name}/`))
    .map(([key, entry]) => [key.slice(name.length + 1), entry]);
}
