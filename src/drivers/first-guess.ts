import { store } from '../compute/records.js';
import { type Turbulence, widthOf } from '../equations/equations.js';
import { typicalLayer } from '../physics/wall-law.js';
import type { Level, Problem } from '../setup/problem.js';
import { freshMemory, SteadySolver } from '../solvers/steady.js';
import type { Reporter } from './reporter.js';

/** Fewer cells than this are too coarse to tell anything of the flow. */
const FEWEST_CELLS = 100;

/** How far each level is solved. Agglomerates are too crude to be worth much, but the first starts from nothing. */
const EFFORT = {
  first: { tolerance: 0.03, iterations: 40 },
  coarse: { tolerance: 0.03, iterations: 12 },
  mesh: { tolerance: 1e-6, iterations: 150 },
};

/** The primitives of a flow, and the cell of it that each cell of the next level starts from. */
interface Guess {
  primitives: Float64Array;
  parent: Int32Array;
}

const sameCells = ({ domain }: Level): Int32Array => new Int32Array(domain.geometry.cells).map((_, cell) => cell);

/**
 * The free stream with a turbulent layer on every wall. Left to grow from nothing, turbulence passes through a laminar
 * flow that separates, and Newton's method must follow that in small steps.
 */
function withBoundaryLayers(problem: Problem, turbulence: Turbulence): Guess {
  const { stream, physics } = problem.conditions;
  const { rho, u, v, p } = stream;
  const { wallDistance } = problem.domain.geometry;
  const primitives = new Float64Array(widthOf(physics.equations) * wallDistance.length);
  wallDistance.forEach((distance, cell) => {
    const { speed } = typicalLayer(distance, physics.reynolds);
    store(primitives, cell, [rho, speed * u, speed * v, p, ...turbulence.firstGuess(distance, physics.reynolds)]);
  });
  return { primitives, parent: sameCells(problem) };
}

function adopt({ system }: Level, state: Float64Array, { primitives, parent }: Guess): void {
  system.inherit(state, { primitives: system.engine.f64(primitives) }, parent);
}

/** Solves the starter at one depth. Gives its flow, unless that is no better than the free stream, and the work done. */
async function solveStarter(
  problem: Problem,
  depth: number,
  guess: Guess | undefined,
  warm: boolean,
  reporter: Reporter,
): Promise<{ next?: Guess; work: number }> {
  const level = problem.starter(depth);
  const { system } = level;
  const { tolerance, iterations } = depth === 0 ? EFFORT.mesh : guess ? EFFORT.coarse : EFFORT.first;
  const state = system.engine.f64(system.rows * system.width);
  if (guess) adopt(level, state, guess);
  else system.impose(state, () => problem.conditions.stream);
  const solver = new SteadySolver(system, state, freshMemory(warm), problem.conditions.stream);
  while (!solver.verdict(tolerance, iterations)) {
    solver.iterate(tolerance);
    await reporter.pause();
  }
  const work = (solver.newton.evaluations * system.rows) / problem.system.rows;
  const parent = depth ? problem.coarsenings()[depth - 1].parent : sameCells(level);
  return solver.residual < 1 ? { next: { primitives: system.flow(state).primitives.slice(), parent }, work } : { work };
}

/**
 * Fills `state` with a better guess than the free stream, by solving on ever finer agglomerations of the mesh. Newton's
 * method moves a shock by about a cell a step, so the shock is best put in place where cells are few. Agglomerates
 * cannot hold a boundary layer, so a flow with one skips them. Gives the work done, in residuals of the mesh itself,
 * and whether the guess is near the solution.
 */
export async function firstGuess(
  problem: Problem,
  state: Float64Array,
  reporter: Reporter,
): Promise<{ work: number; warm: boolean }> {
  const { system, domain, conditions } = problem;
  const usable = problem.coarsenings().filter(({ volumes }) => volumes.cells > FEWEST_CELLS);
  const deepest = domain.boundaries.some(({ condition }) => condition === 'noSlip') ? 0 : usable.length;
  const { turbulence } = conditions.physics.equations;
  let guess = turbulence && !deepest ? withBoundaryLayers(problem, turbulence) : undefined;
  let [work, warm] = [0, false];
  for (let depth = deepest; depth >= (problem.startsOnMesh ? 0 : 1); depth--) {
    const solved = await system.engine.withScratch(() => solveStarter(problem, depth, guess, warm, reporter));
    [guess, warm] = [solved.next, Boolean(solved.next)];
    work += solved.work;
  }
  if (guess) adopt(problem, state, guess);
  else system.impose(state, () => conditions.stream);
  return { work, warm };
}
