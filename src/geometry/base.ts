import { distance, radians, type Point } from './point.js';
import { cyclic, turnAt } from './polygon.js';

/** The least turn at each corner of a base and at both together, and the most between them. */
const TURN = { corner: radians(25), both: radians(120), flat: radians(5) };
/** A straight side that is more than this share of the perimeter is a surface. */
const LONGEST_BASE = 0.12;

/**
 * The sides that make up the blunt base of a closed, counter-clockwise outline which starts at a corner of its trailing
 * edge. Side i leaves point i. There are none if the edge is sharp or round.
 */
export function baseSides(outline: Point[]): number[] {
  const count = outline.length;
  const length = (sides: number[]): number =>
    sides.reduce((sum, side) => sum + distance(outline[side], cyclic(outline, side + 1)), 0);
  const first = turnAt(outline, 0);
  for (const way of [-1, 1]) {
    let reach = 1;
    while (reach < count && Math.abs(turnAt(outline, way * reach)) < TURN.flat) reach++;
    const second = turnAt(outline, way * reach);
    const sides = Array.from({ length: reach }, (_, k) => (way < 0 ? count - reach + k : k));
    const squared = Math.min(first, second) > TURN.corner && first + second > TURN.both;
    if (squared && length(sides) < LONGEST_BASE * length([...outline.keys()])) return sides;
  }
  return [];
}
