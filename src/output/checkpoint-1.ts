import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Case } from '../case/schema.js';
import type { Snapshot } from '../drivers/solution.js';
import type { Field } from '../observe/field.js';
import { meshSettings } from '../setup/saved-mesh.js';

/** In format 1 the header lists the numbers and then the arrays, all doubles, and the mesh is known only by its digest. */
interface Header {
  case: Case;
  frames: number[];
  identity: Snapshot['identity'];
  numbers: string[];
  arrays: { name: string; length: number }[];
}

/** Fields that a run may have left beside its checkpoint, and that hold its mesh. */
const FIELDS = ['flow.vtu', '.pending/frames/flow-0000.vtu', 'frames/flow-0000.vtu'];

async function fieldIn(folder: string): Promise<Field | undefined> {
  const file = FIELDS.map((name) => join(folder, name)).find(existsSync);
  return file ? (await import('./read-vtu.js')).readVtu(readFileSync(file, 'latin1')) : undefined;
}

/** `take` gives the next array of the `file`. */
export function fromFormat1(
  header: string,
  take: (length: number) => Float64Array,
  file: string,
): Pick<Header, 'case' | 'frames'> & { snapshot: Snapshot } {
  const { identity, numbers: names, arrays: listed, ...run } = JSON.parse(header) as Header;
  const values = take(names.length);
  const numbers = Object.fromEntries(names.map((name, index) => [name, values[index]]));
  const arrays = Object.fromEntries(listed.map(({ name, length }) => [name, take(length)]));
  if ('search/trial' in numbers) {
    // A search for a lift kept the angle in hand and, after the first, the one before it.
    const first = numbers['search/trial'] ? 0 : 1;
    arrays['search/alpha'] = Float64Array.of(numbers['search/lastAlpha'], numbers['search/alpha']).slice(first);
    arrays['search/cl'] = Float64Array.of(numbers['search/lastCl'], NaN).slice(first);
  }
  const source = { settings: meshSettings(run.case) };
  return { ...run, snapshot: { identity, source, field: () => fieldIn(dirname(file)), numbers, arrays } };
}
