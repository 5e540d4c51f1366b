import type { MeshLoads } from '../observe/loads.js';
import type { Table } from '../observe/table.js';
import type { Plan } from '../setup/plan.js';
import type { Problem } from '../setup/problem.js';
import type { Flow } from '../system/system.js';
import type { RunMesh } from '../setup/saved-mesh.js';
import type { CheckpointState } from './checkpoint-state.js';
import type { Reporter } from './reporter.js';
import type { Result, Snapshot, Solution } from './solution.js';

/** What a driver is given. */
export interface Run {
  problem: Problem;
  plan: Plan;
  kept: CheckpointState;
  reporter: Reporter;
  /** Fills the state with a flow that is near the solution, where the caller has one. */
  start?(state: Float64Array): void;
}

/** A mesh to solve on in place of the case's own, and a first guess on it. */
export interface Start extends Pick<RunMesh, 'configuration' | 'source'> {
  fill(problem: Problem, state: Float64Array): void;
}

/** How a driver ended. */
export interface Outcome extends Pick<
  Result,
  | 'status'
  | 'failure'
  | 'cl'
  | 'cd'
  | 'cm'
  | 'iterations'
  | 'evaluations'
  | 'residual'
  | 'time'
  | 'cycle'
  | 'response'
  | 'flutter'
> {
  history: Table;
  stability?: Solution['stability'];
  /** The last flow, where that is not the state's own. */
  flow?: Flow;
  /** In a steady run: the loads on coarser meshes of the same family, coarsest first. */
  coarser?: MeshLoads[];
  flows?: Snapshot['flows'];
  /** The angle of attack, where that was an unknown. */
  alpha?: number;
}
