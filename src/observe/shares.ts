import type { Coefficient } from './loads.js';
import type { Table } from './table.js';

/** A body's share of the loads, on the common reference, and the hinge moment of its flap. */
export type Share<T = number> = Record<Coefficient, T> & { ch?: T };

/** By the bodies' names. */
export type Shares<T = number> = Record<string, Share<T>>;

/** As columns of a history or a sweep: `flap.cl`. */
export const shareColumns = <T>(shares: Shares<T> = {}): Record<string, T> =>
  Object.fromEntries(
    Object.entries(shares).flatMap(([name, share]) =>
      Object.entries(share).map(([load, value]) => [`${name}.${load}`, value]),
    ),
  );

const SHARE_COLUMN = /^(.+)\.(cl|cd|cm|ch)$/;

export const isShareColumn = (column: string): boolean => SHARE_COLUMN.test(column);

/** Gathers what some columns give by their bodies and loads. Undefined if none is a body's. */
export function byBody<T>(columns: string[], value: (column: string) => T): Shares<T> | undefined {
  const bodies = new Map<string, [string, T][]>();
  for (const column of columns.filter(isShareColumn)) {
    const [, name, load] = SHARE_COLUMN.exec(column)!;
    bodies.set(name, [...(bodies.get(name) ?? []), [load, value(column)]]);
  }
  const entries = [...bodies].map(([name, loads]) => [name, Object.fromEntries(loads) as Share<T>]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function meanShares(harmonics?: Shares<{ mean: number }>): Shares | undefined {
  const columns = shareColumns(harmonics);
  return byBody(Object.keys(columns), (column) => columns[column].mean);
}

/** The rows of a surface that belong to each body, by its name, as its column `body` numbers them. */
export function surfacesByBody({ body, ...columns }: Table, bodies: { name: string }[]): [string, Table][] {
  return bodies.map(({ name }, k) => [
    name,
    Object.fromEntries(
      Object.entries(columns).map(([key, column]) => [key, column.filter((_, row) => body[row] === k)]),
    ),
  ]);
}
