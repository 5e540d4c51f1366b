import { cellCount, cornerCount } from '../../mesh/data.js';
import { groupByKey, IntList } from '../../mesh/rows.js';
import type { Field } from '../../observe/field.js';
import { atNodes, type Lines, type Polygons, separated } from './topology.js';

/** Equal bands: band `i` runs from `low + i * step` to `low + (i + 1) * step`. The two end bands are open. */
export interface Bands {
  low: number;
  step: number;
  count: number;
}

/** Where a level cuts the side between two nodes, or the node itself when they are the same. */
type Cut = [above: number, below: number];

const NONE = -1;

/** Pieces of line, each from one cut of its band's level to another. */
class Links {
  readonly band = new IntList(0);
  readonly fromAbove = new IntList(0);
  readonly fromBelow = new IntList(0);
  readonly toAbove = new IntList(0);
  readonly toBelow = new IntList(0);

  add(band: number, from: Cut, to: Cut): void {
    this.band.push(band);
    this.fromAbove.push(from[0]);
    this.fromBelow.push(from[1]);
    this.toAbove.push(to[0]);
    this.toBelow.push(to[1]);
  }
}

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
    links.add(band, [above, below], [cells[first + (rise % corners)], cells[first + ((rise - 1) % corners)]]);
  }
}

/** Closes the lines along the parts of the mesh's outline that lie above each level. */
function linkOutline(sides: Int32Array, bandOf: Int32Array, links: Links): void {
  for (let side = 0; side < sides.length; side += 2) {
    const from = sides[side];
    const to = sides[side + 1];
    for (let band = Math.max(bandOf[from], bandOf[to]); band >= 0; band--) {
      links.add(band, [band <= bandOf[from] ? from : to, from], [band <= bandOf[to] ? to : from, to]);
    }
  }
}

interface Contours extends Lines {
  bandOfLine: Int32Array;
}

function chain(links: Links, nodes: Float64Array, values: Float64Array, { low, step }: Bands): Contours {
  const leaving = groupByKey(links.fromAbove.values, values.length);
  const used = new Uint8Array(links.band.length);
  const unusedFrom = (band: number, [above, below]: Cut): number => {
    for (let k = leaving.start[above]; k < leaving.start[above + 1]; k++) {
      const link = leaving.entries[k];
      if (!used[link] && links.band.data[link] === band && links.fromBelow.data[link] === below) return link;
    }
    return NONE;
  };
  const [points, start, bandOfLine] = [new Float64Array(4 * used.length), new IntList(0), new IntList(0)];
  let length = 0;
  const addPoint = (band: number, [above, below]: Cut): void => {
    const share = above === below ? 0 : (low + band * step - values[above]) / (values[below] - values[above]);
    for (let axis = 0; axis < 2; axis++)
      points[length++] = nodes[2 * above + axis] + share * (nodes[2 * below + axis] - nodes[2 * above + axis]);
  };
  for (let first = 0; first < used.length; first++) {
    if (used[first]) continue;
    const band = links.band.data[first];
    start.push(length);
    bandOfLine.push(band);
    addPoint(band, [links.fromAbove.data[first], links.fromBelow.data[first]]);
    for (let link = first; link !== NONE;) {
      const end: Cut = [links.toAbove.data[link], links.toBelow.data[link]];
      used[link] = 1;
      addPoint(band, end);
      link = unusedFrom(band, end);
    }
  }
  return { points: points.subarray(0, length), start: start.values, bandOfLine: bandOfLine.values };
}

/** @compiled */
function traceLines({ nodes, cells }: Polygons, values: Float64Array, bands: Bands, outline: Int32Array): Contours {
  const { low, step, count } = bands;
  const bandOf = new Int32Array(values.length);
  for (let node = 0; node < values.length; node++) {
    bandOf[node] = Math.max(0, Math.min(count - 1, (values[node] - low) / step));
  }
  const links = new Links();
  for (let cell = 0, total = cellCount({ cells }); cell < total; cell++) {
    const a = bandOf[cells[4 * cell]];
    const b = bandOf[cells[4 * cell + 1]];
    const c = bandOf[cells[4 * cell + 2]];
    const d = bandOf[cells[4 * cell + cornerCount(cells, cell) - 1]];
    if (a === b && b === c && c === d) continue;
    for (let band = Math.min(a, b, c, d) + 1; band <= Math.max(a, b, c, d); band++) {
      linkCell(cells, cell, bandOf, band, links);
    }
  }
  linkOutline(outline, bandOf, links);
  return chain(links, nodes, values, bands);
}

/**
 * For each band, the lines of x, y pairs along its lower level, with greater values on their left. Given the mesh's
 * `outline`, they are closed loops round all that lies in or above the band; those of band 0 are the outline itself.
 */
export function contours(polygons: Polygons, values: Float64Array, bands: Bands, outline: number[]): Float64Array[][] {
  const traced = traceLines(polygons, values, bands, Int32Array.from(outline));
  const lines = Array.from({ length: bands.count }, (): Float64Array[] => []);
  separated(traced).forEach((line, k) => lines[traced.bandOfLine[k]].push(line));
  return lines;
}

/** The lines on which the Mach number is 1. */
export const sonicLines = (field: Field): Float64Array[] =>
  contours(field, atNodes(field, field.values.mach), { low: 0, step: 1, count: 2 }, [])[1];
