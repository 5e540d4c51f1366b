import { store } from '../compute/records.js';
import { type Turbulence, widthOf } from '../equations/equations.js';
import { type Point, pointAt } from '../geometry/point.js';
import { fromEdge } from '../mesh/metrics.kernels.js';
import { typicalLayer } from '../physics/wall-law.js';
import type { Level, Problem } from '../setup/problem.js';
import { gasOf } from '../system/domain.js';
import { transferBetween } from '../system/transfer.js';
import { type Guess, type LevelSolver, stateFor } from './levels.js';

/** First guesses that need no other mesh than the problem's own. */

/** Fewer cells than this are too coarse to tell anything of the flow. */
const FEWEST_CELLS = 100;

/** Agglomerates are too crude to be worth much effort, but the first starts from nothing. */
const EFFORT = { cold: { tolerance: 0.03, maxIterations: 40 }, warm: { tolerance: 0.03, maxIterations: 12 } };

/** Farther than any boundary layer reaches, in chords. */
const OUTSIDE_LAYER = 1e3;

/**
 * Within about this many chords of a wall the first guess is turned along it. A stream that runs into a coarse mesh's
 * thin cells starts an odd-even wave of pressure across them, which is barely damped.
 */
const TURNING = 0.05;

/** The way from the nearest wall to each cell. A ground that moves with the stream has no layer, and does not count. */
function fromFixedWalls({ conditions, domain, mesh }: Problem): (cell: number) => Point {
  const { wallEdges, nearestEdge } = domain.nodes ?? {};
  const moving = new Set(
    mesh.boundaries.flatMap(({ edges }, k) => (conditions.boundaries[k].slide === 'stream' ? [...edges] : [])),
  );
  return (cell) =>
    wallEdges && nearestEdge && !moving.has(wallEdges[2 * nearestEdge[cell]])
      ? fromEdge(...pointAt(domain.geometry.centre, cell), mesh.nodes, wallEdges, nearestEdge[cell])
      : [0, OUTSIDE_LAYER];
}

/**
 * The free stream with a turbulent layer on every wall. Left to grow from nothing, turbulence passes through a laminar
 * flow that separates, and Newton's method must follow that in small steps.
 */
function withBoundaryLayers(problem: Problem, turbulence: Turbulence): Float64Array {
  const { conditions, domain } = problem;
  const { stream, physics } = conditions;
  const { rho, u, v, p } = stream;
  const { wallDistance } = domain.geometry;
  const gas = gasOf(physics, domain.parameters.mach);
  const primitives = domain.engine.f64(widthOf(physics.equations) * wallDistance.length);
  const fromWall = fromFixedWalls(problem);
  for (let cell = 0; cell < wallDistance.length; cell++) {
    const [x, y] = fromWall(cell);
    const distance = Math.hypot(x, y);
    const { speed } = typicalLayer(distance, physics.reynolds);
    const across = ((u * x + v * y) / distance ** 2) * Math.exp(-distance / TURNING);
    const velocity = [speed * (u - across * x), speed * (v - across * y)];
    // What any wall forces on a scalar, a moving ground forces too.
    const scalars = turbulence
      .firstGuess(distance, gas)
      .map((value, k) =>
        Math.max(value, physics.equations.scalars[k].nearWall?.(gas, wallDistance[cell]) ?? -Infinity),
      );
    store(primitives, cell, [rho, ...velocity, p, ...scalars]);
  }
  return primitives;
}

/**
 * Solves on ever finer agglomerations of a level. Newton's method moves a shock by about a cell a step, so the shock is
 * best put in place where cells are few.
 */
async function fromAgglomerates(
  solver: LevelSolver,
  problem: Problem,
  depth: number,
  { system, domain }: Level,
  state: Float64Array,
): Promise<Guess> {
  const coarsening = problem.coarsenings()[depth];
  const warm =
    coarsening?.volumes.cells > FEWEST_CELLS &&
    (await system.engine.withScratch(async () => {
      const coarse = problem.starter(depth + 1);
      const guess = await fromAgglomerates(solver, problem, depth + 1, coarse, stateFor(coarse));
      const { residual } = await solver.solve(coarse, guess, EFFORT[guess.warm ? 'warm' : 'cold']);
      if (!(residual < 1)) return false;
      system.adopt(state, transferBetween(coarse.domain, domain, coarsening.parent)(coarse.system.flow(guess.state)));
      return true;
    }));
  if (!warm) system.impose(state, problem.conditions.stream);
  return { state, warm };
}

/** Fills `state` with a better guess than the free stream, where there is one. Agglomerates cannot hold a boundary layer. */
export async function coldStart(solver: LevelSolver, problem: Problem, state: Float64Array): Promise<Guess> {
  const { system, domain, conditions } = problem;
  const { turbulence } = conditions.physics.equations;
  if (domain.boundaries.every(({ condition }) => condition !== 'noSlip'))
    return fromAgglomerates(solver, problem, 0, problem, state);
  if (turbulence) system.adopt(state, withBoundaryLayers(problem, turbulence));
  else system.impose(state, conditions.stream);
  return { state, warm: false };
}
