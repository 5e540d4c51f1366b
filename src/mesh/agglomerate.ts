import type { Engine } from '../compute/engine.js';
import type { Topology } from './topology.js';
import { allocateMetrics, type Metrics, type Volumes, volumesOf } from './grid.js';
import { FACE } from './face.js';
import { groupByKey } from './rows.js';

/** A coarser set of volumes, and the one that each finer cell belongs to. */
export interface Coarsening {
  volumes: Volumes;
  parent: Int32Array;
}

const GROUP = 4;
const FREE = -1;
/** Boundary faces merge only if their normals agree to this cosine, which keeps a trailing edge sharp. */
const ALIGNED = 0.9;

/** Ever coarser volumes, each of about a quarter as many cells, down to `fewest` or below. */
export function coarsenings(engine: Engine, finest: Volumes, fewest: number): Coarsening[] {
  const levels: Coarsening[] = [];
  for (let fine = finest; fine.cells > fewest; fine = levels[levels.length - 1].volumes) {
    const { parent, groups } = groupCells(fine);
    if (groups > 0.6 * fine.cells) break;
    const { topology, joins } = mergeFaces(fine, parent, groups);
    levels.push({ parent, volumes: volumesOf(engine, topology, sumMetrics(engine, fine, topology, parent, joins)) });
  }
  return levels;
}

/**
 * Grows groups of four, each time by the neighbour with the most shared face over its distance from the group. That
 * makes round groups of round cells, and stacks stretched cells across their long faces, where they couple strongly.
 * @compiled
 */
function groupCells({ cells, faceCells, faceGeometry, centre }: Volumes): { parent: Int32Array; groups: number } {
  const { start, entries: sides } = groupByKey(faceCells, cells);
  const parent = new Int32Array(cells).fill(FREE);
  const shared = new Float64Array(cells);
  const front = new Int32Array(cells);
  let groups = 0;

  for (let seed = 0; seed < cells; seed++) {
    if (parent[seed] !== FREE) continue;
    let [size, sumX, sumY, reach, longest, closest] = [0, 0, 0, 0, 0, FREE];
    for (let cell = seed; cell !== FREE;) {
      parent[cell] = groups;
      sumX += centre[2 * cell];
      sumY += centre[2 * cell + 1];
      if (++size === GROUP) break;
      for (let k = start[cell]; k < start[cell + 1]; k++) {
        const other = faceCells[sides[k] ^ 1];
        const length = faceGeometry[FACE.width * (sides[k] >> 1) + FACE.length];
        if (other >= cells || parent[other] === groups) continue;
        if (parent[other] === FREE) {
          if (shared[other] === 0) front[reach++] = other;
          shared[other] += length;
        } else if (length > longest) [longest, closest] = [length, parent[other]];
      }
      cell = FREE;
      for (let k = 0, best = 0; k < reach; k++) {
        const other = front[k];
        const dx = centre[2 * other] - sumX / size;
        const dy = centre[2 * other + 1] - sumY / size;
        const pull = shared[other] / Math.sqrt(dx * dx + dy * dy);
        if (parent[other] !== FREE || pull <= best) continue;
        best = pull;
        cell = other;
      }
    }
    for (let k = 0; k < reach; k++) shared[front[k]] = 0;
    if (size === 1 && closest !== FREE) parent[seed] = closest;
    else groups++;
  }
  return { parent, groups };
}

/**
 * `joins` says which coarse face each fine face joins, with its sign there; a face inside a group joins none.
 * @compiled
 */
