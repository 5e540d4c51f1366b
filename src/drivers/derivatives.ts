import type { Host } from '../compute/host.js';
import { inner } from '../compute/vectors.js';
import { deformationOf } from '../mesh/deformation.js';
import { byCoefficient, COEFFICIENTS } from '../observe/loads.js';
import { type LoadDerivatives, sensitivityTable } from '../observe/sensitivity.js';
import { byHeight, byIncidence, type Perturbation } from '../setup/placement.js';
import { reopen } from '../setup/reopen.js';
import { bodyAxesOf } from '../setup/views.js';
import { AdjointSolver, type Lagrangian } from '../solvers/adjoint.js';
import { Reporter } from './reporter.js';
import { type Observer, type Solution, succeeded } from './solution.js';

/**
 * An adjoint is converged as far as its flow, within these limits: a derivative is then wrong by less than about that much. With
 * more than `usable` left, it may have fewer than three digits.
 */
const TOLERANCE = { loosest: 1e-7, tightest: 1e-10, usable: 1e-5 };

/** The derivatives of some outputs by one quantity. `byWalls` are theirs by the nodes of the walls. */
export function derivativesBy(
  { walls, ...change }: Perturbation,
  solver: AdjointSolver,
  lagrangians: Lagrangian[],
  byWalls: Float64Array[],
): number[] {
  return solver.along(change, lagrangians).map((direct, k) => direct + (walls ? inner(walls, byWalls[k]) : 0));
}

/** A steady solution with the derivatives of its loads, by one adjoint for each. */
export async function withDerivatives(
  solution: Solution,
  options: { host: Host; threads?: number; signal?: AbortSignal; observer?: Observer },
): Promise<Solution> {
  const { result } = solution;
  if (!succeeded(result.status)) return solution;
  const reporter = new Reporter(options, () => solution.snapshot);
  return reopen(solution, options, async (problem, state) => {
    const { system, configuration, mesh } = problem;
    const solver = new AdjointSolver(system, state);
    solver.update();
    const lagrangians = COEFFICIENTS.map((load) => solver.lagrangianOf({ loads: { [load]: 1 } }));
    const done = (more: Partial<Solution['result']>): Solution['result'] => ({
      ...result,
      ...more,
      evaluations: result.evaluations + solver.products,
      warnings: [...result.warnings, ...reporter.warnings],
    });
    const tolerance = Math.max(Math.min(result.case.solver.tolerance, TOLERANCE.loosest), TOLERANCE.tightest);
    for (const lagrangian of lagrangians) {
      const left = solver.solve(lagrangian, tolerance);
      await reporter.pause();
      if (left <= TOLERANCE.usable) continue;
      reporter.warn(
        `There are no derivatives: an adjoint stalled at a residual of ${left.toExponential(1)}. ` +
          'The flow may be close to stall, or to losing its steady state.',
      );
      return { ...solution, result: done({}) };
    }

    const byWalls = deformationOf(mesh, configuration.kinds).gather(lagrangians.map((each) => solver.byNodes(each)));
    const perturbations = { alpha: byIncidence(problem), mach: { mach: 1 }, height: byHeight(problem) };
    const found = Object.entries(perturbations).flatMap(([name, perturbation]) =>
      perturbation ? [{ name, values: derivativesBy(perturbation, solver, lagrangians, byWalls) }] : [],
    );
    const derivatives = byCoefficient((load) => {
      const entries = found.map(({ name, values }) => [name, values[COEFFICIENTS.indexOf(load)]]);
      return Object.fromEntries(entries) as LoadDerivatives;
    });
    const gradients = byCoefficient((load) => byWalls[COEFFICIENTS.indexOf(load)]);
    const sensitivity = sensitivityTable(mesh.nodes, configuration.monitored, gradients, bodyAxesOf(configuration));
    return { ...solution, sensitivity, result: done({ derivatives }) };
  });
}
