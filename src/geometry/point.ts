export type Point = readonly [x: number, y: number];

export const radians = (angle: number): number => (angle * Math.PI) / 180;
export const degrees = (angle: number): number => (angle * 180) / Math.PI;

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Point `index` of a flat array of x, y pairs. */
export const pointAt = (pairs: ArrayLike<number>, index: number): Point => [pairs[2 * index], pairs[2 * index + 1]];

export const between = (a: Point, b: Point, fraction: number): Point => [
  a[0] + fraction * (b[0] - a[0]),
  a[1] + fraction * (b[1] - a[1]),
];
