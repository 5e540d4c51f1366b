import type { Case } from '../case/schema.js';
import { isTurbulent, movesBody } from '../case/traits.js';
import { InputError } from '../errors.js';

/** A WebAssembly memory. */
const MEMORY_BYTES = 2 ** 32;

/** Bytes for each cell, as measured: for the grid and its fields, and for each Newton solver with its preconditioner. */
const FOR_EACH_CELL = { grid: 1000, moving: 700, inviscid: 3000, laminar: 3400, turbulent: 4700 };

/** The Newton solvers that a run makes. A body that moves, or lies in an absorbing layer, starts from a steady solve. */
export function newtonSolvers({ time, motion, farfield }: Case): number {
  const marches = time.integrator === 'imex' || time.integrator === 'explicit';
  return (marches ? 0 : 1) + (movesBody(motion) || farfield.type === 'pml' ? 1 : 0);
}

export function bytesForEachCell(spec: Case): number {
  const { flow, time } = spec;
  const solver = FOR_EACH_CELL[isTurbulent(flow) ? 'turbulent' : flow.reynolds ? 'laminar' : 'inviscid'];
  return FOR_EACH_CELL.grid + (time.integrator === 'steady' ? 0 : FOR_EACH_CELL.moving) + newtonSolvers(spec) * solver;
}

/** Refuses a mesh for which there is no room. `extra` is what a model with populations needs besides, for each cell. */
export function checkCapacity(spec: Case, cells: number, extra = 0): void {
  const { scheme, mesh } = spec;
  const most = 1000 * Math.floor(MEMORY_BYTES / (bytesForEachCell(spec) + extra) / 1000);
  if (cells <= most) return;
  const [given, limit] = [cells, most].map((count) => count.toLocaleString('en'));
  throw new InputError(
    `the mesh has ${given} cells, and in this run ${scheme.model} has memory for ${limit}`,
    extra ? 'Use fewer cells, or a model with fewer populations, such as d1q4' : 'Use fewer cells',
    { key: mesh.file === undefined ? 'mesh.cells' : 'mesh.file' },
  );
}
