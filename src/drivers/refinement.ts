import type { Host } from '../compute/host.js';
import { addScaled } from '../compute/vectors.js';
import { markCells } from '../mesh/adapt/marking.js';
import { byCoefficient, type Coefficient, COEFFICIENTS } from '../observe/loads.js';
import type { Adaptation } from '../setup/adaptation.js';
import type { AdaptedMesh } from '../setup/adapted-mesh.js';
import { setUp } from '../setup/problem.js';
import { reopen } from '../setup/reopen.js';
import { prolongFlow } from '../system/prolongation.js';
import { type ByLoad, entriesOf, LoadError } from './load-error.js';
import type { Reporter } from './reporter.js';
import type { Start } from './run.js';
import type { Solution } from './solution.js';

/** A refinement aims at this share of the error allowed. */
const AIM = 0.6;
/** It multiplies the cells by no less than `least`, since a few cost as much to try as many, and by no more than `most`. */
const GROWTH = { least: 1.35, most: 2.2 };
/** With room for fewer than this many times the cells, a mesh has reached its limit. */
export const LEAST_GROWTH = 1.1;
const MOST_TRIES = 6;
/** A first estimate that is within this many times what is allowed is sharpened, since that costs less than a new mesh. */
const WORTH_SETTLING = 1.5;
/** Errors of either sign cancel, and their sum is uncertain by about this share of their sizes. */
const UNCANCELLED = 0.04;
/** An error of first order, such as that of the transport of turbulence, is this many times what halving the cells removes. */
const FIRST_ORDER = 2;
/** The mesh, its embedded mesh and a solver on that take as much memory as so many flows. */
const ROOM = 5;

export interface Refinement {
  mesh: AdaptedMesh;
  /** See `Subdivision.refined`. */
  levels: Uint8Array;
}

/** What came of looking at a solution. */
export interface Verdict {
  /** What loads would gain on an infinitely fine mesh: all three, unless there is a `next`. None if an adjoint failed. */
  errors?: ByLoad;
  /** The largest ratio of an error, or of what is uncertain in it, to what is allowed. */
  excess: number;
  next?: Refinement & Pick<Start, 'fill'>;
  /** In residuals of the solution's mesh. */
  work: number;
}

export interface Surroundings {
  host: Host;
  threads?: number;
  reporter: Reporter;
}

/** Leaves a `share` of some errors. Splits go on through thin cells, so the count of cells is known only once they are made. */
function refine(mesh: AdaptedMesh, errors: Float64Array, share: number, maxCells: number): Refinement | undefined {
  const most = Math.min(GROWTH.most * mesh.cells, maxCells);
  const least = Math.min(GROWTH.least * mesh.cells, most / LEAST_GROWTH);
  let best: Refinement | undefined;
  let { levels, added } = markCells(errors, share, most - mesh.cells);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const next = mesh.refined(levels);
    if (next.cells <= most && next.cells > (best?.mesh ?? mesh).cells) best = { mesh: next, levels };
    if (next.cells <= most && next.cells >= least) break;
    const aim = next.cells > most ? most / Math.sqrt(LEAST_GROWTH) : least * Math.sqrt(LEAST_GROWTH);
    const more = ((added || 1) * (aim - mesh.cells)) / (next.cells - mesh.cells || 1);
    ({ levels, added } = markCells(errors, 0, more));
  }
  return best;
}

/** Estimates a solution's errors, and refines its mesh if they are too large and it `may` be. */
export function examine(
  solution: Solution,
  mesh: AdaptedMesh,
  plan: Adaptation,
  may: boolean,
  { reporter, ...machine }: Surroundings,
): Promise<Verdict> {
  return reopen(solution, { ...machine, room: ROOM }, async (coarse, state, spec) => {
    const { system, domain, conditions } = coarse;
    const { configuration, places } = mesh.embedded();
    const fine = await setUp(system.engine, spec, configuration, conditions);
    const error = new LoadError({ coarse, state, fine, places, liftHeld: plan.liftHeld }, reporter);
    const allowed = entriesOf(plan.allowed);
    if (!(await error.weigh(allowed.map(([load]) => load)))) return { excess: Infinity, work: error.work };

    const reach = byCoefficient((load) => plan.extrapolation(load, solution.field));
    const errorIn = (load: Coefficient): number =>
      reach[load] * error.gain(load) + (FIRST_ORDER - reach[load]) * error.gainOfTurbulence(load);
    const sources = new Float64Array(2 * mesh.cells);
    let doubt = 0;
    for (const [load, most] of allowed) {
      const own = error.sources(load);
      addScaled(sources, reach[load] / most, own);
      doubt = Math.max(doubt, (UNCANCELLED * reach[load] * own.reduce((sum, part) => sum + part)) / most);
    }
    const excess = (): number => Math.max(doubt, ...allowed.map(([load, most]) => Math.abs(errorIn(load)) / most));
    const refined = (): Refinement | undefined =>
      may && excess() > 1 ? refine(mesh, mesh.byLeaf(sources), AIM / excess(), plan.maxCells) : undefined;

    let next = doubt > 1 || excess() > WORTH_SETTLING ? refined() : undefined;
    if (!next) {
      await error.settle(plan.allowed, plan.bytesForEachCell);
      next = refined();
    }
    const loads = next ? allowed.map(([load]) => load) : COEFFICIENTS;
    const errors = (await error.weigh(loads))
      ? Object.fromEntries(loads.map((load) => [load, errorIn(load)]))
      : undefined;
    const verdict = { errors, excess: excess(), work: error.work };
    if (!next) return verdict;

    const guess = new Float64Array(next.mesh.cells * system.width);
    prolongFlow(domain.geometry, system.flow(state), mesh.placesOfCells(next.mesh), guess);
    const { incidence } = domain.parameters;
    const fill: Start['fill'] = (finer, into) => {
      finer.system.adopt(into, finer.system.engine.f64(guess));
      finer.domain.parameters.incidence = incidence;
    };
    return { ...verdict, next: { ...next, fill } };
  });
}
