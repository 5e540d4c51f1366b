/** Lists of varying length laid end to end: row `r` is `entries[start[r]]` up to `entries[start[r + 1]]`. */
export interface Rows {
  start: Int32Array;
  entries: Int32Array;
}

/**
 * Lists, for each key below `rows`, the positions in `keys` that hold it, in order. Other keys are passed over.
 * @compiled
 */
export function groupByKey(keys: Int32Array, rows: number): Rows {
  const start = new Int32Array(rows + 1);
  for (let k = 0; k < keys.length; k++) if (keys[k] >= 0 && keys[k] < rows) start[keys[k] + 1]++;
  for (let row = 0; row < rows; row++) start[row + 1] += start[row];
  const [entries, next] = [new Int32Array(start[rows]), start.slice()];
  for (let k = 0; k < keys.length; k++) if (keys[k] >= 0 && keys[k] < rows) entries[next[keys[k]]++] = k;
  return { start, entries };
}

/** The table's entry at each index. @compiled */
export function lookUp(indices: Int32Array, table: Int32Array): Int32Array {
  const found = new Int32Array(indices.length);
  for (let k = 0; k < indices.length; k++) found[k] = table[indices[k]];
  return found;
}

/** The row that each entry lies in. @compiled */
export function rowOfEntries(start: Int32Array): Int32Array {
  const rows = new Int32Array(start[start.length - 1]);
  for (let row = 0, k = 0; k < rows.length; row++) while (k < start[row + 1]) rows[k++] = row;
  return rows;
}

/** Marks the places that `paddedRows` adds. */
export const PADDING = -1;

/** Makes rows 0 and 1, 2 and 3, and so on equally long, so that the two lanes of a kernel loop in step. */
export function paddedRows({ start, entries }: Rows): Rows {
  const rows = start.length - 1;
  const padded = new Int32Array(rows + 1);
  for (let row = 0; row < rows; row++) {
    const partner = Math.min(row ^ 1, rows - 1);
    padded[row + 1] = padded[row] + Math.max(start[row + 1] - start[row], start[partner + 1] - start[partner]);
  }
  const spaced = new Int32Array(padded[rows]).fill(PADDING);
  for (let row = 0; row < rows; row++) {
    for (let k = start[row], to = padded[row]; k < start[row + 1]; k++) spaced[to++] = entries[k];
  }
  return { start: padded, entries: spaced };
}

/** A list of whole numbers whose final length is not known. */
export class IntList {
  data: Int32Array;
  length = 0;

  constructor(capacity: number) {
    this.data = new Int32Array(Math.max(capacity, 16));
  }

  push(value: number): void {
    if (this.length === this.data.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.data);
      this.data = larger;
    }
    this.data[this.length++] = value;
  }

  get values(): Int32Array {
    return this.data.subarray(0, this.length);
  }
}

/** The permutation that undoes `order`. */
export function inverse(order: Int32Array): Int32Array {
  const rank = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) rank[order[k]] = k;
  return rank;
}

export function concatenate(parts: ArrayLike<number>[]): Int32Array {
  const whole = new Int32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
