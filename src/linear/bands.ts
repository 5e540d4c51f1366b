import { IntList } from '../mesh/rows.js';
import type { Pattern } from './matrix.js';

/**
 * How two threads share an incomplete factorisation. Each takes a band of rows, in their usual order, and the rows that
 * separate the bands come last. The cut follows the stream, along a wake. One across it would need a band that is eliminated
 * backwards, and at high lift such factors can take ten times the iterations.
 */

/** The number of links from a row to each other. */
function distancesFrom(seed: number, { start, columnOf }: Pattern): Int32Array {
  const rows = start.length - 1;
  const [distance, queue] = [new Int32Array(rows).fill(rows), new Int32Array(rows)];
  distance[seed] = 0;
  queue[0] = seed;
  for (let head = 0, tail = 1; head < tail; head++) {
    for (let k = start[queue[head]]; k < start[queue[head] + 1]; k++) {
      if (distance[columnOf[k]] < rows) continue;
      distance[columnOf[k]] = distance[queue[head]] + 1;
      queue[tail++] = columnOf[k];
    }
  }
  return distance;
}

/**
 * Each row's band, 0 or 1, by whether it is nearer to the mesh's upper or lower corner downstream; with a handicap, if that
 * evens them. `centre` has x and y of each row.
 * @compiled
 */
export function bandsOf(pattern: Pattern, centre: Float64Array): Uint8Array {
  const rows = pattern.start.length - 1;
  const [upper, lower] = [1, -1].map((side) => {
    const reach = (row: number): number => centre[2 * row] + side * centre[2 * row + 1];
    let corner = 0;
    for (let row = 1; row < rows; row++) if (reach(row) > reach(corner)) corner = row;
    return distancesFrom(corner, pattern);
  });
  const counts = new Int32Array(2 * rows + 1);
  for (let row = 0; row < rows; row++) counts[rows + upper[row] - lower[row]]++;
  let cut = 0;
  for (let taken = 0; 2 * taken + counts[cut] < rows; cut++) taken += counts[cut];
  const band = new Uint8Array(rows);
  for (let row = 0; row < rows; row++) band[row] = rows + upper[row] - lower[row] < cut ? 0 : 1;
  return band;
}

/** The bands of some aggregates: each is in that of its last row. */
export function bandsOfAggregates(band: Uint8Array, parent: Int32Array, aggregates: number): Uint8Array {
  const coarse = new Uint8Array(aggregates);
  for (let row = 0; row < band.length; row++) coarse[parent[row]] = band[row];
  return coarse;
}

/** The row of each rank in the order of elimination, and the ranks at which the second band and the separators begin. @compiled */
export function eliminationOrder(
  { start, columnOf }: Pattern,
  band: Uint8Array,
): { rowOf: Int32Array; middle: number; end: number } {
  const rowOf = new Int32Array(band.length);
  const separators = new IntList(0);
  let rank = 0;
  for (let row = 0; row < band.length; row++) if (band[row] === 0) rowOf[rank++] = row;
  const middle = rank;
  for (let row = 0; row < band.length; row++) {
    if (band[row] === 0) continue;
    let touches = false;
    for (let k = start[row]; k < start[row + 1]; k++) touches ||= band[columnOf[k]] === 0;
    if (touches) separators.push(row);
    else rowOf[rank++] = row;
  }
  rowOf.set(separators.values, rank);
  return { rowOf, middle, end: rank };
}