function mergeInteriorFaces(
  fine: Volumes,
  parent: Int32Array,
  cells: number,
): Pick<Topology, 'interiorFaces' | 'faceCells' | 'faceShift'> & { joins: Int32Array } {
  const { faceCells: fineCells, faceShift: fineShift } = fine;
  const faceCells = new Int32Array(fineCells.length);
  const faceShift = new Float64Array(fineCells.length);
  const joins = new Int32Array(fine.faces).fill(FREE);
  let faces = 0;

  const owner = new Int32Array(fine.interiorFaces);
  for (let f = 0; f < owner.length; f++) owner[f] = Math.min(parent[fineCells[2 * f]], parent[fineCells[2 * f + 1]]);
  const owned = groupByKey(owner, cells);
  for (let left = 0; left < cells; left++) {
    for (let k = owned.start[left], first = faces; k < owned.start[left + 1]; k++) {
      const f = owned.entries[k];
      const flipped = parent[fineCells[2 * f]] === left ? 0 : 1;
      const right = parent[fineCells[2 * f + 1 - flipped]];
      const shiftX = (1 - 2 * flipped) * fineShift[2 * f];
      const shiftY = (1 - 2 * flipped) * fineShift[2 * f + 1];
      if (right === left && shiftX === 0 && shiftY === 0) continue;
      let face = first;
      while (
        face < faces &&
        (faceCells[2 * face + 1] !== right || faceShift[2 * face] !== shiftX || faceShift[2 * face + 1] !== shiftY)
      )
        face++;
      faces = Math.max(faces, face + 1);
      faceCells[2 * face] = left;
      faceCells[2 * face + 1] = right;
      faceShift[2 * face] = shiftX;
      faceShift[2 * face + 1] = shiftY;
      joins[f] = 2 * face + flipped;
    }
  }
  return { interiorFaces: faces, faceCells, faceShift, joins };
}

function mergeFaces(fine: Volumes, parent: Int32Array, cells: number): { topology: Topology; joins: Int32Array } {
  const { faceCells: fineCells, faceGeometry } = fine;
  const { interiorFaces, faceCells, faceShift, joins } = mergeInteriorFaces(fine, parent, cells);
  let faces = interiorFaces;
  const cosine = (a: number, b: number): number =>
    faceGeometry[FACE.width * a + FACE.nx] * faceGeometry[FACE.width * b + FACE.nx] +
    faceGeometry[FACE.width * a + FACE.ny] * faceGeometry[FACE.width * b + FACE.ny];
  const patches = fine.patches.map((patch) => {
    const begin = faces;
    const latest = new Map<number, number>();
    for (let f = patch.begin; f < patch.end; f++) {
      const cell = parent[fineCells[2 * f]];
      const earlier = latest.get(cell);
      if (earlier !== undefined && cosine(earlier, f) > ALIGNED) joins[f] = joins[earlier];
      else {
        latest.set(cell, f);
        faceCells.set([cell, cells + faces - interiorFaces], 2 * faces);
        joins[f] = 2 * faces++;
      }
    }
    return { ...patch, begin, end: faces };
  });

  const trimmed = { faceCells: faceCells.subarray(0, 2 * faces), faceShift: faceShift.subarray(0, 2 * faces) };
  return { topology: { cells, faces, interiorFaces, patches, ...trimmed }, joins };
}

/** @compiled */
function sumMetrics(engine: Engine, fine: Volumes, coarse: Topology, parent: Int32Array, joins: Int32Array): Metrics {
  const metrics = allocateMetrics(engine, coarse);
  const { area, centre, faceCentre, faceGeometry } = metrics;

  for (let cell = 0; cell < fine.cells; cell++) area[parent[cell]] += fine.area[cell];
  for (let k = 0; k < 2 * fine.cells; k++) {
    const group = parent[k >> 1];
    centre[2 * group + (k & 1)] += (fine.centre[k] * fine.area[k >> 1]) / area[group];
  }

  // A merged face is the vector sum of its parts, so that every coarse cell is still closed.
  const totalLength = new Float64Array(coarse.faces);
  for (let f = 0; f < fine.faces; f++) {
    if (joins[f] === FREE) continue;
    const face = joins[f] >> 1;
    const flipped = joins[f] & 1;
    const length = fine.faceGeometry[FACE.width * f + FACE.length];
    totalLength[face] += length;
    for (let axis = 0; axis < 2; axis++) {
      faceGeometry[FACE.width * face + axis] += (1 - 2 * flipped) * length * fine.faceGeometry[FACE.width * f + axis];
      faceCentre[2 * face + axis] += length * (fine.faceCentre[2 * f + axis] - flipped * fine.faceShift[2 * f + axis]);
    }
  }
  for (let face = 0; face < coarse.faces; face++) {
    const record = FACE.width * face;
    const length = Math.sqrt(faceGeometry[record + FACE.nx] ** 2 + faceGeometry[record + FACE.ny] ** 2);
    faceGeometry[record + FACE.length] = length;
    for (let axis = 0; axis < 2; axis++) {
      faceGeometry[record + axis] = length > 0 ? faceGeometry[record + axis] / length : axis;
      faceCentre[2 * face + axis] /= totalLength[face];
    }
  }
  return metrics;
}
