import { cellCount, cornerCount } from '../../mesh/data.js';
import type { Polygons } from './topology.js';

/** Equal bands: band `i` runs from `low + i * step` to `low + (i + 1) * step`. The two end bands are open. */
export interface Bands {
  low: number;
  step: number;
  count: number;
}

/**
 * Joins points into chains. A point is named by two nodes, `above * nodeCount + below`: it is where the level cuts the
 * side between them, or the node itself when they are the same.
 */
type Links = Map<number, number>;

/** Marching squares: a level leaves a cell's rim where the values fall through it, and rejoins it where they rise. */
function linkCell(cells: Int32Array, cell: number, bandOf: Int32Array, band: number, links: Links): void {
  const corners = cornerCount(cells, cell);
  const first = 4 * cell;
  for (let side = 0; side < corners; side++) {
    const above = cells[first + side];
    const below = cells[first + ((side + 1) % corners)];
    if (bandOf[above] < band || bandOf[below] >= band) continue;
    let rise = side + 2;
    while (bandOf[cells[first + (rise % corners)]] < band) rise++;
    const end = cells[first + (rise % corners)] * bandOf.length + cells[first + ((rise - 1) % corners)];
    links.set(above * bandOf.length + below, end);
  }
}

/** Closes the lines along the parts of the mesh's outline that lie above each level. */
function linkOutline(sides: number[], bandOf: Int32Array, links: Links[]): void {
  const nodeCount = bandOf.length;
  for (let side = 0; side < sides.length; side += 2) {
    const from = sides[side];
    const to = sides[side + 1];
    for (let band = Math.max(bandOf[from], bandOf[to]); band >= 0; band--) {
      const start = band <= bandOf[from] ? from * nodeCount + from : to * nodeCount + from;
      const end = band <= bandOf[to] ? to * nodeCount + to : from * nodeCount + to;
      links[band].set(start, end);
    }
  }
}

function chains(links: Links, nodes: Float64Array, values: Float64Array, level: number): number[][] {
  const lines: number[][] = [];
  for (const start of links.keys()) {
    const line: number[] = [];
    let point: number | undefined = start;
    while (point !== undefined) {
      const below = point % values.length;
      const above = (point - below) / values.length;
      const share = above === below ? 0 : (level - values[above]) / (values[below] - values[above]);
      line.push(
        nodes[2 * above] + share * (nodes[2 * below] - nodes[2 * above]),
        nodes[2 * above + 1] + share * (nodes[2 * below + 1] - nodes[2 * above + 1]),
      );
      const next: number | undefined = links.get(point);
      links.delete(point);
      point = next;
    }
    lines.push(line);
  }
  return lines;
}

/**
 * For each band, the lines of x, y pairs along its lower level, with greater values on their left. Given the mesh's
 * `outline`, they are closed loops round all that lies in or above the band; those of band 0 are the outline itself.
 */
export function contours(
  { nodes, cells }: Polygons,
  values: Float64Array,
  bands: Bands,
  outline: number[],
): number[][][] {
  const { low, step, count } = bands;
  const bandOf = new Int32Array(values.length);
  for (let node = 0; node < values.length; node++) {
    bandOf[node] = Math.max(0, Math.min(count - 1, (values[node] - low) / step));
  }
  const links = Array.from({ length: count }, (): Links => new Map());
  for (let cell = 0, total = cellCount({ cells }); cell < total; cell++) {
    const a = bandOf[cells[4 * cell]];
    const b = bandOf[cells[4 * cell + 1]];
    const c = bandOf[cells[4 * cell + 2]];
    const d = bandOf[cells[4 * cell + cornerCount(cells, cell) - 1]];
    if (a === b && b === c && c === d) continue;
    for (let band = Math.min(a, b, c, d) + 1; band <= Math.max(a, b, c, d); band++) {
      linkCell(cells, cell, bandOf, band, links[band]);
    }
  }
  linkOutline(outline, bandOf, links);
  return links.map((level, band) => chains(level, nodes, values, low + band * step));
}
