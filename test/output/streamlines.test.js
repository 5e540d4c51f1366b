import { expect, it } from 'vitest';
import { streamDirection, streamlines } from '../../src/output/field/streamlines.js';

const SIDE = 60;
const WINDOW = { x: [-1, 1], y: [-1, 1] };

/** A square of quads, a little larger than the window, with this velocity at their centres. */
function fieldOf(velocity) {
  const place = (k) => 1.2 * ((2 * k) / SIDE - 1);
  const grid = (count, each) => Array.from({ length: count * count }, (_, k) => each(k % count, Math.floor(k / count)));
  const node = (i, j) => j * (SIDE + 1) + i;
  const centres = grid(SIDE, (i, j) => velocity(place(i + 0.5), place(j + 0.5)));
  return {
    nodes: Float64Array.from(grid(SIDE + 1, (i, j) => [place(i), place(j)]).flat()),
    cells: Int32Array.from(
      grid(SIDE, (i, j) => [node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)]).flat(),
    ),
    values: { u: Float64Array.from(centres, ([u]) => u), v: Float64Array.from(centres, ([, v]) => v) },
  };
}

it.each([
  ['a stagnation point', (x, y) => [x, -y], (x, y) => x * y],
  ['a vortex', (x, y) => [-y, x], (x, y) => (x * x + y * y) / 2],
])('the stream function of %s is constant along each line', (_, velocity, streamFunction) => {
  const lines = streamlines(fieldOf(velocity), WINDOW);
  expect(lines.length).toBeGreaterThan(15);
  for (const line of lines) {
    const values = Array.from({ length: line.length / 2 }, (_, k) => streamFunction(line[2 * k], line[2 * k + 1]));
    expect(Math.max(...values) - Math.min(...values)).toBeLessThan(1e-3);
  }
});

it('still air has no lines, and a stream has its direction', () => {
  expect(
    streamlines(
      fieldOf(() => [0, 0]),
      WINDOW,
    ),
  ).toEqual([]);
  expect(streamDirection(fieldOf(() => [0.3, 0.4]))).toEqual([expect.closeTo(0.6), expect.closeTo(0.8)]);
});
