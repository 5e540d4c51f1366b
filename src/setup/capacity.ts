import type { Case } from '../case/schema.js';
import { isTurbulent, movesBody } from '../case/traits.js';
import { InputError } from '../errors.js';
import type { System } from '../system/system.js';
import { withCommas } from '../text/numbers.js';

/** A WebAssembly memory. */
const MEMORY_BYTES = 2 ** 32;

/** Bytes for each cell, as measured: for the grid and its fields, and for each Newton solver with its preconditioner. */
const FOR_EACH_CELL = { grid: 1000, moving: 700, inviscid: 3000, laminar: 3400, turbulent: 4700 };

/** The Newton solvers that a run makes. A body that moves, or lies in an absorbing layer, starts from a steady solve. */
export function newtonSolvers({ time, motion, farfield }: Case): number {
  const rungeKutta = time.integrator === 'imex' || time.integrator === 'explicit';
  return (rungeKutta ? 0 : 1) + (movesBody(motion) || farfield.type === 'pml' ? 1 : 0);
}

const solverBytes = ({ flow }: Case): number =>
  FOR_EACH_CELL[isTurbulent(flow) ? 'turbulent' : flow.reynolds ? 'laminar' : 'inviscid'];

/** For each cell, at each instant of a time-spectral solve. */
const instantBytes = (spec: Case): number => FOR_EACH_CELL.moving + solverBytes(spec);

/** A complex solver is as large as two real ones, and its linearisation as a third. */
const LINEAR_SOLVERS = 3;

/** A time-spectral solve that chooses its harmonics takes no more. */
export const MOST_CHOSEN_HARMONICS = 15;

/** `chosen` is how many harmonics to allow for, where the case leaves them open. */
export function bytesForEachCell(spec: Case, chosen = 1): number {
  const { integrator, harmonics = chosen } = spec.time;
  const mesh = FOR_EACH_CELL.grid + (integrator === 'steady' ? 0 : FOR_EACH_CELL.moving);
  if (integrator === 'time-spectral') return mesh + (2 * harmonics + 1) * instantBytes(spec);
  return mesh + (integrator === 'linear' ? LINEAR_SOLVERS : newtonSolvers(spec)) * solverBytes(spec);
}

/** Whether the engine has the exact derivatives, and room for them. */
export const canSolveLinear = (spec: Case, { engine, rows }: Pick<System, 'engine' | 'rows'>): boolean =>
  !engine.isPlain && engine.bytesFree > (LINEAR_SOLVERS + 1) * rows * solverBytes(spec);

/** Those for which the engine still has room. */
export const mostHarmonics = (spec: Case, { engine, rows }: Pick<System, 'engine' | 'rows'>): number =>
  Math.floor((engine.bytesFree / (rows * instantBytes(spec)) - 2) / 2);

export const mostCells = (spec: Case, extra = 0): number =>
  1000 * Math.floor(MEMORY_BYTES / (bytesForEachCell(spec) + extra) / 1000);

/** Refuses a mesh for which there is no room. `extra` is needed besides, for each cell, and `instead` would need less. */
export function checkCapacity(
  spec: Case,
  cells: number,
  extra = 0,
  instead = 'a model with fewer populations, such as d1q4',
): void {
  const { scheme, mesh } = spec;
  const most = mostCells(spec, extra);
  if (cells <= most) return;
  const [given, limit] = [cells, most].map(withCommas);
  throw new InputError(
    `the mesh has ${given} cells, and in this run ${scheme.model} has memory for ${limit}`,
    `Use fewer cells${extra ? `, or ${instead}` : spec.time.harmonics ? ' or harmonics' : ''}`,
    { key: mesh.file === undefined ? 'mesh.cells' : 'mesh.file' },
  );
}
