/** Named columns of equal length, in the order in which they are written. */
export type Table = Record<string, number[]>;

export const rowCount = (table: Table): number => Object.values(table)[0]?.length ?? 0;

export function appendRow(table: Table, row: Record<string, number>): void {
  for (const [name, value] of Object.entries(row)) (table[name] ??= []).push(value);
}

/** The row at which a column is nearest to a value. */
export const nearestRow = (column: number[], value: number): number =>
  column.reduce((best, entry, row) => (Math.abs(entry - value) < Math.abs(column[best] - value) ? row : best), 0);
