import { distance, pointAt, type Point } from '../../geometry/point.js';
import { NO_NODE, type MeshData } from '../data.js';
import { chain, quads } from './block.js';

/** `irregular` cells are triangles on nodes that are scattered at random, the same way every time. */
export type Elements = 'quads' | 'triangles' | 'irregular';

/** In cells. Under a quarter, every quad stays convex, so that either diagonal splits it. */
const SCATTER = 0.23;

/** A four-sided mesh of `nx` by `ny` cells, with the boundaries bottom, right, top and left. `place` maps cell counts to the plane. */
export function patch(
  nx: number,
  ny: number,
  place: (i: number, j: number) => Point,
  elements: Elements = 'quads',
): MeshData {
  const node = (i: number, j: number): number => j * (nx + 1) + i;
  const nodes = new Float64Array(2 * (nx + 1) * (ny + 1));
  const random = seededRandom();
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++) {
      const isScattered = elements === 'irregular' && i > 0 && i < nx && j > 0 && j < ny;
      const point = isScattered ? place(i + SCATTER * random(), j + SCATTER * random()) : place(i, j);
      nodes[2 * node(i, j)] = point[0];
      nodes[2 * node(i, j) + 1] = point[1];
    }
  }
  const cells = quads(nx, ny, node);
  return {
    nodes,
    cells: elements === 'quads' ? cells : split(nodes, cells, elements === 'irregular'),
    boundaries: [
      { name: 'bottom', edges: chain(nx, (i) => node(i, 0)) },
      { name: 'right', edges: chain(ny, (j) => node(nx, j)) },
      { name: 'top', edges: chain(nx, (i) => node(nx - i, ny)) },
      { name: 'left', edges: chain(ny, (j) => node(0, ny - j)) },
    ],
    regions: [],
  };
}

/** Between -1 and 1, from the minimal standard generator (Park and Miller, 1988). */
export function seededRandom(seed = 20240229): () => number {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  return () => {
    state = (state * 16807) % modulus;
    return (2 * state) / modulus - 1;
  };
}

/** Cuts each quad along its rising diagonal, or along its shorter one. */
function split(nodes: Float64Array, cells: Int32Array, alongShorter: boolean): Int32Array {
  const triangles = new Int32Array(2 * cells.length).fill(NO_NODE);
  for (let first = 0; first < cells.length; first += 4) {
    const diagonal = (k: number): number =>
      distance(pointAt(nodes, cells[first + k]), pointAt(nodes, cells[first + k + 2]));
    const start = alongShorter && diagonal(1) < diagonal(0) ? 1 : 0;
    for (let k = 0; k < 3; k++) {
      triangles[2 * first + k] = cells[first + start + k];
      triangles[2 * first + 4 + k] = cells[first + ((start + 2 + k) % 4)];
    }
  }
  return triangles;
}
