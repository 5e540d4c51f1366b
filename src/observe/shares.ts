import { firstHarmonic } from './harmonics.js';
import type { Coefficient } from './loads.js';
import type { Table } from './table.js';

/** A body's share of the loads, on the common reference, and the hinge moment of its flap. */
export type Share = Record<Coefficient, number> & { ch?: number };

/** By the bodies' names. */
export type Shares = Record<string, Share>;

/** As columns of a history or a sweep: `flap.cl`. */
export const shareColumns = (shares: Shares = {}): Record<string, number> =>
  Object.fromEntries(
    Object.entries(shares).flatMap(([name, share]) =>
      Object.entries(share).map(([load, value]) => [`${name}.${load}`, value]),
    ),
  );

/** The means of some shares over the last period of a history, if it has their columns. */
export function meanShares(shares: Shares, history: Table, period: number): Shares | undefined {
  if (!Object.keys(shareColumns(shares)).every((column) => column in history)) return undefined;
  const mean = (name: string, load: string): number =>
    firstHarmonic(history.time, history[`${name}.${load}`], period)!.mean;
  return Object.fromEntries(
    Object.entries(shares).map(([name, share]) => [
      name,
      Object.fromEntries(Object.keys(share).map((load) => [load, mean(name, load)])) as Share,
    ]),
  );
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
