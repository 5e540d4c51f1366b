import { atLeast, type Figure, observedOrder, stated } from './check.js';

/** The error on a mesh with `size` cells or nodes along a side. */
export interface Level {
  size: number;
  error: number;
}

/**
 * The orders of convergence that three meshes show, the coarsest first. The finer pair's must reach `least`. The
 * coarser pair's is beside it: where the two differ, the meshes are not yet in the asymptotic range.
 */
export function ordersOf(label: string, [coarse, middle, fine]: Level[], least = 1.8): Figure[] {
  const order = (a: Level, b: Level): [string, number] => [
    `${label}: order from ${Math.round(a.size)} to ${Math.round(b.size)} a side`,
    observedOrder(a.error, b.error, b.size / a.size),
  ];
  return [
    stated(...order(coarse, middle)),
    atLeast(...order(middle, fine), least),
    stated(`${label}: error on the finest mesh`, fine.error),
  ];
}
