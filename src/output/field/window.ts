import { range } from '../../geometry/traverses.js';
import type { Field } from '../../observe/field.js';

/** A rectangle of the plane, in chords. */
export interface Window {
  x: readonly [left: number, right: number];
  y: readonly [bottom: number, top: number];
}

export const breadth = ([low, high]: readonly [number, number]): number => high - low;

export const middle = ([low, high]: readonly [number, number]): number => (low + high) / 2;

function extent(values: number[]): [number, number] {
  const { least, most } = range(values);
  return [least, most];
}

/** The rectangle round a mesh, from the nodes of its outline. */
export const wholeMesh = ({ nodes }: Field, outline: number[]): Window => ({
  x: extent(outline.map((node) => nodes[2 * node])),
  y: extent(outline.map((node) => nodes[2 * node + 1])),
});

/** So much of a ground is shown, over the size of the bodies. It would otherwise pass for the picture's edge. */
const GROUND_STRIP = 0.04;

/** The bodies with room for their shocks and near wake, or the whole mesh when there are none. */
export function nearField(field: Field, outline: number[]): Window {
  const mesh = wholeMesh(field, outline);
  if (!field.surface.x?.length) return mesh;
  const [left, right] = extent(field.surface.x);
  const [bottom, top] = extent(field.surface.y);
  const size = Math.max(right - left, top - bottom);
  // A thick body sheds a wake that is worth following.
  const wake = 0.75 * size + (top - bottom > 0.5 * size ? 7 * size : 0);
  const side = 0.4 * size + 0.2 * wake;
  return {
    x: [Math.max(mesh.x[0], left - side), Math.min(mesh.x[1], right + wake)],
    y: [Math.max(mesh.y[0] - GROUND_STRIP * size, bottom - 0.85 * side), Math.min(mesh.y[1], top + 1.25 * side)],
  };
}
