import { NO_NODE } from '../mesh/data.js';
import type { Mesh } from '../mesh/topology.js';

/**
 * Where the error of an output arises. With the flow w and the adjoint psi carried to a mesh of quartered cells, the output there
 * is about F(w) + psi R(w). Summed cell by cell those terms mostly cancel between neighbours. So they are summed by parts:
 * each face has its error of flux times the jump in psi across it, and each cell what is left.
 */

/** What one mesh has of a flow. */
export interface Balance {
  mesh: Mesh;
  /** What crosses each face, and what is left in each cell. */
  fluxes: Float64Array;
  residual: Float64Array;
}

/** The error of each face's flux, and of each cell's sources. */
export interface Defects {
  faces: Float64Array;
  cells: Float64Array;
}

export function defectsOf(coarse: Balance, fine: Balance, width: number): Defects {
  const { cells, faces, interiorFaces, faceCells, faceShift } = coarse.mesh.topology;
  const halves = fine.mesh.topology;
  // Faces are in the order of their left cells.
  const firstFace = new Int32Array(cells + 1).fill(interiorFaces);
  for (let face = interiorFaces - 1; face >= 0; face--) firstFace[faceCells[2 * face]] = face;
  const defects = { faces: coarse.fluxes.map((flux) => -flux), cells: coarse.residual.map((excess) => -excess) };
  for (let half = 0; half < halves.faces; half++) {
    const [left, right] = [halves.faceCells[2 * half] >> 2, halves.faceCells[2 * half + 1] >> 2];
    let face = interiorFaces + ((half - halves.interiorFaces) >> 1);
    if (half < halves.interiorFaces) {
      if (left === right) continue;
      const periodic = halves.faceShift[2 * half] !== 0 || halves.faceShift[2 * half + 1] !== 0;
      const fits = (own: number): boolean =>
        faceCells[2 * own + 1] === right && periodic === (faceShift[2 * own] !== 0 || faceShift[2 * own + 1] !== 0);
      for (face = firstFace[left]; face < interiorFaces - 1 && !fits(face);) face++;
    }
    for (let j = 0; j < width; j++) defects.faces[face * width + j] += fine.fluxes[half * width + j];
  }
  for (let child = 0; child < halves.cells; child++)
    for (let j = 0; j < width; j++) defects.cells[(child >> 2) * width + j] += fine.residual[child * width + j];
  for (let side = 0; side < 2 * faces; side++) {
    const cell = faceCells[side];
    for (let j = 0; j < width && cell < cells; j++)
      defects.cells[cell * width + j] -= (side & 1 ? -1 : 1) * defects.faces[(side >> 1) * width + j];
  }
  return defects;
}

/** An output's adjoint on the two meshes, and x and y of its own weight on the force through each boundary face. */
export interface Weighting {
  coarse: Float64Array;
  fine: Float64Array;
  onBoundary: Float64Array;
}

/** 0 or 1: the pair of a quad's sides that a cut parallel to one of its faces would halve. */
function pairAcross({ cells, faceNodes }: Mesh, side: number, cell: number): number {
  const first = cells.indexOf(faceNodes[side], 4 * cell);
  return 1 - (first & 1);
}

/** Two numbers a cell: the size of the error that arises along its first and third sides, and along the other two. */
export function errorSources(
  mesh: Mesh,
  defects: Defects,
  residual: Float64Array,
  psi: Weighting,
  width: number,
): Float64Array {
  const { cells, faces, interiorFaces, faceCells } = mesh.topology;
  const sources = new Float64Array(2 * cells);
  for (let face = 0; face < faces; face++) {
    const [left, right] = [faceCells[2 * face], faceCells[2 * face + 1]];
    let error = 0;
    for (let j = 0; j < width; j++) {
      const own = j === 1 || j === 2 ? psi.onBoundary[2 * (face - interiorFaces) + j - 1] : 0;
      const beyond = face < interiorFaces ? psi.coarse[right * width + j] : -own;
      error += (psi.coarse[left * width + j] - beyond) * defects.faces[face * width + j];
    }
    const sides = face < interiorFaces ? 2 : 1;
    for (let side = 2 * face; side < 2 * face + sides; side++)
      sources[2 * faceCells[side] + pairAcross(mesh, side, faceCells[side])] += error / sides;
  }
  for (let cell = 0; cell < cells; cell++) {
    let [first, second, whole] = [0, 0, 0];
    for (let j = 0; j < width; j++) {
      const own = psi.coarse[cell * width + j];
      const k = 4 * cell * width + j;
      whole += own * defects.cells[cell * width + j];
      for (let child = 0; child < 4; child++)
        whole += (psi.fine[k + child * width] - own) * residual[k + child * width];
      // The parts of that in which the adjoint varies along one pair of sides.
      const swing = (values: Float64Array, a: number, b: number, c: number): number =>
        values[k + a * width] + values[k + 2 * width] - values[k + b * width] - values[k + c * width];
      first += (swing(psi.fine, 1, 0, 3) * swing(residual, 1, 0, 3)) / 4;
      second += (swing(psi.fine, 3, 0, 1) * swing(residual, 3, 0, 1)) / 4;
    }
    if (mesh.cells[4 * cell + 3] === NO_NODE) first = second = 0;
    sources[2 * cell] += first + (whole - first - second) / 2;
    sources[2 * cell + 1] += second + (whole - first - second) / 2;
  }
  return blurred(mesh, sources);
}

/** Neighbours pool their errors this many times, so that those which cancel across a shock or an edge draw no cells. */
const BLURS = 3;

/** The size of each cell's pooled error, shared between its two directions as its own is. */
function blurred({ topology: { cells, interiorFaces, faceCells } }: Mesh, sources: Float64Array): Float64Array {
  let net = new Float64Array(cells).map((_, cell) => sources[2 * cell] + sources[2 * cell + 1]);
  const gross = sources.map(Math.abs);
  for (let pass = 0; pass < BLURS; pass++) {
    const next = net.slice();
    for (let face = 0; face < interiorFaces; face++) {
      const left = faceCells[2 * face];
      const right = faceCells[2 * face + 1];
      const passed = (net[left] - net[right]) / 6;
      next[left] -= passed;
      next[right] += passed;
    }
    net = next;
  }
  // A cell whose own error is nothing shares its neighbours' evenly.
  return gross.map((own, k) => Math.abs(net[k >> 1]) * (own / (own + gross[k ^ 1]) || (gross[k ^ 1] ? 0 : 0.5)));
}
